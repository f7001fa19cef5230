package smpclab.library.form;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.button.Button;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.dom.Element;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import smpclab.engine.text.Words;
import smpclab.engine.validation.InvalidInputException;
import smpclab.formats.FieldPath;
import smpclab.formats.Json;
import smpclab.formats.Trees;
import smpclab.imports.Importer;
import smpclab.ui.widgets.Ui;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.ObjectNode;

/** A table whose every cell edits one value. One light element draws it, so that 1,600 cells stay quick. */
public abstract class CellGrid extends Div implements Input {

    private static final String ROW = "event.detail.row";
    private static final String COLUMN = "event.detail.column";
    private static final String TEXT = "event.detail.text";
    private static final int MOST_MESSAGES = 3;

    /**
     * How a column is shown and read.
     *
     * @param kind what screen readers and messages call its cells; empty where its number does
     */
    public record Heading(String title, String kind, Syntax syntax, String placeholder) {}

    /** All that the element shows. */
    record Sheet(
            String label,
            List<String> rows,
            List<Heading> columns,
            List<List<String>> cells,
            List<List<Boolean>> locked,
            List<Cell> placeholders) {}

    record Cell(int row, int column) {}

    private interface CellListener {
        void accept(int row, int column, String text);
    }

    protected final Form form;
    final Caption caption;
    private final Element table = new Element("lab-cell-grid");
    private final Div head;
    private final Button accept = Inputs.tool("Accept the marked values", this::acceptPlaceholders);
    private final Div messages = Ui.div("grid-faults");
    private Sheet shown = new Sheet("", List.of(), List.of(), List.of(), List.of(), List.of());
    private Map<FieldPath, Cell> cells = Map.of();

    protected CellGrid(Form form, Caption caption) {
        this.form = form;
        this.caption = caption;
        head = Ui.div("grid-head", caption.component(), accept);
        accept.setAriaLabel(accept.getText() + ": " + caption.text());
        addClassName("grid");
        add(head);
        getElement().appendChild(table);
        add(messages);
        messages.getElement().setAttribute("aria-live", "polite");
        listen("cell-input", this::typed);
        listen("block-paste", this::pasted);
        // Changes that the element made itself are not sent back, so a new element must be sent everything.
        addAttachListener(attach -> {
            send(shown);
            getElement().executeJs("this.focus = () => $0.focus()", table);
        });
    }

    protected abstract List<String> rowTitles();

    protected abstract List<Heading> headings();

    protected abstract FieldPath cell(int row, int column);

    protected abstract void write(ObjectNode tree, int row, int column, JsonNode value);

    protected abstract void pasted(int row, int column, String text);

    /** The value to show for a row and a column. */
    protected BiFunction<Integer, Integer, JsonNode> values() {
        return (row, column) -> cell(row, column).get(form.tree());
    }

    /** Adds small buttons beside the caption. */
    public final void addTools(Component... tools) {
        head.add(tools);
    }

    private void acceptPlaceholders() {
        form.accept(List.copyOf(cells.keySet()));
    }

    /** A paste as rows of values. Words and cells with gaps are read as a spreadsheet copies them. */
    protected final JsonNode block(int column, String text) {
        List<Heading> columns = shown.columns();
        List<List<String>> lines =
                text.lines().map(line -> List.of(line.split("\t", -1))).toList();
        boolean hasGaps = !text.contains("[")
                && (text.contains("\t")
                                ? lines.stream().flatMap(List::stream)
                                : text.strip().lines())
                        .anyMatch(String::isBlank);
        if (!hasGaps && !columns.get(column).syntax().isWords()) {
            return Json.of(Importer.matrix(text));
        }
        return Trees.list(
                lines.size(),
                i -> Trees.list(
                        lines.get(i).size(),
                        j -> columns.get(Math.min(column + j, columns.size() - 1))
                                .syntax()
                                .parse(lines.get(i).get(j).strip())));
    }

    protected static void requireRoom(JsonNode block, int rows, int columns, String remedy) {
        if (block.size() > rows || Trees.columns(block) > columns) {
            throw new InvalidInputException(
                    "",
                    "The paste has " + Words.count(block.size(), "row") + " and "
                            + Words.count(Trees.columns(block), "column") + ", which do not fit from this cell. "
                            + remedy);
        }
    }

