package smpclab.results.tabs;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.html.Div;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import smpclab.engine.model.Side;
import smpclab.engine.result.Audit;
import smpclab.engine.result.Audit.Finding;
import smpclab.engine.result.ControllerResult;
import smpclab.engine.result.Result;
import smpclab.engine.text.Numbers;
import smpclab.engine.text.Words;
import smpclab.engine.validation.SizeLimits;
import smpclab.reports.AuditTables;
import smpclab.reports.Cell;
import smpclab.reports.Outcomes;
import smpclab.reports.ResultTables;
import smpclab.reports.Table;
import smpclab.results.figures.ExportMenus;
import smpclab.results.figures.TableView;
import smpclab.results.parts.ResultNotices;
import smpclab.results.parts.RunTime;
import smpclab.results.plots.TimePlots;
import smpclab.results.state.OpenResult;
import smpclab.results.state.Tab;
import smpclab.ui.chart.Chart;
import smpclab.ui.widgets.Card;
import smpclab.ui.widgets.DataTable;
import smpclab.ui.widgets.EmptyState;
import smpclab.ui.widgets.Glossary;
import smpclab.ui.widgets.Notice;
import smpclab.ui.widgets.Tone;
import smpclab.ui.widgets.Ui;

/** The promised 1 − ε against what the closed loop did. */
public final class GuaranteeTab extends Div {
    private final transient OpenResult shown;

    public GuaranteeTab(OpenResult shown) {
        this.shown = shown;
        addClassName("page");
        Result result = shown.result();
        Table summary = AuditTables.summary(result);
        Table calibration = AuditTables.calibration(result);
        if (result.experiment().simulation().runs() == 0) {
            add(ResultNotices.noRuns(shown));
        } else if (summary.rows().isEmpty() && calibration.rows().isEmpty()) {
            add(new Card()
                    .with(new EmptyState(
                            "There is nothing to audit",
                            shown.hasRuns() ? "The plant has no limits." : "No controller can start from here.")));
        } else {
            if (!calibration.rows().isEmpty()) {
                add(CalibrationCards.audit(shown, calibration));
            }
            if (!summary.rows().isEmpty()) {
                add(audit(summary));
            }
            add(shown.card(ResultTables.risks(result)), overTime(), promises());
            addIfAny(AuditTables.byLimit(result));
            add(shown.card(ResultTables.events(result)), sizes());
        }
        addIfAny(ResultTables.costs(result));
    }

    private void addIfAny(Table table) {
        if (!table.rows().isEmpty()) {
            add(shown.card(table));
        }
    }

    private Card audit(Table summary) {
        Card card = Ui.styled(new Card(headline()), "verdict table-" + summary.id())
                .hint(
                        "The promised 1 − ",
                        Glossary.RISK.term("ε"),
                        " beside the share of runs that the ",
                        Glossary.CLOSED_LOOP.term("closed loop"),
                        " kept within the limits at its worst step, with an ",
                        Glossary.EXACT_INTERVAL.term("exact interval"),
                        ".",
                        Outcomes.limitedSides(shown.result()).stream()
                                        .anyMatch(side -> Outcomes.hasRiskForEachLimit(shown.result(), side))
                                ? " Where the risk is for each limit alone, this shows the limit that fares worst."
                                : "");
        DataTable view = new DataTable(summary.title())
                .columns("Controller", "Within")
                .numbers("Promised", "Worst step", "Runs within")
                .columns("Verdict");
        List<Notice> causes = new ArrayList<>();
        for (ControllerResult controller : shown.result().controllers()) {
            for (Finding finding : Outcomes.mainFindings(controller).toList()) {
                view.row(
                        shown.swatch(controller.name()),
                        AuditTables.subject(finding),
                        Numbers.percent(finding.promised()),
                        Numbers.count(finding.worstStep()),
                        TableView.cell(Cell.share(finding.frequency(), finding.interval())),
                        badge(finding));
                if (finding.cause() != null) {
                    causes.add(new Notice(
                            Tone.BAD, controller.name() + ", " + AuditTables.subject(finding) + ".", finding.cause()));
                }
            }
        }
        ExportMenus.table(card, summary, shown.stem(summary.id())).with(view);
        causes.forEach(card::add);
        offerToDecide().ifPresent(card::add);
        return card;
    }

