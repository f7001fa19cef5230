package smpclab.library.fields;

import java.util.List;
import java.util.function.UnaryOperator;
import smpclab.formats.Json;
import smpclab.library.form.Trees;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** A file may write a matrix or a list in several ways, and the grids know one. */
public final class Shapes {

    private static final List<String> MATRICES = List.of(
            "plant.A",
            "plant.noise.covariance",
            "plant.noise.samples",
            "plant.stateLimits.H",
            "plant.inputLimits.H",
            "design.Q",
            "design.R",
            "design.K",
            "design.Wx",
            "design.Wu",
            "simulation.noise.covariance",
            "simulation.noise.samples");
    private static final List<String> VECTORS = List.of(
            "plant.operatingPoint.x",
            "plant.operatingPoint.u",
            "simulation.x0",
            "plant.stateLimits.lower",
            "plant.stateLimits.upper",
            "plant.stateLimits.h",
            "plant.inputLimits.lower",
            "plant.inputLimits.upper",
            "plant.inputLimits.h");

    private Shapes() {}

    /** For a tree that cannot be read, and so not be written anew: matrices as rows, and vectors as plain lists. */
    public static ObjectNode tidied(ObjectNode file) {
        ObjectNode tree = file.deepCopy();
        boolean hasOneState = Trees.rows(tree.path("plant").path("A")) <= 1;
        MATRICES.forEach(path -> update(tree, path, matrix -> rows(matrix, hasOneState)));
        update(tree, "plant.B", matrix -> rows(matrix, !hasOneState));
        VECTORS.forEach(path -> update(tree, path, Shapes::flat));
        List.of("controllers", "sweep").forEach(path -> update(tree, path, Shapes::listed));
        for (Signals signals : Signals.values()) {
            update(tree, signals.list(), given -> {
                JsonNode items = listed(given);
                return Trees.list(
                        items.size(),
                        i -> items.path(i).isString() ? Json.object().set("name", items.path(i)) : items.path(i));
            });
        }
        return tree;
    }

    static void update(ObjectNode tree, String path, UnaryOperator<JsonNode> change) {
        JsonNode value = Trees.get(tree, path);
        if (Trees.isGiven(value)) {
            Trees.put(tree, path, change.apply(value));
        }
    }

    private static JsonNode listed(JsonNode node) {
        return node.isArray() ? node : Json.array().add(node);
    }

    private static JsonNode rows(JsonNode matrix, boolean listIsColumn) {
        JsonNode items = listed(matrix);
        boolean isRow = !listIsColumn && items.valueStream().noneMatch(JsonNode::isArray);
        return isRow ? Json.array().add(items) : Trees.list(items.size(), i -> listed(items.path(i)));
    }

    private static JsonNode flat(JsonNode vector) {
        return Json.array()
                .addAll(listed(vector)
                        .valueStream()
                        .flatMap(item -> listed(item).valueStream())
                        .toList());
    }
}
