package smpclab.engine.equations;

import java.util.Optional;
import java.util.stream.IntStream;
import smpclab.engine.algebra.Decompositions;
import smpclab.engine.algebra.Matrix;
import smpclab.engine.algebra.Vector;

/**
 * Finds points (x, u) at which the plant stays, by a damped Gauss-Newton method. Each step is the shortest that solves the
 * linearised equations, so of many equilibria it finds one near its start.
 */
public final class Equilibria {
    private static final int MOST_ITERATIONS = 100;
    private static final double SHORTEST_STEP = 1e-6;

    /** An entry that has shrunk to this share of its start is tried as 0. */
    private static final double NEARLY_ZERO = 1e-9;

    private final EquationSystem system;
    private final boolean continuous;
    private final int n;

    public Equilibria(EquationSystem system, boolean continuous) {
        this.system = system;
        this.continuous = continuous;
        n = system.stateCount();
    }

    /**
     * A start that is an equilibrium, to rounding, is returned as it is.
     *
     * @param freedom by entry, the change that counts as 1 in the length of a step; 0 holds the entry
     */
    public Optional<Vector> near(Vector start, Vector freedom) {
        Vector units = units(start);
        Vector point = start;
        for (int i = 0; i < MOST_ITERATIONS && !holds(point); i++) {
            Optional<Vector> next = improved(point, freedom, units);
            if (next.isEmpty()) {
                break;
            }
            Vector moved = next.get();
            Vector rounded = Vector.of(
                    moved.size(), j -> Math.abs(moved.get(j)) < NEARLY_ZERO * units.get(j) ? 0 : moved.get(j));
            point = holds(rounded) ? rounded : moved;
        }
        return Optional.of(point).filter(this::holds);
    }

    /** The size of each entry, or 1 where it is 0. */
    public static Vector units(Vector point) {
        return Vector.of(point.size(), j -> point.get(j) == 0 ? 1 : Math.abs(point.get(j)));
    }

    /** By state, its derivative or its change in a step. */
    public Vector drift(Vector point) {
        return drift(new Derivatives(system, point), point);
    }

    private Vector drift(Derivatives f, Vector point) {
        return Vector.of(n, i -> f.value(i) - (continuous ? 0 : point.get(i)));
    }

    private boolean holds(Vector point) {
        Derivatives f = new Derivatives(system, point);
        Vector drift = drift(f, point);
        return IntStream.range(0, n)
                .allMatch(i ->
                        Double.isFinite(drift.get(i)) && Math.abs(drift.get(i)) <= Derivatives.ROUNDING * f.size(i));
    }

    /** A point with less drift. No entry changes by more than its size, so that a flat slope leads to no far-off root. */
    private Optional<Vector> improved(Vector point, Vector freedom, Vector units) {
        Derivatives f = new Derivatives(system, point);
        Matrix jacobian = f.jacobian();
        Matrix slopes = Matrix.of(
                n,
                point.size(),
                (i, j) -> freedom.get(j) == 0
                        ? 0
                        : (jacobian.get(i, j) - (i == j && !continuous ? 1 : 0)) * freedom.get(j));
        Matrix weights = Matrix.diagonal(
                Vector.of(n, i -> slopes.row(i).norm() > 0 ? 1 / slopes.row(i).norm() : 0));
        Matrix scaled = weights.times(slopes);
        Vector drift = weights.times(drift(f, point));
        if (!scaled.isFinite() || !Double.isFinite(drift.norm())) {
            return Optional.empty();
        }
        Vector step = Matrix.diagonal(freedom).times(Decompositions.leastSquares(scaled, drift));
        double longest = Vector.of(
                        step.size(), j -> Math.abs(step.get(j)) / Math.max(units.get(j), Math.abs(point.get(j))))
                .max(1);
        for (double share = 1; share > SHORTEST_STEP; share /= 2) {
            Vector next = point.minus(step.times(share / longest));
            if (weights.times(drift(next)).norm() < drift.norm()) {
                return Optional.of(next);
            }
        }
        return Optional.empty();
    }
}
