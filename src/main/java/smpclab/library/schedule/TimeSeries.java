package smpclab.library.schedule;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import smpclab.engine.algebra.Matrix;
import smpclab.engine.algebra.Vector;
import smpclab.engine.text.Numbers;
import smpclab.engine.text.Words;
import smpclab.engine.validation.InvalidInputException;
import smpclab.engine.validation.SizeLimits;
import smpclab.formats.text.RawTable;
import smpclab.formats.text.Tables;
import smpclab.formats.text.Text;
import smpclab.imports.Importer;
import smpclab.library.schedule.ScheduleTable.Change;

/**
 * Numbers that the user pasted or uploaded for a schedule.
 *
 * @param heading the first column's title; empty where there is none, or where a row of units may qualify it
 * @param rows NaN is an empty cell
 */
record TimeSeries(String heading, List<Vector> rows) {

    private static final int LAST_STEP = SizeLimits.STEPS + SizeLimits.HORIZON;

    /** What the first column holds. */
    enum FirstColumn {
        VALUE,
        STEP,
        /** In the unit of the sample time. */
        TIME,
        /** Where the sample time is in seconds, as for hours. */
        MINUTES,
        HOURS
    }

    /** CSV, a workbook's first sheet, cells of a spreadsheet, or a list as MATLAB or Python write it. */
    static TimeSeries read(byte[] file) {
        try {
            return of(Tables.read(file).sheets().getFirst());
        } catch (InvalidInputException notCells) {
            String text =
                    Tables.isWorkbook(file) ? "" : Text.decodeLoosely(file).strip();
            boolean hasSpacedNumbers = text.matches("[-+\\d.eE\\s]++") && text.contains(" ");
            if (!text.contains("[") && !hasSpacedNumbers) {
                throw notCells;
            }
            Matrix matrix = Importer.matrix(text);
            return new TimeSeries(
                    "", IntStream.range(0, matrix.rows()).mapToObj(matrix::row).toList());
        }
    }

    private static TimeSeries of(RawTable table) {
        List<RawTable.Row> lines = table.rows().stream()
                .filter(row -> !row.cell(0).startsWith("#"))
                .toList();
        List<RawTable.Row> titles = lines.stream()
                .limit(Math.max(0, lines.size() - 1))
                .takeWhile(row -> row.cells().stream().allMatch(TimeSeries::isTitle))
                .toList();
        List<RawTable.Row> body = lines.subList(titles.size(), lines.size());
        if (body.isEmpty()) {
            throw new InvalidInputException("", "There are no numbers in it.");
        }
        int width = body.stream().mapToInt(row -> row.cells().size()).max().orElseThrow();
        for (int i = 1; width == 1 && i < body.size(); i++) {
            // Skipping it would move every later value one step ahead.
            if (body.get(i).number() > body.get(i - 1).number() + 1
                    && table.rows().size() == lines.size()) {
                throw new InvalidInputException(
                        "", "Line " + (body.get(i - 1).number() + 1) + " is empty. Give it a value, or remove it.");
            }
        }
        return new TimeSeries(
                titles.size() == 1 ? titles.getFirst().cell(0) : "",
                body.stream().map(row -> Vector.of(width, j -> number(row, j))).toList());
    }

    /** A name or a unit, and neither a number nor a mark for a missing one. */
    private static boolean isTitle(String cell) {
        return !cell.matches("(?i)[-+−.,\uFFFD]*\\d.*|-?inf|nan|n/?a|null|none|.*(=|\\[\\s*[-\\d.]).*");
    }

    /** Arithmetic is not read, since a date such as 2026-01-05 would pass for a difference. */
    static boolean isNumber(String cell) {
        return cell.matches("(?i)[-+−]?([\\d.,]+(e[-+]?\\d+)?|inf)");
    }

