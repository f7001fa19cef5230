package smpclab.engine.solver;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import smpclab.engine.algebra.Decompositions;
import smpclab.engine.algebra.Matrix;
import smpclab.engine.algebra.Vector;
import smpclab.engine.model.Side;

/**
 * All of a problem that stays the same from solve to solve, factored once. Threads share it.
 *
 * <pre>
 * minimise  Σ (zᵀQz + vᵀRv) + z_NᵀPz_N + μ·Σ Δ^β   over v and Δ ≥ 0,   with z⁺ = Az + Bv and the constraints
 * </pre>
 *
 * Q and R may be singular, if R + BᵀPB is definite for the cost-to-go P of every stage. An equality is two opposite
 * half-spaces. A plan may have a {@link Continuation}. The solver is fastest in coordinates where the unconstrained optimum shrinks ‖z‖, and the constraints
 * allow about ‖z‖ ≤ 1.
 */
public final class ConeProblem {
    static final int MAX_SLACKS = 2;

    final Dynamics dynamics;
    /** The unconstrained optimum, and its Hessian of z by stage. */
    final Policy policy;

    final PackedMatrix[] costToGo;
    /** The constraints in their given order, and then a lower bound for each slack. */
    final Row[] rows;

    /** One row for each set of rows that have the same map on the same signal. */
    final Row[] families;

    final int constraintCount;
    final int slacks;
    /** The most rows that any C has. */
    final int imageSize;

    /** The least value of each slack: 0, or what leaves each cone a radius of 0. */
    final double[] minSlack = new double[MAX_SLACKS];
    /** Stage ℓ has the input rows from {@code starts[2ℓ]} and the state rows from {@code starts[2ℓ + 1]}. */
    final int[] starts;

    private final int[] successors;

    final @Nullable Tail tail;

    final SafeRadii safeRadii;
    /** For solves that have none. */
    final BoundShifts noShifts;
    /** Roughly the cost of a start with ‖z₀‖ = 1. */
    final double costScale;
    /** Roughly the most that a {@link BoundShifts#linearCost} gains from such a path. */
    final double linearScale;

    /** The constraints must be in the order of their stages, and those on a stage's input must come first. */
    public ConeProblem(Matrix a, Matrix b, Matrix q, Matrix r, Matrix p, int horizon, List<Constraint> constraints) {
        this(a, b, q, r, p, horizon, constraints, null, 0);
    }

    /**
     * Constraints that last come after all others, and have the stage N.
     *
     * @param linearScale about the size of the cost's linear term; 0 without one
     */
    public ConeProblem(
            Matrix a,
            Matrix b,
            Matrix q,
            Matrix r,
            Matrix p,
            int horizon,
            List<Constraint> constraints,
            @Nullable Continuation continuation,
            double linearScale) {
        this.linearScale = linearScale;
        dynamics = new Dynamics(a, b, q, r, p, horizon, continuation);
        costToGo = new PackedMatrix[dynamics.horizon + 1];
        policy = unconstrainedPolicy();
        constraintCount = constraints.size();
        slacks = constraints.stream()
                .filter(c -> c.slackCoefficient() > 0)
                .mapToInt(c -> c.slack() + 1)
                .max()
                .orElse(0);
        int staged =
                (int) constraints.stream().takeWhile(c -> c.lasting() == null).count();
        starts = starts(constraints.subList(0, staged), dynamics.horizon);

        List<Constraint> all = new ArrayList<>(constraints);
        for (int slack = 0; slack < slacks; slack++) {
            minSlack[slack] = lowerBound(constraints, slack);
            all.add(new Constraint(0, Side.STATE, Matrix.zeros(1, dynamics.n), Vector.of(-minSlack[slack]), slack, 1));
        }
        double[] sensitivity = sensitivity(a, b);
        tail = staged == constraintCount
                ? null
                : new Tail(
                        dynamics,
                        a,
                        b,
                        Objects.requireNonNull(continuation).k(),
                        constraints.subList(staged, constraintCount),
                        staged,
                        all.size(),
                        sensitivity);
        IdentityHashMap<Matrix, Row.Shape> shapes = new IdentityHashMap<>();
        IdentityHashMap<Vector, Row.Bounds> bounds = new IdentityHashMap<>();

        record Family(Row.Shape shape, Side side) {}
        Map<Family, Integer> familyIndices = new HashMap<>();
        rows = new Row[all.size()];
        for (int j = 0; j < rows.length; j++) {
            Constraint c = all.get(j);
            Row.Shape shape = shapes.computeIfAbsent(c.map(), Row.Shape::new);
            int family = familyIndices.computeIfAbsent(new Family(shape, c.side()), key -> familyIndices.size());
            Row.Bounds bound = bounds.computeIfAbsent(c.bound(), Row.Bounds::new);
            rows[j] = new Row(j, j, family, c, shape, bound, dynamics, shape.norm * sensitivity[group(c)]);
        }
        families = new Row[familyIndices.size()];
        Arrays.stream(rows).forEach(row -> families[row.family] = row);
        for (int j = staged; tail != null && j < constraintCount; j++) {
            rows[j] = tail.steadyRow(j - staged, rows[j].family);
        }
        imageSize = Arrays.stream(rows).mapToInt(row -> row.size).max().orElse(1);
        successors = successors();
        safeRadii = new SafeRadii(a, b, policy, rows, starts, tail != null);
        noShifts = new BoundShifts(this);

        double largestSensitivity =
                Arrays.stream(rows).mapToDouble(row -> row.sensitivity).max().orElse(0);
        costScale = trace(costToGo[0].toMatrix()) / dynamics.n
                + (largestSensitivity > 0 ? 1 / (largestSensitivity * largestSensitivity) : 1);
    }

