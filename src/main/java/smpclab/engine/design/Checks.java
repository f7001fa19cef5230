package smpclab.engine.design;

import java.util.List;
import java.util.stream.Stream;
import smpclab.engine.algebra.Matrix;
import smpclab.engine.model.ControllerSpec;
import smpclab.engine.model.ControllerSpec.Tightening;
import smpclab.engine.model.DesignSpec.TubeKind;
import smpclab.engine.model.Experiment;
import smpclab.engine.result.Check;
import smpclab.engine.text.Numbers;
import smpclab.engine.text.Words;

/** The conditions of a certified design. No message depends on what was pinned, as a result runs again all pinned. */
public final class Checks {
    public static final String CONTRACTION = "contraction";
    public static final String NOISE = "noise";
    public static final String INPUT = "input";
    public static final String FIT = "fit";
    public static final String DRIFT = "drift";
    public static final String ASSUMPTIONS = "assumptions";

    /** People paste rounded matrices. */
    static final double TOLERANCE = 1e-3;

    private final Loop loop;
    private final TubeShape shape;
    private final Matrix stateFactor;
    private final Matrix inputFactor;
    private final double rx;
    private final double ru;

    Checks(Loop loop, TubeShape shape, Matrix stateFactor, Matrix inputFactor, double rx, double ru) {
        this.loop = loop;
        this.shape = shape;
        this.stateFactor = stateFactor;
        this.inputFactor = inputFactor;
        this.rx = rx;
        this.ru = ru;
    }

    /** The checks that fail, of those that a controller's promise rests on. */
    public static List<Check> failedFor(Experiment experiment, Design design, ControllerSpec controller) {
        if (!controller.promises()) {
            return List.of();
        }
        Stream<Check> ofTheTube = design.checks().stream()
                .filter(check -> !check.name().equals(ASSUMPTIONS)
                        && isNeeded(check, controller, design.tube().kind()));
        return Stream.concat(ofTheTube, Stream.of(Assumptions.check(experiment, design, List.of(controller))))
                .filter(check -> !check.holds())
                .toList();
    }

    /** Whether the promise of a controller rests on a check. */
    private static boolean isNeeded(Check check, ControllerSpec controller, TubeKind tube) {
        boolean contractive = controller.tightening() == Tightening.JOINT && tube == TubeKind.CONTRACTIVE;
        boolean terminal = controller.terminal().isEllipsoid();
        return controller.promises()
                && switch (check.name()) {
                    case CONTRACTION, NOISE -> contractive || terminal;
                    case INPUT -> contractive || controller.usesEllipsoids();
                    case FIT -> terminal;
                    case DRIFT -> terminal && controller.scheme().relaxes();
                    default -> true;
                };
    }

    /** Those of the checks that some controller's promise rests on. A tuned one is held to a measured risk instead. */
    public static List<Check> needed(List<Check> checks, Experiment experiment, TubeKind tube) {
        List<ControllerSpec> tuned = experiment.tunedControllers();
        return checks.stream()
                .filter(check -> experiment.controllers().stream()
                        .anyMatch(controller -> !tuned.contains(controller) && isNeeded(check, controller, tube)))
                .toList();
    }

    /** Such as "the noise and fit checks". */
    public static String named(List<String> names) {
        return "the " + Words.series(names, "and") + (names.size() == 1 ? " check" : " checks");
    }

    List<Check> all() {
        return List.of(contraction(), noise(), input(), fit(), drift());
    }

    private Check contraction() {
        double lambda = shape.lambda();
        double square = Ellipsoids.largestRatio(stateFactor.times(loop.closed()), shape.wx());
        String rate = Numbers.nearOne(Math.sqrt(square));
        String remedy = square < 1
                ? "Raise λ to " + rate + ", or let the lab choose λ and Wx."
                : "No λ below 1 suits this Wx: let the lab choose λ and Wx.";
        return check(
                CONTRACTION,
                square < 1e-24 ? 0 : square / (lambda * lambda),
                "One step of the closed loop shrinks the ellipsoid of Wx to " + rate + " of its size, and λ = "
                        + Numbers.nearOne(lambda) + " allows that.",
                "One step of the closed loop takes the ellipsoid of Wx to " + rate
                        + " times its size, but λ allows only " + Numbers.nearOne(lambda) + ". " + remedy);
    }

