package smpclab.library.form;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import smpclab.formats.FieldPath;
import smpclab.formats.Fields;
import tools.jackson.databind.JsonNode;

/** Puts the form's labels into messages that were written for the file. */
public final class Messages {

    /** What is in quotes is the user's own text. */
    private static final Pattern QUOTE_OR_PATH =
            Pattern.compile("\"[^\"]*+\"|“[^”]*+”|(?<![\\w.])[a-z]++(?:\\.[A-Za-z]\\w*+|\\[\\d++])++");

    /** A place in a matrix, counted from 0, with no name before it. */
    private static final Pattern ENTRY = Pattern.compile("(?<= )(entry )?\\[(\\d{1,4})]\\[(\\d{1,4})](?= is )");

    private Messages() {}

    public static String withLabels(String message, JsonNode tree) {
        String counted = ENTRY.matcher(message)
                .replaceAll(at -> (at.group(1) == null ? "" : "entry in ") + "row "
                        + (Integer.parseInt(at.group(2)) + 1) + ", column " + (Integer.parseInt(at.group(3)) + 1));
        return QUOTE_OR_PATH
                .matcher(counted.replace("write null for", "leave empty"))
                .replaceAll(found -> Matcher.quoteReplacement(FieldPath.tryParse(found.group())
                        .filter(path -> Fields.find(path).isPresent())
                        .map(path ->
                                found.start() == 0 ? Fields.label(path, tree) : "“" + Fields.label(path, tree) + "”")
                        .orElse(found.group())));
    }
}
