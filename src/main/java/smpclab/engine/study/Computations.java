package smpclab.engine.study;

import java.util.ArrayDeque;
import java.util.Optional;
import java.util.Queue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.Executor;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.BooleanSupplier;
import java.util.function.DoubleConsumer;
import smpclab.engine.design.Cancellation;

/** Runs all rounds of a computation in this process. */
public final class Computations {
    /** How many chunks each thread may be ahead of the merge. */
    private static final int AHEAD = 4;

    private Computations() {}

    /** Tells {@code progress}, on this thread, the share of the work that is done. */
    public static <R> R run(Computation<R> computation, int threads, DoubleConsumer progress) {
        AtomicBoolean abandoned = new AtomicBoolean();
        try (ExecutorService pool = Executors.newFixedThreadPool(threads)) {
            try {
                return run(computation, pool, AHEAD * threads, abandoned::get, progress);
            } finally {
                abandoned.set(true);
            }
        }
    }

    /** Runs it on this thread, where {@link Cancellation} can end it. */
    public static <R> R run(Computation<R> computation) {
        return run(computation, Runnable::run, 1, () -> false, progress -> {});
    }

    private static <R> R run(
            Computation<R> first, Executor threads, int ahead, BooleanSupplier cancelled, DoubleConsumer progress) {
        Computation<R> next = first;
        while (true) {
            Computation<R> round = next;
            Computation.Merger<R> merger = round.merger();
            Queue<CompletableFuture<byte[]>> pending = new ArrayDeque<>();
            for (int merged = 0; merged < round.chunkCount(); merged++) {
                while (pending.size() < ahead && merged + pending.size() < round.chunkCount()) {
                    int chunk = merged + pending.size();
                    pending.add(CompletableFuture.supplyAsync(() -> round.compute(chunk, cancelled), threads));
                }
                merger.add(await(pending.remove()));
                progress.accept(round.progress(merged + 1));
            }
            Optional<byte[]> state = merger.nextRound();
            if (state.isEmpty()) {
                return merger.result();
            }
            next = round.round(state.get());
        }
    }

    private static byte[] await(CompletableFuture<byte[]> chunk) {
        try {
            return chunk.join();
        } catch (CompletionException e) {
            if (e.getCause() instanceof Error error) {
                throw error;
            }
            throw e.getCause() instanceof RuntimeException cause ? cause : e;
        }
    }
}
