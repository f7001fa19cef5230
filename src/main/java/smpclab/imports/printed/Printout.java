package smpclab.imports.printed;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import smpclab.engine.algebra.Matrix;
import smpclab.engine.text.Words;
import smpclab.imports.contents.Contents;
import smpclab.imports.contents.NumberSyntax;
import smpclab.imports.contents.Typography;
import smpclab.imports.contents.Unreadable;
import smpclab.imports.contents.Variable;

/** One matrix as MATLAB, Octave or Julia print it: with a size, a common factor, blocks of columns or labels. */
public final class Printout {
    private static final Pattern COLUMNS = Pattern.compile("Columns? (\\d{1,6})(?: (?:through|and|to) (\\d{1,6}))?:?");
    private static final Pattern FACTOR =
            Pattern.compile("(?:(\\d\\.?\\d{0,20}+e[-+]?\\d{1,3})|10\\^([-+]?\\d{1,3})|(\\d{1,5})) *+[*×]");
    private static final Pattern SIZE =
            Pattern.compile("(\\d{1,7})(?:[×x](\\d{1,7})(?: [A-Za-z].{0,200}+)?|-element .{1,200}+)"
                    + "|Compressed Column Sparse \\(rows = (\\d{1,7}), cols = (\\d{1,7}).{0,80}+");
    private static final Pattern SPARSE_ENTRY = Pattern.compile("\\((\\d{1,7}), ?(\\d{1,7})\\) *+(?:-> *+)?(.++)");
    private static final Pattern COMPLEX = Pattern.compile("\\d(?:i|j|im)(?:\\s|$)");
    private static final Pattern ROW_START =
            Pattern.compile("(?i)[-+\uFFFD]*+(?:\\.?\\d.*+|inf|nan|na)|[⋅·⋮…⋱]|\\.{3}");

    private static final Pattern LABEL = Pattern.compile("[\\p{L}_?][^\\s=\\[\\]:;,'\"]{0,60}+");
    private static final Pattern MARKS = Pattern.compile(
            "(?m)^ {0,12}+(?:Columns? \\d++ (?:through|and) \\d|"
                    + "1\\.0++e[-+]\\d++ *+\\*|\\d++(?:×\\d++|-element) [A-Za-z].*[}:x] *+$|Diagonal Matrix|Compressed Column)");

    /** A matrix, and the number of lines that it takes. */
    public record Result(Variable variable, int lines) {}

    /** The columns that are printed together. */
    private record ColumnBlock(int firstColumn, int lastColumn, List<String> labels, List<double[]> rows) {}

    private final List<ColumnBlock> blocks = new ArrayList<>();
    private final List<String> rowLabels = new ArrayList<>();
    private final List<double[]> sparse = new ArrayList<>();
    private int rows = -1;
    private int columns = -1;
    private boolean list;
    private double factor = 1;
    private long count;
    private String where = "";
    private @Nullable Unreadable error;

    private Printout() {}

    public static boolean occursIn(String text) {
        return MARKS.matcher(text).find();
    }

    public static boolean startsAt(String line) {
        String text = line.strip();
        return isRow(text)
                || text.matches("(Diagonal|Permutation) Matrix")
                || Stream.of(COLUMNS, SIZE, SPARSE_ENTRY)
                        .anyMatch(p -> p.matcher(text).matches());
    }

    /** Whether what follows “A =” on its line is a size or a first row, and not an expression. */
    public static boolean startsBeside(String rest, boolean rowsFollow) {
        String text = rest.strip();
        List<String> words = words(text);
        boolean numbers =
                words.stream().allMatch(word -> NumberSyntax.isPlain(word.replace(',', '.')) && !word.endsWith(","));
        return SIZE.matcher(text).matches()
                || (numbers && (rowsFollow || words.stream().skip(1).anyMatch(word -> !word.matches("[-+].*+"))));
    }

