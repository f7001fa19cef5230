package smpclab.engine.solver;

import static smpclab.engine.solver.Tolerances.TOLERANCES;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import smpclab.engine.algebra.Decompositions;
import smpclab.engine.algebra.Matrix;
import smpclab.engine.algebra.Vector;
import smpclab.engine.model.Side;

/**
 * The constraints on a {@link Continuation}. It tends to the steady state x_s = X·c, so at its step j a limit reads
 *
 * <pre>
 * G·c + H·A_Kʲ·(z_N − X·c) ≤ b + a·Δ
 * </pre>
 *
 * The row of the steady state, on G·c alone, is among the problem's rows. Those of the steps are too many to list where
 * the loop is slow, and few are ever active. So {@link TailSearch} finds them by simulation, and they are made on demand.
 */
final class Tail {
    /** Later steps are not checked. They are far beyond any run, and the index of a row must fit an int. */
    static final int STEPS = 1_000_000;

    private static final int CACHED_ROWS = 4096;

    /** Up to A_K to this power of 2, gains are exact. */
    private static final int EXACT_POWER = 8;

    /** The row of the first limit's steady state. The others follow it. */
    final int firstSteady;

    final List<Constraint.Lasting> limits;
    /** H by limit. */
    final double[][] maps;
    /** By limit, a bound on ‖H·A_Kʲ‖ over all j. */
    final double[] gains;
    /** A_K to the powers 1, 2, 4 and so on. */
    final PackedMatrix[] powers;

    /** X = (I − A_K)⁻¹B. */
    final PackedMatrix steadyState;

    /** Where z_N, and after it c, stand in a path. */
    final int at;

    private final Dynamics dynamics;
    private final List<Constraint> constraints;
    private final int firstStep;
    private final List<Matrix> squares = new ArrayList<>();
    private final Matrix x;
    private final Matrix g;
    private final PackedMatrix gain;
    private final PackedMatrix perDrift;
    private final double stateSensitivity;
    private final double inputSensitivity;

    /** Threads may race for an entry, since a row is immutable and depends on its index alone. */
    private final @Nullable Row[] cache = new Row[CACHED_ROWS];

    /**
     * @param constraints those that last, which are the problem's from {@code firstSteady} on
     * @param firstStep the first index that no row of the problem has
     * @param sensitivity of the problem's signals, by group
     */
    Tail(
            Dynamics dynamics,
            Matrix a,
            Matrix b,
            Matrix k,
            List<Constraint> constraints,
            int firstSteady,
            int firstStep,
            double[] sensitivity) {
        this.dynamics = dynamics;
        this.constraints = constraints;
        this.firstSteady = firstSteady;
        this.firstStep = firstStep;
        int stage = dynamics.horizon - 1;
        at = stage * dynamics.stride;
        inputSensitivity = sensitivity[2 * stage];
        stateSensitivity = sensitivity[2 * stage + 1];
        limits = constraints.stream()
                .map(each -> Objects.requireNonNull(each.lasting()))
                .toList();

        squares.add(a.plus(b.times(k)));
        while (1 << squares.size() < STEPS) {
            squares.add(squares.getLast().times(squares.getLast()));
        }
        powers = squares.stream().map(PackedMatrix::of).toArray(PackedMatrix[]::new);
        Matrix inverse = Decompositions.inverse(Matrix.identity(dynamics.n).minus(squares.getFirst()));
        x = inverse.times(b);
        steadyState = PackedMatrix.of(x);
        perDrift = PackedMatrix.of(inverse);
        gain = PackedMatrix.of(k);

        Matrix h = Matrix.ofRows(
                constraints.stream()
                        .map(each -> (each.side() == Side.STATE
                                        ? each.map()
                                        : each.map().times(k))
                                .row(0))
                        .toList(),
                dynamics.n);
        maps = h.toArray();
        gains = largestNorms(h);
        g = Matrix.of(h.rows(), dynamics.m, (i, j) -> {
            Constraint limit = constraints.get(i);
            double direct = limit.side() == Side.STATE ? 0 : limit.map().get(0, j);
            double entry = h.row(i).dot(x.column(j)) + direct;
            // Rounding must not pass for a way to keep a limit, as on the speed of a plant at rest.
            return Math.abs(entry)
                            <= TOLERANCES.nullComponent()
                                    * h.row(i).norm()
                                    * x.column(j).norm()
                    ? 0
                    : entry;
        });
    }

