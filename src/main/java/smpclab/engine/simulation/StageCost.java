package smpclab.engine.simulation;

import smpclab.engine.control.Price;
import smpclab.engine.control.ScaledModel;
import smpclab.engine.control.Timeline;

/**
 * The cost of a step of a run, ‖x − x̄‖²_Q + ‖u − ū‖²_R + ‖u − u₋₁‖²_rateWeight: the paper's (85), about the targets.
 */
final class StageCost {
    private final Timeline timeline;
    private final QuadraticForm weights;
    private final QuadraticForm rateWeight;
    private final double[] deviation;

    StageCost(ScaledModel model) {
        timeline = model.timeline();
        weights = new QuadraticForm(model.q().diagonalWith(model.r()));
        rateWeight = new QuadraticForm(model.rateWeight());
        deviation = new double[model.n() + model.m()];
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
        double cost = weights.at(signal) + rateWeight.at(change);
        // Rounding can take it below 0 where a weight is singular.
        return cost < 0 ? 0 : cost;
    }

    /** What the prices add to that. */
    double priced(int k, double[] xu) {
        Price price = timeline.at(k).price;
        return price == null ? 0 : price.cost(xu);
    }
}