    /** Writes a block from a cell on, as one step. */
    protected final void fill(int row, int column, JsonNode block) {
        List<Cell> places = IntStream.range(0, block.size())
                .boxed()
                .flatMap(i -> IntStream.range(0, block.path(i).size()).mapToObj(j -> new Cell(row + i, column + j)))
                .toList();
        form.fill(
                places.stream().map(at -> cell(at.row(), at.column())).toList(),
                tree -> places.forEach(at -> write(
                        tree, at.row(), at.column(), block.path(at.row() - row).path(at.column() - column))));
    }

    private void listen(String type, CellListener listener) {
        table.addEventListener(type, event -> {
                    JsonNode data = event.getEventData();
                    int row = data.path(ROW).asInt();
                    int column = data.path(COLUMN).asInt();
                    // The grid may have shrunk while the event was on its way.
                    if (row >= 0
                            && row < shown.rows().size()
                            && column >= 0
                            && column < shown.columns().size()) {
                        listener.accept(row, column, data.path(TEXT).asString());
                    }
                })
                .addEventData(ROW)
                .addEventData(COLUMN)
                .addEventData(TEXT);
    }

    private void typed(int row, int column, String text) {
        shown.cells().get(row).set(column, text);
        JsonNode value = shown.columns().get(column).syntax().parse(text);
        form.type(cell(row, column), tree -> write(tree, row, column, value));
    }

    @Override
    public void refresh() {
        List<String> rows = rowTitles();
        List<Heading> columns = headings();
        Sheet sheet = new Sheet(caption.text(), rows, columns, new ArrayList<>(), new ArrayList<>(), new ArrayList<>());
        BiFunction<Integer, Integer, JsonNode> values = values();
        cells = new HashMap<>();
        for (int i = 0; i < rows.size(); i++) {
            List<String> texts = new ArrayList<>();
            List<Boolean> locked = new ArrayList<>();
            for (int j = 0; j < columns.size(); j++) {
                FieldPath path = cell(i, j);
                cells.put(path, new Cell(i, j));
                texts.add(text(i, j, columns.get(j).syntax(), values.apply(i, j)));
                locked.add(!form.locks().allow(path));
                if (form.placeholders().contains(path)) {
                    sheet.placeholders().add(new Cell(i, j));
                }
            }
            sheet.cells().add(texts);
            sheet.locked().add(locked);
        }
        setClassName("locked", sheet.locked().stream().anyMatch(row -> row.contains(true)));
        accept.setVisible(!sheet.placeholders().isEmpty());
        if (!sheet.equals(shown)) {
            send(sheet);
        }
    }

    /** The user's own spelling, such as pi/6, stays for as long as it means the value. */
    private String text(int row, int column, Syntax syntax, JsonNode value) {
        String printed = syntax.print(value);
        if (row >= shown.rows().size() || column >= shown.columns().size()) {
            return printed;
        }
        String typed = shown.cells().get(row).get(column);
        return typed.equals(printed) || syntax.print(syntax.parse(typed)).equals(printed) ? typed : printed;
    }

    private void send(Sheet sheet) {
        shown = sheet;
        table.executeJs("this.sheet = JSON.parse($0)", Json.mapper().writeValueAsString(sheet));
    }

    @Override
    public String nameOf(FieldPath path) {
        Cell cell = cells.get(path);
        if (cell == null) {
            return caption.text();
        }
        String kind = shown.columns().get(cell.column()).kind();
        return kind.isEmpty()
                ? caption.text() + " in row " + (cell.row() + 1) + ", column " + (cell.column() + 1)
                : "The " + kind + " of " + shown.rows().get(cell.row());
    }

    @Override
    public Optional<String> syntaxError(FieldPath path) {
        return Optional.ofNullable(cells.get(path))
                .flatMap(cell -> shown.columns().get(cell.column()).syntax().syntaxError(path.get(form.tree())));
    }

    @Override
    public void show(List<FormError> errors) {
        ArrayNode places = Json.array();
        for (FormError error : errors) {
            Cell cell = cells.get(error.path());
            if (cell != null) {
                places.addArray().add(cell.row()).add(cell.column());
            }
        }
        table.setPropertyJson("faults", places);
        setClassName("faulty", places.size() < errors.size());
        messages.removeAll();
        errors.stream().limit(MOST_MESSAGES).map(this::describe).forEach(messages::add);
    }

    protected Component describe(FormError error) {
        return Ui.paragraph(error.message());
    }
}
