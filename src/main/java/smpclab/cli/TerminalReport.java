package smpclab.cli;

import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import smpclab.cli.Terminal.Style;
import smpclab.engine.model.Experiment;
import smpclab.engine.model.Side;
import smpclab.engine.model.SweepAxis;
import smpclab.engine.result.Audit;
import smpclab.engine.result.ControllerResult;
import smpclab.engine.result.Result;
import smpclab.engine.result.Violations;
import smpclab.engine.review.Warnings;
import smpclab.engine.text.Numbers;
import smpclab.engine.text.Words;
import smpclab.formats.Software;
import smpclab.reports.AuditTables;
import smpclab.reports.Conclusion;
import smpclab.reports.DesignTables;
import smpclab.reports.EqualRiskOffer;
import smpclab.reports.Outcomes;
import smpclab.reports.ProbabilityTable;
import smpclab.reports.ProbabilityTable.Subject;
import smpclab.reports.ResultTables;
import smpclab.reports.RiskWords;
import smpclab.reports.Table;

/** A result for a terminal: the answer first, and then what supports it. */
final class TerminalReport {
    private static final int MOST_STEP_ROWS = 25;

    private final Result result;
    private final Terminal terminal;
    private final PrintWriter out;

    TerminalReport(Result result, Terminal terminal, PrintWriter out) {
        this.result = result;
        this.terminal = terminal;
        this.out = out;
    }

    /** The verdict, one table and the warnings; and where it is to be full, all else. */
    void print(boolean full) {
        Experiment experiment = result.experiment();
        paragraph(Style.BOLD, experiment.name());
        paragraph(Style.DIM, Conclusion.setting(experiment));
        Table published = DesignTables.published(result);
        table(published);

        Conclusion verdict = Conclusion.of(result);
        out.println();
        paragraph(Style.BOLD, verdict.headline());
        if (!verdict.details().isEmpty()) {
            Terminal.wrap(verdict.detail(), terminal.width()).forEach(out::println);
        }
        Table summary = experiment.simulation().runs() == 0 ? DesignTables.plans(result) : ResultTables.summary(result);
        List<String> axes = experiment.sweep().stream().map(SweepAxis::path).toList();
        Table sweep = ResultTables.sweep(result, axes);
        if (full) {
            table(summary);
            table(sweep);
        } else if (sweep.rows().isEmpty()) {
            out.println();
            TextTable.lines(summary, terminal).forEach(out::println);
        } else {
            table(sweep);
        }
        table(ResultTables.sweepAtEqualRisk(result, axes));
        // The warnings of a paper's example are about settings that the paper chose.
        warnings(full || published.rows().isEmpty());
        verdict.trade()
                .flatMap(trade -> EqualRiskOffer.of(experiment, trade))
                .map(Experiment::calibration)
                .ifPresent(spec -> remark(
                        Style.BOLD,
                        "At equal risk?",
                        "Add \"calibration\": {\"risk\": " + Numbers.typed(spec.risk()) + ", \"measure\": \""
                                + Words.keyword(spec.measure()) + "\"} to the experiment."));
        if (full) {
            printRest();
        } else {
            out.println();
            paragraph(Style.DIM, RiskWords.INTERVALS + " --full prints the audit, the probabilities and the design.");
        }
    }

    private void printRest() {
        for (ControllerResult controller : result.controllers()) {
            Violations violations = controller.violations();
            if (violations != null && violations.note() != null) {
                remark(Style.BOLD, "Note", controller.name() + ": " + violations.note());
            }
        }
        table(ResultTables.risks(result));
        table(ResultTables.comparisons(result));
        table(ResultTables.costParts(result));
        table(ResultTables.costs(result));
        table(ResultTables.events(result));
        table(ResultTables.violations(result));
        audit();
        // Of each side, the limit that is likeliest to be broken.
        Set<Side> sides = EnumSet.noneOf(Side.class);
        for (Subject subject : ProbabilityTable.subjects(result)) {
            if (subject.isEllipsoid() || sides.add(subject.side())) {
                byStep(ProbabilityTable.of(result, subject));
            }
        }
        table(DesignTables.controllers(result));
        table(DesignTables.design(result));
        table(DesignTables.checks(result));
        out.println();
        paragraph(
                Style.DIM,
                "Seed " + result.experiment().simulation().seed() + " · design "
                        + Numbers.duration(result.timing().designSeconds()) + " · simulation "
                        + Numbers.duration(result.timing().simulationSeconds()) + " · SMPC Lab "
                        + Software.current().version());
    }

    private void warnings(boolean inFull) {
        for (ControllerResult controller : result.controllers()) {
            if (controller.reason() != null) {
                remark(Style.RED, "Infeasible", controller.name() + ": " + controller.reason());
            }
        }
        if (inFull) {
            result.warnings().forEach(warning -> remark(Style.YELLOW, "Warning", warning.message()));
        } else if (!result.warnings().isEmpty()) {
            remark(
                    Style.YELLOW,
                    "As in the paper",
                    result.warnings().stream().map(Warnings::headline).collect(Collectors.joining(" ")));
        }
    }

    private void audit() {
        table(ResultTables.frontiers(result));
        table(AuditTables.calibration(result));
        table(AuditTables.summary(result));
        for (ControllerResult controller : result.controllers()) {
            for (Audit.Finding finding : Outcomes.mainFindings(controller).toList()) {
                if (finding.cause() != null) {
                    String subject = controller.name() + ", " + AuditTables.subject(finding);
                    remark(Style.RED, "Broken", subject + ": " + finding.cause());
                }
            }
        }
    }

    private void byStep(Table table) {
        List<Table.Row> rows = table.folded().rows();
        List<Table.Row> shown = new ArrayList<>(rows.subList(0, Math.min(rows.size(), MOST_STEP_ROWS)));
        if (shown.size() < rows.size()) {
            shown.add(new Table.Row(List.of(), "… --json has the later steps."));
        }
        table(new Table(table.id(), table.title(), table.note(), table.columns(), shown));
    }

    private void table(Table table) {
        if (!table.rows().isEmpty()) {
            out.println();
            paragraph(Style.BOLD, table.title());
            paragraph(Style.DIM, table.note());
            TextTable.lines(table, terminal).forEach(out::println);
        }
    }

    private void remark(Style style, String label, String text) {
        out.println();
        String margin = terminal.styled(style, label) + "  ";
        for (String line : Terminal.wrap(text, terminal.width() - label.length() - 2)) {
            out.println(margin + line);
            margin = " ".repeat(label.length() + 2);
        }
    }

    private void paragraph(Style style, String text) {
        Terminal.wrap(text, terminal.width()).forEach(line -> out.println(terminal.styled(style, line)));
    }
}
