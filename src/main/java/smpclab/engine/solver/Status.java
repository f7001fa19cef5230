package smpclab.engine.solver;

/** How a solve ended. */
public enum Status {
    /** The answer passed the KKT test. */
    OPTIMAL,
    /** The multipliers prove that there is no answer. */
    INFEASIBLE,
    /** Rounding prevented both. */
    UNDECIDED
}
