package smpclab.engine.audit;

import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;
import smpclab.engine.algebra.Interval;
import smpclab.engine.result.MeasuredRisk;
import smpclab.engine.result.MeasuredRisk.Estimate;

/** Computes each {@link smpclab.engine.model.RiskMeasure}, with its interval, from the counts of a closed loop. */
public final class Risks {
    /** The chance that an interval misses on one side. The limits and steps that are looked at share it (Bonferroni). */
    private static final double TAIL = 0.025;

    /**
     * How one limit was broken.
     *
     * @param runsAtWorstStep the runs that broke it at the step where the most did
     * @param runs those that broke it at any step
     * @param steps the sum over the runs of the steps that broke it
     * @param squaredSteps the sum of their squares
     */
    public record Counts(String limit, int runsAtWorstStep, int runs, long steps, long squaredSteps) {}

    private Risks() {}

    /** The broken runs are those that broke any limit, or diverged. */
    public static MeasuredRisk of(List<Counts> limits, int brokenRuns, int runs, int steps) {
        Estimate run = new Estimate(
                (double) brokenRuns / runs, Binomial.interval(brokenRuns, runs, TAIL), worst(limits, Counts::runs));
        if (limits.isEmpty()) {
            Estimate none = new Estimate(0, new Interval(0, 0), null);
            return new MeasuredRisk(none, none, run);
        }
        return new MeasuredRisk(step(limits, runs, steps), average(limits, runs, steps), run);
    }

    private static Estimate step(List<Counts> limits, int runs, int steps) {
        int most = limits.stream().mapToInt(Counts::runsAtWorstStep).max().orElseThrow();
        return new Estimate(
                (double) most / runs,
                Binomial.interval(most, runs, TAIL / limits.size() / steps),
                worst(limits, Counts::runsAtWorstStep));
    }

    /** The greatest of several values lies between the greatest of their lower ends and that of their upper ends. */
    private static Estimate average(List<Counts> limits, int runs, int steps) {
        double quantile = Student.quantile(Math.max(1, runs - 1), TAIL / limits.size());
        double value = 0;
        double low = 0;
        // A kind of run that was too rare to be seen may break a limit at all of its steps.
        double high = Binomial.interval(0, runs, TAIL).high();
        for (Counts limit : limits) {
            double share = (double) limit.steps() / runs / steps;
            value = Math.max(value, share);
            if (share > 0) {
                Interval interval = Binomial.wilson(share, effectiveTrials(limit, runs, steps), quantile);
                low = Math.max(low, interval.low());
                high = Math.max(high, interval.high());
            }
        }
        return new Estimate(value, new Interval(low, high), worst(limits, Counts::steps));
    }

    /**
     * The steps of a run depend on each other. This is the number of independent trials whose share would have the
     * variance that the runs show: from the runs, if each breaks the limit always or never, up to all their steps.
     */
    private static double effectiveTrials(Counts limit, int runs, int steps) {
        double mean = (double) limit.steps() / runs;
        double variance = (double) limit.squaredSteps() / runs - mean * mean;
        double greatestVariance = mean * (steps - mean);
        if (runs == 1 || greatestVariance <= 0) {
            return runs;
        }
        return runs * greatestVariance / Math.max(variance, greatestVariance / steps);
    }

    private static @Nullable String worst(List<Counts> limits, ToDoubleFunction<Counts> count) {
        return limits.stream()
                .filter(limit -> count.applyAsDouble(limit) > 0)
                .max(Comparator.comparingDouble(count))
                .map(Counts::limit)
                .orElse(null);
    }
}
