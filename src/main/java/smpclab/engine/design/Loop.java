package smpclab.engine.design;

import java.util.Objects;
import org.jspecify.annotations.Nullable;
import smpclab.engine.algebra.Cholesky;
import smpclab.engine.algebra.Decompositions;
import smpclab.engine.algebra.Matrix;
import smpclab.engine.algebra.Vector;
import smpclab.engine.model.DesignSpec;
import smpclab.engine.model.DiscretePlant;
import smpclab.engine.model.Noise;
import smpclab.engine.model.OperatingPoint;
import smpclab.engine.model.Plant;
import smpclab.engine.model.Side;
import smpclab.engine.text.Numbers;
import smpclab.engine.validation.InvalidInputException;

/**
 * The plant under its stabilising gain: all that is settled before a tube is chosen.
 *
 * @param closed A_K = A + BK
 * @param slowestPole the spectral radius of A_K
 * @param noise what drives the error: the plant's noise, or with a sensor the filter's correction
 * @param steadyCovariance E(∞), plus Σ with a sensor
 * @param stageCost Q + KᵀR̃K
 * @param centre absolute; the plant's limits are measured from it
 */
record Loop(
        DiscretePlant plant,
        DesignSpec spec,
        Noise noise,
        Risk risk,
        InputSpace inputs,
        Matrix k,
        Matrix closed,
        double slowestPole,
        Matrix steadyCovariance,
        Matrix stageCost,
        OperatingPoint centre,
        @Nullable KalmanFilter filter) {

    static Loop of(DesignInput input) {
        Plant given = input.plant();
        DiscretePlant plant = DiscretePlant.of(given);
        DesignSpec spec = input.spec();
        Matrix k = withoutNegativeZeros(new GainDesign(given, plant).choose(spec, input.hasPrices()));
        Matrix closed = plant.closedLoop(k);
        double slowestPole = Decompositions.spectralRadius(closed);
        if (!(slowestPole < 1 - Riccati.STABILITY_MARGIN / 2)) {
            throw illConditioned();
        }
        Matrix stageCost = spec.stateWeight(given).plus(k.transpose().congruence(spec.totalInputWeight()));
        Noise noise = given.noise();
        Matrix steady = solve(closed, noise.covariance());
        Vector scales = stateScales(closed, stageCost, steady);

        KalmanFilter filter = null;
        if (given.sensor() != null) {
            filter = KalmanFilter.of(given, plant.a(), given.sensor().covariance(), scales);
            noise = noise.withCovariance(filter.correctionCovariance());
            steady = solve(closed, noise.covariance()).plus(filter.errorCovariance());
        }

        OperatingPoint origin = given.operatingPoint();
        DesignSpec.Centre pinned = Objects.requireNonNullElse(spec.centre(), new DesignSpec.Centre(null, null));
        CentreChoice choice = new CentreChoice(given, k, scales, steady);
        OperatingPoint centre = new OperatingPoint(
                choice.choose(Side.STATE, pinned.x(), origin.x()), choice.choose(Side.INPUT, pinned.u(), origin.u()));
        DiscretePlant centred =
                plant.centredAt(centre.x().minus(origin.x()), centre.u().minus(origin.u()));

        Loop loop = new Loop(
                centred,
                spec,
                noise,
                Risk.of(spec, given),
                InputSpace.of(centred.inputLimits()),
                k,
                closed,
                slowestPole,
                steady,
                stageCost,
                centre,
                filter);
        loop.requireUsablePins();
        return loop;
    }

    private static Matrix solve(Matrix a, Matrix q) {
        return Lyapunov.solve(a, q).orElseThrow(Loop::illConditioned);
    }

    /** A size for each state that follows its unit: the deviation that costs as much as the noise does. */
    private static Vector stateScales(Matrix closed, Matrix stageCost, Matrix steadyCovariance) {
        Matrix p = solve(closed.transpose(), stageCost);
        double cost = p.dot(steadyCovariance) > 0 ? p.dot(steadyCovariance) : 1;
        return Vector.of(
                p.rows(),
                i -> Math.sqrt(
                        p.get(i, i) > 0
                                ? cost / p.get(i, i)
                                : steadyCovariance.get(i, i) > 0 ? steadyCovariance.get(i, i) : 1));
    }

    Vector stateScales() {
        return stateScales(closed, stageCost, steadyCovariance);
    }

    static Matrix withoutNegativeZeros(Matrix matrix) {
        return matrix.plus(Matrix.zeros(matrix.rows(), matrix.columns()));
    }

    static InvalidInputException illConditioned() {
        return new InvalidInputException(
                "plant.A",
                "The closed loop amplifies some states so much, before they decay, that no tube can be computed in"
                        + " double precision. Use a better conditioned realisation of plant.A (balanced or modal, not"
                        + " a companion form), a longer sample time, or more inputs.");
    }

    static InvalidInputException outOfRange() {
        return new InvalidInputException(
                "plant",
                "The plant's noise, limits and weights are too many orders of magnitude apart for a design to be"
                        + " computed. Look for a mistake in an exponent, or choose units that bring them nearer to 1.");
    }

    int stateCount() {
        return closed.rows();
    }

    /** P = A_KᵀPA_K + Q + KᵀRK: the paper's (6), as an equality. */
    Matrix costToGo() {
        return solve(closed.transpose(), stageCost);
    }

    /** The F of the tube's noise condition F ⪯ Wx. For the contractive tube that is the paper's (25b). */
    Matrix noiseBound(DesignSpec.TubeKind kind, double lambda) {
        return kind == DesignSpec.TubeKind.CONTRACTIVE
                ? noise.covariance().times(1 / ((1 - lambda) * (1 - lambda)))
                : steadyCovariance;
    }

    /** The least λ that passes the drift check ρ² ≥ n(1−λ)/(1+λ), the paper's (72). It may be negative. */
    double leastDriftRate() {
        double square = risk.rho() * risk.rho();
        return (stateCount() - square) / (stateCount() + square);
    }

    private void requireUsablePins() {
        Double lambda = spec.lambda();
        if (lambda != null && spec.wx() == null && lambda <= slowestPole) {
            throw new InvalidInputException(
                    "design.lambda",
                    "design.lambda is " + Numbers.nearOne(lambda) + ", but no ellipsoid shrinks faster than the slowest"
                            + " pole of A + BK, which has modulus " + Numbers.nearOne(slowestPole)
                            + ". Take a λ between that and 1, or leave it out.");
        }
        Matrix wx = spec.wx();
        if (wx != null && Cholesky.of(wx.symmetricPart()).isEmpty()) {
            throw new InvalidInputException(
                    "design.Wx",
                    "design.Wx is not positive definite, so it defines no ellipsoid. Fix it, or leave it out.");
        }
        Matrix wu = spec.wu();
        if (wu != null && !inputs.isShapedBy(wu)) {
            throw new InvalidInputException(
                    "design.Wu",
                    "design.Wu is singular on an input that has a limit, so its ellipsoid is flat. Make it positive"
                            + " definite on those inputs, or leave it out.");
        }
    }
}
