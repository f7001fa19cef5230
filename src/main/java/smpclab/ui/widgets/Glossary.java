package smpclab.ui.widgets;

import smpclab.engine.model.Scheme;
import smpclab.formats.Fields;

/** The lab's technical terms, each explained once. */
public enum Glossary {
    PAIRED_DIFFERENCE(
            "Every controller gets the same noise, so their costs are subtracted run by run. Much of the randomness cancels,"
                    + " and the interval is much narrower than those of the two means."),
    CONFIDENCE_INTERVAL("The range that holds the true value in 95 of 100 such experiments. Four times the runs"
            + " make it half as wide."),
    COST(
            "The sum of xᵀQx + uᵀRu over the steps of a run, in deviations from the operating point or from the reference's target, plus any cost of the input's change and what prices make. Less is better, and a negative cost is a gain."),
    TAIL_MEAN("The mean cost of the 5 % of runs that cost most, also known as the conditional value at risk."),
    RISK(
            "ε, the violation probability that the design allows at each step. The limits must hold with probability 1 − ε."),
    AT_THE_PROMISE(
            "An exact margin puts the frequency right at 1 − ε, where no number of runs can show it to be above. The interval holds 1 − ε and is narrower than ε/2."),
    PREDICTED(
            "The probability of keeping the limit if the first plan is followed, from the covariance of the error. Under Chebyshev's bound it is the least probability."),
    RISK_BOUND(
            "How the violation probability gives the radius of the tube. The Gaussian bound is exact for Gaussian noise; Chebyshev's holds for any"
                    + " noise, and is much wider."),
    HORIZON(Fields.get("design.horizon").help()),
    SEED(Fields.get("simulation.seed").help()),
    FIRST_INPUT(Fields.get("controllers[0].firstInput").help()),
    SETS(Fields.get("controllers[0].sets").help()),
    TERMINAL_CONDITION(Fields.get("controllers[0].terminal").help()),
    ELLIPSOID("The largest set of the tube's shape that fits within the limits. It is smaller than the limits, so"
            + " a state can be outside it and still violate none."),
    PLAN("The nominal (noise-free) trajectory that a controller computes for the next N steps."),
    PREDICTED_BOUND("The lowest probability of being in the ellipsoid that the theory guarantees, if the first plan is"
            + " followed to its end."),
    PLAN_FREQUENCY("The share of runs inside when the first plan is followed and never redone. The bound is a"
            + " guarantee about this."),
    CLOSED_LOOP("The controller as it really runs, planning again at each step. The predicted bound does not cover"
            + " this."),
    TUBE("The region around the plan that contains the true state with the required probability. The plan keeps that"
            + " far from the limits."),
    RELAXATION(
            "Δr, how far a controller relaxes its constraints so that its problem is feasible. At 0 the plan keeps its whole"
                    + " guarantee."),
    RELAXATION_PENALTY(Fields.get("controllers[0].mu").help()),
    FALLBACK("A step at which no plan exists from the measured state, so the controller goes on from its last plan."),
    INFEASIBLE("No plan from this state meets all the constraints, so a controller that cannot relax has no solution."),
    CERTIFIED(
            "The promise applies: the checks that it rests on hold, and the first plan keeps the limits with their margins."
                    + " A controller that is not certified still runs."),

    CONTRACTION(Fields.get("design.lambda").help()),
    CONFIDENCE_RADIUS("ρ, how many standard deviations wide the tube must be to leave only the risk ε outside."),
    SET_RADIUS("The radius of the largest ellipsoid of the tube's shape within the limits. It must be at least ρ."),
    EXACT_INTERVAL("A Clopper–Pearson interval for the true probability, widened because the worst of many steps"
            + " was picked."),
    SWEEP("The same experiment, run for each value of one or two of its numbers, always on the same noise.");

    private final String meaning;

    Glossary(String meaning) {
        this.meaning = meaning;
    }

    public String meaning() {
        return meaning;
    }

    /** These words, which explain themselves with this entry. */
    public Term term(String text) {
        return new Term(text, meaning);
    }

    /** What a scheme does, in a sentence or two. */
    public static String meaning(Scheme scheme) {
        return switch (scheme) {
            case MS_SMPC ->
                "Measured-state SMPC. It always plans from the measured state, and relaxes its constraints, with a penalty, where"
                        + " it must.";
            case TWO_PHASE -> "Finds the smallest relaxation that is feasible, and then the plan of least cost.";
            case IS_SMPC ->
                "Initial-state SMPC. It plans from the measured state where it can, and else from its last plan."
                        + " It never relaxes its constraints.";
            case OPEN_LOOP -> "Always plans from its last plan. Only the fixed gain K reacts to the noise.";
            case INDIRECT_FEEDBACK ->
                "Keeps its constraints along its last plan, and lets the measured state enter through the cost.";
            case NOMINAL_MPC -> "Plans as if there were no noise, right up to the limits.";
            case LQR -> "Applies the fixed gain u = Kx, and ignores the limits.";
            case SCENARIO_MPC ->
                "Plans from the measured state, within the limits for some paths of the noise that it draws afresh at each step.";
            case EXTERNAL ->
                "A program on your own machine, in Python, MATLAB or any other language, gives the inputs step by step.";
        };
    }
}
