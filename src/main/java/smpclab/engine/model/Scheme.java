package smpclab.engine.model;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import smpclab.engine.text.Words;

/** A control scheme and its traits. Other code asks for a trait, and never for a scheme by name. */
public enum Scheme {
    MS_SMPC("MS-SMPC", Start.MEASURED, Relaxation.PENALISED, Promise.PLAN, Option.RELAX, Option.BETA),
    TWO_PHASE("Two-phase", Start.MEASURED, Relaxation.LEAST, Promise.PLAN),
    IS_SMPC("IS-SMPC", Start.MEASURED_OR_PREDICTED, Relaxation.NONE, Promise.UNIMODAL_CLOSED_LOOP),
    OPEN_LOOP("Open loop", Start.PREDICTED, Relaxation.NONE, Promise.CLOSED_LOOP),
    INDIRECT_FEEDBACK("Indirect feedback", Start.PREDICTED_WITH_MEASURED_COST, Relaxation.NONE, Promise.CLOSED_LOOP),
    NOMINAL_MPC("Nominal MPC", Start.MEASURED, Relaxation.PENALISED, Promise.NONE),
    LQR("LQR", Start.NO_PLAN, Relaxation.NONE, Promise.NONE),
    EXTERNAL("My own program", Start.PROGRAM, Relaxation.NONE, Promise.NONE);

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
            return this == MEASURED || this == MEASURED_OR_PREDICTED;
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

    /** What the theory promises 1 − ε for. A scheme that promises nothing tightens no limit. */
    public enum Promise {
        NONE,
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
        MU,
        EXACT_PENALTY,
        RELAX,
        BETA
    }

    private final String title;
    private final Start start;
    private final Relaxation relaxation;
    private final Promise promise;

    @SuppressWarnings("ImmutableEnumChecker") // Set.of is immutable.
    private final Set<Option> ownOptions;

    Scheme(String title, Start start, Relaxation relaxation, Promise promise, Option... ownOptions) {
        this.title = title;
        this.start = start;
        this.relaxation = relaxation;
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
        return start != Start.NO_PLAN && !isExternal();
    }

    public boolean isExternal() {
        return start == Start.PROGRAM;
    }

    /** Whether the scheme tightens the limits for the noise, and promises a probability. */
    public boolean isStochastic() {
        return promise != Promise.NONE;
    }

    public boolean relaxes() {
        return relaxation != Relaxation.NONE;
    }

    public boolean isPenalised() {
        return relaxation == Relaxation.PENALISED;
    }

    public boolean has(Option option) {
        return switch (option) {
            case SETS, FIRST_INPUT, TERMINAL -> plans();
            case TIGHTENING, MARGIN_SCALE -> isStochastic();
            case MU, EXACT_PENALTY -> isPenalised();
            case RELAX, BETA -> ownOptions.contains(option);
        };
    }

    /** A controller of this scheme with the defaults for Gaussian noise. */
    public ControllerSpec named(String name) {
        return ControllerDefaults.GAUSSIAN.controller(name, this);
    }
}
