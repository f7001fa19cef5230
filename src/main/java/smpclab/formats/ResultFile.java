package smpclab.formats;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import java.nio.charset.StandardCharsets;
import java.util.List;
import smpclab.engine.model.ControllerSpec;
import smpclab.engine.result.ControllerResult;
import smpclab.engine.result.Result;
import smpclab.engine.validation.InvalidInputException;
import smpclab.engine.validation.Problems;
import tools.jackson.core.JacksonException;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.JsonNodeFactory;
import tools.jackson.databind.node.ObjectNode;
import tools.jackson.databind.util.RawValue;

/** The result file: a result, and the software that made it. */
public record ResultFile(Software software, Result result) {
    /** The set of defaults that a result was made under. The results of version 1 do not say. */
    private static final int DEFAULTS = 2;

    /**
     * A result that this lab has just made.
     *
     * @throws InvalidInputException where a number overflowed
     */
    public static ResultFile of(Result result) {
        if (Completeness.COMPUTED.firstMissing(result, "").isPresent()) {
            throw new InvalidInputException(
                    "",
                    "The experiment's numbers are too large to compute with."
                            + " Choose units in which the start, the limits and the weights are nearer to 1.");
        }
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
        Software software = whole(tree.path("software"), Software.class, "software");
        Result result = whole(upToDate(tree), Result.class, "");
        List<String> names =
                result.controllers().stream().map(ControllerResult::name).toList();
        if (!names.equals(result.experiment().controllers().stream()
                .map(ControllerSpec::name)
                .toList())) {
            throw damaged("controllers");
        }
        return new ResultFile(software, result);
    }

    /** Whether a result's tree, and the experiment that was submitted for it, rest on {@link EarlierDefaults}. */
    public static boolean hasEarlierDefaults(JsonNode tree) {
        return !tree.has("defaults");
    }

    static JsonNode upToDate(JsonNode tree) {
        return hasEarlierDefaults(tree) && tree instanceof ObjectNode file
                ? Json.object().setAll(file).set("experiment", EarlierDefaults.writtenOut(file.path("experiment")))
                : tree;
    }

    private static <T> T whole(JsonNode tree, Class<T> type, String path) {
        T value;
        try {
            value = Json.mapper().treeToValue(tree, type);
        } catch (JacksonException e) {
            String at = path;
            for (JacksonException.Reference step : e.getPath()) {
                at = step.getPropertyName() == null
                        ? at + "[" + step.getIndex() + "]"
                        : FieldPath.child(at, step.getPropertyName());
            }
            throw damaged(at);
        }
        Completeness.STORED.firstMissing(value, path).ifPresent(gap -> {
            throw damaged(gap);
        });
        return value;
    }

    private static InvalidInputException damaged(String path) {
        String cause = path.isEmpty() ? "" : ": " + path + " is missing or damaged";
        return new InvalidInputException(path, "The file is not a whole result" + cause + ". Export it again.");
    }

    public ObjectNode tree() {
        return (ObjectNode) Json.mapper().readTree(write());
    }

    /** A node that is written as the file, without the memory that its tree takes. */
    public JsonNode raw() {
        return JsonNodeFactory.instance.rawValueNode(new RawValue(write()));
    }

    /** The file, on one line. */
    public String write() {
        return Json.mapper().writeValueAsString(new Written(Json.FORMAT, DEFAULTS, software, result));
    }

    private record Written(
            int format,
            int defaults,
            Software software,
            @JsonUnwrapped Result result) {}
}
