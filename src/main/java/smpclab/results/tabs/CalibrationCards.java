package smpclab.results.tabs;

import com.vaadin.flow.component.button.Button;
import com.vaadin.flow.component.select.Select;
import java.util.List;
import java.util.Optional;
import smpclab.engine.model.CalibrationSpec;
import smpclab.engine.model.Experiment;
import smpclab.engine.result.Audit;
import smpclab.engine.result.ControllerResult;
import smpclab.engine.text.Words;
import smpclab.reports.Outcomes;
import smpclab.reports.Table;
import smpclab.results.figures.ExportMenus;
import smpclab.results.parts.Pickers;
import smpclab.results.parts.RunTime;
import smpclab.results.plots.FrontierPlot;
import smpclab.results.plots.FrontierPlot.Choice;
import smpclab.results.state.OpenResult;
import smpclab.results.state.Tab;
import smpclab.ui.chart.Chart;
import smpclab.ui.widgets.Card;
import smpclab.ui.widgets.Glossary;
import smpclab.ui.widgets.Notice;
import smpclab.ui.widgets.Tone;
import smpclab.ui.widgets.Ui;

/** What a result shows of its calibration. */
final class CalibrationCards {
    private CalibrationCards() {}

    /** Empty where nothing was calibrated. */
    static Optional<Card> frontier(OpenResult shown) {
        CalibrationSpec spec = shown.experiment().calibration();
        if (spec == null) {
            return Optional.empty();
        }
        FrontierPlot frontier = new FrontierPlot(shown.result(), spec);
        List<Choice> choices = frontier.choices();
        if (choices.isEmpty()) {
            return Optional.empty();
        }
        Chart chart = shown.charts()
                .chart("Mean cost against measured risk", frontier::plot)
                .height(380);
        Card card = new Card("Cost against risk")
                .hint(
                        "A curve joins the margins that the search tried. A large dot is the result's own runs, with both ",
                        Glossary.CONFIDENCE_INTERVAL.term("intervals"),
                        ". Down and to the left is better.");
        ExportMenus.chart(card, chart, shown.stem("cost against risk"));
        shown.viewer().launcher().ifPresent(launcher -> {
            Choice first = choices.stream().filter(Choice::isChosen).findFirst().orElse(choices.getFirst());
            Select<Choice> picker = Pickers.of("Point", choices, first, Choice::title, choice -> {});
            Button open = Ui.button(
                    "Open as a plain run",
                    () -> launcher.run(frontier.plainRun(launcher.submitted(), picker.getValue()), Tab.OVERVIEW));
            chart.onClick(
                    click -> frontier.nearest(click, chart.content().plot()).ifPresent(choice -> {
                        picker.setValue(choice);
                        open.focus();
                    }));
            card.add(Ui.row(Ui.styled(picker, "long"), open, Ui.span("hint", "A click in the chart chooses a point.")));
        });
        return Optional.of(card);
    }

    static Card audit(OpenResult shown, Table table) {
        List<String> broken = namesWith(shown, Audit.Verdict.BROKEN);
        String headline = !broken.isEmpty()
                ? Words.series(broken, "and") + (broken.size() == 1 ? " breaks" : " break")
                        + " the limits more often than was asked for."
                : namesWith(shown, Audit.Verdict.TOO_FEW_RUNS).isEmpty()
                        ? "The fresh runs agree with the risk that was asked for."
                        : "There are too few runs to measure the risk that was asked for.";
        Card card = Ui.styled(new Card(headline), "verdict").hint(table.note());
        ExportMenus.table(card, table, shown.stem(table.id())).with(shown.view(table));
        moreRuns(shown).ifPresent(card::add);
        return card;
    }

    private static List<String> namesWith(OpenResult shown, Audit.Verdict verdict) {
        return shown.result().controllers().stream()
                .filter(each -> Outcomes.calibrationAudit(each)
                        .filter(audit -> audit.verdict() == verdict)
                        .isPresent())
                .map(ControllerResult::name)
                .toList();
    }

    /** Where the runs are too few to measure the risk, the button that runs enough. */
    static Optional<Notice> moreRuns(OpenResult shown) {
        Experiment experiment = shown.experiment();
        CalibrationSpec spec = experiment.calibration();
        if (spec == null
                || !shown.hasRuns()
                || experiment.simulation().runs() >= spec.fewestRuns()
                || experiment.hasExternalController()) {
            return Optional.empty();
        }
        String runs = Words.count(spec.fewestRuns(), "run");
        Experiment more = experiment
                .withSweep(List.of())
                .withSimulation(experiment.simulation().withRuns(spec.fewestRuns()));
        Notice notice = new Notice(
                Tone.WARNING,
                "Too few runs.",
                "It takes " + runs + " to measure this risk. " + RunTime.sentence(shown, more));
        shown.viewer()
                .launcher()
                .ifPresent(launcher -> notice.action(Ui.button(
                        "Run " + runs,
                        () -> launcher.runAgain(
                                spec.fewestRuns(), shown.address().tab()))));
        return Optional.of(notice);
    }
}
