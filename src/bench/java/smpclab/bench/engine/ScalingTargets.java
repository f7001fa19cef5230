package smpclab.bench.engine;

import static smpclab.bench.engine.Times.digits;

import java.util.Collection;
import java.util.List;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.format.OutputFormatFactory;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.VerboseMode;
import org.openjdk.jmh.util.Statistics;

/** Runs {@link Scaling}, and reads its scores as targets. */
public final class ScalingTargets {
    private final Collection<RunResult> results;

    private ScalingTargets(Collection<RunResult> results) {
        this.results = results;
    }

    public static List<Target> measure() throws RunnerException {
        var options = new OptionsBuilder()
                .include(Scaling.class.getName())
                .forks(1)
                .shouldFailOnError(true)
                .build();
        var progress = OutputFormatFactory.createFormatInstance(System.err, VerboseMode.NORMAL);
        ScalingTargets scores = new ScalingTargets(new Runner(options, progress).run());
        return List.of(
                scores.ratio("Two threads against one, 10⁶ runs", "millionRuns", "millionRunsOnTwoThreads", 1.8, false),
                scores.ratio("10⁶ runs against 10⁵, in a heap of 256 MB", "millionRuns", "base", 11, true),
                scores.ratio("Horizon 100 against 10, the paper's plant", "longHorizon", "base", 15, true),
                scores.ratio(
                        "Horizon 200 against 20, the quadcopter", "quadcopterLongHorizon", "quadcopter", 15, true));
    }

    /** A host's other tenants only ever add time, so the ratio is that of the best times. That of the means follows. */
    private Target ratio(String work, String slow, String fast, double goal, boolean ceiling) {
        Statistics slowTimes = micros(slow);
        Statistics fastTimes = micros(fast);
        double ratio = slowTimes.getMin() / fastTimes.getMin();
        String detail = "%s s and %s s at best; %s× by the means"
                .formatted(
                        digits(slowTimes.getMin() / 1e6),
                        digits(fastTimes.getMin() / 1e6),
                        digits(slowTimes.getMean() / fastTimes.getMean()));
        return ceiling ? Target.atMost(work, ratio, detail, goal) : Target.atLeast(work, ratio, detail, goal);
    }

    private Statistics micros(String benchmark) {
        return results.stream()
                .filter(result -> result.getParams().getBenchmark().endsWith("." + benchmark))
                .findFirst()
                .orElseThrow()
                .getPrimaryResult()
                .getStatistics();
    }
}
