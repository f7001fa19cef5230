package smpclab.reports;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import smpclab.engine.audit.Risks;
import smpclab.engine.model.ControllerSpec;
import smpclab.engine.model.Side;
import smpclab.engine.model.SweepAxis;
import smpclab.engine.result.Audit;
import smpclab.engine.result.Audit.Finding;
import smpclab.engine.result.Calibration;
import smpclab.engine.result.Comparison;
import smpclab.engine.result.ControllerResult;
import smpclab.engine.result.ControllerResult.Status;
import smpclab.engine.result.MeasuredRisk;
import smpclab.engine.result.Result;
import smpclab.engine.result.Violations;
import smpclab.engine.text.Words;

/** What the tables and the verdict all need to know of a controller's result. */
public final class Outcomes {
    private static final List<Audit.Verdict> WORST_FIRST = List.of(
            Audit.Verdict.BROKEN, Audit.Verdict.TOO_FEW_RUNS, Audit.Verdict.AT_THE_PROMISE, Audit.Verdict.HOLDS);

    private Outcomes() {}

    /** The controller's settings, with the terminal condition that it really used. */
    public static ControllerSpec spec(Result result, ControllerResult controller) {
        ControllerSpec spec =
                result.experiment().controllers().get(result.controllers().indexOf(controller));
        return spec.withTerminal(Objects.requireNonNullElse(controller.terminal(), spec.terminal()));
    }

    public static List<Side> limitedSides(Result result) {
        return Arrays.stream(Side.values())
                .filter(side -> result.experiment().plant().limits(side).count() > 0)
                .toList();
    }

    /** Whether the risk of some controller is for each of several limits, so that together they may be broken more often. */
    public static boolean hasRiskForEachLimit(Result result, Side side) {
        return result.experiment().plant().limits(side).count() > 1
                && result.experiment().controllers().stream()
                        .anyMatch(spec -> spec.tightening().isForEachLimit());
    }

    /** A result of the first release says this only of the whole design. */
    public static boolean isCertified(Result result, ControllerResult controller, boolean designIsCertified) {
        boolean promises = result.experiment().controllers().stream()
                .anyMatch(spec ->
                        spec.name().equals(controller.name()) && spec.scheme().isStochastic());
        return Objects.requireNonNullElse(controller.certified(), promises && designIsCertified);
    }

    public static Optional<ControllerResult> named(List<ControllerResult> controllers, String name) {
        return controllers.stream()
                .filter(controller -> controller.name().equals(name))
                .findFirst();
    }

    static boolean isFeasible(ControllerResult controller) {
        return controller.status() == Status.OK;
    }

    public static Stream<Finding> findings(ControllerResult controller) {
        Audit audit = controller.audit();
        return audit == null ? Stream.empty() : audit.findings().stream();
    }

    /** For each side, what the controller promised: all limits together, or else the limit that fares worst. One that is
     * calibrated has its {@link #calibrationAudit} instead. */
    public static Stream<Finding> mainFindings(ControllerResult controller) {
        return findings(controller)
                .filter(finding ->
                        finding.limit() == null && calibrationAudit(controller).isEmpty())
                .map(together -> together.verdict() != Audit.Verdict.NOT_PROMISED
                        ? together
                        : findings(controller)
                                .filter(one -> one.side() == together.side() && saysMore(one, together))
                                .min(Comparator.comparingInt((Finding one) -> WORST_FIRST.indexOf(one.verdict()))
                                        .thenComparingDouble(Finding::frequency))
                                .orElse(together));
    }

    /** Scenario MPC promises nothing, but its bound is for one limit, and that for all together is only their sum. */
    private static boolean saysMore(Finding one, Finding together) {
        return one.verdict() != Audit.Verdict.NOT_PROMISED || one.promised() > together.promised();
    }

    static Optional<Finding> brokenPromise(ControllerResult controller) {
        return findings(controller)
                .filter(finding -> finding.verdict() == Audit.Verdict.BROKEN)
                .findFirst();
    }

    static String names(List<ControllerResult> controllers) {
        return Words.series(controllers.stream().map(ControllerResult::name).toList(), "and");
    }

    static Optional<Comparison> pair(Result result, ControllerResult a, ControllerResult b) {
        List<String> names = List.of(a.name(), b.name());
        return result.comparisons().stream()
                .filter(pair -> names.contains(pair.a()) && names.contains(pair.b()))
                .findFirst();
    }

    /** Of a controller of the result, or of a point of its sweep. It is empty without runs, and without limits. */
    public static Optional<MeasuredRisk> risk(Result result, ControllerResult controller) {
        Violations violations = controller.violations();
        if (violations == null || violations.limits().isEmpty()) {
            return Optional.empty();
        }
        return Optional.ofNullable(controller.risk())
                .or(() -> Optional.of(riskFromCounts(result, controller, violations)));
    }

    /** The first two releases kept the counts, but not their spread between runs. The greatest stands in for that. */
    private static MeasuredRisk riskFromCounts(Result result, ControllerResult controller, Violations violations) {
        int runs = runs(result, controller);
        int steps = steps(controller);
        List<Risks.Counts> limits = new ArrayList<>();
        for (Violations.OfLimit limit : violations.limits()) {
            int atWorstStep = findings(controller)
                    .filter(finding -> limit.limit().equals(finding.limit()))
                    .mapToInt(finding -> (int) Math.round(runs * (1 - finding.frequency())))
                    .max()
                    .orElse(0);
            limits.add(new Risks.Counts(limit.limit(), atWorstStep, atWorstStep, limit.steps(), limit.steps() * steps));
        }
        return Risks.of(limits, (int) Math.round(runs * (1 - violations.cleanRuns())), runs, steps);
    }

    /** The share of its steps at which a controller that ran found no new plan. */
    static double unsolvedShare(Result result, ControllerResult controller) {
        return (double) controller.failedSolves() / runs(result, controller) / steps(controller);
    }

    private static int steps(ControllerResult ran) {
        return Objects.requireNonNull(ran.frequency()).inputLimits().size();
    }

    private static int runs(Result result, ControllerResult controller) {
        int axis = result.experiment().sweep().stream()
                .map(SweepAxis::path)
                .toList()
                .indexOf("simulation.runs");
        return result.sweep().stream()
                .filter(point -> axis >= 0 && point.controllers().contains(controller))
                .map(point -> (int) point.values().get(axis))
                .findFirst()
                .orElse(result.experiment().simulation().runs());
    }

    static boolean isOutOfReach(ControllerResult controller) {
        return controller.calibration() != null && controller.calibration().status() == Calibration.Status.OUT_OF_REACH;
    }

    public static Optional<Audit.OfCalibration> calibrationAudit(ControllerResult controller) {
        return Optional.ofNullable(controller.audit()).map(Audit::calibration);
    }

    static boolean missedCalibration(ControllerResult controller) {
        return calibrationAudit(controller)
                .filter(audit -> audit.verdict() == Audit.Verdict.BROKEN)
                .isPresent();
    }
}
