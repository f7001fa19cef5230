package smpclab.engine.solver;

/** How a solve ended. */
public enum Status {
    /** The solution passed the KKT test. */
    OPTIMAL,
    /** The multipliers prove that there is no solution. */
    INFEASIBLE,
    /** The iterations ran out. */
    MAX_ITERATIONS,
    /** More constraints are active than the working set holds. */
    WORKING_SET_FULL,
    /** The steps became too short to go on. */
    INSUFFICIENT_PROGRESS,
    /** A number is not finite, or rounding spoilt a certificate of infeasibility. */
    NUMERICAL_ERROR;

    /** Whether the solve proved that its answer is right. */
    public boolean isDecided() {
        return this == OPTIMAL || this == INFEASIBLE;
    }
}
