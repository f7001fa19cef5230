package smpclab.results.plots;

import java.util.Objects;
import java.util.Optional;
import smpclab.engine.algebra.Interval;
import smpclab.engine.model.RiskMeasure;
import smpclab.engine.result.Calibration;
import smpclab.engine.result.ControllerResult;
import smpclab.engine.result.MeasuredRisk;
import smpclab.engine.result.Plan;
import smpclab.engine.result.Result;
import smpclab.engine.text.Numbers;
import smpclab.reports.CostUnit;
import smpclab.reports.Outcomes;
import smpclab.reports.RiskWords;

/** A figure that a sweep can be drawn by. */
public enum SweepMetric {
    COST("Mean cost", "Mean cost"),
    AVERAGE(RiskMeasure.AVERAGE),
    RUN(RiskMeasure.RUN),
    MARGIN_SCALE("Margin scale", "Margin scale"),
    NO_PLAN("Runs that relaxed or fell back", "Runs"),
    RELAXATION("Relaxation Δr", "Δr of the first plan");

    /** A value with its 95 % interval, which is a single point where the value is exact. */
    record Estimate(double value, Interval interval, String text) {}

    private final String title;
    private final String axisTitle;

    SweepMetric(RiskMeasure measure) {
        this(RiskWords.title(measure), RiskWords.title(measure) + " (%)");
    }

    SweepMetric(String title, String axisTitle) {
        this.title = title;
        this.axisTitle = axisTitle;
    }

    public String title() {
        return title;
    }

    public boolean isViolation() {
        return this == AVERAGE || this == RUN;
    }

    String axisTitle(Result result) {
        return this == COST ? CostUnit.of(result).title(axisTitle) : axisTitle;
    }

    /** Whether any point of the sweep has this figure. A count or a relaxation that is 0 at every point is left out. */
    public boolean isIn(Result result) {
        return result.sweep().stream()
                .flatMap(point -> point.controllers().stream())
                .anyMatch(controller -> of(result, controller)
                        .filter(found -> found.value() > 0 || this == COST || isViolation())
                        .isPresent());
    }

    Optional<Estimate> of(Result result, ControllerResult controller) {
        return switch (this) {
            case COST ->
                Optional.ofNullable(controller.cost())
                        .map(cost -> new Estimate(
                                cost.mean(),
                                cost.ci95(),
                                CostUnit.of(result).after(Numbers.estimate(cost.mean(), cost.ci95()))));
            case AVERAGE -> Outcomes.risk(result, controller).map(risk -> inPercent(risk.average()));
            case RUN -> Outcomes.risk(result, controller).map(risk -> inPercent(risk.run()));
            case MARGIN_SCALE ->
                Optional.ofNullable(controller.calibration())
                        .map(Calibration::marginScale)
                        .map(scale -> new Estimate(scale, new Interval(scale, scale), Numbers.significant(scale, 3)));
            case NO_PLAN ->
                Optional.ofNullable(controller.relaxedRuns())
                        .filter(counted -> controller.frequency() != null)
                        .map(relaxed -> Math.max(relaxed, Objects.requireNonNullElse(controller.fallbackRuns(), 0)))
                        .map(runs -> new Estimate(runs, new Interval(runs, runs), Numbers.count(runs)));
            case RELAXATION ->
                Optional.ofNullable(controller.plan())
                        .map(Plan::deltaR)
                        .map(deltaR -> new Estimate(deltaR, new Interval(deltaR, deltaR), Numbers.fixed(deltaR, 2)));
        };
    }

    private static Estimate inPercent(MeasuredRisk.Estimate risk) {
        return new Estimate(
                Numbers.rounded(100 * risk.value()),
                new Interval(100 * risk.ci95().low(), 100 * risk.ci95().high()),
                RiskWords.percent(risk.value()));
    }
}
