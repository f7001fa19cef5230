package smpclab.engine.simulation;

import org.jspecify.annotations.Nullable;
import smpclab.engine.control.Price;
import smpclab.engine.control.ScaledModel;
import smpclab.engine.control.Timeline;
import smpclab.engine.solver.Dense;
import smpclab.engine.solver.PackedMatrix;

/**
 * The cost of a step of a run, ‖x − x̄‖²_Q + ‖u − ū‖²_R + ‖u − u₋₁‖²_rateWeight: the paper's (85), about the targets.
 */
final class StageCost {
    private final Timeline timeline;
    private final int n;
    private final PackedMatrix q;
    private final PackedMatrix r;
    private final @Nullable PackedMatrix rateWeight;
    private final double[] deviation;
    private final double[] weighted;

    StageCost(ScaledModel model) {
        timeline = model.timeline();
        n = model.n();
        q = PackedMatrix.of(model.q());
        r = PackedMatrix.of(model.r());
        rateWeight = model.experiment().design().hasRateWeight() ? PackedMatrix.of(model.rateWeight()) : null;
        deviation = new double[n + model.m()];
        weighted = new double[deviation.length];
    }

    double at(int k, double[] xu, double[] change) {
        double[] signal = xu;
        if (!timeline.isAtRest()) {
            double[] target = timeline.at(k).target;
            for (int i = 0; i < xu.length; i++) {
                deviation[i] = xu[i] - target[i];
            }
            signal = deviation;
        }
        q.multiply(signal, 0, weighted, 0);
        r.multiply(signal, n, weighted, n);
        double cost = Dense.dot(signal, 0, weighted, 0, signal.length);
        if (rateWeight != null) {
            rateWeight.multiply(change, 0, weighted, 0);
            cost += Dense.dot(change, 0, weighted, 0, change.length);
        }
        // Rounding can take it below 0 where a weight is singular.
        return cost < 0 ? 0 : cost;
    }

    /** What the prices add to that. */
    double priced(int k, double[] xu) {
        Price price = timeline.at(k).price;
        return price == null ? 0 : price.cost(xu);
    }
}
