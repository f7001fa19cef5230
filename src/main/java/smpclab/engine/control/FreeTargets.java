package smpclab.engine.control;

import smpclab.engine.algebra.Matrix;
import smpclab.engine.model.BySide;
import smpclab.engine.model.Side;
import smpclab.engine.solver.PackedMatrix;

/**
 * The steady states that meet one reference, where there are several. Those within the limits come first, and of these
 * the one of least cost. Threads share it.
 */
final class FreeTargets {
    /** The share of the largest cost that a direction has at least, so that one which costs nothing is not endless. */
    private static final double RIDGE = 1e-10;

    private final PackedMatrix limits;
    private final PackedMatrix directions;
    private final NearestPoint nearest;

    /** @param directions by column, the changes of (x̄, ū) that keep it a steady state with the same reference */
    FreeTargets(ScaledModel model, Matrix directions) {
        Matrix rows = model.limitRows(Side.STATE).diagonalWith(model.limitRows(Side.INPUT));
        Matrix weight = directions
                .transpose()
                .congruence(model.q().diagonalWith(model.r().plus(model.rateWeight())));
        double largest = weight.largestMagnitude();
        this.directions = PackedMatrix.of(directions);
        limits = PackedMatrix.of(rows);
        nearest = new NearestPoint(
                rows,
                directions,
                weight.times(largest > 0 ? 1 / largest : 0).plus(RIDGE, Matrix.identity(weight.rows())));
    }

    NearestPoint.Search newSearch() {
        return nearest.new Search();
    }

    /** Moves the target of least cost to the cheapest within the limits. Where there is none, it stays. */
    void bringWithin(double[] target, BySide<double[]> bounds, NearestPoint.Search search) {
        double[] states = bounds.get(Side.STATE);
        limits.multiply(target, 0, search.room, 0);
        for (int i = 0; i < search.room.length; i++) {
            search.room[i] =
                    (i < states.length ? states[i] : bounds.get(Side.INPUT)[i - states.length]) - search.room[i];
        }
        if (search.find()) {
            search.move(directions, target);
        }
    }
}
