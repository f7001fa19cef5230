package smpclab.engine.control;

import smpclab.engine.algebra.Vector;
import smpclab.engine.design.PriceScales;
import smpclab.engine.model.Side;
import smpclab.engine.solver.Lanes;

/** The prices of a step, in scaled coordinates. */
public final class Price {
    /** (q, r). */
    final double[] ofSignals;
    /** The p of a plan that ends at this step. */
    final double[] ofEnd;

    private final double atOperatingPoint;

    Price(ScaledModel model, PriceScales scales, Vector prices) {
        ofSignals = model.fromScaled(Side.STATE)
                .diagonalWith(model.fromScaled(Side.INPUT))
                .transpose()
                .times(prices)
                .toArray();
        ofEnd = model.fromScaled(Side.STATE)
                .transpose()
                .times(scales.endPrice().times(prices))
                .toArray();
        atOperatingPoint = prices.dot(model.origin(Side.STATE).followedBy(model.origin(Side.INPUT)));
    }

    /** qᵀx + rᵀu, of the absolute state and input. */
    double cost(Vector xu) {
        return atOperatingPoint + Vector.of(ofSignals).dot(xu);
    }

    /** Adds the same in {@link Lanes}. */
    public void addCost(double[][] xu, double[] sum) {
        Lanes.shift(sum, atOperatingPoint, sum);
        Lanes.addProducts(ofSignals, 0, 1, ofSignals.length, xu, sum);
    }
}
