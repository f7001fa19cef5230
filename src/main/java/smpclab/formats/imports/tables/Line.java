package smpclab.formats.imports.tables;

import java.util.List;
import java.util.stream.IntStream;
import smpclab.formats.imports.contents.Numerals;

/**
 * One row of a table, with the place of its numbers.
 *
 * @param first the first column that is meant as a number, or −1 in a row of text
 * @param last the last such column
 */
record Line(int number, List<String> cells, int first, int last) {
    static Line of(int number, List<String> cells) {
        int first = -1;
        int last = -1;
        boolean comment = !cells.isEmpty() && cells.getFirst().matches("(?s)(#\\s|%|//).*+|#[^!?/]*+");
        for (int j = 0; j < cells.size() && !comment; j++) {
            if (Numerals.meantAsNumber(cells.get(j))) {
                first = first < 0 ? j : first;
                last = j;
            }
        }
        return new Line(number, cells, first, last);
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

    /** The row with only the columns from one up to another. The columns keep their places. */
    Line within(int from, int to) {
        int end = Math.min(to, cells.size());
        return of(
                number,
                IntStream.range(0, end > from ? end : 0)
                        .mapToObj(j -> j < from ? "" : cells.get(j))
                        .toList());
    }
}
