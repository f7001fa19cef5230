package smpclab.imports.tables;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import smpclab.engine.algebra.Matrix;
import smpclab.engine.text.Words;
import smpclab.imports.contents.Contents;
import smpclab.imports.contents.NumberSyntax;
import smpclab.imports.contents.Unreadable;
import smpclab.imports.contents.Variable;

/**
 * The rows of one matrix in a table.
 *
 * @param key the name that stands beside the numbers, or empty
 * @param headings the rows of text above the numbers
 */
record Block(String key, List<Line> headings, List<Line> lines) {
    private static final Pattern WITH_UNIT = Pattern.compile("[-+]?\\d++ \\S{1,6}");
    private static final Pattern UNIT_IN_KEY = Pattern.compile("[(\\[]([^()\\[\\]]{1,12})[)\\]]");

    int first() {
        return lines.stream().mapToInt(Line::first).min().orElse(0);
    }

    int last() {
        return lines.stream().mapToInt(Line::last).max().orElse(0);
    }

    /** The texts that may name the matrix, nearest first: the corner of its header, and titles alone in their row. */
    List<String> titles() {
        int first = first();
        return headings.reversed().stream()
                .map(line -> line.filled().size() == 1 ? line.filled().getFirst() : line.cell(first - 1))
                .filter(title -> !title.isEmpty())
                .toList();
    }

    /** Reads the matrix. {@code rowPrefix} starts the name of a row in messages: “Line ”, or “Sheet “A”, row ”. */
    Variable read(String name, NumberSyntax syntax, String rowPrefix, Contents contents) {
        if (hasCountingHeader() || hasRowIndex()) {
            contents.note(
                    rowPrefix + lines.getFirst().number() + ": the labels that count rows and columns were left out.");
            List<Line> data = lines.stream()
                    .skip(hasCountingHeader() ? 1 : 0)
                    .map(line -> line.within(line.first() + 1, line.cells().size()))
                    .toList();
            return new Block(key, hasCountingHeader() ? List.of() : withCorner(), data)
                    .values(name, syntax, rowPrefix, contents);
        }
        return values(name, syntax, rowPrefix, contents);
    }

    /** The headings, with an empty corner over the row index where the header has none. */
    private List<Line> withCorner() {
        Line header = headings.getLast();
        if (header.cell(first()).isEmpty()) {
            return headings;
        }
        List<String> cells = new ArrayList<>(header.cells());
        cells.addFirst("");
        return List.of(Line.of(header.number(), cells));
    }

    private Variable values(String name, NumberSyntax syntax, String rowPrefix, Contents contents) {
        int first = first() - (isEmptyDataColumn(first() - 1, first()) ? 1 : 0);
        int last = last() + (isEmptyDataColumn(last() + 1, last()) ? 1 : 0);
        contents.reserve(lines.size(), last - first + 1L);
        Matrix matrix = Matrix.of(lines.size(), last - first + 1, (i, j) -> {
            Line line = lines.get(i);
            String cell = line.cell(first + j);
            int firstLength = lines.getFirst().last() - first + 1;
            int other = lines.get(Math.min(1, lines.size() - 1)).last() - first + 1;
            if (cell.isEmpty() && first + j > line.last() && (i > 0 || other > firstLength)) {
                throw Unreadable.ragged(
                        rowPrefix + line.number() + " has a value missing",
                        Math.max(2, i + 1),
                        i > 0 ? j : other,
                        firstLength);
            }
            return syntax.parse(cell, rowPrefix + line.number() + ", column " + (first + j + 1));
        });
        noteRemarks(last, rowPrefix, contents);
        List<String> header = header(first, last);
        return Variable.of(name, matrix).labelled(key.isEmpty() ? rowLabels(last, header) : List.of(), header);
    }

    /**
     * Whether the column beside the numbers belongs to them, though it holds none: its cells are like “2 m”, or it is
     * empty under a label like its neighbour's.
     */
    private boolean isEmptyDataColumn(int column, int neighbour) {
        return lines.stream()
                        .anyMatch(line -> WITH_UNIT.matcher(line.cell(column)).matches())
                || (lines.stream().allMatch(line -> line.cell(column).isEmpty())
                        && headings.stream()
                                .anyMatch(line -> Line.sameSeries(line.cell(column), line.cell(neighbour))));
    }

