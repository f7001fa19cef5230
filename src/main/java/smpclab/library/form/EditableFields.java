package smpclab.library.form;

import java.util.List;
import java.util.stream.Stream;
import smpclab.engine.validation.InvalidInputException;
import smpclab.engine.validation.Problem;
import smpclab.formats.Difference;
import smpclab.formats.FieldPath;
import smpclab.formats.Fields;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** Which fields may change. A path frees itself and all below it. */
public record EditableFields(List<FieldPath> editable) {

    public static final EditableFields ALL = new EditableFields(List.of(FieldPath.ROOT));

    public static EditableFields allBut(List<String> editable) {
        return new EditableFields(editable.stream().map(FieldPath::parse).toList());
    }

    public boolean allow(String path) {
        return allow(FieldPath.parse(path));
    }

    public boolean allow(FieldPath path) {
        return editable.stream().anyMatch(path::startsWith);
    }

    public boolean allow(JsonNode before, JsonNode after) {
        return broken(before, after).findAny().isEmpty();
    }

    /** Without the locked options that a controller's new scheme lacks. The form keeps them, for the way back. */
    public ObjectNode applicablePart(ObjectNode tree) {
        if (allow("controllers")) {
            return tree;
        }
        ObjectNode part = tree.deepCopy();
        Fields.in(tree).stream()
                .filter(field -> !allow(field.path())
                        && !field.spec().appliesIn(field.path().parent().get(tree)))
                .forEach(field -> field.path().remove(part));
        return part;
    }

    /** Whether anything at or below the path may change. */
    boolean allowPartOf(FieldPath whole) {
        return allow(whole) || editable.stream().anyMatch(part -> part.startsWith(whole));
    }

    void check(JsonNode before, JsonNode after) {
        List<Problem> problems = broken(before, after)
                .limit(5)
                .map(path -> new Problem(path.toString(), path + " is locked. Leave it as it was."))
                .toList();
        if (!problems.isEmpty()) {
            throw new InvalidInputException(problems);
        }
    }

    private Stream<FieldPath> broken(JsonNode before, JsonNode after) {
        return Difference.among(
                        List.of(before, after),
                        found -> !allow(found.path()) && (found.areObjects() || found.areListsOfOneLength()))
                .map(Difference::path)
                .filter(path -> !allow(path));
    }
}
