package smpclab.engine.study;

import java.util.Optional;
import java.util.function.BooleanSupplier;

/**
 * One round of work that comes in chunks. The chunks depend on the experiment and on the rounds before alone, and merge
 * in order, so the outcome is the same whoever computes them. Most computations have one round. Making one is cheap.
 *
 * @param <R> the outcome
 */
public interface Computation<R> {
    /** Of this round: at least 1. */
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

    /** The round of a state that {@link Merger#nextRound} gave. Ask the first round, or the one that gave it. */
    default Computation<R> round(byte[] state) {
        throw new IllegalStateException("This computation has one round.");
    }

    /** The share of the work of all rounds that is done after this many chunks of this one. It never falls. */
    default double progress(int chunks) {
        return (double) chunks / chunkCount();
    }

    /** Whether a merger has a result before it has all chunks. */
    default boolean hasPartialResults() {
        return true;
    }

    /** Takes the chunks in order, in memory that does not grow with the runs. */
    interface Merger<R> {
        void add(byte[] chunk);

        /** Once all chunks are added: the state of the next round, or empty where the result is ready. */
        default Optional<byte[]> nextRound() {
            return Optional.empty();
        }

        /** The outcome of the chunks so far, of which there must be one. More may be added afterwards. */
        R result();

        /** All that was added so far, so that those chunks need not be kept. */
        byte[] save();
    }
}
