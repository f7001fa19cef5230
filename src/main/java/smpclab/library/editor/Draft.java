package smpclab.library.editor;

import java.nio.charset.StandardCharsets;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.springframework.util.DigestUtils;
import smpclab.engine.text.Words;
import smpclab.formats.Difference;
import smpclab.formats.FieldPath;
import smpclab.formats.Json;
import smpclab.formats.Trees;
import smpclab.library.form.EditableFields;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/**
 * All that an editor needs to go on where it was left. Drafts of earlier releases lack what may be null.
 *
 * @param brokenJson the JSON view's text, where the tree could not follow it
 * @param openImport what the import dialog holds
 * @param version of the stored thing that the changes started from
 * @param base what that version held
 */
record Draft(
        ObjectNode tree,
        @Nullable String brokenJson,
        ImportDialog.@Nullable Unfinished openImport,
        @Nullable List<String> placeholders,
        long version,
        @Nullable Base base) {

    private static final int CHANGES_LISTED = 4;

    /** The name of a stored thing, and a digest of the rest. They tell a mere renaming from a change of content. */
    record Base(String name, String digest) {
        static Base of(FileKind<?> kind, ObjectNode tree) {
            ObjectNode rest = kind.open(kind.toFile().apply(tree.deepCopy()));
            Trees.remove(rest, kind.namePath());
            return new Base(
                    kind.name(tree), DigestUtils.md5DigestAsHex(rest.toString().getBytes(StandardCharsets.UTF_8)));
        }
    }

    static Draft read(String stored) {
        return Json.mapper().readValue(stored, Draft.class);
    }

    String write() {
        return Json.mapper().writeValueAsString(this);
    }

    /** A sentence on what it would change. */
    String differenceFrom(ObjectNode shown) {
        List<JsonNode> trees = List.of(shown, tree);
        List<String> changes = Difference.among(
                        trees,
                        part -> part.values().stream().allMatch(JsonNode::isObject)
                                || (part.areListsOfOneLength()
                                        && part.values().getFirst().path(0).isObject()))
                .limit(CHANGES_LISTED + 1)
                .map(change -> change.label(trees)
                        + (change.values().getLast().isValueNode() ? " (" + Words.excerpt(change.text(1)) + ")" : ""))
                .toList();
        if (changes.isEmpty()) {
            return brokenJson != null
                    ? "It has unfinished text in the JSON view."
                    : openImport != null ? "It has an unfinished import." : "It has the same values.";
        }
        return "It differs in "
                + String.join("; ", changes.stream().limit(CHANGES_LISTED).toList())
                + (changes.size() > CHANGES_LISTED ? "; and more." : ".");
    }

    /** The draft's tree, but with the start's values wherever they are locked, since those may have changed since. */
    ObjectNode over(ObjectNode start, EditableFields locks) {
        if (locks.allow(start, tree)) {
            return tree;
        }
        ObjectNode merged = start.deepCopy();
        for (FieldPath path : locks.editable()) {
            JsonNode typed = path.get(tree);
            if (!typed.isMissingNode() && !path.parent().get(merged).isMissingNode()) {
                Trees.put(merged, path.toString(), typed);
            }
        }
        return locks.allow(start, merged) ? merged : start;
    }
}
