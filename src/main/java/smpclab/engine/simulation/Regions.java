package smpclab.engine.simulation;

import smpclab.engine.control.ScaledModel;
import smpclab.engine.control.Timeline;
import smpclab.engine.model.BySide;
import smpclab.engine.model.Side;
import smpclab.engine.solver.PackedMatrix;

/** The sets that runs are counted in, in scaled coordinates. Threads share it. */
final class Regions {
    private static final double INSIDE_SQUARED = (1 + ScaledModel.INSIDE) * (1 + ScaledModel.INSIDE);

    final BySide<PackedMatrix> limits;

    /** The squared length up to which a signal is in its ellipsoid; −1 where it has none. */
    final BySide<Double> ellipsoids;

    /** Maps an input to what its ellipsoid measures. */
    final PackedMatrix inputEllipsoid;

    private final Timeline timeline;

    Regions(ScaledModel model) {
        timeline = model.timeline();
        limits = BySide.of(side -> PackedMatrix.of(model.limitRows(side)));
        ellipsoids = model.experiment().isAnchored()
                ? new BySide<>(INSIDE_SQUARED * model.stateRadius() * model.stateRadius(), INSIDE_SQUARED, -1.0)
                : BySide.of(side -> -1.0);
        inputEllipsoid = PackedMatrix.of(model.inputEllipsoid());
    }

    double[] bounds(Side side, int k) {
        return timeline.at(k).bounds(side);
    }

    /** Clips inputs in lanes to limits that are each on one input alone. */
    void clip(double[][] u) {
        PackedMatrix rows = limits.inputs();
        double[] bounds = bounds(Side.INPUT, 0);
        for (int i = 0; i < rows.rows(); i++) {
            for (int j = 0; j < u.length; j++) {
                double entry = rows.get(i, j);
                for (int lane = 0; entry != 0 && lane < u[j].length; lane++) {
                    if (entry * u[j][lane] > bounds[i]) {
                        u[j][lane] = bounds[i] / entry;
                    }
                }
            }
        }
    }
}
