package smpclab.reports;

import java.util.List;
import java.util.Optional;
import smpclab.engine.model.RiskMeasure;
import smpclab.engine.result.ControllerResult;
import smpclab.engine.result.MeasuredRisk;
import smpclab.engine.result.MeasuredRisk.Estimate;
import smpclab.engine.result.Result;

/** The risks of two controllers, by the measure that best tells them apart. */
public record RiskGap(RiskMeasure measure, Estimate own, Estimate other) {
    /** Where most runs of both break a limit, that says little, and the share of the steps says more. */
    private static final double MOST_RUNS = 0.5;

    /** By a measure under which the first is measurably riskier, if there is one. It is empty without limits. */
    static Optional<RiskGap> between(Result result, ControllerResult first, ControllerResult second) {
        return Outcomes.risk(result, first)
                .flatMap(own -> Outcomes.risk(result, second).map(other -> between(own, other)));
    }

    private static RiskGap between(MeasuredRisk own, MeasuredRisk other) {
        List<RiskGap> gaps = List.of(
                new RiskGap(RiskMeasure.RUN, own.run(), other.run()),
                new RiskGap(RiskMeasure.AVERAGE, own.average(), other.average()));
        List<RiskGap> preferred = Math.min(own.run().value(), other.run().value()) > MOST_RUNS ? gaps.reversed() : gaps;
        return preferred.stream().filter(RiskGap::isRiskier).findFirst().orElse(preferred.getFirst());
    }

    /** Whether the difference exceeds the root of the summed squares of the two intervals' inner arms. */
    boolean isRiskier() {
        return own.value() - other.value()
                > Math.hypot(own.value() - own.ci95().low(), other.ci95().high() - other.value());
    }

    /** Such as "in 28 % of the runs, against 6.6 %". */
    String words() {
        return RiskWords.when(measure, own.value()) + ", against "
                + (other.value() == 0 ? "none" : RiskWords.percent(other.value()));
    }
}
