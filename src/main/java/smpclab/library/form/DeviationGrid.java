package smpclab.library.form;

import com.vaadin.flow.component.Component;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.Objects;
import java.util.function.BiFunction;
import java.util.function.UnaryOperator;
import smpclab.engine.text.Numbers;
import smpclab.formats.Dimension;
import smpclab.formats.FieldPath;
import smpclab.formats.Fields;
import smpclab.formats.Json;
import smpclab.formats.Shape;
import smpclab.formats.Trees;
import smpclab.ui.widgets.Ui;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;
import tools.jackson.databind.node.StringNode;

/** The diagonal of a covariance, as standard deviations. The matrix beside it shows the errors. */
public final class DeviationGrid extends CellGrid {

    private final FieldPath covariance;
    private final Dimension signals;

    private DeviationGrid(Form form, String path) {
        super(
                form,
                new Caption(
                        Fields.get(path).label().replace("covariance", "standard deviation"),
                        "σ",
                        "Type these or the matrix: its diagonal holds their squares."));
        covariance = FieldPath.parse(path);
        signals = Objects.requireNonNull(((Shape.MatrixOf) Fields.get(path).shape()).columns());
    }

    /** A covariance that may be typed either way. */
    public static Component withMatrix(Form form, String path) {
        return Ui.div("grids", new DeviationGrid(form, path), new MatrixGrid(form, path));
    }

    @Override
    protected List<String> rowTitles() {
        return signals.namesWithUnits(form.tree());
    }

    @Override
    protected List<Heading> headings() {
        return List.of(new Heading("σ", "value", Syntax.NUMBER, ""));
    }

    @Override
    public List<FieldPath> paths() {
        return List.of();
    }

    @Override
    protected FieldPath cell(int row, int column) {
        return covariance.then(new FieldPath.Index(row)).then(new FieldPath.Index(row));
    }

    @Override
    protected BiFunction<Integer, Integer, JsonNode> values() {
        return (row, column) ->
                keepingSign(cell(row, column).get(form.tree()), size -> size.sqrt(MathContext.DECIMAL64));
    }

    @Override
    protected void write(ObjectNode tree, int row, int column, JsonNode value) {
        Trees.put(tree, cell(row, column), keepingSign(value, size -> size.pow(2)));
    }

    /** In decimals, the square of 0.1 is 0.01. A negative value stays negative, and so is refused. */
    private static JsonNode keepingSign(JsonNode value, UnaryOperator<BigDecimal> function) {
        double number = value.doubleValue(Double.NaN);
        if (!Double.isFinite(number)) {
            return value;
        }
        double size = function.apply(BigDecimal.valueOf(Math.abs(number))).doubleValue();
        return Double.isFinite(size)
                ? Json.number(Math.signum(number) * size)
                : StringNode.valueOf(Numbers.typed(number));
    }

    @Override
    protected void pasted(int row, int column, String text) {
        JsonNode read = block(column, text);
        JsonNode list = read.size() == 1 ? Trees.transposed(read) : read;
        requireRoom(list, rowTitles().size() - row, 1, "Paste a list here, or a matrix into the covariance.");
        fill(row, column, list);
    }
}
