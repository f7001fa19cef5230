package smpclab.results.tabs;

import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.select.Select;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import smpclab.engine.model.CalibrationSpec;
import smpclab.engine.model.ControllerSpec;
import smpclab.engine.model.RiskMeasure;
import smpclab.engine.result.Result;
import smpclab.engine.result.SweepResult;
import smpclab.engine.text.Words;
import smpclab.formats.ExperimentFile;
import smpclab.formats.FieldPath;
import smpclab.formats.Fields;
import smpclab.formats.Sweeps;
import smpclab.library.fields.SweepOffer;
import smpclab.reports.InputDifferences;
import smpclab.reports.ResultTables;
import smpclab.reports.RiskWords;
import smpclab.reports.Table;
import smpclab.results.figures.ExportMenus;
import smpclab.results.parts.Pickers;
import smpclab.results.plots.SweepMetric;
import smpclab.results.plots.SweepPlots;
import smpclab.results.state.Address;
import smpclab.results.state.Launcher;
import smpclab.results.state.OpenResult;
import smpclab.results.state.Tab;
import smpclab.ui.chart.Chart;
import smpclab.ui.widgets.Card;
import smpclab.ui.widgets.EmptyState;
import smpclab.ui.widgets.Glossary;
import smpclab.ui.widgets.Notice;
import smpclab.ui.widgets.Tone;
import smpclab.ui.widgets.Ui;
import tools.jackson.databind.JsonNode;

/** How the answer changes with one or two numbers, and the form that starts such a sweep. */
public final class SweepTab extends Div {
    private static final String CROSS = "A cross marks a point that is invalid or infeasible.";

    private final transient OpenResult shown;
    private final transient List<String> titles;
    /** For the table, whose CSV names a field by its path unless the form offers it. */
    private final transient List<String> headings;

    /** How the heat maps are shaded. */
    private enum Shading {
        OWN,
        SHARED
    }

    public SweepTab(OpenResult shown) {
        this.shown = shown;
        Result result = shown.result();
        JsonNode tree = ExperimentFile.tree(shown.experiment());
        List<SweepOffer> offers = SweepOffer.all(tree);
        headings = shown.experiment().sweep().stream()
                .map(axis -> SweepForm.titleOf(axis.path(), offers))
                .toList();
        titles = shown.experiment().sweep().stream()
                .map(axis -> Fields.label(FieldPath.parse(axis.path()), tree))
                .toList();

        addClassName("page");
        if (!result.sweep().isEmpty()) {
            List<SweepMetric> metrics = Arrays.stream(SweepMetric.values())
                    .filter(metric -> metric.isIn(result))
                    .toList();
            firstDifference().ifPresent(this::add);
            add(pictures(metrics), points());
            Table atEqualRisk = ResultTables.sweepAtEqualRisk(result, headings);
            if (!atEqualRisk.rows().isEmpty()) {
                add(shown.card(atEqualRisk));
            }
        }
        if (shown.experiment().hasExternalController()) {
            add(
                    new Card()
                            .with(
                                    new EmptyState(
                                            "A sweep would need the program again",
                                            "The inputs of an external controller answer these runs alone. Let the program submit one experiment for each value, and compare them under Results.")));
        } else {
            shown.viewer().launcher().ifPresent(launcher -> add(new SweepForm(shown, launcher).card()));
        }
    }

    /** For one axis: where two schemes that act alike at its first value begin to differ. */
    private Optional<Notice> firstDifference() {
        if (titles.size() > 1) {
            return Optional.empty();
        }
        return InputDifferences.of(shown.result()).flatMap(pair -> {
            List<SweepResult> points = shown.result().sweep().stream()
                    .filter(point -> pair.at(point).isPresent())
                    .toList();
            return points.stream()
                    .filter(point -> pair.at(point).orElseThrow() > 0)
                    .findFirst()
                    .filter(point -> points.indexOf(point) > 0)
                    .map(point -> new Notice(
                            Tone.NEUTRAL,
                            pair.a().name() + " and " + pair.b().name() + " first differ at " + plots().describe(point)
                                    + ".",
                            "There they apply different inputs in "
                                    + Words.count(pair.at(point).orElseThrow(), "run")
                                    + ". At the values before it, they apply the same inputs in every run."));
        });
    }

    private SweepPlots plots() {
        return new SweepPlots(shown.result(), titles, shown.charts().pens());
    }

