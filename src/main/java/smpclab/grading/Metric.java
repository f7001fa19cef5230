package smpclab.grading;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.Optional;
import org.apache.commons.statistics.distribution.BetaDistribution;
import smpclab.engine.algebra.Interval;
import smpclab.engine.algebra.Vector;
import smpclab.engine.model.RiskMeasure;
import smpclab.engine.result.ControllerResult;
import smpclab.engine.result.Cost;
import smpclab.engine.result.MeasuredRisk;
import smpclab.engine.result.Result;
import smpclab.engine.text.Numbers;
import smpclab.reports.CostUnit;
import smpclab.reports.RiskWords;
import tools.jackson.databind.EnumNamingStrategies;
import tools.jackson.databind.annotation.EnumNaming;

/** What a criterion measures. Less is always better. */
@EnumNaming(EnumNamingStrategies.LowerCamelCaseStrategy.class)
public enum Metric {
    MEAN_COST("meanCost", "Mean cost"),
    /** The share of runs outside the state or output limits at the worst step from 1, since the start is given. */
    STATE_VIOLATION("stateViolation", "Runs outside the state limits, at the worst step"),
    INPUT_VIOLATION("inputViolation", "Runs outside the input limits, at the worst step"),
    RATE_VIOLATION("rateViolation", "Runs outside the rate limits, at the worst step"),
    STEP_RISK("stepRisk", RiskWords.title(RiskMeasure.STEP)),
    AVERAGE_RISK("averageRisk", RiskWords.title(RiskMeasure.AVERAGE)),
    RUN_RISK("runRisk", RiskWords.title(RiskMeasure.RUN)),
    FAILED_CHECKS("failedChecks", "Design checks that fail"),
    /** 0, or 1 where the criterion's {@link RequiredSetting} is not met. */
    SETTING("setting", "A required setting");

    /** Enough for any number that somebody typed, and too few for rounding error. */
    public static final int TYPED_DIGITS = 12;

    static final int DIGITS = 4;

    private final String keyword;
    private final String title;

    Metric(String keyword, String title) {
        this.keyword = keyword;
        this.title = title;
    }

    /** In any letter case, with or without hyphens. */
    public static Optional<Metric> withKeyword(String typed) {
        String letters = typed.replaceAll("[-_\\s]", "");
        return Arrays.stream(values())
                .filter(metric -> metric.keyword.equalsIgnoreCase(letters))
                .findFirst();
    }

    /** Its name in files. */
    public String keyword() {
        return keyword;
    }

    public String title() {
        return title;
    }

    public boolean isShare() {
        return this == STATE_VIOLATION || this == INPUT_VIOLATION || this == RATE_VIOLATION || isRisk();
    }

    /** Whether it is one of the measures of a result's {@code risk}. */
    public boolean isRisk() {
        return this == STEP_RISK || this == AVERAGE_RISK || this == RUN_RISK;
    }

    private Optional<MeasuredRisk.Estimate> risk(Result result) {
        return Optional.ofNullable(result.controllers().getFirst().risk())
                .map(risk -> this == STEP_RISK ? risk.step() : this == AVERAGE_RISK ? risk.average() : risk.run());
    }

    /** The first controller's value; empty where it is infeasible, or where any of its runs diverged. */
    public Optional<Double> measure(Result result) {
        ControllerResult controller = result.controllers().getFirst();
        if (Grade.fault(result).isPresent()) {
            return Optional.empty();
        }
        int runs = result.experiment().simulation().runs();
        Optional<ControllerResult.Frequency> frequency = Optional.ofNullable(controller.frequency());
        return switch (this) {
            case MEAN_COST ->
                Optional.ofNullable(controller.cost()).map(Cost::mean).filter(Double::isFinite);
            case STATE_VIOLATION -> frequency.map(within -> worstShareOutside(within.stateLimits(), 1, runs));
            case INPUT_VIOLATION -> frequency.map(within -> worstShareOutside(within.inputLimits(), 0, runs));
            case RATE_VIOLATION ->
                frequency.map(
                        within -> within.rateLimits() == null ? 0 : worstShareOutside(within.rateLimits(), 0, runs));
            case STEP_RISK, AVERAGE_RISK, RUN_RISK -> risk(result).map(MeasuredRisk.Estimate::value);
            case FAILED_CHECKS ->
                Optional.of((double) result.design().checks().stream()
                        .filter(check -> !check.holds())
                        .count());
            case SETTING -> Optional.of(0.0);
        };
    }

    /** The 95 % interval of a value that was measured in this result. For a violation it is Clopper and Pearson's. */
    Interval interval(double value, Result result) {
        int runs = result.experiment().simulation().runs();
        double outside = Math.rint(value * runs);
        return switch (this) {
            case MEAN_COST ->
                requireNonNull(result.controllers().getFirst().cost()).ci95();
            case STATE_VIOLATION, INPUT_VIOLATION, RATE_VIOLATION ->
                new Interval(
                        outside == 0
                                ? 0
                                : BetaDistribution.of(outside, runs - outside + 1)
                                        .inverseCumulativeProbability(0.025),
                        outside == runs
                                ? 1
                                : BetaDistribution.of(outside + 1, runs - outside)
                                        .inverseCumulativeProbability(0.975));
            case STEP_RISK, AVERAGE_RISK, RUN_RISK -> risk(result).orElseThrow().ci95();
            case FAILED_CHECKS, SETTING -> new Interval(value, value);
        };
    }

    /** A value as people read it. */
    public String show(double value, CostUnit unit) {
        return show(value, DIGITS, unit);
    }

    public String show(double value, int digits, CostUnit unit) {
        return isShare()
                ? Numbers.significant(100 * value, digits) + "\u00a0%"
                : (this == MEAN_COST ? unit : CostUnit.NONE).after(Numbers.significant(value, digits));
    }

    // Whole runs are counted first: 1 − 0.99 is a little more than 0.01, and would fail a limit of 0.01.
    private static double worstShareOutside(Vector within, int firstStep, int runs) {
        double least = Arrays.stream(within.toArray()).skip(firstStep).min().orElse(1);
        return (runs - Math.rint(least * runs)) / runs;
    }
}
