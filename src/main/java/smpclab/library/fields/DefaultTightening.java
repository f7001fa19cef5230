package smpclab.library.fields;

import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;
import smpclab.engine.model.Experiment;
import smpclab.engine.text.Words;
import smpclab.engine.validation.InvalidInputException;
import smpclab.formats.ExperimentFile;
import smpclab.formats.Json;
import smpclab.formats.Trees;
import smpclab.library.form.Form;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.NullNode;
import tools.jackson.databind.node.ObjectNode;
import tools.jackson.databind.node.StringNode;

/** The form writes out every option. Where a tightening is at its default, this moves it along as the noise or the risk changes that. */
final class DefaultTightening implements BiConsumer<ObjectNode, ObjectNode> {

    private final Form form;
    /** Of the latest tree that was valid. */
    private JsonNode known = NullNode.instance;

    /** The tree that the last change made. Only an undo or a replacement starts the next change from another. */
    private JsonNode latest = NullNode.instance;

    DefaultTightening(Form form) {
        this.form = form;
    }

    @Override
    public void accept(ObjectNode before, ObjectNode next) {
        JsonNode old = before.equals(latest) ? known : of(before).orElse(known);
        known = of(next).orElse(old);
        latest = next;
        for (int i = 0; i < Trees.rows(next.path("controllers")); i++) {
            String path = "controllers[" + i + "].tightening";
            if (Trees.get(next, path).equals(old)
                    && Trees.get(before, path).equals(old)
                    && form.locks().allow(path)) {
                Trees.put(next, path, known);
            }
        }
    }

    private static Optional<JsonNode> of(ObjectNode tree) {
        try {
            Experiment plain = ExperimentFile.read(Json.object().setAll(tree).without(List.of("controllers", "sweep")));
            return Optional.of(StringNode.valueOf(
                    Words.keyword(plain.controllers().getFirst().tightening())));
        } catch (InvalidInputException invalid) {
            return Optional.empty();
        }
    }
}