    private Check noise() {
        double ratio = Ellipsoids.largestRatio(stateFactor, loop.noiseBound(shape.kind(), shape.lambda()));
        String what = shape.kind() == TubeKind.CONTRACTIVE
                ? "the noise's covariance Γ"
                : "the error's steady covariance E(∞)";
        String room = shape.kind() == TubeKind.CONTRACTIVE ? "(1−λ)²·Wx" : "Wx";
        return check(
                NOISE,
                ratio,
                "The tube is wide enough: " + what + " takes " + Numbers.percent(Math.min(1, ratio)) + " of " + room
                        + ".",
                "The tube is too narrow: in its worst direction, " + what + " is " + Numbers.significant(ratio)
                        + " times " + room + ". Multiply Wx by that, or let the lab choose λ and Wx.");
    }

    private Check input() {
        if (inputFactor.rows() == 0) {
            return new Check(INPUT, true, null, "No input has a limit, so there is no input ellipsoid to check.");
        }
        double ratio = Ellipsoids.largestRatio(inputFactor.times(loop.k()), shape.wx());
        return check(
                INPUT,
                ratio,
                "The input ellipsoid holds the feedback's inputs: K·Wx·Kᵀ takes " + Numbers.percent(Math.min(1, ratio))
                        + " of Wu.",
                "The input ellipsoid is too small for the feedback's inputs: K·Wx·Kᵀ is " + Numbers.significant(ratio)
                        + " times Wu, so ru = " + Numbers.significant(ru) + " should be "
                        + Numbers.significant(ru / Math.sqrt(ratio))
                        + ". Multiply Wu by " + Numbers.significant(ratio) + ", or let the lab choose it.");
    }

    private Check fit() {
        double rho = loop.risk().rho();
        double rN = Math.min(rx, ru);
        if (Double.isInfinite(rN)) {
            return new Check(FIT, true, null, "There are no limits, so any tube fits.");
        }
        String limits = ru < rx * (1 - TOLERANCE)
                ? "the input limits"
                : rx < ru * (1 - TOLERANCE) ? "the state limits" : "the limits";
        String radii = "needs a radius of ρ = " + Numbers.significant(rho) + ", and " + limits + " leave rN = "
                + Numbers.significant(rN);
        double risk = loop.risk().violationLevel(rN);
        String byRisk = risk > 0 && risk < 0.99
                ? "at a risk of ε = " + Numbers.significant(Numbers.roundedUp(risk)) + ", "
                : "";
        return check(
                FIT,
                rho / rN,
                "The tube fits: it " + radii + ".",
                "The tube does not fit: it " + radii + ". It would fit " + byRisk + "with noise of "
                        + Numbers.significant(noiseThatFits(rho, rN))
                        + " times the standard deviation, or within limits "
                        + Numbers.significant(Numbers.roundedUp(rho / rN)) + " times as wide.");
    }

    /** A factor of the noise's standard deviation. At rN/ρ itself the terminal set would be a point. */
    public static double noiseThatFits(double rho, double rN) {
        return Numbers.roundedDown(0.9 * rN / rho);
    }

    private Check drift() {
        double rho = loop.risk().rho();
        double least = Math.sqrt(loop.stateCount() * (1 - shape.lambda()) / (1 + shape.lambda()));
        double risk = loop.risk().violationLevel(least);
        return check(
                DRIFT,
                least / rho,
                "The drift condition holds: ρ = " + Numbers.significant(rho) + " is at least "
                        + Numbers.significant(Math.min(least, rho)) + ".",
                "The drift condition fails: ρ = " + Numbers.significant(rho)
                        + ", but √(n(1−λ)/(1+λ)) = "
                        + Numbers.significant(least) + ". Lower ε to " + Numbers.significant(Numbers.roundedDown(risk))
                        + ", or raise λ to "
                        + Numbers.nearOne(loop.leastDriftRate()) + ".");
    }

    /** The condition is ratio ≤ 1. A shortfall within the tolerance counts as no room, and not as less. */
    private static Check check(String name, double ratio, String holds, String fails) {
        return ratio <= 1 + TOLERANCE
                ? new Check(name, true, Math.max(0, 1 - ratio), holds)
                : new Check(name, false, 1 - Math.min(ratio, Double.MAX_VALUE), fails);
    }
}
