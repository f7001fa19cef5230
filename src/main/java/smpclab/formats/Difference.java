package smpclab.formats;

import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import smpclab.engine.text.Numbers;
import smpclab.engine.text.Words;
import smpclab.formats.FieldPath.Index;
import smpclab.formats.FieldPath.Name;
import tools.jackson.databind.JsonNode;

/** A place at which some trees differ, and its value in each. */
public record Difference(FieldPath path, List<JsonNode> values) {
    /** A list of so few values is shown whole, rather than entry by entry. */
    private static final int SHORT = 6;

    /** The differences for people to read, in the order of the trees' fields. They are found as they are asked for. */
    public static Stream<Difference> among(List<JsonNode> trees) {
        return among(trees, Difference::readsBetterInParts);
    }

    /** The differences, each split into its parts for as long as the caller wants that. */
    public static Stream<Difference> among(List<JsonNode> trees, Predicate<Difference> split) {
        return Stream.of(new Difference(FieldPath.ROOT, trees))
                .filter(Difference::exists)
                .flatMap(whole -> whole.split(split));
    }

    private Stream<Difference> split(Predicate<Difference> split) {
        return split.test(this) ? parts().flatMap(part -> part.split(split)) : Stream.of(this);
    }

    /** The fields or items that differ. */
    public Stream<Difference> parts() {
        Stream<FieldPath.Step> steps = areObjects()
                ? values.stream()
                        .flatMap(node -> node.propertyNames().stream())
                        .distinct()
                        .map(Name::new)
                : IntStream.range(0, values.stream().mapToInt(Trees::rows).max().orElse(0))
                        .mapToObj(Index::new);
        return steps.map(step -> new Difference(
                        path.then(step),
                        values.stream().map(new FieldPath(List.of(step))::get).toList()))
                .filter(Difference::exists);
    }

    private boolean exists() {
        return !values.stream().allMatch(values.getFirst()::equals);
    }

    /** Whether the values are objects, as far as they are given. */
    public boolean areObjects() {
        return values.stream().filter(Trees::isGiven).allMatch(JsonNode::isObject);
    }

    public boolean areListsOfOneLength() {
        return values.stream()
                .allMatch(node ->
                        node.isArray() && node.size() == values.getFirst().size());
    }

    private boolean readsBetterInParts() {
        return (areObjects() && values.stream().anyMatch(JsonNode::isObject))
                || (values.stream().filter(Trees::isGiven).allMatch(JsonNode::isArray)
                        && values.stream().anyMatch(node -> node.path(0).isObject()))
                || (areListsOfOneLength() && leaves(values.getFirst()) > SHORT);
    }

    private static long leaves(JsonNode node) {
        return node.isArray() ? node.valueStream().mapToLong(Difference::leaves).sum() : 1;
    }

    /** The field's label, where the trees are experiments. */
    public String label(List<JsonNode> trees) {
        return Fields.label(
                path,
                trees.stream()
                        .filter(tree -> Trees.isGiven(path.get(tree)))
                        .findFirst()
                        .orElse(trees.getFirst()));
    }

    /** The value in one of the trees, as people read it. */
    public String text(int tree) {
        JsonNode value = values.get(tree);
        if (value.isBoolean() && path.toString().equals("plant.continuous")) {
            return value.booleanValue() ? "continuous" : "discrete";
        }
        return text(value);
    }

    private static String text(JsonNode node) {
        if (node.isArray() && leaves(node) > SHORT) {
            return node.path(0).isArray()
                    ? node.size() + "×" + node.path(0).size() + " matrix"
                    : Words.count(node.size(), "value");
        }
        if (node.isArray()) {
            return node.valueStream().map(Difference::text).collect(Collectors.joining(", ", "[", "]"));
        }
        if (node.isNumber()) {
            return node.isIntegralNumber() ? node.toString().replace('-', '−') : Numbers.plain(node.doubleValue());
        }
        return !Trees.isGiven(node) ? Numbers.NONE : node.isString() ? node.asString() : node.toString();
    }
}
