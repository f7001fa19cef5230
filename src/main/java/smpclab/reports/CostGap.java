package smpclab.reports;

import java.util.Objects;
import java.util.Optional;
import smpclab.engine.algebra.Interval;
import smpclab.engine.result.Comparison;
import smpclab.engine.result.ControllerResult;
import smpclab.engine.result.Result;
import smpclab.engine.text.Numbers;

/**
 * What a paired comparison of costs shows. A cost may be negative.
 *
 * @param saving of the cheaper controller, at least 0
 * @param ci95 for the saving
 */
record CostGap(
        ControllerResult cheaper, ControllerResult dearer, double saving, Interval ci95, Kind kind, CostUnit unit) {
    // These are shares of the cost.
    private static final double SOLVER_TOLERANCE = 1e-6;

    /** Pairing can prove a smaller saving, but nobody would choose a controller for it. */
    private static final double LEAST_SAVING = 1e-3;

    /** Two costs are about the same only where the whole interval of their difference is within this. */
    private static final double WIDEST_TIE = 0.01;

    enum Kind {
        SAME,
        ABOUT_THE_SAME,
        UNCLEAR,
        CLEAR
    }

    /** Empty where the two have no run in which both have a cost. */
    static Optional<CostGap> between(Result result, ControllerResult a, ControllerResult b) {
        return Outcomes.pair(result, a, b).map(pair -> of(result, pair, pair.difference(), pair.ci95()));
    }

    /** Empty unless both were tuned to the risk, and the runs are enough to measure it. */
    static Optional<CostGap> atEqualRisk(Result result, Comparison pair) {
        return Optional.ofNullable(pair.atEqualRisk()).map(moved -> of(result, pair, moved.difference(), moved.ci95()));
    }

    /** @param difference the cost of the pair's a, less that of its b */
    static CostGap of(Result result, Comparison pair, double difference, Interval ci95) {
        ControllerResult a = Outcomes.named(result.controllers(), pair.a()).orElseThrow();
        ControllerResult b = Outcomes.named(result.controllers(), pair.b()).orElseThrow();
        double size = Math.max(Math.abs(mean(a)), Math.abs(mean(b)));
        double widest = Math.max(-ci95.low(), ci95.high());
        boolean isSmall = Math.abs(difference) < LEAST_SAVING * size;
        boolean holdsZero = ci95.low() <= 0 && ci95.high() >= 0;
        Kind kind;
        if (widest <= SOLVER_TOLERANCE * size) {
            kind = Kind.SAME;
        } else if (isSmall || holdsZero) {
            kind = widest <= WIDEST_TIE * size ? Kind.ABOUT_THE_SAME : Kind.UNCLEAR;
        } else {
            kind = result.experiment().simulation().runs() > 1 ? Kind.CLEAR : Kind.UNCLEAR;
        }
        return difference > 0
                ? new CostGap(b, a, difference, ci95, kind, CostUnit.of(result))
                : new CostGap(a, b, -difference, new Interval(-ci95.high(), -ci95.low()), kind, CostUnit.of(result));
    }

    static double mean(ControllerResult costed) {
        return Objects.requireNonNull(costed.cost()).mean();
    }

    boolean isTie() {
        return kind == Kind.SAME || kind == Kind.ABOUT_THE_SAME;
    }

    /** Such as "1.20 ± 0.05 €". */
    String amount() {
        return unit.after(Numbers.plusMinus(saving, ci95));
    }

    /** Such as "2.9 % less than B". A cost with a unit is given in that, and a mean that is not positive has no percentage. */
    String less() {
        // Pairing can give a saving more digits than a sentence needs.
        Interval rough = new Interval(Math.min(ci95.low(), 0.98 * saving), Math.max(ci95.high(), 1.02 * saving));
        String amount = isInPercent() ? percent() : withPercent(unit.after(Numbers.estimate(saving, rough)));
        return amount + " less than " + dearer.name();
    }

    /** Such as "3.1 % ± 0.4 less than B". */
    String lessWithInterval() {
        double toPercent = 100 / mean(dearer);
        String amount = isInPercent()
                ? Numbers.plusMinus(toPercent * saving, new Interval(toPercent * ci95.low(), toPercent * ci95.high()))
                        .replace(" ±", " % ±")
                : withPercent(amount());
        return amount + " less than " + dearer.name();
    }

    private String withPercent(String amount) {
        return hasPercentage() ? amount + " (" + percent() + ")" : amount;
    }

    private String percent() {
        double percent = 100 * saving / mean(dearer);
        return percent >= 99.5 ? "over 99 %" : Numbers.significant(percent, 2) + " %";
    }

    private boolean isInPercent() {
        return hasPercentage() && unit.equals(CostUnit.NONE);
    }

    private boolean hasPercentage() {
        return mean(cheaper) > 0 && mean(dearer) > 0;
    }
}
