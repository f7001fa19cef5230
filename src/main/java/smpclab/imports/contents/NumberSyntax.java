package smpclab.imports.contents;

import java.math.BigDecimal;
import java.util.Locale;
import java.util.OptionalDouble;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import smpclab.engine.text.Words;

/** How one table writes its numbers. The cells together say what a comma means; one cell often cannot. */
public enum NumberSyntax {
    /** Nothing shows a decimal comma. */
    POINT,
    /** Some cell, such as 0,25, can only have a decimal comma. */
    COMMA;

    private static final int MAX_LENGTH = 400;
    private static final String EXPONENT = "(?:[eEdD][-+]?\\d++)?";
    private static final Pattern PLAIN = Pattern.compile("[-+]?(?:\\d++\\.?\\d*+|\\.\\d++)" + EXPONENT);
    private static final Pattern WITH_COMMA = Pattern.compile("[-+]?\\d*+,\\d++" + EXPONENT);
    private static final Pattern AMBIGUOUS = Pattern.compile("[-+]?[1-9]\\d{0,2}[.,]\\d{3}");
    private static final Pattern GROUPED =
            Pattern.compile("[-+]?[1-9]\\d{0,2}([.,' ])\\d{3}(?:\\1\\d{3}){0,5}(?!\\1)([.,])\\d++");
    private static final Pattern FRACTION = Pattern.compile("([-+]?\\d++)/([1-9]\\d*+)");
    private static final Pattern INFINITY = Pattern.compile("(?i)[-+]?(?:inf|infinity|∞)");
    private static final Pattern MISSING = Pattern.compile("(?i)|[-+]?nan|#?n/?a|null|none|missing|\\?|#[^ ].*[!?]");
    private static final Pattern ELLIPSIS = Pattern.compile("\\.{2,}|[…⋮⋱⋯]");
    private static final Pattern COMPLEX = Pattern.compile("\\(?[-+\\d.,eE ]*\\d\\.?(?:[ij]|im)\\)?");
    private static final Pattern DATE = Pattern.compile("\\d{4}-\\d\\d-\\d\\d.*+");
    // U+FFFD is what a dash or a fixed space becomes in a file that is not Unicode.
    private static final Pattern MALFORMED = Pattern.compile(
            "[-+(\uFFFD]*+\\d*+[.,]\\d.*+|[-+( \uFFFD]*+\\d[-+\\d.,:/%*^() \uFFFD]*+|=\\S.++|\uFFFD++(?:\\d|(?i)inf).*+");
    private static final Pattern DURATION = Pattern.compile("(.{1,60}?) *+[(\\[]?(\\p{L}{1,12})[)\\]]?\\.?");

    private static final Pattern MEANT_AS_NUMBER =
            Pattern.compile(Stream.of(PLAIN, MALFORMED, INFINITY, MISSING, ELLIPSIS, COMPLEX, DATE)
                    .map(pattern -> "(?:" + pattern + ")")
                    .collect(Collectors.joining("|")));

    public static NumberSyntax of(Stream<String> cells) {
        return cells.anyMatch(cell -> cell.indexOf(',') >= 0 && is(WITH_COMMA, cell) && !is(AMBIGUOUS, cell))
                ? COMMA
                : POINT;
    }

    /** Whether the cell is a number, or stands where one was meant and so must not pass for a label. */
    public static boolean looksNumeric(String cell) {
        return !cell.isEmpty()
                && (cell.length() > MAX_LENGTH ? Character.isDigit(cell.charAt(1)) : is(MEANT_AS_NUMBER, cell));
    }

    /** Whether the cell is a number as programs print it. */
    public static boolean isPlain(String cell) {
        return is(PLAIN, cell);
    }

