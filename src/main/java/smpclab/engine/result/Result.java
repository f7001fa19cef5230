package smpclab.engine.result;

import java.util.List;
import org.jspecify.annotations.Nullable;
import smpclab.engine.model.Experiment;

/**
 * The outcome of an experiment. Apart from its timing, it depends on the experiment alone.
 *
 * @param experiment as run, with its defaults and pins filled in
 * @param histogram null without runs
 * @param trajectories one for each controller that ran
 */
public record Result(
        Experiment experiment,
        DesignSummary design,
        List<Warning> warnings,
        List<ControllerResult> controllers,
        List<Comparison> comparisons,
        @Nullable Histogram histogram,
        List<Trajectories> trajectories,
        List<SweepResult> sweep,
        Timing timing) {

    /** Seconds of computing, summed over all threads. */
    public record Timing(double designSeconds, double simulationSeconds) {}
}
