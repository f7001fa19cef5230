package smpclab.engine.result;

import io.soabase.recordbuilder.core.RecordBuilder;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import smpclab.engine.algebra.Vector;
import smpclab.engine.model.ControllerSpec;
import smpclab.engine.model.Side;

/**
 * How one controller did. An infeasible one has only its reason; without runs, a feasible one has only its plan.
 *
 * @param reason the constraint and step at which an infeasible controller fails
 * @param cost null too where every run diverged
 * @param risk null too in a result of the first two releases
 * @param fallbacks steps, over all runs, that started from the last plan since the measured state was infeasible
 * @param failedSolves steps, over all runs, whose solution failed its optimality test, and which followed the last plan
 * @param diverged runs that grew without bound; they have no cost, and go on breaking the state limits that they
 *     broke last
 * @param certified whether its promise applies: the checks hold that it rests on, and the first plan is not relaxed. This and all
 *     below are null in a result of the first release.
 * @param terminal the terminal condition that it used; null where it makes no plan
 * @param infeasibleSteps those of {@code failedSolves} at which no plan existed
 * @param relaxedRuns the runs with a step at which Δr &gt; 0
 * @param fallbackRuns the runs with a fallback
 * @param calibration null unless its margins were tuned
 */
@RecordBuilder
public record ControllerResult(
        String name,
        Status status,
        @Nullable String reason,
        @Nullable Plan plan,
        @Nullable Cost cost,
        @Nullable MeasuredRisk risk,
        @Nullable Frequency frequency,
        @Nullable PlanFrequency planFrequency,
        @Nullable Violations violations,
        @Nullable Audit audit,
        @Nullable NotableRuns notableRuns,
        long fallbacks,
        long failedSolves,
        int diverged,
        @Nullable Boolean certified,
        ControllerSpec.@Nullable Terminal terminal,

        @Nullable Long infeasibleSteps,
        @Nullable Integer relaxedRuns,
        @Nullable Integer fallbackRuns,
        @Nullable Calibration calibration)
        implements ControllerResultBuilder.With {

    /** Whether the controller has a solution at the start. */
    public enum Status {
        OK,
        INFEASIBLE
    }

    /**
     * The share of runs within each set in closed loop, by step from k = 0. States have one step more. The ellipsoids
     * are null where the experiment is not anchored, and {@code rateLimits} where there are none.
     */
    public record Frequency(
            @Nullable Vector stateEllipsoid,
            Vector stateLimits,
            @Nullable Vector inputEllipsoid,
            Vector inputLimits,
            @Nullable Vector rateLimits) {
        /** Within all limits of a side together. */
        public Vector limits(Side side) {
            return side == Side.STATE
                    ? stateLimits
                    : side == Side.INPUT ? inputLimits : Objects.requireNonNull(rateLimits);
        }
    }

    /** The same for ℓ = 1…N, when the first plan is followed and never redone. The first release has only the ellipsoids. */
    public record PlanFrequency(
            @Nullable Vector stateEllipsoid,
            @Nullable Vector inputEllipsoid,
            @Nullable Vector stateLimits,
            @Nullable Vector inputLimits,
            @Nullable Vector rateLimits) {}

    /** Runs worth a replay. */
    public record NotableRuns(
            int worst, int median, @Nullable Integer firstViolation) {}
}