    static double number(RawTable.Row row, int column) {
        String cell = row.cell(column);
        try {
            if (isNumber(cell)) {
                return Importer.number(cell);
            }
        } catch (InvalidInputException unreadable) {
            throw new InvalidInputException("", "Line " + row.number() + ": " + unreadable.getMessage());
        }
        if (!cell.isEmpty() && !cell.equalsIgnoreCase("nan")) {
            throw new InvalidInputException(
                    "",
                    "Line " + row.number() + " has " + Words.quote(cell) + ", which is not a number. "
                            + (column == 0
                                    ? "Give a time as a number, or like 2026-01-31 06:00."
                                    : "Keep only columns of plain numbers."));
        }
        return Double.NaN;
    }

    private int width() {
        return rows.getFirst().size();
    }

    /** One line that is too long for a schedule's row is a list of values. */
    TimeSeries upright(int signals) {
        return rows.size() == 1 && width() > signals + 1
                ? new TimeSeries(
                        "",
                        Arrays.stream(rows.getFirst().toArray())
                                .mapToObj(Vector::of)
                                .toList())
                : this;
    }

    /** What the first column holds, where its title or the lack of another column shows that. */
    Optional<FirstColumn> evidentFirstColumn() {
        if (width() == 1) {
            return Optional.of(FirstColumn.VALUE);
        }
        return heading.matches("(?i)k|steps?|from( step)?")
                ? Optional.of(FirstColumn.STEP)
                : Optional.of(FirstColumn.TIME).filter(time -> heading.matches("(?i)t|time"));
    }

    /**
     * The rows by step. A time counts from the first sample at or after it.
     *
     * @param signals how many columns of values there is room for
     * @param sampleTime NaN where the plant has none
     */
    List<Change> changes(FirstColumn first, int signals, double sampleTime) {
        int skipped = first == FirstColumn.VALUE ? 0 : 1;
        int count = width() - skipped;
        if (count < 1 || count > signals) {
            throw new InvalidInputException(
                    "",
                    "That leaves " + Words.count(count, "column") + " of values, but there is room for "
                            + (signals == 1 ? "1" : "1 to " + signals)
                            + ". Check what the first column holds, and write decimals with a point.");
        }
        if (skipped > 0 && first != FirstColumn.STEP && !(sampleTime > 0)) {
            throw new InvalidInputException("", "Times need the plant’s sample time. Give that first, or give steps.");
        }
        List<Change> changes = new ArrayList<>();
        for (int i = 0; i < rows.size(); i++) {
            Vector row = rows.get(i);
            double step = switch (first) {
                case VALUE -> i;
                case STEP -> row.get(0);
                case TIME -> stepAt(row.get(0), sampleTime);
                case MINUTES -> stepAt(60 * row.get(0), sampleTime);
                case HOURS -> stepAt(3600 * row.get(0), sampleTime);
            };
            if (!(step >= 0 && step <= LAST_STEP && step == Math.rint(step))) {
                throw new InvalidInputException(
                        "",
                        "Row " + (i + 1)
                                + (Double.isNaN(step) ? " has no step or time" : " is at step " + Numbers.typed(step))
                                + ", but a step is a whole number from 0 to " + Numbers.count(LAST_STEP) + ".");
            }
            if (skipped > 0 && i > 0 && row.get(0) <= rows.get(i - 1).get(0)) {
                throw new InvalidInputException(
                        "",
                        "Row " + (i + 1) + " does not come after row " + i
                                + ": the schedule is out of order. Sort it by its first column.");
            }
            changes.add(new Change((int) step, Vector.of(count, j -> row.get(skipped + j))));
        }
        return changes;
    }

    /** In decimals, so that 85.2 €/MWh times 0.001 is 0.0852. */
    static List<Change> scaled(List<Change> changes, double factor) {
        return changes.stream()
                .map(change ->
                        new Change(change.step(), Vector.of(change.values().size(), j -> {
                            double value = change.values().get(j);
                            return Double.isFinite(value)
                                    ? BigDecimal.valueOf(value)
                                            .multiply(BigDecimal.valueOf(factor))
                                            .doubleValue()
                                    : value;
                        })))
                .toList();
    }

    /** A time that was rounded in its file still belongs to its sample. */
    private static double stepAt(double time, double sampleTime) {
        return Math.ceil(time / sampleTime - 0.01);
    }
}
