package smpclab.imports.documents;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import smpclab.engine.validation.InvalidInputException;
import smpclab.imports.contents.Contents;
import smpclab.imports.contents.Typography;
import smpclab.imports.contents.Variable;
import smpclab.imports.script.Script;

/** The code blocks of a page in Markdown or reStructuredText. Those of one language are read as one script. */
public final class CodeBlocks {
    private static final Pattern FENCE =
            Pattern.compile("[ \\t]*+(`{3,}+|~{3,}+)[ {.]*+(?:code(?:-cell|-block)?} *+)?(@?[\\w+-]*+).*+");
    private static final Pattern DIRECTIVE = Pattern.compile("[ \\t]*+\\.\\. ([\\w-]++):: *+(\\S*+).*+");
    private static final String UNSTATED = "txt";

    private final List<String> lines;

    /** For each language, by the extension of its files, the lines of code under their numbers. */
    private final Map<String, Map<Integer, String>> code = new LinkedHashMap<>();

    private CodeBlocks(String page) {
        lines = page.lines().limit(200_000).toList();
        for (int i = 0; i < lines.size(); ) {
            i = take(i);
        }
    }

    /** The extension of a language's files, where the lab reads the language. */
    static Optional<String> extension(String language) {
        String name = language.toLowerCase(Locale.ROOT);
        return Optional.ofNullable(
                name.matches("i?python\\d?|py\\d?|pycon")
                        ? "py"
                        : name.matches("matlab|octave|m")
                                ? "m"
                                : name.matches("julia.*|jl.*|@example|@repl|@setup") ? "jl" : null);
    }

    /** What the first language with a readable model holds, or else the first with any. Empty where none has one. */
    public static Optional<Contents> read(String page) {
        List<Contents> withModel = new ArrayList<>();
        List<InvalidInputException> errors = new ArrayList<>();
        CodeBlocks blocks =
                new CodeBlocks(page.contains("```") || page.contains("~~~") || page.contains("::") ? page : "");
        blocks.code.forEach((extension, code) -> {
            Contents contents = new Contents();
            String script = IntStream.range(0, blocks.lines.size())
                    .mapToObj(i -> code.getOrDefault(i, "") + "\n")
                    .collect(Collectors.joining());
            try {
                Script.read(Typography.plain(script), extension, contents);
                if (contents.variables().stream().anyMatch(Variable::showsModel)) {
                    contents.note(
                            "The code blocks of one language were read in order, as one script. To import one example of several, paste only that.");
                    withModel.add(contents);
                }
            } catch (InvalidInputException e) {
                errors.addAll(extension.equals(UNSTATED) ? List.of() : List.of(e));
            }
        });
        if (withModel.isEmpty() && !errors.isEmpty()) {
            throw errors.getFirst();
        }
        return withModel.stream()
                .min(Comparator.comparing(contents -> contents.variables().stream()
                        .filter(Variable::showsModel)
                        .noneMatch(Variable::readable)));
    }

    /** Takes the block that starts at a line, if one does. Returns the line after it. */
    private int take(int start) {
        String line = lines.get(start);
        Matcher fence = FENCE.matcher(line);
        Matcher directive = DIRECTIVE.matcher(line);
        int end = start + 1;
        // In reStructuredText a row of tildes underlines a title.
        boolean underline =
                line.strip().equals("~~~") && start > 0 && lines.get(start - 1).length() == 3;
        if (fence.matches() && !underline && !line.strip().matches("~{4,}|`{5,}")) {
            while (end < lines.size() && !lines.get(end).strip().startsWith(fence.group(1))) {
                end++;
            }
            add(fence.group(2), start + 1, end);
            return end + 1;
        }
        String kind = directive.matches() ? directive.group(1) : "";
        boolean python = kind.matches("ipython|test(code|setup)|doctest|plot|jupyter-execute");
        boolean isCode = python
                || kind.matches("code(-block)?|sourcecode")
                || (kind.isEmpty() && line.stripTrailing().endsWith("::"));
        while (isCode && end < lines.size() && (lines.get(end).isBlank() || indent(lines.get(end)) > indent(line))) {
            end++;
        }
        add(python ? "python" : kind.isEmpty() ? "" : directive.group(2), start + 1, end);
        return end;
    }

    private void add(String language, int from, int to) {
        Optional<String> extension = language.isEmpty() ? Optional.of(UNSTATED) : extension(language);
        // A directive's options, such as :linenos:, are no code.
        int[] filled = IntStream.range(from, to)
                .filter(i -> !lines.get(i).matches("\\s*+(:[\\w-]++:.*+)?"))
                .toArray();
        int indent = Arrays.stream(filled).map(i -> indent(lines.get(i))).min().orElse(0);
        for (int i : extension.isPresent() ? filled : new int[0]) {
            code.computeIfAbsent(extension.orElseThrow(), key -> new HashMap<>())
                    .put(i, lines.get(i).substring(indent));
        }
    }

    private static int indent(String line) {
        return line.length() - line.stripLeading().length();
    }
}
