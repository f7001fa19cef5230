package smpclab.engine.study;

import java.util.Arrays;
import java.util.stream.IntStream;
import smpclab.engine.model.Experiment;
import smpclab.engine.validation.InvalidInputException;

/**
 * How an experiment's runs are split. It depends on the experiment alone, since sums round differently when they are
 * split differently.
 *
 * @param size the runs in each chunk but the last
 */
record Chunks(int runs, int size) {
    /** Long enough to hide the queue's overhead, and short enough for progress to move and small jobs to overtake. */
    private static final double SECONDS = 0.25;

    private static final int MOST_RUNS = 100_000;

    /** A comparison at equal risk takes its interval from how the chunks differ, so it needs this many. */
    private static final int BATCHES = 32;

    static Chunks of(Experiment experiment) {
        int fewest = experiment.tunedControllers().size() > 1 ? BATCHES : 1;
        return of(experiment.simulation().runs(), Workload.secondsPerRun(experiment), fewest);
    }

    static Chunks of(int runs, double secondsPerRun, int fewest) {
        int longest = (int) Math.clamp(SECONDS / secondsPerRun, 1, MOST_RUNS);
        int count = Math.max(fewest, Math.ceilDiv(runs, longest));
        return new Chunks(runs, Math.max(1, Math.ceilDiv(runs, count)));
    }

    /** Numbers the chunks of several parts in a row. It gives the first chunk of each, and then the number of chunks. */
    static int[] firsts(IntStream counts) {
        int[] firsts = IntStream.concat(IntStream.of(0), counts).toArray();
        for (int i = 1; i < firsts.length; i++) {
            firsts[i] += firsts[i - 1];
            if (firsts[i] < 0) {
                throw new InvalidInputException(
                        "sweep", "sweep would take years of computing. Use fewer points or runs.");
            }
        }
        return firsts;
    }

    /** The part that a chunk is of. */
    static int partOf(int[] firsts, int chunk) {
        int found = Arrays.binarySearch(firsts, chunk);
        return found >= 0 ? found : -found - 2;
    }

    /** An experiment without runs still has one chunk, which designs it. */
    int count() {
        return Math.max(1, Math.ceilDiv(runs, size));
    }

    int firstRun(int chunk) {
        return chunk * size;
    }

    int runsIn(int chunk) {
        return Math.min(size, runs - firstRun(chunk));
    }
}
