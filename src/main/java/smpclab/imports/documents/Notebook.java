package smpclab.imports.documents;

import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import smpclab.engine.text.Words;
import smpclab.engine.validation.InvalidInputException;
import smpclab.formats.text.Text;
import smpclab.imports.contents.Contents;
import smpclab.imports.contents.Typography;
import smpclab.imports.script.Script;
import tools.jackson.core.JacksonException;
import tools.jackson.core.json.JsonReadFeature;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** A Jupyter notebook of format 4, whose code cells are read from top to bottom as one script. */
public final class Notebook {
    /** A copy from a chat may have a code fence or a comment before it. */
    private static final Pattern START = Pattern.compile("\\s*+(?:(?:```|//).*+\\s++){0,20}+(?=\\{\\s*+\")");

    private static final Pattern MARK = Pattern.compile("\"cell_type\" *+:|\"nbformat\" *+:");
    private static final Pattern LINE = Pattern.compile("\\b([Ll])ine (\\d{1,8})");

    /** IPython's own commands, and the cell magics under which the cell is still code of the notebook. */
    private static final Pattern MAGIC = Pattern.compile("(?m)^[ \\t]*+(?:%(?:time|timeit) |[%!?].*+)");

    private static final Pattern FOREIGN_CELL = Pattern.compile("\\s*+%%(?!time|capture)");

    /** Python writes NaN into outputs, and an edit by hand may leave a comma. Neither changes the code. */
    private static final JsonMapper LENIENT = JsonMapper.builder()
            .enable(JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS, JsonReadFeature.ALLOW_TRAILING_COMMA)
            .build();

    private Notebook() {}

    public static boolean matches(String text) {
        return START.matcher(text).lookingAt() && MARK.matcher(text).find();
    }

    public static void read(String text, Contents contents) {
        JsonNode notebook =
                parse(START.matcher(text).replaceFirst("").stripTrailing().replaceFirst("```$", ""));
        JsonNode metadata = notebook.path("metadata");
        String language = metadata.at("/kernelspec/language")
                .stringValue(metadata.at("/language_info/name").stringValue("python"));
        String extension = CodeBlocks.extension(language)
                .orElseThrow(() -> new InvalidInputException(
                        "",
                        "The notebook is in " + Words.quote(language) + ". The lab reads Python, MATLAB and Julia."));
        StringBuilder code = new StringBuilder();
        NavigableMap<Integer, Integer> cellAtLine = new TreeMap<>(Map.of(0, 1));
        int line = 1;
        int number = 0;
        for (JsonNode cell : notebook.path("cells")) {
            number++;
            String source = source(cell);
            boolean python = extension.equals("py");
            if (isCode(cell, number) && !(python && FOREIGN_CELL.matcher(source).lookingAt())) {
                cellAtLine.put(line, number);
                code.append(
                        python ? MAGIC.matcher(source.replace("%run ", "run ")).replaceAll("") : source);
                line += (int) source.chars().filter(c -> c == '\n').count();
            }
        }
        if (line == 1) {
            throw new InvalidInputException(
                    "", "The notebook has no cells of code. Paste the part that has the model.");
        }
        UnaryOperator<String> inCells = message -> LINE.matcher(message).replaceAll(found -> {
            int at = Integer.parseInt(found.group(2));
            Map.Entry<Integer, Integer> cell = Objects.requireNonNull(cellAtLine.floorEntry(at));
            return "$1ine " + (at - cell.getKey() + 1) + " of cell " + cell.getValue();
        });
        try {
            Script.read(code.toString(), extension, contents);
        } catch (InvalidInputException e) {
            throw new InvalidInputException(
                    "", inCells.apply(e.problems().getFirst().message()));
        }
        contents.rewriteMessages(inCells);
    }

    private static String source(JsonNode cell) {
        JsonNode lines = cell.path("source");
        String source = lines.isArray()
                ? lines.valueStream().map(part -> part.stringValue("")).collect(Collectors.joining())
                : lines.stringValue("");
        return Typography.plain(Text.plain(source)) + "\n";
    }

    /** A cell of another type is not skipped, since it may change the model. */
    private static boolean isCode(JsonNode cell, int number) {
        String type = cell.path("cell_type").stringValue("");
        if (!type.matches("code|markdown|raw")) {
            String cause = "Cell " + number + " has the cell_type " + Words.quote(type);
            throw new InvalidInputException("", cause + ". Change it to code, markdown or raw.");
        }
        return type.equals("code");
    }

    private static JsonNode parse(String json) {
        try {
            return LENIENT.readTree(json);
        } catch (JacksonException e) {
            throw new InvalidInputException("", "The notebook is damaged or truncated. Save it again.");
        }
    }
}
