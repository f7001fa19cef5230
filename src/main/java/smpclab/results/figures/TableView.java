package smpclab.results.figures;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.button.Button;
import com.vaadin.flow.component.button.ButtonVariant;
import com.vaadin.flow.component.html.Div;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import smpclab.engine.model.Experiment;
import smpclab.engine.model.RiskMeasure;
import smpclab.engine.text.Words;
import smpclab.reports.Cell;
import smpclab.reports.CostUnit;
import smpclab.reports.RiskWords;
import smpclab.reports.Table;
import smpclab.ui.chart.Pens;
import smpclab.ui.chart.Swatch;
import smpclab.ui.widgets.DataTable;
import smpclab.ui.widgets.Glossary;
import smpclab.ui.widgets.Term;
import smpclab.ui.widgets.Ui;

/** A result's table on the screen: controllers in their colours, terms explained, and a long one a part at a time. */
public final class TableView extends Div {
    private static final int FIRST_ROWS = 12;
    private static final int MORE_ROWS = 100;
    private static final Map<String, Glossary> TERMS = Map.ofEntries(
            Map.entry("First input", Glossary.FIRST_INPUT),
            Map.entry("Mean cost", Glossary.COST),
            Map.entry("Bound", Glossary.PREDICTED_BOUND),
            Map.entry("Predicted", Glossary.PREDICTED),
            Map.entry("Plan", Glossary.PLAN_FREQUENCY),
            Map.entry("Closed loop", Glossary.CLOSED_LOOP),
            Map.entry("Tail mean", Glossary.TAIL_MEAN),
            Map.entry("Δr", Glossary.RELAXATION),
            Map.entry("Certified", Glossary.CERTIFIED),
            Map.entry("Sets", Glossary.SETS),
            Map.entry("Terminal condition", Glossary.TERMINAL_CONDITION),
            Map.entry("Fallbacks", Glossary.FALLBACK),
            Map.entry("Penalty μ", Glossary.RELAXATION_PENALTY),
            Map.entry("Runs within", Glossary.EXACT_INTERVAL));

    private final transient Table table;
    private final transient Experiment experiment;
    private final DataTable view;
    private final Button more = Ui.button("", () -> addRows(MORE_ROWS));
    private int shown;

    public TableView(Table table, Experiment experiment) {
        this.table = table;
        this.experiment = experiment;
        view = new DataTable(table.title());
        for (Table.Span span : table.spans()) {
            view.group(span.group().isEmpty() ? "" : controller(span.group()), span.count());
        }
        for (Table.Column column : table.columns()) {
            Object title = explained(column.title());
            if (column.isNumeric()) {
                view.numbers(title);
            } else {
                view.columns(title);
            }
        }
        more.addThemeVariants(ButtonVariant.SMALL);
        addClassNames("stack", "result-table", "table-" + table.id());
        add(view, more);
        // A button for a row or two would take as much room as they do.
        addRows(table.rows().size() <= FIRST_ROWS + 3 ? table.rows().size() : FIRST_ROWS);
    }

    private Object explained(String title) {
        for (RiskMeasure measure : RiskMeasure.values()) {
            if (title.equals(RiskWords.title(measure))) {
                return new Term(title, RiskWords.meaning(measure));
            }
        }
        Glossary term = title.equals(CostUnit.of(experiment).title("Mean cost")) ? Glossary.COST : TERMS.get(title);
        return term == null ? title : term.term(title);
    }

    private void addRows(int count) {
        int end = Math.min(table.rows().size(), shown + count);
        table.rows().subList(shown, end).forEach(this::addRow);
        shown = end;
        int left = table.rows().size() - shown;
        more.setVisible(left > 0);
        more.setText(
                left <= MORE_ROWS
                        ? "Show " + Words.count(left, "more row")
                        : "Show more of " + Words.count(left, "row"));
    }

    private void addRow(Table.Row row) {
        List<Object> cells = new ArrayList<>();
        for (Cell cell : row.cells()) {
            boolean isController = table.columns().get(cells.size()).kind() == Table.Kind.CONTROLLER;
            cells.add(isController ? controller(cell.text()) : cell(cell));
        }
        if (cells.size() < table.columns().size()) {
            cells.add(Ui.span(
                    "remark",
                    row.remark().equals("infeasible") ? Glossary.INFEASIBLE.term(row.remark()) : row.remark()));
        }
        view.row(cells.toArray());
    }

    private Component controller(String name) {
        String meaning = experiment.controllers().stream()
                .filter(spec -> spec.name().equals(name))
                .map(spec -> Glossary.meaning(spec.scheme()))
                .collect(Collectors.joining());
        return Ui.span("controller-name", new Swatch(Pens.of(experiment).of(name), ""), new Term(name, meaning));
    }

    /** An estimate stands out, and its interval, which follows the first space of its text, stands back. */
    public static Object cell(Cell cell) {
        String text = cell.text();
        int interval = cell.interval() == null ? -1 : Math.max(text.indexOf(" ±"), text.indexOf(" ("));
        Object content = interval < 0
                ? text
                : Ui.inline(Ui.span("strong", text.substring(0, interval)), Ui.span("hint", text.substring(interval)));
        return switch (cell.emphasis()) {
            case PLAIN -> content;
            case MUTED -> Ui.span("muted", content);
            case ALARM -> Ui.span("broken", content);
        };
    }
}