    /** Once ‖A_Kʲ‖ ≤ 1, no later H·A_Kˡ is longer than one before it. A slow loop has the norms of its squares as a bound. */
    private double[] largestNorms(Matrix h) {
        int power = 0;
        double factor = 1;
        for (; power < squares.size(); power++) {
            double norm = ConeProblem.spectralNorm(squares.get(power));
            if (norm <= 1) {
                break;
            }
            factor *= power < EXACT_POWER ? 1 : norm;
        }
        double[] largest = new double[h.rows()];
        Matrix response = h;
        for (int step = 0; step < 1 << Math.min(power, EXACT_POWER); step++) {
            for (int i = 0; i < largest.length; i++) {
                largest[i] = Math.max(largest[i], factor * response.row(i).norm());
            }
            response = response.times(squares.getFirst());
        }
        return largest;
    }

    /** G·c ≤ b − reserve + a·Δ. */
    Row steadyRow(int limit, int family) {
        Vector map = g.row(limit);
        return row(
                firstSteady + limit, limit, family, map, -limits.get(limit).reserve(), map.norm() * inputSensitivity);
    }

    int index(int limit, int step) {
        return firstStep + step * maps.length + limit;
    }

    /** The row of a step, by its {@link #index}. */
    Row row(int index, Row[] rows) {
        Row row = cache[index % CACHED_ROWS];
        if (row == null || row.index != index) {
            int limit = (index - firstStep) % maps.length;
            row = stepRow(limit, (index - firstStep) / maps.length, rows[firstSteady + limit].family);
            cache[index % CACHED_ROWS] = row;
        }
        return row;
    }

    private Row stepRow(int limit, int step, int family) {
        Matrix response = Matrix.of(new double[][] {maps[limit]});
        for (int power = 0; step >> power > 0; power++) {
            response = (step >> power & 1) == 1 ? response.times(squares.get(power)) : response;
        }
        Vector onState = response.row(0);
        Vector onConstant = g.row(limit).minus(response.times(x).row(0));
        double sensitivity = onState.norm() * stateSensitivity
                + (onConstant.norm() + g.row(limit).norm()) * inputSensitivity;
        return row(
                index(limit, step), limit, family, onState.followedBy(onConstant), allowance(limit, step), sensitivity);
    }

    private Row row(int index, int limit, int family, Vector map, double extraBound, double sensitivity) {
        Constraint given = constraints.get(limit);
        Constraint own = new Constraint(
                given.stage(),
                Side.INPUT,
                Matrix.ofRows(List.of(map), map.size()),
                Vector.of(given.bound().get(0) + extraBound),
                given.slack(),
                given.slackCoefficient());
        return new Row(
                index,
                firstSteady + limit,
                family,
                own,
                new Row.Shape(own.map()),
                new Row.Bounds(own.bound()),
                dynamics,
                sensitivity);
    }

    double allowance(int limit, int step) {
        Constraint.Lasting lasting = limits.get(limit);
        return step < lasting.earlySteps() ? lasting.allowance() : 0;
    }

    /** What the row of a step becomes when the horizon moves on by one, or −1. */
    int successor(int index) {
        int limit = (index - firstStep) % maps.length;
        return (index - firstStep) / maps.length > limits.get(limit).earlySteps() ? index - maps.length : -1;
    }

    /** The indices of a few steps of each limit, ever farther apart until the loop has died out. */
    IntStream samples() {
        return IntStream.range(0, squares.size())
                .takeWhile(power -> power == 0 || squares.get(power - 1).largestMagnitude() > 0.01)
                .flatMap(power -> IntStream.range(0, maps.length)
                        .map(limit -> index(limit, limits.get(limit).earlySteps() + (1 << power) - 1)));
    }

    /** Writes z_N − x_s of a candidate. */
    void writeError(Candidate candidate, double[] error) {
        steadyState.multiply(candidate.path, at + dynamics.n, error, 0);
        for (int i = 0; i < dynamics.n; i++) {
            error[i] = candidate.path[at + i] - error[i] + candidate.shifts.tailDistance[i];
        }
    }

    /** Writes (x_s, u_s) for the c of a path and a drift, and z_N − x_s. */
    void settle(double[] path, double[] drift, double[] steady, double[] distance) {
        int n = dynamics.n;
        steadyState.multiply(path, at + n, steady, 0);
        perDrift.multiplyAdd(drift, 0, steady, 0);
        System.arraycopy(path, at + n, steady, n, dynamics.m);
        gain.multiplyAdd(steady, 0, steady, n);
        for (int i = 0; i < n; i++) {
            distance[i] = path[at + i] - steady[i];
        }
    }
}
