package smpclab.engine.study;

import java.util.ArrayDeque;
import java.util.Queue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.DoubleConsumer;

/** Runs a computation in this process. */
public final class Computations {
    /** How many chunks each thread may be ahead of the merge. */
    private static final int AHEAD = 4;

    private Computations() {}

    /** Tells {@code progress}, on this thread, the share of the chunks that is done. */
    public static <R> R run(Computation<R> computation, int threads, DoubleConsumer progress) {
        int count = computation.chunkCount();
        Computation.Merger<R> merger = computation.merger();
        AtomicBoolean abandoned = new AtomicBoolean();
        Queue<CompletableFuture<byte[]>> pending = new ArrayDeque<>();
        try (ExecutorService pool = Executors.newFixedThreadPool(threads)) {
            try {
                for (int merged = 0; merged < count; merged++) {
                    while (pending.size() < AHEAD * threads && merged + pending.size() < count) {
                        int chunk = merged + pending.size();
                        pending.add(
                                CompletableFuture.supplyAsync(() -> computation.compute(chunk, abandoned::get), pool));
                    }
                    merger.add(pending.remove().join());
                    progress.accept((merged + 1.0) / count);
                }
            } catch (CompletionException e) {
                throw e.getCause() instanceof RuntimeException cause ? cause : e;
            } finally {
                abandoned.set(true);
            }
        }
        return merger.result();
    }
}
