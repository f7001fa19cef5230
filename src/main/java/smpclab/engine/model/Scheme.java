package smpclab.engine.model;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import smpclab.engine.text.Words;

/** A control scheme and its traits. Code that depends on a trait has a switch over it, so a new value stops the build there. */
public enum Scheme {
    MS_SMPC("MS-SMPC", Start.MEASURED, Relaxation.PENALISED, Margin.TIGHTENED, Promise.PLAN, Option.RELAX, Option.BETA),
    TWO_PHASE("Two-phase", Start.MEASURED, Relaxation.LEAST, Margin.TIGHTENED, Promise.PLAN),
    IS_SMPC("IS-SMPC", Start.MEASURED_OR_PREDICTED, Relaxation.NONE, Margin.TIGHTENED, Promise.UNIMODAL_CLOSED_LOOP),
    OPEN_LOOP("Open loop", Start.PREDICTED, Relaxation.NONE, Margin.TIGHTENED, Promise.CLOSED_LOOP),
    INDIRECT_FEEDBACK(
            "Indirect feedback",
            Start.PREDICTED_WITH_MEASURED_COST,
            Relaxation.NONE,
            Margin.TIGHTENED,
            Promise.CLOSED_LOOP),
    NOMINAL_MPC("Nominal MPC", Start.MEASURED, Relaxation.PENALISED, Margin.NONE, Promise.NONE),
    LQR("LQR", Start.NO_PLAN, Relaxation.NONE, Margin.NONE, Promise.NONE),
    SCENARIO_MPC("Scenario MPC", Start.MEASURED, Relaxation.PENALISED, Margin.SCENARIOS, Promise.UNRELAXED_STEP),
    EXTERNAL("My own program", Start.PROGRAM, Relaxation.NONE, Margin.NONE, Promise.NONE);

    /** Where a plan starts after the first step. The predicted state is z₁ of the last plan. */
    public enum Start {
        MEASURED,
        /** The measured state where that is feasible, and else the predicted one: a fallback. */
        MEASURED_OR_PREDICTED,
        PREDICTED,
        /** The constraints are on the path from the predicted state, and the cost on that from the measured one. */
        PREDICTED_WITH_MEASURED_COST,
        NO_PLAN,
        /** The user's program gives the inputs, and the lab sees no plan. */
        PROGRAM;

        public boolean triesMeasured() {
            return switch (this) {
                case MEASURED, MEASURED_OR_PREDICTED -> true;
                case PREDICTED, PREDICTED_WITH_MEASURED_COST, NO_PLAN, PROGRAM -> false;
            };
        }

        /** Whether some plan may start from the predicted state, and so have an age. */
        public boolean triesPredicted() {
            return switch (this) {
                case MEASURED_OR_PREDICTED, PREDICTED, PREDICTED_WITH_MEASURED_COST -> true;
                case MEASURED, NO_PLAN, PROGRAM -> false;
            };
        }
    }

    /** How the relaxation Δ of the constraints is chosen. */
    public enum Relaxation {
        NONE,
        /** With the penalty μ. */
        PENALISED,
        /** The least that is feasible. */
        LEAST
    }

    /** Where the margins for the noise come from. */
    public enum Margin {
        NONE,
        /** From the controller's tightening, in advance. */
        TIGHTENED,
        /** From paths of the error that each step draws afresh. The tightening serves the terminal condition. */
        SCENARIOS
    }

    /** What the theory promises 1 − ε for. */
    public enum Promise {
        NONE,
        /** A step whose plan turns out not to be relaxed, which is no promise in advance. */
        UNRELAXED_STEP,
        /** A plan with Δ = 0, if it is followed. */
        PLAN,
        /** Every plan, and the closed loop under white, symmetric and unimodal noise. */
        UNIMODAL_CLOSED_LOOP,
        CLOSED_LOOP
    }

    /** The fields of a controller that only some schemes have. */
    public enum Option {
        SETS,
        FIRST_INPUT,
        TERMINAL,
        TIGHTENING,
        MARGIN_SCALE,
        SCENARIOS,
        MU,
        EXACT_PENALTY,
        RELAX,
        BETA
    }

    private final String title;
    private final Start start;
    private final Relaxation relaxation;
    private final Margin margin;
    private final Promise promise;

    @SuppressWarnings("ImmutableEnumChecker") // Set.of is immutable.
    private final Set<Option> ownOptions;

    Scheme(String title, Start start, Relaxation relaxation, Margin margin, Promise promise, Option... ownOptions) {
        this.title = title;
        this.start = start;
        this.relaxation = relaxation;
        this.margin = margin;
        this.promise = promise;
        this.ownOptions = Set.of(ownOptions);
    }

    /** The schemes that the lab computes itself. */
    public static List<Scheme> builtIn() {
        return Arrays.stream(values()).filter(scheme -> !scheme.isExternal()).toList();
    }

    /** The scheme that files call by this keyword, in any letter case. */
    public static Optional<Scheme> withKeyword(String keyword) {
        return Arrays.stream(values())
                .filter(scheme -> Words.keyword(scheme).equalsIgnoreCase(keyword))
                .findFirst();
    }

    public String title() {
        return title;
    }

    public Start start() {
        return start;
    }

    public Promise promise() {
        return promise;
    }

    public boolean plans() {
        return start.triesMeasured() || start.triesPredicted();
    }

    public boolean isExternal() {
        return switch (start) {
            case PROGRAM -> true;
            case MEASURED, MEASURED_OR_PREDICTED, PREDICTED, PREDICTED_WITH_MEASURED_COST, NO_PLAN -> false;
        };
    }

    public boolean fallsBack() {
        return start.triesMeasured() && start.triesPredicted();
    }

    /** Whether the scheme tightens the limits for the noise. */
    public boolean isStochastic() {
        return switch (margin) {
            case TIGHTENED, SCENARIOS -> true;
            case NONE -> false;
        };
    }

    public boolean drawsScenarios() {
        return switch (margin) {
            case SCENARIOS -> true;
            case NONE, TIGHTENED -> false;
        };
    }

    /** Whether it promises a probability in advance, and so can be certified. */
    public boolean promises() {
        return switch (promise) {
            case PLAN, UNIMODAL_CLOSED_LOOP, CLOSED_LOOP -> true;
            case NONE, UNRELAXED_STEP -> false;
        };
    }

    public boolean relaxes() {
        return switch (relaxation) {
            case PENALISED, LEAST -> true;
            case NONE -> false;
        };
    }

    public boolean isPenalised() {
        return switch (relaxation) {
            case PENALISED -> true;
            case NONE, LEAST -> false;
        };
    }

    public boolean has(Option option) {
        return switch (option) {
            case SETS, FIRST_INPUT, TERMINAL -> plans();
            case TIGHTENING, MARGIN_SCALE -> isStochastic();
            case SCENARIOS -> drawsScenarios();
            case MU, EXACT_PENALTY -> isPenalised();
            case RELAX, BETA -> ownOptions.contains(option);
        };
    }

    /** A controller of this scheme with the defaults for Gaussian noise. */
    public ControllerSpec named(String name) {
        return ControllerDefaults.GAUSSIAN.controller(name, this);
    }
}
