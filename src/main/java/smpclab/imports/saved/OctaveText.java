package smpclab.imports.saved;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Iterator;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;
import smpclab.engine.algebra.Matrix;
import smpclab.engine.text.Words;
import smpclab.imports.contents.Contents;
import smpclab.imports.contents.NumberSyntax;
import smpclab.imports.contents.Typography;
import smpclab.imports.contents.Unreadable;
import smpclab.imports.contents.Variable;

/** What Octave's save writes by default: per variable, lines of “# keyword: value” and then its numbers. */
public final class OctaveText {
    private static final Pattern START = Pattern.compile("(?m)^[#%] name: .++\\n[#%] type: ");
    private static final Pattern KEYWORD = Pattern.compile("[#%] (\\w++): (.*+)");

    private final Iterator<String> lines;
    private final Contents contents;
    private @Nullable String line;
    private int lineNumber;

    private OctaveText(String text, Contents contents) {
        this.lines = text.lines().iterator();
        this.contents = contents;
        advance();
    }

    public static boolean matches(String text) {
        return START.matcher(text).find();
    }

    public static void read(String text, Contents contents) {
        if (!text.endsWith("\n")) {
            contents.note("The last line has no end, so the file may be truncated. Check its last number.");
        }
        OctaveText file = new OctaveText(text, contents);
        while (file.skipToName()) {
            file.variable("", true, 0);
        }
    }

    /** Reads the variable that starts here. What lies within cells and objects is skipped. */
    private void variable(String scope, boolean wanted, int depth) {
        String ownName = keyword("name");
        String type = keyword("type");
        if (ownName == null || type == null || ownName.length() > 256 || depth > Contents.MAX_NESTING) {
            throw SavedFile.damaged();
        }
        String name = wanted ? scope + ownName : "";
        try {
            body(name, type.replaceFirst("^global ", ""), wanted, depth);
        } catch (Unreadable error) {
            if (wanted) {
                contents.add(Variable.unreadable(name, error));
            }
        }
    }

    private void body(String name, String type, boolean wanted, int depth) {
        if (type.endsWith("string")) {
            skipStrings();
            throw Unreadable.notAMatrix("text");
        }
        Map<String, String> header = header();
        if (type.equals("scalar struct")) {
            members(size(header, "length"), name + ".", wanted, depth);
        } else if (type.equals("cell")) {
            long count = Arrays.stream(dimensions(header)).asLongStream().reduce(1, (a, b) -> a * b);
            members(count, "", false, depth);
            throw Unreadable.notAMatrix("a cell array");
        } else if (type.equals("struct") || type.equals("class")) {
            members(size(header, "length"), "", false, depth);
            throw type.equals("class")
                    ? Unreadable.object(header.getOrDefault("classname", ""))
                    : Unreadable.notAMatrix("an array of structs");
        } else if (type.contains("function")) {
            while (line != null && !line.matches("[#%] (name|length): .*+")) {
                advance();
            }
            String captured = keyword("length");
            members(captured == null ? 0 : size(captured), "", false, depth);
            throw Unreadable.notAMatrix("a function");
        } else if (type.contains("complex")) {
            throw Unreadable.complex("It");
        } else if (wanted) {
            contents.add(Variable.of(name, matrix(type, header)));
        }
    }

    private void members(long count, String scope, boolean wanted, int depth) {
        for (long i = 0; i < count; i++) {
            skipToName();
            variable(scope, wanted, depth + 1);
        }
    }

    private Matrix matrix(String type, Map<String, String> header) {
        if (type.endsWith("scalar") || type.equals("bool")) {
            double value = numbers(1)[0];
            return Matrix.of(1, 1, (i, j) -> value);
        } else if (type.endsWith("range")) {
            return range(numbers(3));
        } else if (type.equals("permutation matrix")) {
            int size = size(header, "size");
            contents.reserve(size, size);
            double[] order = numbers(size);
            Matrix byColumn = Matrix.of(size, size, (i, j) -> order[j] == i + 1 ? 1 : 0);
            return "c".equals(header.get("orient")) ? byColumn : byColumn.transpose();
        } else if (!type.endsWith("matrix")) {
            throw Unreadable.notAMatrix("of the type " + Words.quote(type));
        }
        int[] dimensions = dimensions(header);
        if (dimensions.length != 2) {
            throw Unreadable.notAMatrix("an array of " + dimensions.length + " dimensions");
        }
        int rows = dimensions[0];
        int columns = dimensions[1];
        if (type.startsWith("sparse")) {
            int count = size(header, "nnz");
            contents.reserve(count, 3);
            double[] triplets = numbers(3 * count);
            return contents.sparse(rows, columns, count, (k, j) -> triplets[3 * k + j])
                    .orElseThrow(SavedFile::damaged);
        }
        contents.reserve(rows, columns);
        if (type.contains("diagonal")) {
            double[] diagonal = numbers(Math.min(rows, columns));
            return Matrix.of(rows, columns, (i, j) -> i == j ? diagonal[i] : 0);
        }
        double[] values = numbers(rows * columns);
        boolean byColumn = header.containsKey("ndims");
        return Matrix.of(rows, columns, (i, j) -> values[byColumn ? j * rows + i : i * columns + j]);
    }

