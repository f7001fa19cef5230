package smpclab.formats;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import smpclab.engine.model.SweepAxis;
import smpclab.engine.text.Spelling;
import smpclab.engine.text.Words;
import smpclab.engine.validation.Problems;
import smpclab.engine.validation.SizeLimits;
import smpclab.formats.FieldPath.Index;
import smpclab.formats.FieldPath.Name;
import tools.jackson.databind.JsonNode;

/** The number in an experiment's tree that an axis of a sweep names. */
record SweptField(FieldPath path) {

    /** Notes each axis that names no number of the tree, or the same as the other axis. */
    static void check(List<SweepAxis> axes, JsonNode tree, Problems problems) {
        List<SweptField> seen = new ArrayList<>();
        for (int i = 0; i < axes.size(); i++) {
            String typed = axes.get(i).path();
            String at = "sweep[" + i + "].path";
            Optional<SweptField> field = find(typed, tree);
            if (field.isPresent()) {
                if (seen.stream().anyMatch(field.get()::overlaps)) {
                    problems.add(at, "names the same field as sweep[0].path. Choose another, or remove the axis.");
                }
                seen.add(field.get());
            } else if (!isInInvalidPart(typed, tree, problems)) {
                problems.add(at, "is " + Words.quote(typed) + ", which " + advice(typed, tree));
            }
        }
    }

    private static boolean isInInvalidPart(String typed, JsonNode tree, Problems problems) {
        return problems.isGivenUp(typed) || (typed.startsWith("plant.") && !tree.has("plant"));
    }

    /** Finds the number whether the file wrote it alone, in a list, in a row or in a column. A default is filled in. */
    static Optional<SweptField> find(String typed, JsonNode tree) {
        Optional<FieldPath> named = FieldPath.tryParse(typed);
        named.ifPresent(path -> Fields.fillIn(path, tree));
        return named.flatMap(path -> resolve(path, tree)).map(SweptField::new);
    }

    private static Optional<FieldPath> resolve(FieldPath path, JsonNode tree) {
        JsonNode node = path.get(tree);
        JsonNode holder = path.parent().get(tree);
        boolean isUnbounded = node.isNull() && holder.isArray();
        if (node.isNumber() || isUnbounded || isDeclaredNumber(path, holder)) {
            return Optional.of(path);
        }
        if (node.isArray() && node.size() == 1) {
            return resolve(path.then(new Index(0)), tree);
        }
        if (path.steps().getLast() instanceof Index index) {
            if (holder.size() == 1 && holder.path(0).path(index.index()).isNumber()) {
                return Optional.of(path.parent().then(new Index(0)).then(index));
            }
            if (index.index() == 0 && holder.isNumber()) {
                return Optional.of(path.parent());
            }
        }
        return Optional.empty();
    }

    /** Whether this is a number that the experiment could have, though it may leave it out or give a list of risks. */
    private static boolean isDeclaredNumber(FieldPath path, JsonNode holder) {
        return holder.isObject()
                && path.steps().getLast() instanceof Name
                && Fields.find(path)
                        .filter(spec -> spec.isNumber() && spec.appliesIn(holder))
                        .isPresent();
    }

    private static String advice(String typed, JsonNode tree) {
        JsonNode node = FieldPath.tryParse(typed).map(path -> path.get(tree)).orElseGet(Json::object);
        if (node.isArray() && !node.path(0).isObject()) {
            String entry = node.path(0).isArray() ? "[0][0]" : "[0]";
            return "holds several numbers. Name one of them, such as " + typed + entry + ".";
        }
        List<String> known = new ArrayList<>(Fields.in(tree).stream()
                .map(Fields.Placed::path)
                .filter(path -> isDeclaredNumber(path, path.parent().get(tree)))
                .map(FieldPath::toString)
                .toList());
        collect(tree, "", known);
        String error = "is not a number of this experiment. ";
        if (typed.endsWith(".mu") || typed.endsWith(".beta")) {
            return error + "Only ms-smpc has beta, and only it and nominal-mpc have mu. Indices count from 0.";
        }
        return error
                + Spelling.nearest(typed, known)
                        .map(meant -> "Did you mean " + meant + "?")
                        .orElse("Name one such as design.epsilon or simulation.x0[0].")
                + (typed.contains("[") ? " Indices count from 0." : "");
    }

    private static void collect(JsonNode node, String path, List<String> numbers) {
        if (node.isNumber()) {
            numbers.add(path);
        }
        for (Map.Entry<String, JsonNode> field : node.properties()) {
            collect(field.getValue(), FieldPath.child(path, field.getKey()), numbers);
        }
        for (int i = 0; node.isArray() && i < Math.min(node.size(), SizeLimits.STATES); i++) {
            collect(node.get(i), path + "[" + i + "]", numbers);
        }
    }

    /** Sets the number and, in a symmetric matrix, its mirror image. */
    void set(JsonNode tree, double value) {
        path.set(tree, Json.number(value));
        mirror().set(tree, Json.number(value));
    }

    private boolean overlaps(SweptField other) {
        return path.startsWith(other.path) || other.path.startsWith(path) || mirror().equals(other.path);
    }

    private FieldPath mirror() {
        List<FieldPath.Step> steps = path.steps().reversed();
        return Fields.find(path).orElseThrow().shape() instanceof Shape.MatrixOf matrix && matrix.symmetric()
                ? path.parent().parent().then(steps.get(0)).then(steps.get(1))
                : path;
    }
}
