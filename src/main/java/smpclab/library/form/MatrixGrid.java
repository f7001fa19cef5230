package smpclab.library.form;

import com.vaadin.flow.component.html.Span;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.commonmark.node.Heading;
import org.jspecify.annotations.Nullable;
import smpclab.engine.algebra.Matrix;
import smpclab.engine.algebra.Vector;
import smpclab.engine.text.Numbers;
import smpclab.engine.validation.InvalidInputException;
import smpclab.engine.validation.SizeLimits;
import smpclab.formats.Dimension;
import smpclab.formats.FieldPath;
import smpclab.formats.FieldPath.Index;
import smpclab.formats.FieldSpec;
import smpclab.formats.Fields;
import smpclab.formats.Json;
import smpclab.formats.Shape;
import smpclab.formats.Trees;
import smpclab.imports.Importer;
import smpclab.ui.widgets.Ui;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.NullNode;
import tools.jackson.databind.node.ObjectNode;

/** A matrix. A paste into its first cell replaces it whole, and a paste elsewhere fills a block from there. */
public final class MatrixGrid extends CellGrid {

    private static final int DATA_ROWS_SHOWN = 8;
    private static final int ROWS_SHOWN = 80;

    private final FieldPath path;
    private final FieldSpec spec;
    private final Shape.MatrixOf shape;
    private final Span cut = Ui.span("hint");

    private final int mostRows;
    private BiConsumer<ObjectNode, JsonNode> replacement;
    private @Nullable Consumer<String> otherPaste;

    /** In a symmetric matrix, typing above the diagonal types below it too, and a pasted list is the diagonal. */
    public MatrixGrid(Form form, String path) {
        super(form, Caption.of(Fields.get(path)));
        this.path = FieldPath.parse(path);
        spec = Fields.get(path);
        shape = (Shape.MatrixOf) spec.shape();
        mostRows = spec.is(FieldSpec.Trait.DATA) ? DATA_ROWS_SHOWN : ROWS_SHOWN;
        replacement = (tree, matrix) -> Trees.put(tree, path, matrix);
        addTools(
                cut,
                Inputs.when(
                        () -> form.locks().allow(path) && isTransposed(matrix()),
                        Inputs.tool("Transpose", () -> replace(Trees.transposed(matrix())))));
    }

    /** Sets how a whole new matrix goes into the tree, where more than this field must change. */
    public MatrixGrid replacedBy(BiConsumer<ObjectNode, JsonNode> replacement) {
        this.replacement = replacement;
        return this;
    }

    /** Sets who takes a paste that is not one matrix, such as a script. */
    public MatrixGrid otherPaste(Consumer<String> handler) {
        otherPaste = handler;
        return this;
    }

    /** A matrix that is left out shows what it stands for, until it is typed in. */
    private JsonNode matrix() {
        JsonNode given = path.get(form.tree());
        return Trees.isGiven(given) ? given : spec.implied(form.tree());
    }

    @Override
    protected BiFunction<Integer, Integer, JsonNode> values() {
        JsonNode matrix = matrix();
        return (row, column) -> matrix.path(row).path(column);
    }

    /** None where the user chooses their number. */
    private List<String> names(@Nullable Dimension signals) {
        return signals == null ? List.of() : signals.names(form.tree());
    }

    private boolean isTransposed(JsonNode matrix) {
        int rows = Trees.rows(matrix);
        int columns = Trees.columns(matrix);
        int wantedRows = names(shape.rows()).size();
        int wantedColumns = names(shape.columns()).size();
        return rows != columns
                && (wantedRows == 0 ? rows == wantedColumns : columns == wantedRows && rows != wantedRows);
    }

    @Override
    public void refresh() {
        super.refresh();
        int rows = Trees.rows(matrix());
        cut.setText(
                rows > mostRows
                        ? "The first " + mostRows + " of " + Numbers.count(rows) + " rows. The JSON view has all."
                        : "");
    }

    @Override
    protected List<String> rowTitles() {
        return titles(names(shape.rows()), Math.min(Trees.rows(matrix()), mostRows));
    }

    @Override
    protected List<Heading> headings() {
        return titles(names(shape.columns()), Math.min(Trees.columns(matrix()), SizeLimits.STATES)).stream()
                .map(title -> new Heading(title, "", Syntax.NUMBER, ""))
                .toList();
    }

    private static List<String> titles(List<String> names, int count) {
        return IntStream.range(0, count == 0 ? Math.max(1, names.size()) : count)
                .mapToObj(i -> i < names.size() ? names.get(i) : String.valueOf(i + 1))
                .toList();
    }

    @Override
    public List<FieldPath> paths() {
        return List.of(path);
    }

    @Override
    protected FieldPath cell(int row, int column) {
        return path.then(new Index(row)).then(new Index(column));
    }

    @Override
    protected void write(ObjectNode tree, int row, int column, JsonNode value) {
        Fields.fillIn(path, tree);
        if (Trees.columns(path.get(tree)) == 0) {
            Trees.put(
                    tree,
                    path,
                    Trees.resized(
                            NullNode.instance, rowTitles().size(), headings().size(), (i, j) -> Json.number(0)));
        }
        Trees.put(tree, cell(row, column), value);
        FieldPath mirror = cell(/* row= */ column, /* column= */ row);
        if (shape.symmetric() && form.locks().allow(mirror) && !mirror.get(tree).isMissingNode()) {
            Trees.put(tree, mirror, value);
        }
    }

    @Override
    protected void pasted(int row, int column, String text) {
        Matrix block;
        try {
            block = Importer.matrix(text);
        } catch (InvalidInputException notOneMatrix) {
            if (otherPaste == null || !form.locks().allow("plant")) {
                throw notOneMatrix;
            }
            otherPaste.accept(text);
            return;
        }
        int rows = Math.max(Trees.rows(matrix()), rowTitles().size());
        int columns = headings().size();
        boolean fits = row + block.rows() <= rows && column + block.columns() <= columns;
        boolean isList = Math.min(block.rows(), block.columns()) == 1;
        boolean isFirstCell = row == 0 && column == 0;
        int length = block.rows() * block.columns();
        if (isList && isFirstCell && shape.symmetric() && length == rows) {
            replace(Json.of(Matrix.diagonal(Vector.of(block.toFlatArray()))));
        } else if (isList && isTransposed(Json.of(block)) && !fits) {
            replace(Json.of(block.transpose()));
        } else if (fits
                && (!isFirstCell || (isList && rows > 1 && (block.columns() > 1 || shape.rows() == shape.columns())))) {
            fill(row, column, Json.of(block));
        } else {
            replace(Json.of(block));
        }
    }

    private void replace(JsonNode matrix) {
        form.fill(List.of(path), tree -> replacement.accept(tree, matrix));
    }
}
