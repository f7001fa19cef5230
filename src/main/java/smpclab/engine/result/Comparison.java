package smpclab.engine.result;

import org.jspecify.annotations.Nullable;
import smpclab.engine.algebra.Interval;

/**
 * Two controllers on the same noise.
 *
 * @param difference the mean of cost a − cost b, run by run
 * @param ratio mean a / mean b, null unless both are positive
 * @param differentRuns the runs in which the two applied different inputs; null in a result of the first release
 * @param riskDifference null in a result of the first two releases
 * @param atEqualRisk null unless a calibration met its risk for both, and the runs are enough to measure that
 */
public record Comparison(
        String a,
        String b,
        double difference,
        Interval ci95,
        @Nullable Double ratio,
        @Nullable Integer differentRuns,
        @Nullable RiskDifference riskDifference,
        @Nullable AtEqualRisk atEqualRisk) {
    /**
     * The 95 % intervals of a − b, run by run.
     *
     * @param brokenRuns of the share of runs that break a limit
     * @param violations of the number of violations in a run, over all limits and steps
     */
    public record RiskDifference(Interval brokenRuns, Interval violations) {}

    /** The difference with both controllers moved to exactly the risk that was asked for. */
    public record AtEqualRisk(double difference, Interval ci95) {}

    public Comparison withAtEqualRisk(@Nullable AtEqualRisk moved) {
        return new Comparison(a, b, difference, ci95, ratio, differentRuns, riskDifference, moved);
    }
}
