package smpclab.reports;

import org.jspecify.annotations.Nullable;
import smpclab.engine.algebra.Interval;
import smpclab.engine.result.MeasuredRisk;
import smpclab.engine.text.Numbers;

/**
 * One cell of a table: what people read and, behind it, the exact number for programs.
 *
 * @param interval the confidence interval of the value, where it has one
 */
public record Cell(
        String text, @Nullable Double value, @Nullable Interval interval, Emphasis emphasis) {
    public static final Cell NONE = text(Numbers.NONE);

    /** How a view should set the cell off. */
    public enum Emphasis {
        PLAIN,
        /** A figure for something that the controller did not promise. */
        MUTED,
        /** A broken promise or a failed check. */
        ALARM
    }

    public static Cell text(String text) {
        return new Cell(text, null, null, Emphasis.PLAIN);
    }

    public static Cell of(double value, String text) {
        return new Cell(text, value, null, Emphasis.PLAIN);
    }

    public static Cell number(@Nullable Double value) {
        return value == null ? NONE : of(value, Numbers.plain(value));
    }

    /** A computed number, which reads 0 where it is only the rounding error of numbers of this size. */
    public static Cell computed(double value, double size, int digits) {
        return of(value, Numbers.significant(Math.abs(value) <= 1e-10 * size ? 0 : value, digits));
    }

    public static Cell significant(@Nullable Double value, int digits) {
        return value == null ? NONE : of(value, Numbers.significant(value, digits));
    }

    public static Cell count(long count) {
        return of((double) count, Numbers.count(count));
    }

    public static Cell percent(double share) {
        return of(share, Numbers.percent(share));
    }

    public static Cell probability(double value) {
        return of(value, Numbers.probability(value));
    }

    /** Such as "11,080 ± 25". An interval with no width, as that of one run, is not shown. */
    public static Cell estimate(double value, Interval interval) {
        String text = interval.low() < interval.high() ? Numbers.plusMinus(value, interval) : Numbers.plain(value);
        return new Cell(text, value, interval, Emphasis.PLAIN);
    }

    /** A share with its interval, such as "97.5 % (96.1 to 98.5)". */
    public static Cell share(double share, Interval interval) {
        String range =
                (RiskWords.percent(interval.low()) + " to " + RiskWords.percent(interval.high())).replace(" %", "");
        return new Cell(RiskWords.percent(share) + " (" + range + ")", share, interval, Emphasis.PLAIN);
    }

    public static Cell risk(MeasuredRisk.Estimate risk) {
        return share(risk.value(), risk.ci95());
    }

    public Cell alarmIf(boolean condition) {
        return condition ? new Cell(text, value, interval, Emphasis.ALARM) : this;
    }

    public Cell mutedIf(boolean condition) {
        return condition ? new Cell(text, value, interval, Emphasis.MUTED) : this;
    }
}