    private String headline() {
        List<String> broken = controllersWith(Audit.Verdict.BROKEN);
        List<String> open = controllersWith(Audit.Verdict.TOO_FEW_RUNS);
        if (!broken.isEmpty()) {
            return Words.series(broken, "and") + (broken.size() == 1 ? " breaks" : " break")
                    + " the limits more often than the accepted risk.";
        }
        if (open.isEmpty()
                && controllersWith(Audit.Verdict.HOLDS).isEmpty()
                && controllersWith(Audit.Verdict.AT_THE_PROMISE).isEmpty()) {
            return "No controller here promises to keep the limits.";
        }
        return open.isEmpty()
                ? "The limits are kept as often as promised."
                : "No promise is shown to be broken, but there are too few runs to be sure.";
    }

    private List<String> controllersWith(Audit.Verdict verdict) {
        return shown.result().controllers().stream()
                .filter(controller ->
                        Outcomes.mainFindings(controller).anyMatch(finding -> finding.verdict() == verdict))
                .map(ControllerResult::name)
                .toList();
    }

    private static Component badge(Finding finding) {
        return switch (finding.verdict()) {
            case AT_THE_PROMISE -> Ui.span("badge good", Glossary.AT_THE_PROMISE.term("at the promise"));
            case NOT_PROMISED -> Ui.badge("not promised", Tone.NEUTRAL);
            case HOLDS -> Ui.badge(finding.holdsByConstruction() ? "holds by construction" : "holds", Tone.GOOD);
            case BROKEN -> Ui.badge("broken", Tone.BAD);
            case TOO_FEW_RUNS -> Ui.badge("too few runs", Tone.WARNING);
        };
    }

    private Optional<Notice> offerToDecide() {
        return shown.result().controllers().stream()
                .flatMap(Outcomes::findings)
                .map(Finding::runsToDecide)
                .filter(Objects::nonNull)
                .max(Comparator.naturalOrder())
                .map(this::offer);
    }

    private Notice offer(long needed) {
        if (shown.experiment().simulation().recorded() != null) {
            return new Notice(
                    Tone.WARNING,
                    "Too few runs.",
                    "About " + Words.count(needed, "run")
                            + " would decide. Record more noise, or let the lab draw it.");
        }
        if (shown.experiment().hasExternalController()) {
            return new Notice(
                    Tone.WARNING,
                    "Too few runs.",
                    "About " + Words.count(needed, "run")
                            + " would decide. More runs need the program again: change their number in a copy, and let the program step that job.");
        }
        int runs = (int) Math.min(needed, SizeLimits.RUNS);
        String beyond = needed > runs ? " That is more than one experiment can have." : "";
        String time = " "
                + RunTime.sentence(
                        shown,
                        shown.experiment()
                                .withSweep(List.of())
                                .withSimulation(shown.experiment().simulation().withRuns(runs)));
        Notice notice = new Notice(
                Tone.WARNING,
                "Too few runs.",
                "About " + Words.count(needed, "run") + " would decide." + beyond + time);
        if (runs > shown.experiment().simulation().runs()) {
            shown.viewer()
                    .launcher()
                    .ifPresent(launcher -> notice.action(Ui.button(
                            "Run " + Words.count(runs, "run"), () -> launcher.runAgain(runs, Tab.GUARANTEE))));
        }
        return notice;
    }

    private Div overTime() {
        Div charts = Ui.columns();
        for (Side side : Outcomes.limitedSides(shown.result())) {
            String title = "Violation rate of the " + Words.keyword(side) + " limits, step by step";
            Chart chart = shown.charts()
                    .chart(title, pens -> TimePlots.violations(shown.result(), side, pens))
                    .height(240);
            charts.add(ExportMenus.chart(
                    new Card(title).hint("The share of runs that break any of them at that step."),
                    chart,
                    shown.stem(title)));
        }
        return charts;
    }

    /** Controllers of which the theory says the same share a row. */
    private Card promises() {
        Map<String, Div> controllers = new LinkedHashMap<>();
        for (ControllerResult controller : shown.result().controllers()) {
            if (controller.audit() != null) {
                controllers
                        .computeIfAbsent(controller.audit().theory(), theory -> Ui.div("row strong"))
                        .add(shown.swatch(controller.name()));
            }
        }
        Div promises = Ui.columns();
        controllers.forEach((theory, names) -> promises.add(Ui.div("promise", names, Ui.paragraph(theory))));
        return new Card("What the theory promises").with(promises);
    }

    private Card sizes() {
        Table table = ResultTables.violations(shown.result());
        return table.rows().isEmpty() ? new Card(table.title()).hint("No run broke any limit.") : shown.card(table);
    }
}
