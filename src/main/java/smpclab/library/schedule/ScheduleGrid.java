package smpclab.library.schedule;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.button.Button;
import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.commonmark.node.Heading;
import smpclab.engine.text.Numbers;
import smpclab.engine.validation.SizeLimits;
import smpclab.formats.FieldPath;
import smpclab.formats.Fields;
import smpclab.formats.Json;
import smpclab.formats.Trees;
import smpclab.library.form.Caption;
import smpclab.library.form.CellGrid;
import smpclab.library.form.Form;
import smpclab.library.form.Inputs;
import smpclab.library.form.Syntax;
import smpclab.library.schedule.ScheduleTable.Series;
import smpclab.ui.chart.Axis;
import smpclab.ui.chart.Chart;
import smpclab.ui.chart.Plot;
import smpclab.ui.widgets.Ui;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** A schedule as a table with its plot beside it. A paste into its first row goes to the {@link ScheduleDialog}. */
public final class ScheduleGrid extends CellGrid {
    private static final int ROWS_SHOWN = 48;
    private static final int STEPS_TO_NEXT_ROW = 10;

    private final String path;
    private List<Series> series = List.of();

    private ScheduleGrid(Form form, String path) {
        super(form, Caption.of(Fields.get(path)));
        this.path = path;
    }

    public static Component of(Form form, String path) {
        ScheduleGrid grid = new ScheduleGrid(form, path);
        String label = Fields.get(path).label() + " over the steps";
        Chart chart = new Chart(label, new Plot(new Axis(""), new Axis(""))).height(170);
        Button paste = Inputs.tool("Paste or upload…", () -> grid.pasted(0, 1, ""));
        Button add = Ui.styled(Inputs.tool("Add a row", () -> form.change(grid::addRow)), "repeats");
        Button remove = Inputs.tool(
                "Remove the last", () -> form.change(tree -> Trees.remove(tree, path + "[" + (grid.size() - 1) + "]")));
        List.of(paste, add, remove)
                .forEach(tool -> tool.setAriaLabel(
                        tool.getText() + ": " + Fields.get(path).label()));
        return Ui.div(
                "schedule",
                Ui.div(
                        "schedule-table",
                        grid,
                        Inputs.hint(() -> grid.size() > ROWS_SHOWN
                                ? "The first " + ROWS_SHOWN + " of " + Numbers.count(grid.size())
                                        + " rows. The plot and the JSON view have all."
                                : ""),
                        Inputs.when(
                                () -> form.locks().allow(path),
                                Ui.row(add, Inputs.when(() -> grid.size() > 1, remove), paste))),
                Inputs.following(
                        chart,
                        () -> List.of(form.get(path), grid.table().series(), form.get("simulation.steps")),
                        () -> chart.show(label, SchedulePlot.of(grid.table(), form.get(path)))));
    }

    private ScheduleTable table() {
        return new ScheduleTable(path, form.tree());
    }

    private int size() {
        return Trees.rows(form.get(path));
    }

    private void addRow(ObjectNode tree) {
        JsonNode last = form.get(path).path(size() - 1);
        ObjectNode entry = last instanceof ObjectNode object ? object.deepCopy() : Json.object();
        Trees.put(
                tree,
                path + "[" + size() + "]",
                entry.put("from", last.path("from").intValue(0) + STEPS_TO_NEXT_ROW));
    }

    @Override
    protected List<String> rowTitles() {
        return IntStream.rangeClosed(1, Math.min(size(), ROWS_SHOWN))
                .mapToObj(String::valueOf)
                .toList();
    }

    @Override
    protected List<Heading> headings() {
        String blank = table().blank();
        Syntax syntax = table().movesLimits() ? Syntax.LIMIT : Syntax.NUMBER;
        return Stream.concat(
                        Stream.of(new Heading("From step", "step", Syntax.WHOLE, "")),
                        series.stream().map(shown -> new Heading(shown.title(), shown.title(), syntax, blank)))
                .toList();
    }

    @Override
    public List<FieldPath> paths() {
        return List.of(FieldPath.parse(path));
    }

    @Override
    public void refresh() {
        series = table().series();
        super.refresh();
    }

    @Override
    protected FieldPath cell(int row, int column) {
        Series shown = column == 0 ? null : series.get(column - 1);
        return FieldPath.parse(
                path + "[" + row + "]." + (shown == null ? "from" : shown.field() + "[" + shown.index() + "]"));
    }

    @Override
    protected BiFunction<Integer, Integer, JsonNode> values() {
        JsonNode entries = form.get(path);
        return (row, column) -> column == 0
                ? entries.path(row).path("from")
                : ScheduleTable.value(entries.path(row), series.get(column - 1));
    }

    @Override
    public String nameOf(FieldPath invalid) {
        return Fields.label(invalid, form.tree());
    }

    @Override
    protected void write(ObjectNode tree, int row, int column, JsonNode value) {
        if (column == 0) {
            Trees.put(tree, cell(row, column), value);
        } else if (Trees.get(tree, path).path(row) instanceof ObjectNode entry) {
            table().put(entry, series.get(column - 1), value);
        }
    }

    @Override
    protected void pasted(int row, int column, String text) {
        if (row > 0) {
            fillFrom(row, column, block(column, text));
            return;
        }
        new ScheduleDialog(
                        table(),
                        Math.max(0, column - 1),
                        text,
                        entries -> form.change(tree -> Trees.put(tree, path, entries)))
                .open();
    }

    /** As in a spreadsheet. Further rows need their steps. */
    private void fillFrom(int row, int column, JsonNode block) {
        int rows = (column == 0 ? SizeLimits.SCHEDULE_ENTRIES : size()) - row;
        requireRoom(
                block,
                rows,
                series.size() + 1 - column,
                "Paste the steps too, or use “Paste or upload…” for a whole schedule.");
        fill(row, column, block);
    }
}