    public static boolean isColumnLabels(String line) {
        return line.startsWith("  ") && !line.isBlank() && words(line).stream().allMatch(LABEL.asMatchPredicate());
    }

    private static boolean isRow(String text) {
        return ROW_START.matcher(text.split("\\s", 2)[0]).matches();
    }

    private static List<String> words(String text) {
        return Typography.words(text, 10_000);
    }

    /** Takes the lines of one matrix, the first of which has this number. {@code beside} is what followed its name. */
    public static Result read(String beside, Iterator<String> lines, int firstLine, Contents contents) {
        Printout printout = new Printout();
        printout.where = "Line " + (firstLine - 1);
        if (!beside.isBlank()) {
            printout.take(beside);
        }
        int taken = 0;
        for (int offset = 0; lines.hasNext() && offset - taken < 20; offset++) {
            String line = lines.next();
            if (!line.isBlank()) {
                printout.where = "Line " + (firstLine + offset);
                if (!printout.take(line)) {
                    break;
                }
                taken = offset + 1;
            }
        }
        contents.note("Printed numbers are rounded. A saved file keeps every digit.");
        String start = "In the matrix at line " + firstLine;
        return new Result(Variable.attempt("", () -> printout.variable(start, contents)), taken);
    }

    /** Returns false for a line that is no part of the matrix. A malformed line is taken, so that none is left over. */
    private boolean take(String line) {
        try {
            return takeHeading(line.strip()) || takeNumbers(line);
        } catch (Unreadable e) {
            error = error == null ? e : error;
            return true;
        }
    }

    private boolean takeHeading(String text) {
        Matcher range = COLUMNS.matcher(text);
        Matcher size = SIZE.matcher(text);
        Matcher common = FACTOR.matcher(text);
        if (range.matches()) {
            int first = Integer.parseInt(range.group(1));
            open(first, range.group(2) == null ? first : Integer.parseInt(range.group(2)), List.of());
        } else if (!blocks.isEmpty() || !sparse.isEmpty()) {
            return false;
        } else if (size.matches()) {
            boolean octave = size.group(3) != null;
            list = !octave && size.group(2) == null;
            rows = Integer.parseInt(size.group(octave ? 3 : 1));
            columns = list ? 1 : Integer.parseInt(size.group(octave ? 4 : 2));
        } else if (common.matches()) {
            if (common.group(3) != null) {
                throw new Unreadable(where + " has the factor " + Words.quote(text)
                        + ", whose exponent may have lost its place in copying. Write it like 1.0e+03 *.");
            }
            factor =
                    NumberSyntax.POINT.parse(common.group(1) == null ? "1e" + common.group(2) : common.group(1), where);
        } else {
            return text.matches("(Diagonal|Permutation) Matrix");
        }
        return true;
    }

    private boolean takeNumbers(String line) {
        String text = line.strip();
        List<String> words = words(text);
        Matcher entry = SPARSE_ENTRY.matcher(text);
        boolean labelled = !blocks.isEmpty() && !blocks.getLast().labels.isEmpty();
        if (entry.matches()) {
            double value = numbers(entry.group(3), words(entry.group(3)))[0];
            sparse.add(new double[] {Integer.parseInt(entry.group(1)), Integer.parseInt(entry.group(2)), value});
        } else if ((blocks.isEmpty() || labelled)
                && !isRow(text)
                && isColumnLabels(line)
                && words.stream().noneMatch(NumberSyntax::looksNumeric)) {
            open(0, 0, words);
        } else if (labelled
                && line.startsWith(" ")
                && words.size() > 1
                && !text.contains("=")
                && NumberSyntax.looksNumeric(words.getLast())) {
            int start = Math.max(1, words.size() - blocks.getLast().labels.size());
            if (blocks.size() == 1) {
                rowLabels.add(String.join(" ", words.subList(0, start)));
            }
            blocks.getLast().rows.add(numbers(text, words.subList(start, words.size())));
        } else if (!labelled
                && (isRow(text) || looksLikeNextRow(text, words))
                && !SIZE.matcher(text).matches()) {
            if (blocks.isEmpty()) {
                open(0, 0, List.of());
            }
            blocks.getLast().rows.add(numbers(text, words));
        } else {
            return false;
        }
        return true;
    }