    /** A time beside its name, in the unit that the name or the next cell gives. */
    Variable readTime(String name, NumberSyntax syntax, String rowPrefix) {
        Line line = lines.getFirst();
        String where = rowPrefix + line.number();
        String value = line.cell(line.first());
        Matcher unitInKey = UNIT_IN_KEY.matcher(key.isEmpty() ? String.join(" ", titles()) : key);
        String next = line.cell(line.first() + 1);
        String text = (value + " " + (unitInKey.find() ? unitInKey.group(1) : next.contains(" ") ? "" : next)).strip();
        return Variable.number(name, syntax.time(text, where));
    }

    /** Whether the first row and column count up from 0 or 1 around an empty corner, as pandas and R write them. */
    private boolean hasCountingHeader() {
        Line top = lines.getFirst();
        if (lines.size() < 2 || lines.get(1).width() != top.width() + 1) {
            return false;
        }
        List<String> columns = top.cells().subList(top.first(), top.last() + 1);
        List<String> rows =
                lines.stream().skip(1).map(line -> line.cell(line.first())).toList();
        return IntStream.of(0, 1).anyMatch(start -> countsFrom(start, columns) && countsFrom(start, rows));
    }

    private static boolean countsFrom(int start, List<String> cells) {
        return IntStream.range(0, cells.size()).allMatch(i -> cells.get(i).equals(Integer.toString(start + i)));
    }

    /** Whether the first column counts rows under a header that leaves it out. */
    private boolean hasRowIndex() {
        int first = first();
        int width = last() - first;
        if (headings.isEmpty()
                || width == 0
                || lines.size() < 2
                || lines.stream().anyMatch(line -> line.width() < 2)) {
            return false;
        }
        Line header = headings.getLast();
        List<String> index = lines.stream().map(line -> line.cell(first)).toList();
        return header.filled().size() == width
                && (header.cell(first).isEmpty()
                        ? !header.cell(first + 1).isEmpty()
                        : width > 1 && Line.sameSeries(header.cell(first), header.cell(first + 1)))
                && (countsFrom(0, index) || countsFrom(1, index));
    }

    /** The labels of the columns, with units from the row below.  */
    private List<String> header(int first, int last) {
        List<List<String>> candidates = new ArrayList<>();
        for (Line line : headings.subList(Math.max(0, headings.size() - 3), headings.size())) {
            List<String> labels = labels(line, first, last);
            if (!labels.isEmpty() && !labels.stream().allMatch(label -> label.matches("[-: ]++"))) {
                candidates.add(labels);
            }
        }
        if (candidates.size() < 2 || first == last) {
            return candidates.isEmpty() ? List.of() : candidates.getLast();
        }
        List<String> names = candidates.get(candidates.size() - 2);
        List<String> units = candidates.getLast();
        if (units.size() != names.size()
                || sameSet(units, lines.stream().map(Line::label).toList())) {
            return units;
        }
        return IntStream.range(0, names.size())
                .mapToObj(j -> names.get(j) + " [" + units.get(j).replaceAll("^[(\\[]|[)\\]]$", "") + "]")
                .toList();
    }

    private List<String> labels(Line line, int first, int last) {
        int width = last - first + 1;
        if (IntStream.rangeClosed(first, last).noneMatch(j -> line.cell(j).isEmpty())) {
            return line.cells().subList(first, last + 1);
        }
        // Text that is laid out with spaces has no cell for the corner.
        boolean noCorner = first == 1 && width > 1 && line.cells().size() == width;
        return noCorner && line.filled().size() == width ? line.cells() : List.of();
    }

    private List<String> rowLabels(int last, List<String> header) {
        List<String> left = lines.stream().map(Line::label).toList();
        List<String> right = lines.stream().map(line -> line.cell(last + 1)).toList();
        if (!left.contains("")) {
            return left;
        }
        return sameSet(right, header) ? right : List.of();
    }

    private void noteRemarks(int last, String rowPrefix, Contents contents) {
        lines.stream()
                .filter(line -> !line.cell(last + 1).isEmpty())
                .findFirst()
                .ifPresent(line -> contents.note(rowPrefix + line.number() + ": the text to the right of the numbers, "
                        + Words.quote(line.cell(last + 1)) + ", is not a part of the matrix."));
    }

    static boolean sameSet(List<String> some, List<String> others) {
        return lowerCase(some).equals(lowerCase(others));
    }

    private static Set<String> lowerCase(List<String> labels) {
        return labels.stream()
                .filter(label -> !label.isEmpty())
                .map(label -> label.toLowerCase(Locale.ROOT))
                .collect(Collectors.toSet());
    }
}
