package smpclab.library.fields;

import smpclab.engine.model.Limits;
import smpclab.formats.Dimension;
import smpclab.formats.FieldPath;
import smpclab.formats.Fields;
import smpclab.formats.Json;
import smpclab.formats.Shape;
import smpclab.formats.Trees;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.NullNode;
import tools.jackson.databind.node.ObjectNode;
import tools.jackson.databind.node.StringNode;

/** Fits all that depends on the numbers of signals to new ones. What is there stays, as far as it fits. */
final class Resizing {

    private static final JsonNode ZERO = Json.number(0);

    private Resizing() {}

    static void to(ObjectNode tree, int states, int inputs) {
        // A new state decays by itself, so the plant stays stabilisable.
        double stable = Trees.get(tree, "plant.continuous").booleanValue(false) ? -1 : 0.5;
        if (Equations.areIn(tree)) {
            Equations.listSignals(tree, Dimension.INPUTS);
            Trees.put(
                    tree,
                    Equations.LINES,
                    Trees.resized(
                            Trees.get(tree, Equations.LINES),
                            states,
                            i -> StringNode.valueOf((stable < 0 ? "-" : stable + "*") + Dimension.STATES.symbol(i))));
        } else {
            Trees.put(tree, "plant.A", square(Trees.get(tree, "plant.A"), states, Json.number(stable)));
            Trees.put(tree, "plant.B", Trees.resized(Trees.get(tree, "plant.B"), states, inputs, (i, j) -> ZERO));
        }
        to(tree, Dimension.STATES, states);
        to(tree, Dimension.INPUTS, inputs);
        fit(tree);
    }

    /** Fits everything to the sizes that the plant's matrices have. */
    static void fit(ObjectNode tree) {
        for (Dimension signals : Dimension.values()) {
            to(tree, signals, signals.count(tree));
        }
        dropSweepsOfMissingEntries(tree);
    }

    static void to(ObjectNode tree, Dimension signals, int count) {
        JsonNode point = Trees.get(tree, signals.operatingPoint());
        for (Fields.Placed field : Fields.in(tree)) {
            JsonNode value = field.path().get(tree);
            if (Trees.isGiven(value)) {
                Trees.put(tree, field.path(), resized(value, field, signals, count, point));
            }
        }
    }

    private static JsonNode resized(JsonNode value, Fields.Placed field, Dimension signals, int count, JsonNode point) {
        return switch (field.spec().shape()) {
            case Shape.RecordOf limits
            when limits.type() == Limits.class
                    && value.hasNonNull("H")
                    && ((Shape.MatrixOf) Fields.get(field.path() + ".H").shape()).columns() == signals ->
                halfSpaces(value, count);
            case Shape.MatrixOf c
            when field.spec().name().equals("C") && (c.rows() == signals || c.columns() == signals) ->
                readingStates(
                        value,
                        c.rows() == signals ? count : value.size(),
                        c.columns() == signals ? count : Trees.columns(value));
            case Shape.MatrixOf matrix
            when matrix.symmetric() -> matrix.rows() == signals ? extended(value, count) : value;
            case Shape.MatrixOf matrix
            when matrix.rows() == signals || matrix.columns() == signals ->
                Trees.resized(
                        value,
                        matrix.rows() == signals ? count : value.size(),
                        matrix.columns() == signals ? count : Trees.columns(value),
                        (i, j) -> ZERO);
            case Shape.VectorOf vector
            when vector.size() == signals && vector.blank() != null -> {
                // A bound that all signals share is a guess for the new ones, if it leaves their 0 inside.
                boolean shared = field.path().toString().startsWith("plant.")
                        && point.valueStream().allMatch(ZERO::equals)
                        && value.valueStream().distinct().count() == 1
                        && value.path(0).doubleValue(0) * vector.blank() > 0;
                yield Trees.resized(value, count, i -> shared ? value.path(0) : NullNode.instance);
            }
            case Shape.VectorOf vector
            when vector.size() == signals ->
                Trees.resized(value, count, i -> point.hasNonNull(i) ? point.path(i) : ZERO);
            case Shape.ListOf list
            when list.size() == signals ->
                Trees.resized(
                        value,
                        count,
                        i -> Json.object().put("name", signals.symbol(i)).put("unit", ""));
            default -> value;
        };
    }

    /** A row that would show no state shows the next one. */
    private static JsonNode readingStates(JsonNode c, int rows, int columns) {
        return Trees.list(rows, i -> {
            ArrayNode row = Trees.resized(c.path(i), columns, j -> ZERO);
            return row.valueStream().allMatch(ZERO::equals) ? row.set(Math.min(i, columns - 1), 1) : row;
        });
    }

    private static JsonNode square(JsonNode matrix, int size, JsonNode diagonal) {
        return Trees.resized(matrix, size, size, (i, j) -> i.equals(j) ? diagonal : ZERO);
    }

    /** New entries of the diagonal repeat the last one. */
    private static JsonNode extended(JsonNode matrix, int size) {
        JsonNode last = matrix.path(matrix.size() - 1).path(matrix.size() - 1);
        return square(matrix, size, last.isNumber() ? last : Json.number(1));
    }

    /** Keeps the rows that involve no signal that is gone. */
    private static JsonNode halfSpaces(JsonNode limits, int count) {
        ObjectNode kept = Json.object();
        ArrayNode normals = kept.putArray("H");
        ArrayNode bounds = kept.putArray("h");
        for (int i = 0; i < limits.path("H").size(); i++) {
            JsonNode normal = limits.path("H").path(i);
            if (normal.valueStream().skip(count).allMatch(ZERO::equals)) {
                normals.add(Trees.resized(normal, count, j -> ZERO));
                bounds.add(limits.path("h").get(i));
            }
        }
        return normals.isEmpty() ? NullNode.instance : kept;
    }

    private static void dropSweepsOfMissingEntries(ObjectNode tree) {
        if (tree.path("sweep") instanceof ArrayNode axes) {
            axes.removeIf(axis -> FieldPath.tryParse(axis.path("path").stringValue(""))
                    .filter(path -> path.steps().getLast() instanceof FieldPath.Index)
                    .map(path -> {
                        JsonNode filledIn = tree.deepCopy();
                        Fields.fillIn(path, filledIn);
                        return path.get(filledIn).isMissingNode();
                    })
                    .orElse(false));
        }
    }
}
