package smpclab.engine.result;

import org.jspecify.annotations.Nullable;
import smpclab.engine.algebra.Interval;

/**
 * The cost of a run, over the runs that did not diverge.
 *
 * @param ci95 for the mean
 * @param tailMean the mean of the costliest 5 % of the runs
 * @param priced the mean of the part that prices make; null where there are none
 */
public record Cost(
        double mean,
        double stdDev,
        Interval ci95,
        double min,
        double p05,
        double median,
        double p95,
        double p99,
        double max,
        double tailMean,
        @Nullable Double priced) {}
