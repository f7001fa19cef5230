package smpclab.jobs.model;

/** What a job computes from its experiment. */
public enum JobKind {
    EXPERIMENT,
    FEASIBILITY_MAP,
    RUN_COSTS,
    NOISE_SEARCH
}
