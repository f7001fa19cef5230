package smpclab.engine.result;

import org.jspecify.annotations.Nullable;
import smpclab.engine.algebra.Interval;
import smpclab.engine.model.RiskMeasure;

/** How often a controller broke its limits, by each {@link RiskMeasure}. */
public record MeasuredRisk(Estimate step, Estimate average, Estimate run) {
    /**
     * One measure.
     *
     * @param ci95 holds together for all the limits and steps that the worst was chosen from
     * @param limit the worst one, as users read it; for {@code run}, the one that the most runs broke. It is null where
     *     none was broken.
     */
    public record Estimate(
            double value, Interval ci95, @Nullable String limit) {}

    public Estimate of(RiskMeasure measure) {
        return switch (measure) {
            case STEP -> step;
            case AVERAGE -> average;
            case RUN -> run;
        };
    }
}
