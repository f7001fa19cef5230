package smpclab.engine.solver;

import static smpclab.engine.solver.Tolerances.TOLERANCES;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;
import smpclab.engine.algebra.Matrix;
import smpclab.engine.algebra.Vector;
import smpclab.engine.solver.AffineLaw.Condition;

/**
 * Makes the {@link AffineLaw} of an active set from solves that take the set as equalities: one at the centre, and one
 * at the end of the range along each axis. So the law only interpolates, and keeps the accuracy of those solves.
 */
final class LawBuilder {
    /** The nearest ones. Beyond them a solve is about as quick. */
    static final int MOST_CONDITIONS = 160;

    /** A loop that is slower than this gets no laws. */
    private static final int MOST_TAIL_STEPS = 2000;

    /** Of the solver's tolerance, half is for the conditions, and a twentieth for the error of each solve. */
    private static final double ALLOWED = TOLERANCES.feasibility() / 2;

    private static final double MOST_ERROR = TOLERANCES.feasibility() / 20;

    /** The outcome of one solve. */
    static final class Probe {
        /** v₀, z₁ and the slacks. */
        final double[] output;
        /** By row of the problem, its radius less its left side. */
        final double[] rooms;
        /** By cut of the active set. */
        final double[] lambda;
        /** z_N − x_s, where there is a tail. */
        final double[] tailError;

        Probe(double[] output, double[] rooms, double[] lambda, double[] tailError) {
            this.output = output;
            this.rooms = rooms;
            this.lambda = lambda;
            this.tailError = tailError;
        }
    }

    private final ConeProblem problem;
    private final int[] active;
    private final Probe[] probes;
    private final double range;
    private final ParameterSpace space;
    private final Matrix rootTransposed;
    private final List<Condition> conditions = new ArrayList<>();

    private LawBuilder(ConeProblem problem, int[] active, Probe[] probes, ParameterSpace space) {
        this.problem = problem;
        this.active = active;
        this.probes = probes;
        this.space = space;
        range = space.range();
        rootTransposed = space.root().transpose();
    }

    /** Null where the set is too large, or too ill conditioned. */
    static @Nullable AffineLaw build(
            ConeSolver solver, ParametricSolve solve, Multipliers set, double[] centre, ParameterSpace space) {
        Multipliers kept = solver.factor(solve, centre, set);
        if (kept.linearisation == null) {
            return null;
        }
        Probe[] probes = new Probe[centre.length + 1];
        for (int i = 0; i < probes.length; i++) {
            double[] theta = centre.clone();
            if (i > 0) {
                theta[i - 1] += space.range();
            }
            Probe probe = solver.probe(solve, theta, kept, MOST_ERROR / Math.sqrt(centre.length));
            if (probe == null) {
                return null;
            }
            probes[i] = probe;
        }
        int[] active =
                Arrays.stream(kept.linearisation.cuts).mapToInt(cut -> cut.row).toArray();
        return new LawBuilder(solver.problem, active, probes, space).law(centre, kept);
    }

    private @Nullable AffineLaw law(double[] centre, Multipliers kept) {
        for (int i = 0; i < active.length; i++) {
            int cut = i;
            add(active[i], probe -> probes[probe].lambda[cut]);
        }
        for (Row row : problem.rows) {
            addRoom(row.index, probe -> probes[probe].rooms[row.index]);
        }
        if (problem.tail != null && !addTail(problem.tail)) {
            return null;
        }
        conditions.sort(Comparator.comparingDouble(Condition::distance));
        int count = Math.min(conditions.size(), MOST_CONDITIONS);
        Matrix slopes = Matrix.of(
                probes[0].output.length,
                centre.length,
                (i, j) -> (probes[j + 1].output[i] - probes[0].output[i]) / range);
        Vector toCentre = slopes.times(Vector.of(centre));
        Matrix atZero = Matrix.of(slopes.rows(), 1, (i, j) -> probes[0].output[i] - toCentre.get(i));
        return new AffineLaw(
                space.whitening().times(Vector.of(centre)),
                count < conditions.size() ? conditions.get(count).distance() : Double.POSITIVE_INFINITY,
                conditions.subList(0, count),
                atZero.beside(slopes),
                Arrays.stream(active).filter(this::boundsASlack).count() < problem.slacks,
                kept);
    }

    private boolean boundsASlack(int row) {
        return row >= problem.constraintCount && row < problem.rows.length;
    }

    /** Follows the tail as {@link TailSearch} does, until no θ in the range can violate a later step. */
    private boolean addTail(Tail tail) {
        int n = problem.dynamics.n;
        double[][] errors = new double[probes.length][];
        Arrays.setAll(errors, probe -> probes[probe].tailError.clone());
        double[] leastRooms = new double[tail.maps.length];
        for (int i = 0; i < leastRooms.length; i++) {
            int row = tail.firstSteady + i;
            double[] slope = slope(probe -> probes[probe].rooms[row]);
            leastRooms[i] = Math.max(0, probes[0].rooms[row] - range * Dense.norm(slope, 0, slope.length))
                    + tail.limits.get(i).reserve();
        }
        double[] next = new double[n];
        for (int step = 0; step < MOST_TAIL_STEPS; step++) {
            double longest = longest(errors);
            boolean open = false;
            for (int i = 0; i < leastRooms.length; i++) {
                if (tail.gains[i] * longest > leastRooms[i]) {
                    open = true;
                    double[] map = tail.maps[i];
                    int row = tail.firstSteady + i;
                    double extra = tail.limits.get(i).reserve() + Math.min(tail.allowance(i, step), Double.MAX_VALUE);
                    addRoom(
                            tail.index(i, step),
                            probe -> probes[probe].rooms[row] + extra - Dense.dot(map, errors[probe], n));
                }
            }
            if (!open) {
                return true;
            }
            for (double[] error : errors) {
                tail.powers[0].multiply(error, 0, next, 0);
                System.arraycopy(next, 0, error, 0, n);
            }
        }
        return false;
    }

    /** A bound on the length, within the range, of a vector that is given at each probe. */
    private static double longest(double[][] byProbe) {
        double squares = 0;
        for (double[] vector : byProbe) {
            for (int i = 0; i < vector.length; i++) {
                squares += (vector[i] - byProbe[0][i]) * (vector[i] - byProbe[0][i]);
            }
        }
        return Dense.norm(byProbe[0], 0, byProbe[0].length) + Math.sqrt(squares);
    }

    private void addRoom(int row, IntToDoubleFunction byProbe) {
        for (int held : active) {
            if (held == row) {
                return;
            }
        }
        add(row, probe -> byProbe.applyAsDouble(probe) + ALLOWED);
    }

    /** Takes up that a value must not be negative, unless it cannot be within the range. */
    private void add(int row, IntToDoubleFunction byProbe) {
        double[] slope = slope(byProbe);
        double value = byProbe.applyAsDouble(0);
        if (value < range * Dense.norm(slope, 0, slope.length)) {
            Vector normal = rootTransposed.times(Vector.of(slope));
            double length = Math.max(normal.norm(), Double.MIN_NORMAL);
            conditions.add(new Condition(row, value / length, normal.times(1 / length)));
        }
    }

    private double[] slope(IntToDoubleFunction byProbe) {
        double atCentre = byProbe.applyAsDouble(0);
        double[] slope = new double[probes.length - 1];
        for (int i = 0; i < slope.length; i++) {
            slope[i] = (byProbe.applyAsDouble(i + 1) - atCentre) / range;
        }
        return slope;
    }
}
