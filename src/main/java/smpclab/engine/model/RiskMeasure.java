package smpclab.engine.model;

/** The ways to measure how often a closed loop breaks its limits. None of them counts the given start. */
public enum RiskMeasure {
    /** The share of runs that break one limit at one step, for the worst limit and step. */
    STEP,
    /** The share of all steps at which one limit is broken, for the worst limit. */
    AVERAGE,
    /** The share of runs that break any limit at any step, or diverge. */
    RUN
}
