package smpclab.imports.tables;

import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import smpclab.engine.validation.InvalidInputException;
import smpclab.imports.contents.NumberSyntax;

/**
 * One row of a table, with the place of its numbers.
 *
 * @param first the first column that is meant as a number, or −1 in a row of text
 * @param last the last such column
 */
record Line(int number, List<String> cells, int first, int last) {
    private static final int MAX_ROWS = 200_000;
    private static final int MAX_ROWS_WITH_TEXT = 10_000;
    private static final Pattern COMMENT = Pattern.compile("(?s)(#\\s|%|//).*+|#[^!?/]*+");

    /** Text costs more than numbers do, because each may be the name of a matrix. */
    static void checkCounts(long rows, long rowsWithText) {
        if (rows > MAX_ROWS || rowsWithText > MAX_ROWS_WITH_TEXT) {
            throw new InvalidInputException(
                    "",
                    "The table is past the limit of 200,000 rows, or of 10,000 rows with text. Remove what the lab does not need.");
        }
    }

    static Line of(int number, List<String> cells) {
        int first = -1;
        int last = -1;
        boolean comment = !cells.isEmpty() && COMMENT.matcher(cells.getFirst()).matches();
        for (int j = 0; j < cells.size() && !comment; j++) {
            if (NumberSyntax.looksNumeric(cells.get(j))) {
                first = first < 0 ? j : first;
                last = j;
            }
        }
        return new Line(number, cells, first, last);
    }

    /** Whether two labels differ only in their digits, as x2 and x3 do. */
    static boolean sameSeries(String label, String other) {
        return !label.isEmpty()
                && !other.isEmpty()
                && !label.equals(other)
                && label.replaceAll("\\d", "").equals(other.replaceAll("\\d", ""));
    }

    String cell(int column) {
        return column >= 0 && column < cells.size() ? cells.get(column) : "";
    }

    boolean hasNumbers() {
        return first >= 0;
    }

    int width() {
        return last - first + 1;
    }

    List<String> filled() {
        return cells.stream().filter(cell -> !cell.isEmpty()).toList();
    }

    /** The nearest text to the left of the numbers, an equals sign aside. */
    String label() {
        for (int j = first - 1; j >= 0; j--) {
            if (!cells.get(j).isEmpty() && !cells.get(j).equals("=")) {
                return cells.get(j);
            }
        }
        return "";
    }

    /** The row as one that should have numbers where another has them. */
    Line withColumnsOf(Line other) {
        int length = Math.max(cells.size(), other.last + 1);
        return new Line(number, IntStream.range(0, length).mapToObj(this::cell).toList(), other.first, other.last);
    }

    /** The row with only the columns from one up to another. The columns keep their places. */
    Line within(int from, int to) {
        int end = Math.min(to, cells.size());
        IntStream columns = IntStream.range(0, end > from ? end : 0);
        return of(number, columns.mapToObj(j -> j < from ? "" : cells.get(j)).toList());
    }
}