    /** Reads a cell, which {@code where} names at the start of a sentence. */
    public double parse(String cell, String where) {
        if (is(AMBIGUOUS, cell) && cell.contains(this == COMMA ? "." : ",")) {
            throw new Unreadable(where + " holds " + Words.quote(cell) + ", which may mean "
                    + cell.replace(',', '.') + " or " + cell.replaceAll("[.,]", "")
                    + ". Write every number with a decimal point and no thousands separator.");
        }
        if (is(PLAIN, cell) || is(WITH_COMMA, cell)) {
            double value =
                    Double.parseDouble(cell.replace(',', '.').replace('d', 'e').replace('D', 'e'));
            if (Double.isInfinite(value)) {
                throw new Unreadable(where + " holds " + Words.quote(cell) + ", which is too large a number.");
            }
            return value;
        }
        if (is(INFINITY, cell)) {
            return cell.startsWith("-") ? Double.NEGATIVE_INFINITY : Double.POSITIVE_INFINITY;
        }
        Matcher grouped = GROUPED.matcher(cell);
        if (grouped.matches()) {
            return Double.parseDouble(cell.replace(grouped.group(1), "").replace(',', '.'));
        }
        Matcher fraction = FRACTION.matcher(cell);
        if (fraction.matches()) {
            return Double.parseDouble(fraction.group(1)) / Double.parseDouble(fraction.group(2));
        }
        throw error(cell, where);
    }

    private static Unreadable error(String cell, String where) {
        String holds = where + " holds " + Words.quote(cell);
        if (is(MISSING, cell)) {
            return new Unreadable((cell.isEmpty() ? where + " is empty" : holds)
                    + ": a value is missing. Fill it in, with 0 where zero is meant.");
        } else if (is(ELLIPSIS, cell)) {
            return Unreadable.truncated(where);
        } else if (is(COMPLEX, cell)) {
            return Unreadable.complex(where);
        } else if (is(DATE, cell)) {
            return new Unreadable(holds + ", a date. The spreadsheet may have taken a number for a date:"
                    + " format the cell as a number and type the value again.");
        } else if (cell.startsWith("=")) {
            return new Unreadable(holds + ", a formula with no stored value. Open the file in a spreadsheet"
                    + " program and save it again.");
        }
        return new Unreadable(holds + ", which is not a number. Write it like -0.25 or 1.5e-3, with a minus sign"
                + " in front where it is negative, and no unit.");
    }

    /** A time with its unit, such as 50 ms, in seconds. Empty where the text is anything else. */
    public OptionalDouble seconds(String text, String where) {
        Matcher duration = DURATION.matcher(text);
        if (!duration.matches() || !(is(PLAIN, duration.group(1)) || is(WITH_COMMA, duration.group(1)))) {
            return OptionalDouble.empty();
        }
        double unit = switch (duration.group(2).toLowerCase(Locale.ROOT)) {
            case "s", "sec", "second", "seconds" -> 1;
            case "ms", "millisecond", "milliseconds" -> 1e-3;
            case "us", "µs", "μs", "microsecond", "microseconds" -> 1e-6;
            case "min", "minute", "minutes" -> 60;
            case "h", "hour", "hours" -> 3600;
            default -> 0;
        };
        return unit == 0 ? OptionalDouble.empty() : OptionalDouble.of(scaled(parse(duration.group(1), where), unit));
    }

    /** A time in seconds, which may have a unit. */
    public double time(String text, String where) {
        return seconds(text, where).orElseGet(() -> parse(text, where));
    }

    /** The product as it would be written in decimals: 0.0587622 times 1000 is 58.7622, not 58.76220000000001. */
    public static double scaled(double value, double factor) {
        return Double.isFinite(value) && Double.isFinite(factor) && factor != 1
                ? BigDecimal.valueOf(value).multiply(BigDecimal.valueOf(factor)).doubleValue()
                : value * factor;
    }

    private static boolean is(Pattern pattern, String cell) {
        return cell.length() <= MAX_LENGTH && pattern.matcher(cell).matches();
    }
}
