package smpclab.library.schedule;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import smpclab.engine.algebra.Vector;
import smpclab.engine.text.Words;
import smpclab.engine.validation.InvalidInputException;
import smpclab.formats.text.RawTable;
import smpclab.formats.text.Tables;

/**
 * A table whose rows have dates or times of day, as a utility or a weather service publishes it.
 *
 * @param rows the earliest first
 * @param columns those that hold numbers
 */
record DatedTable(List<Dated> rows, List<Column> columns) {

    /** A row, its time as written, and that in seconds since some origin. */
    record Dated(RawTable.Row row, String stamp, long seconds) {}

    /** A column counted from 0. */
    record Column(int index, String title) {}

    /** Empty where the file is no such table. Lines above the first and below the last dated row are titles and notes. */
    static Optional<DatedTable> read(byte[] file) {
        List<RawTable.Row> lines = Tables.read(file).sheets().getFirst().rows();
        // A title may hold a date too, so a row in the middle shows where they stand.
        RawTable.Row sample = lines.isEmpty() ? new RawTable.Row(0, List.of()) : lines.get(lines.size() / 2);
        return IntStream.range(0, sample.cells().size())
                .filter(column -> Timestamps.isStamp(sample.cell(column)))
                .boxed()
                .findFirst()
                .map(column -> of(lines, sample, column));
    }

    private static DatedTable of(List<RawTable.Row> lines, RawTable.Row sample, int column) {
        boolean hasTimeColumn = !Timestamps.hasTime(sample.cell(column))
                && sample.cell(column + 1).matches("\\d\\d?:\\d\\d.*");
        Predicate<RawTable.Row> isDated = row -> Timestamps.isStamp(row.cell(column))
                && (row.cells().size() > 1 || Timestamps.hasTime(row.cell(column)) || row.number() >= sample.number());
        int first = IntStream.range(0, lines.size())
                .filter(i -> isDated.test(lines.get(i)))
                .min()
                .orElseThrow();
        int last = IntStream.range(0, lines.size())
                .filter(i -> isDated.test(lines.get(i)))
                .max()
                .orElseThrow();
        List<RawTable.Row> body = lines.subList(first, last + 1);
        for (RawTable.Row row : body) {
            if (!Timestamps.isStamp(row.cell(column)) || (hasTimeColumn && !Timestamps.hasTime(row.cell(column + 1)))) {
                throw new InvalidInputException(
                        "", "Line " + row.number() + " has no date or time. Give it one, or remove it.");
            }
        }
        List<String> stamps = body.stream()
                .map(row -> row.cell(column) + (hasTimeColumn ? " " + row.cell(column + 1) : ""))
                .toList();
        long[] seconds = Timestamps.seconds(stamps);
        List<Dated> rows = IntStream.range(0, body.size())
                .mapToObj(i -> new Dated(body.get(i), stamps.get(i), seconds[i]))
                .sorted(Comparator.comparingLong(Dated::seconds))
                .toList();
        requireDistinct(rows);
        RawTable.Row titles = first == 0 ? new RawTable.Row(0, List.of()) : lines.get(first - 1);
        int width = body.stream().mapToInt(row -> row.cells().size()).max().orElseThrow();
        List<Column> columns = IntStream.range(0, width)
                .filter(j -> body.stream()
                        .anyMatch(row -> TimeSeries.isNumber(row.cell(j)) && !Timestamps.isStamp(row.cell(j))))
                .mapToObj(j -> new Column(j, titles.cell(j).isEmpty() ? "Column " + (j + 1) : titles.cell(j)))
                .toList();
        if (columns.isEmpty()) {
            throw new InvalidInputException("", "It has dates or times, but no column of plain numbers.");
        }
        return new DatedTable(rows, columns);
    }

    private static void requireDistinct(List<Dated> rows) {
        for (int i = 1; i < rows.size(); i++) {
            if (rows.get(i).seconds() == rows.get(i - 1).seconds()) {
                throw new InvalidInputException(
                        "",
                        "Lines " + rows.get(i - 1).row().number() + " and "
                                + rows.get(i).row().number() + " both have "
                                + Words.quote(rows.get(i).stamp())
                                + ". Keep one row for each time. Where the clocks went back, use times in UTC.");
            }
        }
    }

    /** One column, after the seconds since the first row. */
    TimeSeries series(Column column) {
        return new TimeSeries(
                "",
                rows.stream()
                        .map(dated -> {
                            double value = TimeSeries.number(dated.row(), column.index());
                            if (Double.isNaN(value)) {
                                throw new InvalidInputException(
                                        "",
                                        "Line " + dated.row().number()
                                                + " has no value in this column. Give it one, or remove the line.");
                            }
                            return Vector.of(
                                    (double) (dated.seconds() - rows.getFirst().seconds()), value);
                        })
                        .toList());
    }

    /** The seconds between two rows, at the least; 1 for a single row. */
    long spacing() {
        return IntStream.range(1, rows.size()).mapToLong(this::gapBefore).min().orElse(1);
    }

    private long gapBefore(int row) {
        return rows.get(row).seconds() - rows.get(row - 1).seconds();
    }

    /** What the reader should check: where the schedule starts, and the first gap in rows that are otherwise evenly spaced. */
    String remarks() {
        long spacing = spacing();
        int[] gaps = IntStream.range(1, rows.size())
                .filter(i -> gapBefore(i) > spacing)
                .toArray();
        return "Step 0 is " + Words.quote(rows.getFirst().stamp()) + "."
                + (gaps.length > 0 && gaps.length < rows.size() / 4
                        ? " There is a gap before line "
                                + rows.get(gaps[0]).row().number()
                                + ", over which the value holds. If the clocks went forward there, use times in UTC."
                        : "");
    }
}
