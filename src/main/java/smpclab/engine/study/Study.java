package smpclab.engine.study;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BooleanSupplier;
import java.util.stream.Stream;
import smpclab.engine.algebra.Vector;
import smpclab.engine.design.Cancellation;
import smpclab.engine.model.Experiment;
import smpclab.engine.result.ControllerResult;
import smpclab.engine.result.Result;
import smpclab.engine.result.SweepResult;
import smpclab.engine.result.Warning;
import smpclab.engine.review.EquationReview;
import smpclab.engine.review.StartReview;
import smpclab.engine.simulation.Simulation;
import smpclab.engine.simulation.Summary;
import smpclab.engine.simulation.Tally;
import smpclab.engine.validation.InvalidInputException;

/**
 * The runs of an experiment and its sweep, which follow the rounds of any calibration. The experiment's own chunks come first, and then those of each point. Making one costs
 * nothing: the first chunk designs the controllers, and throws {@link InvalidInputException} where that cannot be done.
 */
public final class Study implements Computation<Result> {
    /** An experiment's controllers made ready, what their first plans show, and how long that took. */
    record Prepared(Simulation simulation, List<Warning> warnings, double seconds) {}

    final Calibrations calibrations;

    private final Experiment experiment;
    private final List<SweepPoint> points;
    /** The first chunk of the experiment and of each point, and then the number of chunks. */
    private final int[] firstChunks;

    private final Lazy<Prepared> prepared;
    private final Designs designs;
    private final LruCache<Integer, Simulation> pointSimulations = new LruCache<>();
    private final Map<Integer, SweepResult> pointResults = new ConcurrentHashMap<>();

    Study(Experiment experiment, List<SweepPoint> points, Designs designs, Calibrations calibrations) {
        this.experiment = experiment;
        this.points = List.copyOf(points);
        this.designs = designs;
        this.calibrations = calibrations;
        firstChunks = Chunks.firsts(
                Stream.concat(Stream.of(experiment), points.stream().map(SweepPoint::experiment))
                        .mapToInt(one -> one == null ? 1 : Chunks.of(one).count()));
        prepared = new Lazy<>(() -> {
            long start = System.nanoTime();
            Simulation simulation = new Simulation(experiment, designs.of(experiment), true);
            List<Warning> warnings = Stream.concat(
                            new StartReview(simulation.model(), simulation.controllers()).warnings().stream(),
                            EquationReview.farFromTheModel(simulation).stream())
                    .toList();
            return new Prepared(simulation, warnings, secondsSince(start));
        });
    }

    /** The first round of an experiment. The points are those of its sweep. The caller checks its {@link HeapNeed}. */
    public static Computation<Result> of(Experiment experiment, List<SweepPoint> points) {
        Searches searches = new Searches(experiment, points);
        return searches.all.isEmpty()
                ? new Study(experiment, points, new Designs(), Calibrations.NONE)
                : new SearchRound(searches);
    }

    /** Runs an experiment that has no sweep, on this thread, where {@link Cancellation} can end it. */
    public static Result run(Experiment experiment) {
        Workload.of(experiment, List.of()).heap().require(HeapNeed.usableHeap(), 1);
        return Computations.run(of(experiment, List.of()));
    }

    @Override
    public int chunkCount() {
        return firstChunks[points.size() + 1];
    }

    @Override
    public double progress(int chunks) {
        double searching = calibrations.shareOfWork();
        return chunks == chunkCount() ? 1 : searching + (1 - searching) * chunks / chunkCount();
    }

    /** A chunk is its seconds and its tally, or empty where its point is invalid. */
    @Override
    public byte[] compute(int chunk, BooleanSupplier cancelled) {
        return Cancellation.unless(cancelled, () -> compute(chunk));
    }

    private byte[] compute(int chunk) {
        int point = pointOf(chunk);
        if (point < 0) {
            return compute(prepared().simulation(), chunk);
        }
        try {
            return compute(simulation(point), chunk - firstChunks[point + 1]);
        } catch (InvalidInputException e) {
            return new byte[0];
        }
    }

    private static byte[] compute(Simulation simulation, int chunk) {
        Chunks chunks = Chunks.of(simulation.experiment());
        return compute(simulation, chunks.firstRun(chunk), chunks.runsIn(chunk));
    }

    static byte[] compute(Simulation simulation, int firstRun, int runs) {
        long start = System.nanoTime();
        Tally tally = simulation.tally(firstRun, runs, Cancellation::isRequested);
        return Bytes.write(out -> {
            out.writeDouble(secondsSince(start));
            tally.write(out);
        });
    }

    @Override
    public Merger<Result> merger() {
        return new StudyMerger(this);
    }

    @Override
    public Merger<Result> resume(byte[] saved) {
        StudyMerger merger = new StudyMerger(this);
        Bytes.read(saved, merger::restore);
        return merger;
    }

    Experiment experiment() {
        return experiment;
    }

    Prepared prepared() {
        return prepared.get();
    }

    /** The point that a chunk is of, or −1 for the experiment itself. */
    int pointOf(int chunk) {
        return Chunks.partOf(firstChunks, chunk) - 1;
    }

    Simulation simulation(int point) {
        Experiment valid = points.get(point).experiment();
        if (valid == null) {
            throw new InvalidInputException(
                    "sweep", Objects.requireNonNull(points.get(point).error()));
        }
        return pointSimulations.get(point, () -> new Simulation(valid, designs.of(valid), false));
    }

    /** A point's result from the written tally of all its runs. It is kept, since it takes the point's design. */
    SweepResult result(int point, byte[] wholeTally) {
        return pointResults.computeIfAbsent(point, absent -> {
            Vector values = points.get(point).values();
            try {
                Simulation simulation = simulation(point);
                Tally tally = new Tally(simulation);
                Bytes.read(wholeTally, tally::merge);
                Summary summary = new Summary(tally);
                List<ControllerResult> controllers = calibrations.controllers(point, summary);
                return new SweepResult(
                        values,
                        null,
                        simulation.design().certified(),
                        controllers,
                        Calibrations.comparisons(simulation.experiment(), controllers, summary));
            } catch (InvalidInputException e) {
                return new SweepResult(values, e.getMessage(), false, List.of(), List.of());
            }
        });
    }

    private static double secondsSince(long start) {
        return (System.nanoTime() - start) / 1e9;
    }
}
