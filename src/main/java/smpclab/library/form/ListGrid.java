package smpclab.library.form;

import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.commonmark.node.Heading;
import smpclab.formats.Dimension;
import smpclab.formats.FieldPath;
import smpclab.formats.FieldPath.Index;
import smpclab.formats.FieldPath.Name;
import smpclab.formats.FieldSpec;
import smpclab.formats.Fields;
import smpclab.formats.Json;
import smpclab.formats.Shape;
import smpclab.formats.Trees;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.NullNode;
import tools.jackson.databind.node.ObjectNode;

/** Lists of one length side by side, such as the names, units and limits of the states. */
public final class ListGrid extends CellGrid {

    /**
     * One list of the file.
     *
     * @param field the field of each item that is shown; empty where the items are plain values
     */
    public record Column(String title, String list, String field, Syntax syntax, String placeholder) {
        public static Column of(String vector) {
            FieldSpec spec = Fields.get(vector);
            boolean isLimit = ((Shape.VectorOf) spec.shape()).blank() != null;
            return new Column(spec.entryLabel(), vector, "", isLimit ? Syntax.LIMIT : Syntax.NUMBER, spec.omission());
        }

        public static Column of(String list, String field) {
            return new Column(Fields.get(list + "[0]." + field).label(), list, field, Syntax.WORDS, "");
        }
    }

    private final Supplier<List<String>> rows;
    private final Supplier<List<Column>> columns;

    public ListGrid(Form form, Caption caption, Supplier<List<String>> rows, Supplier<List<Column>> columns) {
        super(form, caption);
        this.rows = rows;
        this.columns = columns;
    }

    /** One vector, with a row for each of its signals. */
    public static ListGrid of(Form form, String vector) {
        FieldSpec spec = Fields.get(vector);
        Dimension signals = Objects.requireNonNull(((Shape.VectorOf) spec.shape()).size());
        Column values = new Column("Value", vector, "", Syntax.NUMBER, "");
        return new ListGrid(form, Caption.of(spec), () -> signals.namesWithUnits(form.tree()), () -> List.of(values));
    }

    @Override
    protected List<String> rowTitles() {
        return rows.get();
    }

    @Override
    protected List<Heading> headings() {
        return columns.get().stream()
                .map(column -> new Heading(
                        column.title(), column.title().toLowerCase(Locale.ROOT), column.syntax(), column.placeholder()))
                .toList();
    }

    @Override
    public List<FieldPath> paths() {
        return columns.get().stream()
                .flatMap(column -> column.field().isEmpty() || column.syntax().isWords()
                        ? Stream.of(column.list())
                        : IntStream.range(0, rows.get().size())
                                .mapToObj(i -> column.list() + "[" + i + "]." + column.field()))
                .map(FieldPath::parse)
                .toList();
    }

    @Override
    protected FieldPath cell(int row, int column) {
        Column shown = columns.get().get(column);
        FieldPath item = FieldPath.parse(shown.list()).then(new Index(row));
        return shown.field().isEmpty() ? item : item.then(new Name(shown.field()));
    }

    @Override
    protected void write(ObjectNode tree, int row, int column, JsonNode value) {
        Column shown = columns.get().get(column);
        JsonNode filler = shown.syntax() == Syntax.NUMBER ? Json.number(0) : NullNode.instance;
        Trees.put(
                tree,
                shown.list(),
                Trees.resized(Trees.get(tree, shown.list()), rows.get().size(), i -> filler));
        Trees.put(tree, cell(row, column), value);
    }

    @Override
    protected void pasted(int row, int column, String text) {
        List<Column> all = columns.get();
        JsonNode read = block(column, text);
        // A vector is written as a row as often as not.
        boolean isVector =
                read.size() == 1 && Trees.columns(read) == rows.get().size() && row == 0 && !text.contains("\t");
        JsonNode block = isVector || (read.size() == 1 && column + Trees.columns(read) > all.size())
                ? Trees.transposed(read)
                : read;
        requireRoom(
                block,
                rows.get().size() - row,
                all.size() - column,
                "Paste the plant’s matrices first, or start higher up.");
        fill(row, column, block);
    }
}
