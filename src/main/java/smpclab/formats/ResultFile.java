package smpclab.formats;

import com.fasterxml.jackson.annotation.JsonPropertyOrder;
import com.fasterxml.jackson.annotation.JsonUnwrapped;
import java.nio.charset.StandardCharsets;
import smpclab.engine.model.InvalidInputException;
import smpclab.engine.model.Problems;
import smpclab.engine.result.Result;
import tools.jackson.core.JacksonException;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** The result file: a result, and the software that made it. */
public record ResultFile(Software software, Result result) {

    @JsonPropertyOrder({"format", "software"})
    record Layout(
            int format, Software software, @JsonUnwrapped Result result) {}

    /** A result that this lab has just made. */
    public static ResultFile of(Result result) {
        return new ResultFile(Software.current(), result);
    }

    public static ResultFile read(byte[] file) {
        return read(new String(file, StandardCharsets.UTF_8));
    }

    public static ResultFile read(String text) {
        try {
            return read(Json.mapper().readTree(text));
        } catch (JacksonException e) {
            throw damaged("");
        }
    }

    /** Throws an {@link InvalidInputException} where the tree is no whole result. */
    public static ResultFile read(JsonNode tree) {
        Problems problems = new Problems();
        Field.root(tree, problems).requireFormat();
        problems.throwIfAny();
        try {
            return new ResultFile(
                    Json.mapper().treeToValue(tree.path("software"), Software.class),
                    Json.mapper().treeToValue(tree, Result.class));
        } catch (JacksonException e) {
            throw damaged("");
        }
    }

    private static InvalidInputException damaged(String path) {
        return new InvalidInputException(path, "The file is not a whole result. Export it again.");
    }

    public ObjectNode tree() {
        return Json.mapper().valueToTree(new Layout(Json.FORMAT, software, result));
    }

    /** The file, on one line. */
    public String write() {
        return Json.mapper().writeValueAsString(new Layout(Json.FORMAT, software, result));
    }
}
