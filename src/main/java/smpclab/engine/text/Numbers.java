package smpclab.engine.text;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import smpclab.engine.algebra.Interval;
import smpclab.engine.algebra.Pole;
import smpclab.engine.validation.SizeLimits;

/** Numbers as people read them, the same in every locale: 11,080 and −0.25, never 0.30000000000000004. */
public final class Numbers {
    /** Stands where there is no number. */
    public static final String NONE = "–";

    private static final int MOST_DIGITS = 7;
    /** A relative uncertainty below this is rounding error. */
    private static final double ROUNDING = 1e-12;

    private Numbers() {}

    /** A number that somebody typed, or one of no known precision: up to six digits, and no trailing zeros. */
    public static String plain(double value) {
        return significant(value, 6);
    }

    /** A number as it would be typed into a field or a file: in ASCII, with no separators. */
    public static String typed(double value) {
        if (!Double.isFinite(value)) {
            return Double.toString(value);
        }
        BigDecimal rounded = BigDecimal.valueOf(rounded(value)).stripTrailingZeros();
        return Math.abs(value) >= 1 && Math.abs(value) < 1e12 ? rounded.toPlainString() : rounded.toString();
    }

    /** To four significant digits, as within a sentence. */
    public static String significant(double value) {
        return significant(value, 4);
    }

    /** At most so many significant digits, though all of them before the point. */
    public static String significant(double value, int digits) {
        if (!Double.isFinite(value)) {
            return notFinite(value);
        }
        int kept = isOrdinary(value) ? Math.max(digits, exponent(value) + 1) : digits;
        return text(BigDecimal.valueOf(value).round(new MathContext(kept)).stripTrailingZeros());
    }

    /** With the digits that show how far a rate or a pole is from 1, such as 0.999987. */
    public static String nearOne(double value) {
        return significant(value, Math.clamp(2 - exponent(1 - value), 4, 15));
    }

    /** Such as 1.2, or 0.9 ± 0.5i with its conjugate. */
    public static String pole(Pole pole) {
        double imaginary = Math.abs(pole.imaginary());
        return significant(pole.real())
                + (imaginary <= 1e-7 * pole.modulus() ? "" : " ± " + significant(imaginary) + "i");
    }

    /** Exactly so many decimals, unless the value is too large to have any. */
    public static String fixed(double value, int decimals) {
        return Double.isFinite(value) && (Math.abs(value) < 1e15 || decimals < 0)
                ? text(BigDecimal.valueOf(value).setScale(decimals, RoundingMode.HALF_UP))
                : plain(value);
    }

    /** A value to the digits that its interval supports. */
    public static String estimate(double value, Interval interval) {
        return estimate(value, halfWidth(interval));
    }

    /** A value down to the second digit of its uncertainty, or to the first where that is 3 or more. */
    public static String estimate(double value, double uncertainty) {
        return isRoundable(value, uncertainty) ? fixed(value, decimals(value, uncertainty)) : plain(value);
    }

    /** Such as "11,080 ± 25". */
    public static String plusMinus(double value, Interval interval) {
        double half = halfWidth(interval);
        String margin = isRoundable(value, half) ? fixed(half, decimals(value, half)) : plain(half);
        if (margin.matches("[0.]+")) {
            margin = half > ROUNDING * Math.abs(value) ? significant(half, 1) : "0";
        }
        return estimate(value, half) + " ± " + margin;
    }

    /** Such as "−2,520 to −2,476". */
    public static String interval(Interval interval) {
        return estimate(interval.low(), interval) + " to " + estimate(interval.high(), interval);
    }

    /** A share in per cent, such as "97.5 %". Only all is 100 %, and only none is 0 %. */
    public static String percent(double share) {
        if (!Double.isFinite(share)) {
            return notFinite(share);
        }
        return text(roundedShare(share).movePointRight(2).stripTrailingZeros()) + " %";
    }

    /** A probability to three decimals, or to more where it would else pass for 0 or 1. */
    public static String probability(double value) {
        return Double.isFinite(value) ? text(roundedShare(value), true) : notFinite(value);
    }

    public static String count(long count) {
        return text(BigDecimal.valueOf(count), true);
    }

    /** Such as "40 ms", "2.5 s", "12 min" or "3.1 h". */
    public static String duration(double seconds) {
        if (seconds < 0.9995) {
            return significant(seconds * 1000, 2) + " ms";
        }
        if (seconds < 120) {
            return significant(seconds, 2) + " s";
        }
        return seconds < 7200 ? significant(seconds / 60, 2) + " min" : significant(seconds / 3600, 2) + " h";
    }

    /** Without the rounding error of a short calculation, so that it looks as if it had been typed. */
    public static double rounded(double value) {
        return round(value, 12, RoundingMode.HALF_UP);
    }

    /** The least number of two significant digits that is no less than the value: one to type in. */
    public static double roundedUp(double value) {
        return round(value, 2, RoundingMode.CEILING);
    }

    public static double roundedDown(double value) {
        return round(value, 2, RoundingMode.FLOOR);
    }

    private static double round(double value, int digits, RoundingMode mode) {
        return Double.isFinite(value)
                ? BigDecimal.valueOf(value).round(new MathContext(digits, mode)).doubleValue()
                : value;
    }

    /** One run in the most that an experiment can have still shows; what is nearer to 0 or 1 is rounding. */
    private static BigDecimal roundedShare(double share) {
        double toEnd = Math.min(Math.abs(share), Math.abs(1 - share));
        int decimals = toEnd < 0.5 / SizeLimits.RUNS ? 3 : Math.max(3, -exponent(toEnd * 1.0001));
        return BigDecimal.valueOf(share).setScale(decimals, RoundingMode.HALF_UP);
    }

    private static boolean isRoundable(double value, double uncertainty) {
        return Double.isFinite(value) && Double.isFinite(uncertainty) && uncertainty > 0;
    }

    private static int decimals(double value, double uncertainty) {
        int decimals = -exponent(uncertainty / 2.95);
        if (value != 0) {
            decimals = Math.min(decimals, MOST_DIGITS - 1 - exponent(value));
        }
        return isOrdinary(value) ? Math.max(decimals, 0) : decimals;
    }

    private static double halfWidth(Interval interval) {
        return (interval.high() - interval.low()) / 2;
    }

    private static int exponent(double value) {
        return value == 0 ? 0 : (int) Math.floor(StrictMath.log10(Math.abs(value)));
    }

    private static boolean isOrdinary(double value) {
        return value == 0 || (Math.abs(value) >= 1e-5 && Math.abs(value) < 1e12);
    }

    private static String text(BigDecimal value) {
        return text(value, isOrdinary(value.doubleValue()));
    }

    private static String text(BigDecimal value, boolean inFull) {
        String sign = value.signum() < 0 ? "−" : "";
        if (!inFull) {
            int exponent = value.precision() - value.scale() - 1;
            String digits = value.abs().scaleByPowerOfTen(-exponent).toPlainString();
            return sign + digits + "e" + (exponent < 0 ? "−" : "") + Math.abs(exponent);
        }
        if (value.signum() == 0 && value.scale() > MOST_DIGITS) {
            return "0";
        }
        StringBuilder digits = new StringBuilder(value.abs().toPlainString());
        int point = digits.indexOf(".");
        for (int i = (point < 0 ? digits.length() : point) - 3; i > 0; i -= 3) {
            digits.insert(i, ',');
        }
        return sign + digits;
    }

    private static String notFinite(double value) {
        return Double.isNaN(value) ? NONE : value > 0 ? "∞" : "−∞";
    }
}
