package smpclab.courses.widgets;

import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.ZoneId;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import smpclab.engine.validation.InvalidInputException;

/** Reads a time of day as people type it, and refuses one that could mean two times. */
final class TypedTime {
    private static final Pattern TIME = Pattern.compile("(?i)(\\d{1,2})(?:[:.](\\d\\d))?\\h*(?:([ap])\\.?\\h?m\\.?)?");

    private TypedTime() {}

    /** The time on this day. 24:00 is the day's end. */
    static Instant on(LocalDate day, String typed, ZoneId zone, String path) {
        LocalDateTime local = day.atStartOfDay().plusMinutes(minuteOfDay(typed, path));
        if (zone.getRules().getValidOffsets(local).isEmpty()
                && !local.toLocalTime().equals(LocalTime.MIDNIGHT)) {
            throw new InvalidInputException(path, "The clocks skip this time on that day. Choose another.");
        }
        return local.atZone(zone).toInstant();
    }

    private static int minuteOfDay(String typed, String path) {
        Matcher time = TIME.matcher(typed.strip());
        if (time.matches()) {
            int hour = Integer.parseInt(time.group(1));
            int minute = time.group(2) == null ? 0 : Integer.parseInt(time.group(2));
            String half = time.group(3);
            if ("a".equalsIgnoreCase(half) && hour == 12 && minute == 0) {
                throw new InvalidInputException(
                        path, "12 am may mean the start or the end of the day. Type 00:00 or 24:00.");
            }
            if (half != null && hour >= 1 && hour <= 12 && minute < 60) {
                return 60 * (hour % 12 + (half.equalsIgnoreCase("p") ? 12 : 0)) + minute;
            }
            if (half == null && time.group(2) != null && minute < 60 && 60 * hour + minute <= 24 * 60) {
                return 60 * hour + minute;
            }
        }
        throw new InvalidInputException(path, "Type a time such as 17:00, 23:59 or 5 pm.");
    }
}
