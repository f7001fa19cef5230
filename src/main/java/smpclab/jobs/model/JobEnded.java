package smpclab.jobs.model;

import java.util.UUID;

/** A Spring event of the web lab, whichever machine ended the job. It comes at least once, in no transaction. */
public record JobEnded(UUID id) {}
