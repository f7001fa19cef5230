package smpclab.jobs;

/** What a job computes from its experiment. */
enum JobKind {
    EXPERIMENT,
    FEASIBILITY_MAP,
    RUN_COSTS
}
