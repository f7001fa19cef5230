package smpclab.engine.result;

import java.util.List;
import org.jspecify.annotations.Nullable;
import smpclab.engine.algebra.Interval;
import smpclab.engine.model.RiskMeasure;
import smpclab.engine.model.Side;

/**
 * The promised 1 − ε against what the closed loop did.
 *
 * @param theory which promises the theory makes for this controller, and which it does not
 * @param findings the state limits together, the input limits together, the rate limits together, and then each limit. A side without
 *     limits has none.
 * @param calibration null unless the controller is calibrated. It is then judged by this, and promises nothing else.
 */
public record Audit(
        String theory, List<Finding> findings, @Nullable OfCalibration calibration) {

    /** What the runs say of a promise. */
    public enum Verdict {
        HOLDS,
        BROKEN,
        TOO_FEW_RUNS,
        /** An exact margin puts the frequency at the promise, and the interval is narrow enough to show that. */
        AT_THE_PROMISE,
        /** The scheme makes no such promise, so its frequency is there for comparison only. */
        NOT_PROMISED
    }

    /**
     * One promise at its worst step.
     *
     * @param limit null for all limits of the side together
     * @param frequency the share of runs within the limit at that step
     * @param interval exact, and wide enough for all the steps looked at
     * @param runsToDecide how many runs would decide, where there are too few; it may be more than a job can have
     * @param cause the likely cause, where the promise is broken
     * @param byConstruction whether no run can break it, so that it holds without any statistics; null in a result of the first
     *     two releases
     */
    public record Finding(
            Side side,
            @Nullable String limit,
            double promised,
            int worstStep,
            double frequency,
            Interval interval,
            Verdict verdict,
            @Nullable Long runsToDecide,
            @Nullable String cause,
            @Nullable Boolean byConstruction) {
        public boolean holdsByConstruction() {
            return Boolean.TRUE.equals(byConstruction);
        }
    }

    /**
     * The risk that was asked for, against that of the result's own runs, which the search never saw.
     *
     * @param runsToDecide how many runs would measure it, where there are too few
     */
    public record OfCalibration(
            RiskMeasure measure,
            double asked,
            Verdict verdict,
            @Nullable Long runsToDecide) {}
}
