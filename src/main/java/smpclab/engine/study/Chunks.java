package smpclab.engine.study;

import smpclab.engine.model.Experiment;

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

    static Chunks of(Experiment experiment) {
        int runs = experiment.simulation().runs();
        int longest = (int) Math.clamp(SECONDS / Workload.secondsPerRun(experiment), 1, MOST_RUNS);
        int count = Math.max(1, Math.ceilDiv(runs, longest));
        return new Chunks(runs, Math.max(1, Math.ceilDiv(runs, count)));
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
