package smpclab.engine.simulation;

import java.util.Arrays;
import smpclab.engine.algebra.Matrix;
import smpclab.engine.control.Price;
import smpclab.engine.control.ScaledModel;
import smpclab.engine.control.Timeline;
import smpclab.engine.solver.Lanes;
import smpclab.engine.solver.PackedMatrix;

/**
 * Sums the stage costs of runs in {@link Lanes}: ‖x − x̄‖²_Q + ‖u − ū‖²_R + ‖u − u₋₁‖²_rateWeight, which is the paper's
 * (85) about the targets, and the prices.
 */
final class RunCost {
    private final Timeline timeline;
    private final PackedMatrix weights;
    private final PackedMatrix rateWeight;
    private final double[][] deviation;
    private final double[] product;
    private final double[] quadratic;
    private final double[] priced;

    RunCost(ScaledModel model, int lanes) {
        timeline = model.timeline();
        weights = triangular(model.q().diagonalWith(model.r()));
        rateWeight = triangular(model.rateWeight());
        deviation = new double[model.n() + model.m()][lanes];
        product = new double[lanes];
        quadratic = new double[lanes];
        priced = new double[lanes];
    }

    /** It has the same quadratic form, in half the products. */
    private static PackedMatrix triangular(Matrix w) {
        return PackedMatrix.of(
                Matrix.of(w.rows(), w.rows(), (i, j) -> i < j ? w.get(i, j) + w.get(j, i) : i == j ? w.get(i, i) : 0));
    }

    void start() {
        Arrays.fill(quadratic, 0);
        Arrays.fill(priced, 0);
    }

    /** @param change empty where it has no weight */
    void add(int k, double[][] xu, double[][] change) {
        Timeline.Segment segment = timeline.at(k);
        for (int i = 0; !timeline.isAtRest() && i < xu.length; i++) {
            Lanes.shift(xu[i], -segment.target[i], deviation[i]);
        }
        addForm(weights, timeline.isAtRest() ? xu : deviation);
        addForm(rateWeight, change);
        Price price = segment.price;
        if (price != null) {
            price.addCost(xu, priced);
        }
    }

    private void addForm(PackedMatrix w, double[][] signal) {
        for (int i = 0; i < signal.length; i++) {
            w.multiplyRow(i, signal, product);
            Lanes.addProduct(signal[i], product, quadratic);
        }
    }

    /** Rounding can take the quadratic part below 0 where a weight is singular. */
    double total(int lane) {
        return Math.max(0, quadratic[lane]) + priced[lane];
    }

    double priced(int lane) {
        return priced[lane];
    }
}