    /** A row by its index. Those past {@link #rows} are steps of the tail. */
    Row row(int index) {
        return index < rows.length ? rows[index] : Objects.requireNonNull(tail).row(index, rows);
    }

    /** What a row becomes when the horizon moves on by one step, or −1. */
    int successor(int index) {
        return index < rows.length
                ? successors[index]
                : Objects.requireNonNull(tail).successor(index);
    }

    /** Writes the rest of a solution, of which the solver wrote the given number of stages. */
    public void complete(double[] path, int writtenStages) {
        for (int stage = writtenStages; stage < dynamics.horizon; stage++) {
            policy.applyFeedback(path, stage);
        }
    }

    /** Whether it has no cone. */
    public boolean isQuadraticProgram() {
        return imageSize == 1;
    }

    private Policy unconstrainedPolicy() {
        RiccatiStep step = new RiccatiStep(dynamics);
        StageGain[] gains = new StageGain[dynamics.horizon];
        costToGo[dynamics.horizon] = dynamics.terminalHessian;
        for (int stage = dynamics.horizon - 1; stage >= 0; stage--) {
            gains[stage] = new StageGain(dynamics);
            costToGo[stage] = costToGo[stage + 1].copy();
            step.back(
                    costToGo[stage],
                    dynamics.costs[stage].flatState,
                    dynamics.costs[stage].flatInput,
                    null,
                    gains[stage]);
        }
        return new Policy(dynamics, gains);
    }

    private static int group(Constraint constraint) {
        return 2 * constraint.stage() + (constraint.side() == Side.STATE ? 1 : 0);
    }

    private static int[] starts(List<Constraint> constraints, int horizon) {
        int[] starts = new int[2 * horizon + 3];
        int previous = 0;
        for (Constraint constraint : constraints) {
            int group = group(constraint);
            if (group < previous || group == 2 * horizon || group > 2 * horizon + 1) {
                throw new IllegalArgumentException("A constraint is out of order, or beyond the horizon.");
            }
            starts[group + 1]++;
            previous = group;
        }
        for (int group = 1; group < starts.length; group++) {
            starts[group] += starts[group - 1];
        }
        return starts;
    }

    private static double lowerBound(List<Constraint> constraints, int slack) {
        return constraints.stream()
                .filter(c -> c.slack() == slack
                        && c.slackCoefficient() > 0
                        && c.map().rows() > 1)
                .mapToDouble(c -> -c.bound().get(Math.min(c.stage(), c.bound().size() - 1)) / c.slackCoefficient())
                .reduce(0, Math::max);
    }

    /** By group, √trace of the Gramian that maps whitened corrections to that input or state. */
    private double[] sensitivity(Matrix a, Matrix b) {
        double[] sensitivity = new double[2 * dynamics.horizon + 2];
        Matrix gramian = Matrix.zeros(dynamics.n, dynamics.n);
        for (int stage = 0; stage < dynamics.horizon; stage++) {
            StageGain gain = policy.gains[stage];
            Matrix root = gain.whitenTransposed.toMatrix();
            Matrix own = root.times(root.transpose());
            sensitivity[2 * stage] =
                    Math.sqrt(trace(gain.k.toMatrix().congruence(gramian).plus(own)));
            gramian = a.plus(b.times(gain.k.toMatrix())).congruence(gramian).plus(b.congruence(own));
            sensitivity[2 * stage + 3] = Math.sqrt(trace(gramian));
        }
        return sensitivity;
    }

    /** A row moves to the row of the same shape one stage earlier. Terminal rows and the slacks' bounds stay. */
    private int[] successors() {
        record Place(Row.Shape shape, int stage) {}
        Map<Place, Integer> indices = new HashMap<>();
        int[] next = new int[rows.length];
        for (int j = 0; j < rows.length; j++) {
            Row row = rows[j];
            indices.put(new Place(row.shape, row.stage), j);
            boolean stays = j >= starts[starts.length - 1] || row.stage == dynamics.horizon;
            next[j] = stays ? j : indices.getOrDefault(new Place(row.shape, row.stage - 1), -1);
        }
        return next;
    }

    private static double trace(Matrix matrix) {
        return IntStream.range(0, matrix.rows())
                .mapToDouble(i -> matrix.get(i, i))
                .sum();
    }

    /** ‖M‖₂. */
    static double spectralNorm(Matrix matrix) {
        return Math.sqrt(Decompositions.largestEigenvalue(matrix.times(matrix.transpose())));
    }
}
