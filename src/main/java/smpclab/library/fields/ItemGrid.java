package smpclab.library.fields;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.html.Div;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import smpclab.engine.text.Words;
import smpclab.engine.validation.InvalidInputException;
import smpclab.engine.validation.SizeLimits;
import smpclab.formats.Dimension;
import smpclab.formats.FieldPath;
import smpclab.formats.Fields;
import smpclab.formats.Trees;
import smpclab.library.form.Caption;
import smpclab.library.form.CellGrid;
import smpclab.library.form.Form;
import smpclab.library.form.FormError;
import smpclab.library.form.Inputs;
import smpclab.library.form.Syntax;
import smpclab.ui.widgets.Ui;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;
import tools.jackson.databind.node.StringNode;

/** The equations, the terms or the parameters, one in a row. A fault in an expression is shown at its place. */
final class ItemGrid extends CellGrid {

    /**
     * One field of each item.
     *
     * @param path with %d for the item's index
     * @param whose what a message calls it, with %s for the item's name
     */
    record Column(Heading heading, String path, String whose) {}

    private final String list;
    private final Supplier<List<Column>> columns;
    private final Consumer<String> importText;

    /** The first column holds the names. A paste of several lines goes to {@code importText}, unless it is cells of a spreadsheet. */
    ItemGrid(Form form, String list, Supplier<List<Column>> columns, Consumer<String> importText) {
        super(form, Caption.of(Fields.get(list)));
        this.list = list;
        this.columns = columns;
        this.importText = importText;
        addClassName("items");
    }

    private int size() {
        return Math.min(Trees.rows(form.get(list)), SizeLimits.PARAMETERS);
    }

    @Override
    protected List<String> rowTitles() {
        return list.equals(Equations.LINES)
                ? Dimension.STATES.symbols(form.tree())
                : IntStream.rangeClosed(1, size()).mapToObj(String::valueOf).toList();
    }

    @Override
    protected List<Heading> headings() {
        return columns.get().stream().map(Column::heading).toList();
    }

    @Override
    public List<FieldPath> paths() {
        return List.of(FieldPath.parse(list));
    }

    @Override
    protected FieldPath cell(int row, int column) {
        return FieldPath.parse(columns.get().get(column).path().replace("%d", String.valueOf(row)));
    }

    @Override
    protected void write(ObjectNode tree, int row, int column, JsonNode value) {
        FieldPath cell = cell(row, column);
        boolean isWords = headings().get(column).syntax() == Syntax.WORDS;
        if (list.equals(Equations.LINES)) {
            Equations.listSignals(tree, Dimension.STATES);
        }
        Trees.put(tree, cell, isWords && value.isNull() ? StringNode.valueOf("") : value);
        // A range with neither end is none.
        if (cell.parent().get(tree).valueStream().allMatch(JsonNode::isNull)
                && cell.parent().get(tree).isArray()) {
            cell.parent().remove(tree);
        }
    }

    @Override
    protected void pasted(int row, int column, String text) {
        if (text.contains("=")
                || !(text.strip().contains("\t") || headings().get(column).syntax() != Syntax.WORDS)) {
            if (!form.locks().allow("plant")) {
                throw new InvalidInputException("", "Parts of this plant are locked, so paste one cell at a time.");
            }
            importText.accept(text);
            return;
        }
        JsonNode block = block(column, text);
        int rows = (list.equals(Equations.LINES) ? size() : SizeLimits.PARAMETERS) - row;
        requireRoom(block, rows, headings().size() - column, "Start higher up, or further left.");
        fill(row, column, block);
    }

    @Override
    public String nameOf(FieldPath path) {
        for (int row = 0; row < rowTitles().size(); row++) {
            String name = cell(row, 0).get(form.tree()).stringValue("").strip();
            for (int column = 0; column < headings().size(); column++) {
                FieldPath cell = cell(row, column);
                if (cell.equals(path)
                        || (cell.parent().equals(path) && path.toString().endsWith("range"))) {
                    String whose = name.isEmpty()
                            ? (list.equals(Equations.LINES) ? "" : "row ")
                                    + rowTitles().get(row)
                            : Words.excerpt(name);
                    return columns.get().get(column).whose().replace("%s", whose);
                }
            }
        }
        return Fields.label(path, form.tree());
    }

    @Override
    protected Component describe(FormError error) {
        String text = error.path().get(form.tree()).stringValue("");
        Div description = Ui.div("expression-fault", super.describe(error));
        Equations.parsed(form.tree()).stream()
                .flatMap(parsed -> parsed.faults().stream())
                .filter(fault -> fault.path().equals(error.path().toString())
                        && fault.end() > 0
                        && fault.end() <= text.length()
                        && error.message().contains("character " + (fault.start() + 1) + ":"))
                .findFirst()
                .ifPresent(fault -> {
                    String before = text.substring(0, fault.start());
                    String after = text.substring(fault.end());
                    description.add(Ui.div(
                            "expression", before, Ui.span("place", text.substring(fault.start(), fault.end())), after));
                    String meant = fault.meant();
                    if (meant != null && form.locks().allow(error.path())) {
                        description.add(Inputs.tool(
                                "Write " + meant,
                                () -> form.change(tree ->
                                        Trees.put(tree, error.path(), StringNode.valueOf(before + meant + after)))));
                    }
                });
        return description;
    }
}
