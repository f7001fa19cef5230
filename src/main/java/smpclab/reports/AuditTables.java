package smpclab.reports;

import static smpclab.reports.Cell.text;

import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import smpclab.engine.result.Audit;
import smpclab.engine.result.Audit.Finding;
import smpclab.engine.result.ControllerResult;
import smpclab.engine.result.Result;
import smpclab.engine.text.Numbers;
import smpclab.engine.text.Words;

/** The guarantee audit: the promised 1 − ε beside the closed loop's frequency at its worst step. */
public final class AuditTables {
    private AuditTables() {}

    /** For each controller and side, the finding that its promise stands or falls with. */
    public static Table summary(Result result) {
        // Beside calibrated controllers, ε is asked only of a user's program.
        boolean asksForEpsilon =
                result.experiment().calibration() == null || result.experiment().hasExternalController();
        return table(
                Table.builder("audit", "Guarantee audit"),
                result,
                asksForEpsilon ? Outcomes::mainFindings : none -> Stream.empty());
    }

    /** Each limit, and the limits of a side together where {@link #summary} leaves that out. */
    public static Table byLimit(Result result) {
        return table(
                Table.builder("audit-by-limit", "Audit by limit"),
                result,
                controller -> Outcomes.findings(controller)
                        .filter(finding -> finding.limit() != null
                                || Outcomes.mainFindings(controller).noneMatch(finding::equals)));
    }

    /** The calibrated controllers, against the risk that was asked for. */
    public static Table calibration(Result result) {
        Table.Builder table = Table.builder("audit-calibration", "Audit of the calibration")
                .note(
                        "On runs that the search never saw. The search is good to a tenth of the risk, so only more than that counts as broken.")
                .controller("Controller")
                .texts("Measure")
                .numbers("Asked for", "Measured")
                .texts("Verdict");
        for (ControllerResult controller : result.controllers()) {
            Outcomes.calibrationAudit(controller)
                    .ifPresent(audit -> table.row(
                            text(controller.name()),
                            text(RiskWords.title(audit.measure())),
                            Cell.of(audit.asked(), RiskWords.percent(audit.asked())),
                            Cell.risk(Objects.requireNonNull(controller.risk()).of(audit.measure())),
                            verdict(audit.verdict(), audit.runsToDecide())));
        }
        return table.build();
    }

    /** What a finding is about, such as "state limits" or "speed ≤ 40 m/s". */
    public static String subject(Finding finding) {
        String limit = finding.limit();
        return limit == null ? Words.keyword(finding.side()) + " limits" : limit;
    }

    private static Table table(
            Table.Builder table, Result result, Function<ControllerResult, Stream<Finding>> findings) {
        table.note("The interval is exact, and allows for the many steps that were looked at.")
                .controller("Controller")
                .limit("Within")
                .numbers("Promised", "Worst step", "Runs within")
                .texts("Verdict");
        for (ControllerResult controller : result.controllers()) {
            findings.apply(controller)
                    .forEach(finding -> table.row(
                            text(controller.name()),
                            text(subject(finding)),
                            controller.calibration() == null ? Cell.percent(finding.promised()) : Cell.NONE,
                            Cell.count(finding.worstStep()),
                            Cell.share(finding.frequency(), finding.interval()),
                            finding.holdsByConstruction()
                                    ? text("holds by construction")
                                    : verdict(finding.verdict(), finding.runsToDecide())));
        }
        return table.build();
    }

    private static Cell verdict(Audit.Verdict verdict, @Nullable Long runs) {
        return switch (verdict) {
            case AT_THE_PROMISE -> text("at the promise");
            case HOLDS -> text("holds");
            case BROKEN -> text("broken").alarmIf(true);
            case NOT_PROMISED -> text("not promised");
            case TOO_FEW_RUNS ->
                text(runs == null ? "too few runs" : "too few runs (needs " + Numbers.count(runs) + ")");
        };
    }
}
