package smpclab.reports;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import smpclab.engine.algebra.Interval;
import smpclab.engine.model.CalibrationSpec;
import smpclab.engine.model.RiskMeasure;
import smpclab.engine.result.Comparison;
import smpclab.engine.result.ControllerResult;
import smpclab.engine.result.MeasuredRisk.Estimate;
import smpclab.engine.result.Result;

/**
 * The risks of two controllers, by the measure that best tells them apart.
 *
 * @param isRiskier whether the first's is measurably higher
 */
public record RiskGap(RiskMeasure measure, double own, double other, boolean isRiskier) {
    /** Where most runs of both break a limit, that says little, and the share of the steps says more. */
    private static final double MOST_RUNS = 0.5;

    /** By a measure under which the first is measurably riskier, if there is one. It is empty without limits. */
    static Optional<RiskGap> between(Result result, ControllerResult first, ControllerResult second) {
        Optional<Comparison> pair = Outcomes.pair(result, first, second)
                .filter(found -> result.experiment().simulation().runs() > 1);
        Predicate<Function<Comparison.RiskDifference, Interval>> isAboveZero =
                figure -> pair.map(Comparison::riskDifference)
                        .map(figure)
                        .filter(ci95 -> pair.orElseThrow().a().equals(first.name()) ? ci95.low() > 0 : ci95.high() < 0)
                        .isPresent();
        return Outcomes.risk(result, first)
                .flatMap(own -> Outcomes.risk(result, second).map(other -> {
                    List<RiskGap> gaps = List.of(
                            of(
                                    RiskMeasure.RUN,
                                    own.run(),
                                    other.run(),
                                    isAboveZero.test(Comparison.RiskDifference::brokenRuns)),
                            of(
                                    RiskMeasure.AVERAGE,
                                    own.average(),
                                    other.average(),
                                    isAboveZero.test(Comparison.RiskDifference::violations)));
                    CalibrationSpec calibration = result.experiment().calibration();
                    boolean bySteps = calibration == null
                            ? Math.min(own.run().value(), other.run().value()) > MOST_RUNS
                            : calibration.measure() != RiskMeasure.RUN;
                    List<RiskGap> preferred = bySteps ? gaps.reversed() : gaps;
                    return preferred.stream()
                            .filter(RiskGap::isRiskier)
                            .findFirst()
                            .orElse(preferred.getFirst());
                }));
    }

    /** Without the pairing, the gap must exceed the root of the summed squares of the intervals' inner arms. */
    private static RiskGap of(RiskMeasure measure, Estimate own, Estimate other, boolean isHigherWhenPaired) {
        boolean isHigherUnpaired = own.value() - other.value()
                > Math.hypot(own.value() - own.ci95().low(), other.ci95().high() - other.value());
        return new RiskGap(
                measure,
                own.value(),
                other.value(),
                readsHigher(own.value(), other.value()) && (isHigherWhenPaired || isHigherUnpaired));
    }

    boolean readsHigher() {
        return readsHigher(own, other);
    }

    private static boolean readsHigher(double own, double other) {
        return own > other && !RiskWords.percent(own).equals(RiskWords.percent(other));
    }

    /** Such as "in 28 % of the runs, against 6.6 %". The qualifier follows the first risk. */
    String words(String qualifier) {
        return RiskWords.when(measure, own) + qualifier + ", against "
                + (other == 0 ? "none" : RiskWords.percent(other));
    }
}
