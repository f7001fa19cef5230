package smpclab.grading;

import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import smpclab.engine.model.Experiment;
import smpclab.engine.model.Scheme;
import smpclab.engine.text.Numbers;
import smpclab.engine.text.Words;
import smpclab.formats.ExperimentFile;
import smpclab.formats.FieldPath;
import smpclab.formats.FieldSpec;
import smpclab.formats.Fields;
import smpclab.formats.Shape;
import smpclab.formats.Trees;
import tools.jackson.databind.JsonNode;

/** A field of the graded experiment, and the values that earn the points. */
public record RequiredSetting(String path, List<JsonNode> oneOf) {
    private static final Pattern KEYWORD = Pattern.compile("(?<=^|, | or )[a-z][a-z-]*");

    /** Whether a criterion can require this field: one choice or number of the design, or of the graded controller. */
    public static boolean canBeAt(FieldPath path) {
        return path.toString().matches("(design|controllers\\[0])\\.\\w+")
                && Fields.find(path)
                        .filter(spec -> spec.isNumber() || spec.shape() instanceof Shape.OneOf)
                        .isPresent();
    }

    /** The keywords that a field can hold; none for a number. */
    public static List<String> choices(FieldSpec spec) {
        return spec.shape() instanceof Shape.OneOf choice
                ? Arrays.stream(choice.type().getEnumConstants())
                        .map(Words::keyword)
                        .toList()
                : List.of();
    }

    /** Such as "ms-smpc or two-phase". */
    public String required() {
        return Words.series(oneOf.stream().map(RequiredSetting::text).toList(), "or");
    }

    /** A value, or a series of them, with each keyword of a file as a page names it: "MS-SMPC or Two-phase". */
    public static String shown(String values) {
        return KEYWORD.matcher(values).replaceAll(found -> {
            String keyword = found.group();
            return Scheme.withKeyword(keyword)
                    .map(Scheme::title)
                    .orElse(Character.toUpperCase(keyword.charAt(0))
                            + keyword.substring(1).replace('-', ' '));
        });
    }

    String valueIn(Experiment experiment) {
        JsonNode value = Trees.get(ExperimentFile.tree(experiment), path);
        return Trees.isGiven(value) ? text(value) : "not set";
    }

    boolean isMetBy(Experiment experiment) {
        return oneOf.stream().map(RequiredSetting::text).toList().contains(valueIn(experiment));
    }

    private static String text(JsonNode value) {
        return value.isNumber() ? Numbers.typed(value.doubleValue()) : value.stringValue(value.toString());
    }
}
