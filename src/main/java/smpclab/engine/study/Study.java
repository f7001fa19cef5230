package smpclab.engine.study;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BooleanSupplier;
import java.util.stream.Stream;
import smpclab.engine.algebra.Vector;
import smpclab.engine.design.Assumptions;
import smpclab.engine.design.Cancellation;
import smpclab.engine.design.Design;
import smpclab.engine.design.DesignInput;
import smpclab.engine.design.Designer;
import smpclab.engine.model.Experiment;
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
 * An experiment and its sweep. The experiment's own chunks come first, and then those of each point. Making one costs
 * nothing: the first chunk designs the controllers, and throws {@link InvalidInputException} where that cannot be done.
 */
public final class Study implements Computation<Result> {
    /** An experiment's controllers made ready, what their first plans show, and how long that took. */
    record Prepared(Simulation simulation, List<Warning> warnings, double seconds) {}

    private final Experiment experiment;
    private final List<SweepPoint> points;
    /** The first chunk of each point, and then the number of chunks. */
    private final int[] firstChunks;

    private final Lazy<Prepared> prepared;
    private final LruCache<DesignInput, Design> designs = new LruCache<>();
    private final LruCache<Integer, Simulation> pointSimulations = new LruCache<>();
    private final Map<Integer, SweepResult> pointResults = new ConcurrentHashMap<>();

    private Study(Experiment experiment, List<SweepPoint> points) {
        this.experiment = experiment;
        this.points = List.copyOf(points);
        firstChunks = new int[points.size() + 1];
        firstChunks[0] = Chunks.of(experiment).count();
        for (int i = 0; i < points.size(); i++) {
            Experiment point = points.get(i).experiment();
            long end = (long) firstChunks[i]
                    + (point == null ? 1 : Chunks.of(point).count());
            if (end > Integer.MAX_VALUE) {
                throw new InvalidInputException(
                        "sweep", "sweep would take years of computing. Use fewer points or runs.");
            }
            firstChunks[i + 1] = (int) end;
        }
        prepared = new Lazy<>(() -> {
            long start = System.nanoTime();
            Simulation simulation = new Simulation(experiment, design(experiment), true);
            List<Warning> warnings = Stream.concat(
                            new StartReview(simulation.model(), simulation.controllers()).warnings().stream(),
                            EquationReview.farFromTheModel(simulation).stream())
                    .toList();
            return new Prepared(simulation, warnings, secondsSince(start));
        });
    }

    /** The first round of an experiment. The points are those of its sweep. */
    public static Computation<Result> of(Experiment experiment, List<SweepPoint> points) {
        Workload.of(experiment, points).heap().require(HeapNeed.usableHeap(), 1);
        return new Study(experiment, points);
    }

    /** Runs an experiment that has no sweep, on this thread, where {@link Cancellation} can end it. */
    public static Result run(Experiment experiment) {
        return Computations.run(of(experiment, List.of()));
    }

    @Override
    public int chunkCount() {
        return firstChunks[points.size()];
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
            return compute(simulation(point), chunk - firstChunks[point]);
        } catch (InvalidInputException e) {
            return new byte[0];
        }
    }

    private static byte[] compute(Simulation simulation, int chunk) {
        long start = System.nanoTime();
        Chunks chunks = Chunks.of(simulation.experiment());
        Tally tally = simulation.tally(chunks.firstRun(chunk), chunks.runsIn(chunk), Cancellation::isRequested);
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
        int found = Arrays.binarySearch(firstChunks, chunk);
        return found >= 0 ? found : -found - 2;
    }

    Simulation simulation(int point) {
        Experiment valid = points.get(point).experiment();
        if (valid == null) {
            throw new InvalidInputException(
                    "sweep", Objects.requireNonNull(points.get(point).error()));
        }
        return pointSimulations.get(point, () -> new Simulation(valid, design(valid), false));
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
                return new SweepResult(
                        values, null, simulation.design().certified(), summary.controllers(), summary.comparisons());
            } catch (InvalidInputException e) {
                return new SweepResult(values, e.getMessage(), false, List.of(), List.of());
            }
        });
    }

    private Design design(Experiment of) {
        DesignInput input = DesignInput.of(of);
        return Assumptions.checked(designs.get(input, () -> Designer.design(input)), of);
    }

    private static double secondsSince(long start) {
        return (System.nanoTime() - start) / 1e9;
    }
}