    /** A row whose first value is malformed must not pass for the end of the matrix. */
    private boolean looksLikeNextRow(String text, List<String> words) {
        return !blocks.isEmpty()
                && !blocks.getLast().rows.isEmpty()
                && words.size() == blocks.getLast().rows.getLast().length
                && NumberSyntax.isPlain(words.getLast())
                && !text.matches("(?s).*[=:%#].*+|figure.*+");
    }

    private void open(int firstColumn, int lastColumn, List<String> labels) {
        Contents.checkCount(blocks.size());
        blocks.add(new ColumnBlock(firstColumn, lastColumn, labels, new ArrayList<>()));
    }

    private double[] numbers(String text, List<String> words) {
        count += words.size() + 10;
        if (count > Contents.MAX_ENTRIES || words.size() >= 10_000) {
            throw Contents.tooMuchWork();
        } else if (COMPLEX.matcher(text).find()) {
            throw Unreadable.complex(where);
        }
        NumberSyntax syntax = NumberSyntax.of(words.stream());
        return words.stream()
                .mapToDouble(word -> "⋅·".contains(word) ? 0 : NumberSyntax.scaled(syntax.parse(word, where), factor))
                .toArray();
    }

    private Variable variable(String start, Contents contents) {
        if (error != null) {
            throw error;
        }
        Matrix matrix = sparse.isEmpty() ? dense(start, contents) : sparse(start, contents);
        if (rows >= 0 && (matrix.rows() != rows || matrix.columns() != columns)) {
            throw new Unreadable(start + ", the heading says " + rows + "×" + columns + ", but " + matrix.shape()
                    + " numbers follow. Copy the whole output; if it is truncated, save the matrix to a file.");
        }
        List<String> labels =
                blocks.stream().flatMap(block -> block.labels.stream()).toList();
        return (list ? Variable.list("", matrix) : Variable.of("", matrix))
                .labelled(rowLabels, labels.size() == matrix.columns() ? labels : List.of());
    }

    private Matrix dense(String start, Contents contents) {
        int height = blocks.isEmpty() ? 0 : blocks.getFirst().rows.size();
        List<double[]> byColumn = new ArrayList<>();
        for (ColumnBlock block : blocks) {
            int width = block.rows.isEmpty() ? 0 : block.rows.getFirst().length;
            for (int i = 1; i < block.rows.size(); i++) {
                if (block.rows.get(i).length != width) {
                    throw Unreadable.ragged(start, i + 1, block.rows.get(i).length, width);
                }
            }
            boolean numbered = block.firstColumn > 0;
            if (height == 0
                    || block.rows.size() != height
                    || (!block.labels.isEmpty() && block.labels.size() != width)
                    || (numbered
                            && (block.firstColumn != byColumn.size() + 1
                                    || block.lastColumn != byColumn.size() + width))) {
                throw new Unreadable(start + ", the rows or columns from column " + (byColumn.size() + 1)
                        + " on are missing or do not match their heading. Copy the whole output.");
            }
            IntStream.range(0, width)
                    .forEach(j -> byColumn.add(
                            block.rows.stream().mapToDouble(row -> row[j]).toArray()));
        }
        contents.reserve(height, byColumn.size());
        return Matrix.of(height, byColumn.size(), (i, j) -> byColumn.get(j)[i]);
    }

    private Matrix sparse(String start, Contents contents) {
        Optional<Matrix> matrix =
                rows < 0 ? Optional.empty() : contents.sparse(rows, columns, sparse.size(), (k, j) -> sparse.get(k)[j]);
        return matrix.orElseThrow(
                () -> new Unreadable(start + ", a sparse matrix is printed without its size. Print full(A)."));
    }
}
