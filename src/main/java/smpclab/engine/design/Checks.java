package smpclab.engine.design;

import java.util.List;
import smpclab.engine.model.Check;
import smpclab.engine.model.DesignSpec.TubeKind;
import smpclab.engine.model.Experiment;
import smpclab.engine.model.Figures;
import smpclab.engine.model.Matrix;

/** The conditions of a certified design. No message depends on what was pinned, as a result runs again all pinned. */
record Checks(Loop loop, TubeShape shape, Matrix stateFactor, Matrix inputFactor, double rx, double ru) {
    /** People paste rounded matrices. */
    static final double TOLERANCE = 1e-3;

    List<Check> all(Experiment experiment) {
        return List.of(
                contraction(),
                noise(),
                input(),
                fit(),
                drift(),
                Assumptions.check(experiment, loop, shape, stateFactor));
    }

    private Check contraction() {
        double lambda = shape.lambda();
        double square = Ellipsoids.spread(stateFactor.times(loop.closed()), shape.wx());
        String rate = Figures.nearOne(Math.sqrt(square));
        String remedy = square < 1
                ? "Raise λ to " + rate + ", or let the lab choose λ and Wx."
                : "No λ below 1 suits this Wx: let the lab choose λ and Wx.";
        return check(
                "contraction",
                square < 1e-24 ? 0 : square / (lambda * lambda),
                "One step of the closed loop shrinks the ellipsoid of Wx to " + rate + " of its size, and λ = "
                        + Figures.nearOne(lambda) + " allows that.",
                "One step of the closed loop takes the ellipsoid of Wx to " + rate
                        + " times its size, but λ allows only " + Figures.nearOne(lambda) + ". " + remedy);
    }

    private Check noise() {
        double ratio = Ellipsoids.spread(stateFactor, loop.noiseFloor(shape.kind(), shape.lambda()));
        String what = shape.kind() == TubeKind.CONTRACTIVE
                ? "the noise's covariance Γ"
                : "the error's steady covariance E(∞)";
        String room = shape.kind() == TubeKind.CONTRACTIVE ? "(1−λ)²·Wx" : "Wx";
        return check(
                "noise",
                ratio,
                "The tube is wide enough: " + what + " takes " + Figures.percent(Math.min(1, ratio)) + " of " + room
                        + ".",
                "The tube is too narrow: in its worst direction, " + what + " is " + Figures.of(ratio) + " times "
                        + room + ". Multiply Wx by that, or let the lab choose λ and Wx.");
    }

    private Check input() {
        if (inputFactor.rows() == 0) {
            return new Check("input", true, null, "No input has a limit, so there is no input ellipsoid to check.");
        }
        double ratio = Ellipsoids.spread(inputFactor.times(loop.k()), shape.wx());
        return check(
                "input",
                ratio,
                "The input ellipsoid holds the feedback's inputs: K·Wx·Kᵀ takes " + Figures.percent(Math.min(1, ratio))
                        + " of Wu.",
                "The input ellipsoid is too small for the feedback's inputs: K·Wx·Kᵀ is " + Figures.of(ratio)
                        + " times Wu, so ru = " + Figures.of(ru) + " should be " + Figures.of(ru / Math.sqrt(ratio))
                        + ". Multiply Wu by " + Figures.of(ratio) + ", or let the lab choose it.");
    }

    private Check fit() {
        double rho = loop.risk().rho();
        double rN = Math.min(rx, ru);
        if (Double.isInfinite(rN)) {
            return new Check("fit", true, null, "There are no limits, so any tube fits.");
        }
        String limits = ru < rx * (1 - TOLERANCE)
                ? "the input limits"
                : rx < ru * (1 - TOLERANCE) ? "the state limits" : "the limits";
        String radii = "needs a radius of ρ = " + Figures.of(rho) + ", and " + limits + " leave rN = " + Figures.of(rN);
        double risk = loop.risk().remaining(rN);
        String byRisk = risk > 0 && risk < 0.99 ? "at a risk of ε = " + Figures.of(Figures.roundedUp(risk)) + ", " : "";
        return check(
                "fit",
                rho / rN,
                "The tube fits: it " + radii + ".",
                "The tube does not fit: it " + radii + ". It would fit " + byRisk + "with noise of "
                        + Figures.of(Figures.roundedDown(rN / rho)) + " times the standard deviation, or within limits "
                        + Figures.of(Figures.roundedUp(rho / rN)) + " times as wide.");
    }

    private Check drift() {
        double rho = loop.risk().rho();
        double least = Math.sqrt(loop.stateCount() * (1 - shape.lambda()) / (1 + shape.lambda()));
        double risk = loop.risk().remaining(least);
        return check(
                "drift",
                least / rho,
                "The tube's radius outweighs the noise's mean push: ρ = " + Figures.of(rho) + " is at least "
                        + Figures.of(Math.min(least, rho)) + ".",
                "The tube's radius is less than the noise's mean push: ρ = " + Figures.of(rho)
                        + ", but √(n(1−λ)/(1+λ)) = "
                        + Figures.of(least) + ". Lower ε to " + Figures.of(Figures.roundedDown(risk))
                        + ", or raise λ to "
                        + Figures.nearOne(loop.leastDriftRate()) + ".");
    }

    /** The condition is ratio ≤ 1. A shortfall within the tolerance counts as no room, and not as less. */
    private static Check check(String name, double ratio, String holds, String fails) {
        return ratio <= 1 + TOLERANCE
                ? new Check(name, true, Math.max(0, 1 - ratio), holds)
                : new Check(name, false, 1 - Math.min(ratio, Double.MAX_VALUE), fails);
    }
}
