package smpclab.engine.study;

import java.io.DataInputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;
import smpclab.engine.calibration.Evaluation;
import smpclab.engine.calibration.ScaleSearch;
import smpclab.engine.calibration.ScaleSearch.Trial;
import smpclab.engine.calibration.ScaledController;
import smpclab.engine.design.Cancellation;
import smpclab.engine.model.CalibrationSpec;
import smpclab.engine.result.Result;
import smpclab.engine.simulation.Summary;
import smpclab.engine.simulation.Tally;

/**
 * One round of a calibration: the next trials of every search that has not ended. The state between rounds is the list
 * of each search's evaluations. Once all have ended, the next round is the {@link Study} itself.
 */
final class SearchRound implements Computation<Result> {
    /** A search counts as this far done at most, until it ends. */
    private static final double NEARLY_DONE = 0.97;

    /** @param coarse the chunks of the coarse runs, which a fine trial repeats for its further runs */
    private record Task(int search, Trial trial, Chunks coarse) {
        int chunks() {
            return coarse.count() * (trial.fine() ? CalibrationSpec.FINE_TO_COARSE : 1);
        }
    }

    private final Searches searches;
    private final Evaluations done;
    private final List<Task> tasks = new ArrayList<>();
    /** The first chunk of each task, and then the number of chunks. */
    private final int[] firstChunks;

    private final LruCache<Integer, Optional<ScaledController>> controllers = new LruCache<>();
    private final double progressBefore;
    private final double progressAfter;

    /** The first round. */
    SearchRound(Searches searches) {
        this(searches, new Evaluations(searches.all.size()));
    }

    private SearchRound(Searches searches, Evaluations done) {
        this.searches = searches;
        this.done = done;
        double seconds = 0;
        double before = 0;
        double after = 0;
        for (int i = 0; i < searches.all.size(); i++) {
            Searches.Search search = searches.all.get(i);
            ScaleSearch state = search.after(done.bySearch.get(i));
            List<Trial> trials = state.next();
            for (Trial trial : trials) {
                tasks.add(new Task(i, trial, Chunks.of(search.spec().coarseRuns(), search.secondsPerRun(), 1)));
            }
            double work = trials.stream().mapToDouble(Trial::work).sum();
            seconds += search.seconds();
            before += search.seconds() * (trials.isEmpty() ? 1 : share(state.work()));
            after += search.seconds() * (trials.isEmpty() ? 1 : share(state.work() + work));
        }
        progressBefore = searches.share * Math.min(1, before / seconds);
        progressAfter = searches.share * Math.min(1, after / seconds);
        firstChunks = Chunks.firsts(tasks.stream().mapToInt(Task::chunks));
    }

    private static double share(double work) {
        return Math.min(work / ScaleSearch.USUAL_WORK, NEARLY_DONE);
    }

    @Override
    public int chunkCount() {
        return firstChunks[tasks.size()];
    }

    /** A chunk is its seconds and its tally, or empty where the controller has no plan. */
    @Override
    public byte[] compute(int chunk, BooleanSupplier cancelled) {
        int task = Chunks.partOf(firstChunks, chunk);
        Chunks coarse = tasks.get(task).coarse;
        int repetition = (chunk - firstChunks[task]) / coarse.count();
        int own = (chunk - firstChunks[task]) % coarse.count();
        int firstRun = ScaledController.FIRST_RUN + repetition * coarse.runs() + coarse.firstRun(own);
        return Cancellation.unless(
                cancelled,
                () -> controller(task)
                        .map(controller -> Study.compute(controller.simulation(), firstRun, coarse.runsIn(own)))
                        .orElse(new byte[0]));
    }

    private Optional<ScaledController> controller(int task) {
        return controllers.get(task, () -> searches.controller(tasks.get(task).search, tasks.get(task).trial));
    }

    @Override
    public Computation<Result> round(byte[] state) {
        Evaluations saved = new Evaluations(searches.all.size());
        Bytes.read(state, saved::read);
        SearchRound next = new SearchRound(searches, saved);
        return next.tasks.isEmpty() ? searches.study(saved) : next;
    }

    @Override
    public double progress(int chunks) {
        return Math.min(progressAfter, progressBefore + (progressAfter - progressBefore) * chunks / chunkCount());
    }

    @Override
    public boolean hasPartialResults() {
        return false;
    }

    @Override
    public Merger<Result> merger() {
        return new RoundMerger();
    }

    @Override
    public Merger<Result> resume(byte[] saved) {
        RoundMerger merger = new RoundMerger();
        Bytes.read(saved, merger::restore);
        return merger;
    }

    private final class RoundMerger implements Merger<Result> {
        private Evaluations evaluations = done.copy();
        private @Nullable Tally tally;
        private double coarseCost;
        private int next;

        @Override
        public void add(byte[] chunk) {
            int index = Chunks.partOf(firstChunks, next);
            Task task = tasks.get(index);
            int merged = ++next - firstChunks[index];
            Evaluation evaluation = Evaluation.NO_PLAN;
            if (chunk.length > 0) {
                Tally sum = tally(index);
                Bytes.read(chunk, in -> {
                    evaluations.seconds += in.readDouble();
                    sum.merge(in);
                });
                if (merged == task.coarse.count()) {
                    coarseCost = new Summary(sum).meanCost(0);
                }
                if (merged == task.chunks()) {
                    CalibrationSpec spec = searches.all.get(task.search).spec();
                    evaluation = controller(index).orElseThrow().evaluation(spec, task.trial.fine(), sum, coarseCost);
                }
            }
            if (merged == task.chunks()) {
                evaluations.bySearch.get(task.search).add(evaluation);
                tally = null;
            }
        }

        private Tally tally(int task) {
            if (tally == null) {
                tally = new Tally(controller(task).orElseThrow().simulation());
            }
            return tally;
        }

        @Override
        public Optional<byte[]> nextRound() {
            return Optional.of(Bytes.write(evaluations::write));
        }

        @Override
        public Result result() {
            throw new IllegalStateException("A search has no result of its own.");
        }

        @Override
        public byte[] save() {
            return Bytes.write(out -> {
                evaluations.write(out);
                out.writeInt(next);
                out.writeDouble(coarseCost);
                if (tally != null) {
                    tally.write(out);
                }
            });
        }

        void restore(DataInputStream in) throws IOException {
            evaluations = new Evaluations(searches.all.size());
            evaluations.read(in);
            next = in.readInt();
            coarseCost = in.readDouble();
            if (in.available() > 0) {
                tally(Chunks.partOf(firstChunks, next)).merge(in);
            }
        }
    }
}
