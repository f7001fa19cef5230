package smpclab.engine.study;

import java.util.function.BooleanSupplier;

/**
 * Work that comes in chunks. The chunks depend on the experiment alone and merge in order, so the outcome is the same
 * whoever computes them.
 *
 * @param <R> the outcome
 */
public interface Computation<R> {
    int chunkCount();

    /**
     * Computes one chunk, in a form that can be stored. Many threads may call this at once.
     *
     * @throws java.util.concurrent.CancellationException soon after {@code cancelled} turns true
     */
    byte[] compute(int chunk, BooleanSupplier cancelled);

    Merger<R> merger();

    /** Goes on from what {@link Merger#save} gave, to the same outcome. */
    Merger<R> resume(byte[] saved);

    /** Takes the chunks in order, in memory that does not grow with the runs. */
    interface Merger<R> {
        void add(byte[] chunk);

        /** The outcome of the chunks so far, of which there must be one. More may be added afterwards. */
        R result();

        /** All that was added so far, so that those chunks need not be kept. */
        byte[] save();
    }
}