    private Matrix range(double[] baseLimitStep) {
        double base = baseLimitStep[0];
        double step = baseLimitStep[2];
        // Octave stores a constant row as a range with no step, and its length in place of the limit.
        double length = step == 0 ? baseLimitStep[1] : Math.floor((baseLimitStep[1] - base) / step + 1e-10) + 1;
        int count = Math.max(0, (int) length);
        contents.reserve(1, count);
        return Matrix.of(1, count, (i, j) -> base + j * step);
    }

    /** The keyword lines up to the numbers or the next name. The line after “ndims” is that keyword's value. */
    private Map<String, String> header() {
        Map<String, String> header = new HashMap<>();
        while (line != null && (line.startsWith("#") || line.startsWith("%")) && !atName()) {
            Matcher keyword = KEYWORD.matcher(line);
            advance();
            if (keyword.matches() && header.size() < 10) {
                boolean sizesFollow = keyword.group(1).equals("ndims");
                header.put(keyword.group(1), (sizesFollow ? advance() : keyword.group(2)).strip());
            }
        }
        return header;
    }

    private static int[] dimensions(Map<String, String> header) {
        String sizes = header.get("ndims");
        return sizes == null
                ? new int[] {size(header, "rows"), size(header, "columns")}
                : Typography.words(sizes, Contents.MAX_NESTING).stream()
                        .mapToInt(OctaveText::size)
                        .toArray();
    }

    private double[] numbers(int count) {
        DoubleStream.Builder numbers = DoubleStream.builder();
        int found = 0;
        while (line != null && !line.startsWith("#") && !line.startsWith("%") && found <= count) {
            String where = "Line " + lineNumber;
            for (String word : Typography.words(advance(), count - found + 1)) {
                numbers.add(NumberSyntax.POINT.parse(word, where));
                found++;
            }
        }
        if (found != count) {
            throw new Unreadable("Its header announces " + count + " numbers, but " + (found < count ? "fewer" : "more")
                    + " follow before line " + lineNumber + ". Save the file again.");
        }
        return numbers.build().toArray();
    }

    /** A string may hold lines that look like keywords, so its stated length in bytes is what ends it. */
    private void skipStrings() {
        keyword("elements");
        for (String length = keyword("length"); length != null; length = keyword("length")) {
            for (long left = size(length); left >= 0 && line != null; ) {
                left -= advance().getBytes(UTF_8).length + 1;
            }
        }
    }

    private boolean skipToName() {
        while (line != null && !atName()) {
            advance();
        }
        return line != null;
    }

    private boolean atName() {
        return line != null && (line.startsWith("# name: ") || line.startsWith("% name: "));
    }

    /** Takes this line if it has the keyword, and gives its value. */
    private @Nullable String keyword(String expected) {
        Matcher keyword = KEYWORD.matcher(line == null ? "" : line);
        if (!keyword.matches() || !keyword.group(1).equals(expected)) {
            return null;
        }
        advance();
        return keyword.group(2).strip();
    }

    /** Moves on, and gives the line that was current. */
    private String advance() {
        String current = line == null ? "" : line;
        line = lines.hasNext() ? lines.next() : null;
        lineNumber++;
        return current;
    }

    private static int size(Map<String, String> header, String keyword) {
        return size(header.getOrDefault(keyword, ""));
    }

    private static int size(String text) {
        if (!text.matches("\\d{1,9}")) {
            throw SavedFile.damaged();
        }
        return Integer.parseInt(text);
    }
}
