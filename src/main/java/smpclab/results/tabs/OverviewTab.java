package smpclab.results.tabs;

import com.vaadin.flow.component.html.Div;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import smpclab.engine.result.Histogram;
import smpclab.engine.text.Words;
import smpclab.reports.Cell;
import smpclab.reports.DesignTables;
import smpclab.reports.ProbabilityTable;
import smpclab.reports.ResultTables;
import smpclab.reports.Table;
import smpclab.results.figures.ExportMenus;
import smpclab.results.parts.PlanePicker;
import smpclab.results.plots.CostPlot;
import smpclab.results.plots.PhasePlot;
import smpclab.results.state.OpenResult;
import smpclab.ui.chart.Chart;
import smpclab.ui.chart.PlanningSets;
import smpclab.ui.widgets.Card;
import smpclab.ui.widgets.Facts;
import smpclab.ui.widgets.Glossary;
import smpclab.ui.widgets.Ui;

/** The result from top to bottom: the conclusion, the evidence for it, and the design. */
public final class OverviewTab extends Div {
    public OverviewTab(OpenResult shown) {
        addClassName("page");
        Table published = DesignTables.published(shown.result());
        boolean isOfPaper = !published.rows().isEmpty();
        if (isOfPaper) {
            add(published(shown, published));
        }
        EquationCards.bothPlants(shown).ifPresent(card -> add(anchored("equations-and-model", card)));
        add(anchored("verdict", VerdictCard.of(shown, isOfPaper)));
        CalibrationCards.frontier(shown).ifPresent(card -> add(anchored("frontier", card)));

        // Beyond two controllers, the probability table needs the page's whole width.
        Div evidence = shown.result().controllers().size() > 2 ? Ui.div("page") : Ui.columns();
        Histogram histogram = shown.result().histogram();
        if (histogram != null && !histogram.series().isEmpty()) {
            evidence.add(anchored("cost", costs(shown, histogram)));
        }
        ProbabilityCard.of(shown).ifPresent(card -> evidence.add(anchored("probability", card)));
        add(evidence);
        if (shown.hasRuns()) {
            add(SignalsCard.of(shown));
        }
        EquationCards.parameters(shown).ifPresent(card -> add(anchored("parameters", card)));
        Div geometry = Ui.columns();
        if (shown.plant().stateCount() > 1) {
            geometry.add(anchored("phase-plane", phasePlane(shown)));
        }
        geometry.add(anchored("design", DesignCards.brief(shown)));
        add(geometry);
    }

    private static Card anchored(String id, Card card) {
        card.setId(id);
        return card;
    }

    private static Card costs(OpenResult shown, Histogram histogram) {
        Card card = new Card(Glossary.COST.term("Cost"), " of a run");
        String pairing = histogram.series().size() > 1
                ? "All controllers had the same noise."
                : "Its distribution over the runs.";
        card.hint(pairing, coinciding(histogram));
        Chart chart = shown.charts()
                .chart("Histogram of the cost of a run", pens -> CostPlot.of(shown.result(), histogram, pens));
        ExportMenus.chart(card, chart, shown.stem("cost"));
        Table parts = ResultTables.costParts(shown.result());
        return parts.rows().isEmpty()
                ? card
                : card.with(
                        Ui.div("card-header", Ui.hint(parts.title()), ExportMenus.menu(parts, shown.stem(parts.id()))),
                        shown.view(parts));
    }

    /** Histograms that lie exactly on each other would otherwise look like one. */
    private static String coinciding(Histogram histogram) {
        Map<List<Integer>, List<String>> alike = new LinkedHashMap<>();
        histogram
                .series()
                .forEach(series -> alike.computeIfAbsent(series.counts(), counts -> new ArrayList<>())
                        .add(series.controller()));
        return alike.values().stream()
                .filter(names -> names.size() > 1)
                .map(names -> " The histograms of " + Words.series(names, "and") + " coincide.")
                .collect(Collectors.joining());
    }

    private static Card published(OpenResult shown, Table table) {
        Facts figures = Ui.styled(new Facts(), "published");
        for (Table.Row row : table.rows()) {
            List<String> texts = row.cells().stream().map(Cell::text).toList();
            figures.fact(texts.get(0), texts.get(2), Ui.span("hint", "published: " + texts.get(1)));
        }
        return ExportMenus.table(new Card(table.title()).hint(table.note()), table, shown.stem(table.id()))
                .with(figures);
    }

    private static Card phasePlane(OpenResult shown) {
        PlanePicker picker = new PlanePicker(shown);
        PlanningSets sets = new PlanningSets(shown.result());
        String label = "Phase plane: first plans (bold), some runs, tightened limits (thin) and terminal sets (shaded)";
        Chart chart = shown.charts()
                .chart(label, pens -> PhasePlot.of(shown.result(), sets, picker.plane(), pens))
                .height(340);
        picker.onChoice(plane -> shown.charts().redraw());
        Card card = new Card("Phase plane")
                .hint("First ", Glossary.PLAN.term("plans"), shown.hasRuns() ? " in bold, and some of the runs." : ".")
                .with(picker);
        return ExportMenus.chart(card, chart, shown.stem("phase plane"))
                .with(Ui.hint(
                        sets.caption(shown.result().controllers()),
                        ProbabilityTable.hasEllipsoids(shown.result())
                                ? Ui.inline(
                                        " A dotted ellipse is how far a plan had to ",
                                        Glossary.RELAXATION.term("relax"),
                                        ".")
                                : ""));
    }
}