    private Div pictures(List<SweepMetric> metrics) {
        Div pictures = titles.size() == 1 ? Ui.columns() : Ui.div("page");
        if (titles.size() == 1) {
            metrics.forEach(metric -> pictures.add(curves(metric, titles.getFirst())));
        } else if (!metrics.isEmpty()) {
            pictures.add(heatMaps(metrics));
        }
        CalibrationSpec tuned = shown.experiment().calibration();
        SweepMetric first = tuned != null && tuned.measure() == RiskMeasure.RUN ? SweepMetric.RUN : SweepMetric.AVERAGE;
        List<SweepMetric> violations = metrics.stream()
                .filter(SweepMetric::isViolation)
                .sorted(Comparator.comparing(metric -> metric != first))
                .toList();
        if (!violations.isEmpty()) {
            pictures.add(tradeOff(violations));
        }
        return Ui.styled(pictures, "fill-last");
    }

    private Card curves(SweepMetric metric, String axis) {
        Chart chart = shown.charts()
                .chart(metric.title() + " against " + axis, pens -> plots().curves(metric))
                .height(270);
        Card card = new Card(metric.title());
        switch (metric) {
            case COST -> card.hint("Bars are ", Glossary.CONFIDENCE_INTERVAL.term("intervals"), ". " + CROSS);
            case AVERAGE -> card.hint(RiskWords.meaning(RiskMeasure.AVERAGE));
            case RUN -> card.hint(RiskWords.meaning(RiskMeasure.RUN));
            case MARGIN_SCALE -> card.hint("As the calibration chose it.");
            case NO_PLAN -> card.hint("At any of their steps.");
            case RELAXATION -> card.hint("Of the plan at the start.");
        }
        return ExportMenus.chart(card, opensPoints(chart), shown.stem("sweep " + metric.title()));
    }

    private Card heatMaps(List<SweepMetric> metrics) {
        Div panels = Ui.div("panels-grid");

        Address address = shown.address();
        Runnable show = () -> {
            SweepMetric metric = address.choice("figure", metrics);
            boolean sharesScale = address.choice("scale", List.of(Shading.values())) == Shading.SHARED;
            panels.removeAll();
            for (ControllerSpec spec : shown.experiment().controllers()) {
                String subject = metric.title() + " of " + spec.name();
                Chart chart = new Chart(subject, plots().heatMap(metric, spec.name(), sharesScale)).height(320);
                panels.add(ExportMenus.panel(
                        shown.swatch(spec.name()), opensPoints(chart), shown.stem("sweep " + subject)));
            }
        };
        show.run();
        return new Card("Heat maps")
                .hint("A stronger colour is a higher value. " + CROSS)
                .actions(
                        Ui.styled(
                                Pickers.inAddress(
                                        address, "figure", "Figure", metrics, SweepMetric::title, choice -> show.run()),
                                "long"),
                        Pickers.inAddress(
                                address,
                                "scale",
                                "Scale",
                                List.of(Shading.values()),
                                choice -> choice == Shading.OWN ? "Own scales" : "One scale",
                                choice -> show.run()))
                .with(panels);
    }

    private Card tradeOff(List<SweepMetric> violations) {
        String title = "Cost against risk";
        Chart chart = shown.charts()
                .chart(
                        title + ", with a dot for each point of the sweep",
                        pens -> plots().tradeOff(shown.address().choice("against", violations)))
                .height(270);
        Card card = new Card(title)
                .hint("Down and to the left is better.")
                .actions(Ui.styled(
                        Pickers.inAddress(
                                shown.address(),
                                "against",
                                "Risk",
                                violations,
                                SweepMetric::title,
                                metric -> shown.charts().redraw()),
                        "long"));
        return ExportMenus.chart(card, chart, shown.stem(title));
    }

    private Card points() {
        Card card = shown.card(ResultTables.sweep(shown.result(), headings));
        List<SweepResult> valid = shown.result().sweep().stream()
                .filter(point -> point.error() == null)
                .toList();
        if (!valid.isEmpty()) {
            shown.viewer().launcher().ifPresent(launcher -> {
                Select<SweepResult> picker =
                        Pickers.of("Point", valid, valid.getFirst(), plots()::describe, point -> {});
                card.add(Ui.row(
                        Ui.styled(picker, "long"),
                        Ui.button("Open as a plain run", () -> open(launcher, picker.getValue())),
                        Ui.span("hint", "Or click the point in a chart.")));
            });
        }
        return card;
    }

    private Chart opensPoints(Chart chart) {
        shown.viewer().launcher().ifPresent(launcher -> chart.onClick(click -> open(launcher, plots().pointAt(click))));
        return chart;
    }

    private static void open(Launcher launcher, SweepResult point) {
        launcher.run(Sweeps.at(launcher.submitted(), point.values()), Tab.OVERVIEW);
    }
}
