package smpclab.engine.design;

import smpclab.engine.algebra.Vector;
import smpclab.engine.model.BySide;
import smpclab.engine.model.DesignSpec;
import smpclab.engine.model.DesignSpec.Bound;
import smpclab.engine.model.Noise;
import smpclab.engine.model.Plant;
import smpclab.engine.model.RiskByLimit;
import smpclab.engine.model.Side;

/** The risk that each constraint may take, and the radius ρ that it gives: the paper's (23) and Remark 4. */
public final class Risk {
    private final Bound bound;
    private final int dimension;
    private final Vector stateRisks;
    private final Vector inputRisks;
    private final Vector stateRadii;
    private final Vector inputRadii;

    /** By row; NaN where a limit has no risk of its own. */
    private final BySide<Vector> ownRisks;

    private Risk(Bound bound, int dimension, Vector stateRisks, Vector inputRisks, BySide<Vector> ownRisks) {
        this.ownRisks = ownRisks;
        this.bound = bound;
        this.dimension = dimension;
        this.stateRisks = stateRisks;
        this.inputRisks = inputRisks;
        stateRadii = radii(stateRisks);
        inputRadii = inputRisks.equals(stateRisks) ? stateRadii : radii(inputRisks);
    }

    static Risk of(DesignSpec spec, Plant plant) {
        Noise noise = plant.noise();
        RiskByLimit own = spec.riskByLimit();
        Bound allowed = noise.distribution() == Noise.Distribution.GAUSSIAN ? Bound.GAUSSIAN : Bound.CHEBYSHEV;
        return new Risk(
                spec.bound() == null ? allowed : spec.bound(),
                noise.covariance().rows(),
                spec.epsilon(),
                spec.epsilonInput() == null ? spec.epsilon() : spec.epsilonInput(),
                new BySide<>(own.byRow(plant, Side.STATE), own.byRow(plant, Side.INPUT), own.byRow(plant, Side.RATE)));
    }

    public Bound bound() {
        return bound;
    }

    /** ε at the time t. A list starts at t = 1, and its first value serves t = 0 too. */
    public double epsilon(Side side, int t) {
        return at(side == Side.STATE ? stateRisks : inputRisks, t);
    }

    /** The ε of one limit, under a tightening for each limit alone. */
    public double epsilon(Side side, int row, int t) {
        double own = ownRisks.get(side).get(row);
        return Double.isNaN(own) ? epsilon(side, t) : own;
    }

    /** ρ at the time t. */
    public double radius(Side side, int t) {
        return at(side == Side.STATE ? stateRadii : inputRadii, t);
    }

    /** The ρ of the design and of the terminal constraint: the larger of the two last values. */
    public double rho() {
        return Math.max(radius(Side.STATE, Integer.MAX_VALUE), radius(Side.INPUT, Integer.MAX_VALUE));
    }

    /** φ, the violation level of a radius: 1 where it is not positive, and 0 where it is infinite. */
    public double violationLevel(double radius) {
        if (!(radius > 0)) {
            return 1;
        }
        double square = radius * radius;
        return bound == Bound.GAUSSIAN ? ChiSquared.tail(dimension, square) : Math.min(1, dimension / square);
    }

    private Vector radii(Vector risks) {
        return Vector.of(
                risks.size(),
                i -> Math.sqrt(
                        bound == Bound.GAUSSIAN
                                ? ChiSquared.inverseTail(dimension, risks.get(i))
                                : dimension / risks.get(i)));
    }

    private static double at(Vector list, int t) {
        return list.get(Math.clamp(t, 1, list.size()) - 1);
    }

    /** The time from which no ε changes. */
    public int settledAt() {
        return Math.max(stateRisks.size(), inputRisks.size());
    }

    /** κ, the standard deviations that one limit alone needs for a risk: the normal quantile, or Cantelli's bound. */
    public double quantile(double risk) {
        return bound == Bound.CHEBYSHEV ? Math.sqrt((1 - risk) / risk) : normalQuantile(risk);
    }

    /** Φ⁻¹(1 − risk), and at least 0. */
    public static double normalQuantile(double risk) {
        return risk >= 0.5 ? 0 : Math.sqrt(ChiSquared.inverseTail(1, 2 * risk));
    }

    /** The probability of keeping one limit that is this many standard deviations away; under Cantelli's bound, the least. */
    public double probabilityWithin(double deviations) {
        double square = deviations * deviations;
        if (bound == Bound.CHEBYSHEV) {
            return deviations > 0 ? 1 - 1 / (1 + square) : 0;
        }
        double tail = ChiSquared.tail(1, square) / 2;
        return deviations > 0 ? 1 - tail : tail;
    }
}
