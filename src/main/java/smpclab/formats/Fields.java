package smpclab.formats;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import smpclab.engine.model.Signal;
import smpclab.formats.FieldPath.Index;
import smpclab.formats.FieldPath.Name;
import tools.jackson.databind.JsonNode;

/** Finds the declarations of an experiment's fields, and their labels. */
public final class Fields {
    public static final FieldSpec EXPERIMENT = ExperimentFields.EXPERIMENT;

    /** A declared field at its place in one tree, which may leave it out. */
    public record Placed(FieldPath path, FieldSpec spec) {}

    private Fields() {}

    /** The declaration at a path that the code names. */
    public static FieldSpec get(String path) {
        return find(FieldPath.parse(path)).orElseThrow(() -> new IllegalArgumentException(path + " is not declared."));
    }

    /** The declaration at a path. An entry of a vector or a matrix has that of the whole. */
    public static Optional<FieldSpec> find(FieldPath path) {
        Optional<FieldSpec> found = Optional.of(ExperimentFields.EXPERIMENT);
        for (FieldPath.Step step : path.steps()) {
            found = step instanceof Name(String name)
                    ? found.flatMap(spec -> spec.field(name))
                    : found.map(spec -> spec.shape() instanceof Shape.ListOf list ? list.item() : spec);
        }
        return found;
    }

    /** The fields of all objects in a tree, in the order of the file, and each before its parts. */
    public static List<Placed> in(JsonNode tree) {
        return partsOf(new Placed(FieldPath.ROOT, ExperimentFields.EXPERIMENT), tree)
                .toList();
    }

    private static Stream<Placed> partsOf(Placed whole, JsonNode tree) {
        JsonNode node = whole.path().get(tree);
        Stream<Placed> parts = whole.spec().shape() instanceof Shape.ListOf list
                ? IntStream.range(0, Trees.rows(node))
                        .mapToObj(i -> new Placed(whole.path().then(new Index(i)), list.item()))
                : whole.spec().fields().stream()
                        .filter(field -> node.isObject())
                        .map(field -> new Placed(whole.path().then(new Name(field.name())), field));
        return parts.flatMap(part -> Stream.concat(Stream.of(part), partsOf(part, tree)));
    }

    /** Writes out each field on the way to a path that the tree leaves out, as far as it stands for a value. */
    public static void fillIn(FieldPath path, JsonNode tree) {
        if (path.steps().isEmpty()) {
            return;
        }
        fillIn(path.parent(), tree);
        if (path.parent().get(tree).isObject() && !Trees.isGiven(path.get(tree))) {
            find(path).ifPresent(spec -> Trees.put(tree, path, spec.implied(tree)));
        }
    }

    /** Such as "Horizon N", "Start of speed" or "Sets of MS-SMPC"; the path itself where there is no such field. */
    public static String label(FieldPath path, JsonNode tree) {
        FieldPath field = withoutEntry(path);
        List<Integer> entry = path.steps().stream()
                .skip(field.steps().size())
                .map(step -> ((Index) step).index())
                .toList();
        return find(field)
                .map(spec -> entryLabel(spec, entry, tree) + owner(field, tree))
                .orElseGet(path::toString);
    }

    /** The signal that an entry of a vector belongs to. */
    public static Optional<Signal> signal(FieldPath path, JsonNode tree) {
        return path.steps().getLast() instanceof Index(int index)
                        && find(path).map(FieldSpec::shape).orElse(null) instanceof Shape.VectorOf vector
                ? Optional.ofNullable(vector.size()).map(size -> size.signal(tree, index))
                : Optional.empty();
    }

    private static FieldPath withoutEntry(FieldPath path) {
        boolean isEntry = !path.steps().isEmpty()
                && path.steps().getLast() instanceof Index
                && find(path).equals(find(path.parent()));
        return isEntry ? withoutEntry(path.parent()) : path;
    }

    private static String entryLabel(FieldSpec spec, List<Integer> entry, JsonNode tree) {
        if (entry.isEmpty()) {
            return spec.title();
        }
        int first = entry.getFirst();
        if (spec == PlantFields.RANGE) {
            return first == 0 ? "Least value" : "Greatest value";
        }
        Dimension signals = switch (spec.shape()) {
            case Shape.VectorOf vector -> vector.size();
            case Shape.MatrixOf matrix when matrix.symmetric() && entry.equals(List.of(first, first)) -> matrix.rows();
            default -> null;
        };
        if (signals != null) {
            return spec.entryLabel() + " of " + signals.signal(tree, first).name();
        }
        return spec.title()
                + (spec.shape() instanceof Shape.MatrixOf ? ", row " : ", value ")
                + (first + 1)
                + (entry.size() > 1 ? ", column " + (entry.get(1) + 1) : "");
    }

    /** The item of a list that a field belongs to: by its name where it has one, and else by its number. */
    private static String owner(FieldPath field, JsonNode tree) {
        for (FieldPath at = field; !at.steps().isEmpty(); at = at.parent()) {
            if (at.steps().getLast() instanceof Index(int index)) {
                String name = at.get(tree).path("name").stringValue("");

                return name.isEmpty() ? " (entry " + (index + 1) + ")" : " of " + name;
            }
        }
        return "";
    }
}
