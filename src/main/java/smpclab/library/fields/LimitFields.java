package smpclab.library.fields;

import com.vaadin.flow.component.Component;
import java.util.List;
import java.util.Locale;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import smpclab.engine.validation.SizeLimits;
import smpclab.formats.Dimension;
import smpclab.formats.Fields;
import smpclab.formats.Json;
import smpclab.formats.Trees;
import smpclab.library.form.Caption;
import smpclab.library.form.Form;
import smpclab.library.form.Inputs;
import smpclab.library.form.ListGrid;
import smpclab.library.form.ListGrid.Column;
import smpclab.library.form.MatrixGrid;
import smpclab.library.form.Toggle;
import smpclab.ui.widgets.Ui;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.NullNode;
import tools.jackson.databind.node.ObjectNode;

/** The fields of one set of limits: a box, in a table with its signals, or the rows of a polytope. */
record LimitFields(Form form, Dimension signals, String path) {
    LimitFields(Form form, Dimension signals) {
        this(form, signals, signals.limits());
    }

    static boolean isPolytope(JsonNode limits) {
        return limits.hasNonNull("H") || limits.hasNonNull("h");
    }

    private boolean isPolytope() {
        return isPolytope(form.get(path));
    }

    /** The columns of a box, between others. */
    List<Column> columns(List<Column> before, Column... after) {
        Stream<Column> box =
                isPolytope() ? Stream.of() : Stream.of(Column.of(path + ".lower"), Column.of(path + ".upper"));
        return Stream.of(before.stream(), box, Stream.of(after))
                .flatMap(columns -> columns)
                .toList();
    }

    /** The signals' names and units, their box, and further columns. */
    Component table(Supplier<List<Column>> more) {
        List<Column> names = List.of(Column.of(signals.list(), "name"), Column.of(signals.list(), "unit"));
        return Ui.styled(
                new ListGrid(
                        form,
                        Caption.of(Fields.get(signals.list())),
                        () -> signals.symbols(form.tree()),
                        () -> columns(names, more.get().toArray(Column[]::new))),
                "signals");
    }

    Component polytopeToggle() {
        String label = "Give the " + Fields.get(path).label().toLowerCase(Locale.ROOT) + " as rows of H·"
                + signals.letter() + " ≤ h";
        return new Toggle(form, path, label, this::isPolytope, (tree, on) -> {
            JsonNode limits = Trees.get(tree, path);
            Trees.put(tree, path, on ? asRows(limits, signals.count(tree)) : asBox(limits, signals.count(tree)));
        });
    }

    Component polytope() {
        return Inputs.onDemand(
                this::isPolytope,
                () -> Ui.stack(
                        Ui.div(
                                "grids",
                                new MatrixGrid(form, path + ".H").replacedBy(this::setNormals),
                                new ListGrid(
                                        form,
                                        Caption.of(Fields.get(path + ".h")),
                                        () -> IntStream.rangeClosed(1, Math.clamp(rows(), 1, SizeLimits.LIMIT_ROWS))
                                                .mapToObj(String::valueOf)
                                                .toList(),
                                        () -> List.of(Column.of(path + ".h")))),
                        Ui.row(Inputs.when(
                                () -> form.locks().allow(path),
                                Inputs.when(
                                        () -> rows() < SizeLimits.LIMIT_ROWS,
                                        Inputs.tool("Add a row", () -> addRows(1))),
                                Inputs.when(() -> rows() > 1, Inputs.tool("Remove the last", () -> addRows(-1)))))));
    }

    private int rows() {
        return Trees.rows(form.get(path + ".H"));
    }

    private void addRows(int count) {
        form.change(tree -> setNormals(
                tree,
                Trees.resized(form.get(path + ".H"), rows() + count, signals.count(tree), (i, j) -> Json.number(1))));
    }

    private void setNormals(ObjectNode tree, JsonNode normals) {
        Trees.put(tree, path + ".H", normals);
        Trees.put(tree, path + ".h", Trees.resized(form.get(path + ".h"), normals.size(), i -> Json.number(1)));
    }

    private static JsonNode asRows(JsonNode box, int count) {
        ObjectNode polytope = Json.object();
        ArrayNode normals = polytope.putArray("H");
        ArrayNode bounds = polytope.putArray("h");
        for (int i = 0; i < count; i++) {
            for (int sign : new int[] {1, -1}) {
                JsonNode bound = box.path(sign > 0 ? "upper" : "lower").path(i);
                if (bound.isNumber()) {
                    normals.add(axis(count, i, sign));
                    bounds.add(Json.number(sign * bound.doubleValue()));
                }
            }
        }
        if (normals.isEmpty()) {
            normals.add(axis(count, 0, 1));
            bounds.add(1);
        }
        return polytope;
    }

    private static JsonNode axis(int count, int index, int sign) {
        return Trees.list(count, j -> Json.number(j == index ? sign : 0));
    }

    /** Keeps the rows that bound one signal alone. */
    private static JsonNode asBox(JsonNode polytope, int count) {
        ArrayNode lower = Trees.list(count, i -> NullNode.instance);
        ArrayNode upper = lower.deepCopy();
        for (int row = 0; row < polytope.path("H").size(); row++) {
            JsonNode normal = polytope.path("H").path(row);
            JsonNode bound = polytope.path("h").path(row);
            int[] involved = IntStream.range(0, count)
                    .filter(j -> normal.path(j).doubleValue(0) != 0)
                    .toArray();
            if (involved.length == 1 && bound.isNumber()) {
                double factor = normal.path(involved[0]).doubleValue();
                ArrayNode side = factor > 0 ? upper : lower;
                JsonNode earlier = side.path(involved[0]);
                if (!earlier.isNumber() || bound.doubleValue() < factor * earlier.doubleValue()) {
                    side.set(involved[0], Json.number(bound.doubleValue() / factor));
                }
            }
        }
        return Json.object().set("lower", lower).set("upper", upper);
    }
}
