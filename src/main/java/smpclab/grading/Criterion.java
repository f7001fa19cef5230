package smpclab.grading;

import java.math.BigDecimal;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import smpclab.engine.result.Result;

/**
 * Points for keeping a metric at or below a limit.
 *
 * @param bound the limit itself, or its ratio to the solution's value: 1.02 is 2 % above that, whatever its sign
 * @param relative whether the bound is that ratio
 * @param zeroAt where given, the points fall linearly from the bound to none at this value, which has the same unit
 * @param setting for the metric {@link Metric#SETTING} alone
 */
public record Criterion(
        String title,
        Metric metric,
        double bound,
        boolean relative,
        double points,
        @Nullable Double zeroAt,
        @Nullable RequiredSetting setting) {
    public Criterion(String title, Metric metric, double bound, boolean relative, double points) {
        this(title, metric, bound, relative, points, null, null);
    }

    /** The value of the first controller; empty where it is infeasible, or where any of its runs diverged. */
    public Optional<Double> measure(Result result) {
        return metric.measure(result).map(value -> setting == null || setting.isMetBy(result.experiment()) ? value : 1);
    }

    /** The bound or {@code zeroAt} as a value of the metric. Empty where it depends on a value that the solution does not have. */
    Optional<Double> resolve(double level, @Nullable Result solution) {
        if (!relative) {
            return Optional.of(level);
        }
        // In decimals, so that 3 times a share of 0.009 is 0.027 and no less.
        return Optional.ofNullable(solution)
                .flatMap(metric::measure)
                .map(BigDecimal::valueOf)
                .map(value -> value.add(
                                value.abs().multiply(BigDecimal.valueOf(level).subtract(BigDecimal.ONE)))
                        .doubleValue())
                .map(limit -> Math.min(limit, Double.MAX_VALUE));
    }

    /** Adds points in decimals, so that 0.1 and 0.2 make 0.3. */
    public static double total(Stream<Double> points) {
        return points.map(BigDecimal::valueOf)
                .reduce(BigDecimal.ZERO, BigDecimal::add)
                .doubleValue();
    }

    /** Whether grading by these needs a run of the solution. */
    public static boolean needSolution(List<Criterion> criteria) {
        return criteria.stream().anyMatch(Criterion::relative);
    }
}
