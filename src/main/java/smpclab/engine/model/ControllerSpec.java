package smpclab.engine.model;

import io.soabase.recordbuilder.core.RecordBuilder;
import org.jspecify.annotations.Nullable;

/**
 * One controller of an experiment.
 *
 * @param mu the penalty on the relaxation Δ; null for the default, or where the scheme has no penalty
 * @param beta where given, states and inputs have their own Δ, with the penalty μ(Δx^β + Δu^β)
 * @param marginScale multiplies every margin, and the ρ of the ellipsoids
 * @param scenarios how many paths of the error a step draws; null for the default, or where the scheme draws none
 * @param offsetFree the gain α of the estimate of a constant disturbance; null for no estimate
 * @param exactPenalty whether a μ that is left out is so high that the plan relaxes only where it must
 * @param applied the inputs of an external controller; null until its program has given them all
 */
@RecordBuilder
public record ControllerSpec(
        String name,
        Scheme scheme,
        Sets sets,
        FirstInput firstInput,
        Terminal terminal,
        @Nullable Double mu,
        Relax relax,
        @Nullable Double beta,
        Tightening tightening,
        double marginScale,
        @Nullable Integer scenarios,
        @Nullable Double offsetFree,
        boolean exactPenalty,
        @Nullable AppliedInputs applied)
        implements ControllerSpecBuilder.With {

    /** The sets that the plan stays in. */
    public enum Sets {
        ELLIPSOID,
        POLYTOPE
    }

    /** What holds the input that is applied. */
    public enum FirstInput {
        FREE,
        HARD,
        SOFT
    }

    /** The constraint on the last state of a plan. */
    public enum Terminal {
        TIGHT,
        CLASSICAL,
        /** The maximal invariant set within the tightened limits. */
        MAXIMAL,
        /** Where the plan can go on for ever within the tightened limits, towards any steady state. */
        STEADY,
        TARGET,
        NONE,
        /** The maximal set where the controller's first plan reaches it, and else none. */
        MAXIMAL_OR_NONE,
        /** The first of maximal, steady and none under which a run without noise need not relax. */
        AUTO;

        public boolean isEllipsoid() {
            return this == TIGHT || this == CLASSICAL;
        }
    }

    /** How a limit's margin for the noise is found. */
    public enum Tightening {
        /** From the tube, for all limits of a side together. */
        JOINT,
        /** From the error's covariance, for each limit alone. */
        EACH,
        /** As {@link #EACH}, with the risk of a side split evenly among its limits. */
        SPLIT,
        /** From simulated errors, for each limit alone. */
        SAMPLED,
        WORST_CASE;

        public boolean isForEachLimit() {
            return this == EACH || this == SAMPLED;
        }
    }

    /** What Δ relaxes. */
    public enum Relax {
        RADIUS,
        PROBABILITY
    }

    /** What its margins are multiplied by: 0 for a scheme that ignores the noise. */
    public double marginFactor() {
        return scheme.isStochastic() ? marginScale : 0;
    }

    /** Whether it promises a probability in advance, which takes the whole margins. */
    public boolean promises() {
        return scheme.promises() && marginScale >= 1;
    }

    public boolean lacksInputs() {
        return scheme.isExternal() && applied == null;
    }

    public boolean hasInputsFrom(AppliedInputs.Source source) {
        return applied != null && applied.source() == source;
    }

    /** Whether a plan stays in an ellipsoid, along the way or at its end. */
    public boolean usesEllipsoids() {
        return scheme.plans() && (sets == Sets.ELLIPSOID || terminal.isEllipsoid());
    }
}
