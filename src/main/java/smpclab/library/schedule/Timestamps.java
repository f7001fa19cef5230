package smpclab.library.schedule;

import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import smpclab.engine.text.Words;
import smpclab.engine.validation.InvalidInputException;

/** Reads a column of dates, times of day, or both. Of an interval it takes the start. */
final class Timestamps {

    private static final int DAY = 86_400;
    private static final String DATE =
            "(?:(?<iso>\\d{4}[-/]\\d\\d?[-/]\\d\\d?)|(?<local>\\d\\d?[-./]\\d\\d?[-./]\\d{4}))";
    private static final String TIME = "(?<hour>\\d\\d?):(?<minute>[0-5]\\d)(?::(?<second>[0-5]\\d)(?:\\.\\d+)?)?";
    // Without seconds or a T, 00:00-01:00 is an interval.
    private static final String OFFSET =
            "(?<offset>\\+\\d\\d(?::?\\d\\d)?|(?<=T\\d\\d:\\d\\d|:\\d\\d:\\d\\d|\\.\\d{3})-\\d\\d(?::?\\d\\d)?(?!:))";
    private static final Pattern STAMP = Pattern.compile(
            "(?=\\d)" + DATE + "?[T, ]*(?:" + TIME + "(?: ?(?<half>[AaPp])\\.?[Mm]\\.?)?" + OFFSET + "?)?(?!\\d)");

    private Timestamps() {}

    static boolean isStamp(String cell) {
        Matcher stamp = STAMP.matcher(cell);
        return stamp.lookingAt() && stamp.end() > 0;
    }

    static boolean hasTime(String cell) {
        return cell.contains(":");
    }

    /**
     * The seconds of each since some origin. Where 01/02/2026 may be read both ways, the shorter span counts, since
     * rows within a day are not a month apart.
     *
     * @throws InvalidInputException where they are no dates, or can be read in two ways
     */
    static long[] seconds(List<String> cells) {
        boolean mayStartWithMonth = !cells.getFirst().matches("\\d+\\..*");
        List<long[]> readings = Stream.of(false, true)
                .filter(monthFirst -> mayStartWithMonth || !monthFirst)
                .flatMap(monthFirst -> read(cells, monthFirst).stream())
                .sorted(Comparator.comparingLong(Timestamps::span))
                .toList();
        if (readings.isEmpty()) {
            throw new InvalidInputException("", "Not all of its dates exist. Write them like 2026-01-31 06:00.");
        }
        boolean hasManyADay = cells.stream()
                        .map(cell -> cell.split("[T, ]", -1)[0])
                        .distinct()
                        .count()
                < cells.size();
        if (!hasManyADay && span(readings.getFirst()) != span(readings.getLast())) {
            throw new InvalidInputException(
                    "",
                    "In " + Words.quote(cells.getLast())
                            + ", either the day or the month may come first. Write dates like 2026-01-31.");
        }
        return readings.getFirst();
    }

    private static long span(long[] seconds) {
        LongSummaryStatistics all = Arrays.stream(seconds).summaryStatistics();
        return all.getMax() - all.getMin();
    }

    private static Optional<long[]> read(List<String> cells, boolean monthFirst) {
        long[] seconds = new long[cells.size()];
        try {
            for (int i = 0; i < seconds.length; i++) {
                Matcher stamp = STAMP.matcher(cells.get(i));
                if (!stamp.lookingAt()) {
                    return Optional.empty();
                }
                OptionalLong day = day(stamp, monthFirst);
                seconds[i] = day.orElse(0) * DAY + timeOfDay(stamp);
                // Times with no date go on past midnight.
                while (day.isEmpty() && i > 0 && seconds[i] < seconds[i - 1]) {
                    seconds[i] += DAY;
                }
            }
        } catch (DateTimeException noDate) {
            return Optional.empty();
        }
        return Optional.of(seconds);
    }

    private static OptionalLong day(Matcher stamp, boolean monthFirst) {
        String iso = stamp.group("iso");
        String date = iso != null ? iso : stamp.group("local");
        if (date == null) {
            return OptionalLong.empty();
        }
        int[] parts =
                Arrays.stream(date.split("\\D", -1)).mapToInt(Integer::parseInt).toArray();
        LocalDate day = iso != null
                ? LocalDate.of(parts[0], parts[1], parts[2])
                : LocalDate.of(parts[2], parts[monthFirst ? 0 : 1], parts[monthFirst ? 1 : 0]);
        return OptionalLong.of(day.toEpochDay());
    }

    private static int timeOfDay(Matcher stamp) {
        String half = stamp.group("half");
        String offset = stamp.group("offset");
        int hour = half == null
                ? number(stamp, "hour")
                : number(stamp, "hour") % 12 + (half.equalsIgnoreCase("p") ? 12 : 0);
        return 3600 * hour
                + 60 * number(stamp, "minute")
                + number(stamp, "second")
                - (offset == null ? 0 : ZoneOffset.of(offset).getTotalSeconds());
    }

    private static int number(Matcher stamp, String group) {
        return Integer.parseInt(Objects.requireNonNullElse(stamp.group(group), "0"));
    }
}
