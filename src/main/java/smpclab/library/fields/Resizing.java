package smpclab.library.fields;

import java.util.List;
import java.util.function.IntFunction;
import smpclab.formats.FieldPath;
import smpclab.formats.Json;
import smpclab.library.form.Trees;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.NullNode;
import tools.jackson.databind.node.ObjectNode;

/** Fits all that depends on the numbers of states and inputs to new ones. What is there stays, as far as it fits. */
final class Resizing {

    private static final JsonNode ZERO = Json.number(0);

    private Resizing() {}

    static void to(ObjectNode tree, int states, int inputs) {
        // A new state dies away by itself, so the plant stays stabilisable.
        JsonNode stable = Json.number(Trees.get(tree, "plant.continuous").booleanValue(false) ? -1 : 0.5);
        Trees.put(tree, "plant.A", square(Trees.get(tree, "plant.A"), states, stable));
        Trees.put(tree, "plant.B", Trees.resized(Trees.get(tree, "plant.B"), states, inputs, (i, j) -> ZERO));
        signals(tree, Signals.STATES, states);
        signals(tree, Signals.INPUTS, inputs);
        noise(tree, "plant.noise", states);
        noise(tree, "simulation.noise", states);
        Shapes.update(tree, "design.Q", q -> extended(q, states));
        Shapes.update(tree, "design.R", r -> extended(r, inputs));
        JsonNode centre = Trees.get(tree, Signals.STATES.centre());
        vector(tree, "simulation.x0", states, i -> centre.has(i) ? centre.path(i) : ZERO);
        dropSweepsOfMissingEntries(tree);
    }

    static JsonNode square(JsonNode matrix, int size, JsonNode diagonal) {
        return Trees.resized(matrix, size, size, (i, j) -> i.equals(j) ? diagonal : ZERO);
    }

    /** New entries of the diagonal repeat the last one. */
    private static JsonNode extended(JsonNode matrix, int size) {
        JsonNode last = matrix.path(matrix.size() - 1).path(matrix.size() - 1);
        return square(matrix, size, last.isNumber() ? last : Json.number(1));
    }

    private static void vector(ObjectNode tree, String path, int size, IntFunction<JsonNode> filler) {
        Shapes.update(tree, path, list -> Trees.resized(list, size, filler));
    }

    private static void signals(ObjectNode tree, Signals signals, int count) {
        vector(
                tree,
                signals.list(),
                count,
                i -> Json.object().put("name", signals.letter + (i + 1)).put("unit", ""));
        boolean atOrigin = Trees.get(tree, signals.centre()).valueStream().allMatch(ZERO::equals);
        vector(tree, signals.centre(), count, i -> ZERO);
        for (String side : List.of(".lower", ".upper")) {
            // A bound that all signals share is a guess for the new ones. Other bounds say nothing about them.
            JsonNode bounds = Trees.get(tree, signals.limits() + side);
            boolean shared = atOrigin && bounds.valueStream().distinct().count() == 1;
            vector(tree, signals.limits() + side, count, i -> shared ? bounds.path(0) : NullNode.instance);
        }
        if (signals.hasPolytope(tree)) {
            Shapes.update(tree, signals.limits(), limits -> halfSpaces(limits, count));
        }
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

    private static void noise(ObjectNode tree, String path, int states) {
        Shapes.update(tree, path + ".covariance", covariance -> extended(covariance, states));
        Shapes.update(
                tree, path + ".samples", samples -> Trees.resized(samples, samples.size(), states, (i, j) -> ZERO));
    }

    private static void dropSweepsOfMissingEntries(ObjectNode tree) {
        if (tree.path("sweep") instanceof ArrayNode axes) {
            axes.removeIf(axis -> FieldPath.tryParse(axis.path("path").stringValue(""))
                    .filter(path -> path.steps().getLast() instanceof FieldPath.Index)
                    .map(path -> path.get(tree).isMissingNode())
                    .orElse(false));
        }
    }
}
