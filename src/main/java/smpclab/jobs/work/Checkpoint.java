package smpclab.jobs.work;

import org.jspecify.annotations.Nullable;

/** The first chunks of a round, merged. Before the first merge there is no state. */
@SuppressWarnings("ArrayRecordComponent") // It only carries a row, and is never compared.
record Checkpoint(int round, int merged, byte @Nullable [] state) {}
