package smpclab.engine.result;

import io.soabase.recordbuilder.core.RecordBuilder;
import java.util.List;
import org.jspecify.annotations.Nullable;
import smpclab.engine.model.Experiment;

/**
 * The outcome of an experiment. Apart from its timing, it depends on the experiment alone.
 *
 * @param experiment as run, with its defaults and pins filled in
 * @param histogram null without runs
 * @param trajectories one for each controller that ran
 * @param limits one for each controller; null in a result of the first release
 * @param equations null unless there were runs on the plant's equations
 */
@RecordBuilder
public record Result(
        Experiment experiment,
        DesignSummary design,
        List<Warning> warnings,
        List<ControllerResult> controllers,
        List<Comparison> comparisons,
        @Nullable Histogram histogram,
        List<Trajectories> trajectories,
        @Nullable List<ControllerLimits> limits,
        @Nullable EquationRuns equations,
        List<SweepResult> sweep,
        Timing timing)
        implements ResultBuilder.With {

    /** Seconds of computing, summed over all threads. */
    public record Timing(double designSeconds, double simulationSeconds) {}
}
