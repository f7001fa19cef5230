package smpclab.engine.study;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import smpclab.engine.algebra.Vector;
import smpclab.engine.design.Cancellation;
import smpclab.engine.design.Design;
import smpclab.engine.design.Designer;
import smpclab.engine.model.Experiment;
import smpclab.engine.model.SimulationSpec;
import smpclab.engine.model.SweepAxis;
import smpclab.engine.simulation.Simulation;
import smpclab.engine.simulation.Summary;
import smpclab.engine.simulation.Tally;
import smpclab.engine.text.Numbers;

/**
 * Finds the noise at which two controllers that act alike begin to apply different inputs. Each round doubles it.
 *
 * <p>The outcome has a sweep of {@code simulation.noiseScale} from its present value to where they differ in most runs,
 * and is itself at that last value. It is empty where no noise parts them, as without limits.
 */
public final class NoiseSearch implements Computation<Optional<Experiment>> {
    private static final int RUNS = 100;

    /** The share of the runs in which the two must differ. */
    private static final double APART = 0.5;

    private static final int MOST_DOUBLINGS = 24;
    private static final int USUAL_ROUNDS = 4;
    private static final int POINTS = 9;

    private final Experiment pair;
    private final Lazy<Design> design;
    private final int doublings;
    private final Experiment trial;
    private final Chunks chunks;
    private final Lazy<Simulation> simulation;

    /** For an experiment that {@link #pair} made. */
    public NoiseSearch(Experiment pair) {
        this(pair, new Lazy<>(() -> Designer.design(pair)), 1);
    }

    private NoiseSearch(Experiment pair, Lazy<Design> design, int doublings) {
        this.pair = pair;
        this.design = design;
        this.doublings = doublings;
        SimulationSpec spec = pair.simulation();
        double first = spec.noiseScale() > 0 ? spec.noiseScale() : 0.5;
        trial = pair.withSimulation(spec.withNoiseScale(Math.scalb(first, doublings)));
        chunks = Chunks.of(pair.withSimulation(spec.withRuns(Math.clamp(spec.runs(), 1, RUNS))));
        simulation = new Lazy<>(() -> new Simulation(trial, design.get(), false));
    }

    /** The experiment with the two named controllers alone, and no sweep. */
    public static Experiment pair(Experiment experiment, String a, String b) {
        return experiment
                .withSweep(List.of())
                .withControllers(experiment.controllers().stream()
                        .filter(each -> each.name().equals(a) || each.name().equals(b))
                        .toList());
    }

    /** That of a usual search. */
    public static Workload workload(Experiment pair) {
        Experiment round = pair.withSimulation(
                pair.simulation().withRuns(Math.clamp(pair.simulation().runs(), 1, RUNS)));
        return Workload.of(round, List.of()).times(USUAL_ROUNDS);
    }

    @Override
    public int chunkCount() {
        return chunks.count();
    }

    @Override
    public byte[] compute(int chunk, BooleanSupplier cancelled) {
        return Cancellation.unless(
                cancelled,
                () -> Bytes.write(
                        simulation.get().tally(chunks.firstRun(chunk), chunks.runsIn(chunk), cancelled)::write));
    }

    @Override
    public Computation<Optional<Experiment>> round(byte[] state) {
        return new NoiseSearch(pair, design, state[0]);
    }

    /** Most searches end within a few rounds, so each counts for a third of what is left. */
    @Override
    public double progress(int merged) {
        return 1 - StrictMath.pow(2.0 / 3, doublings - 1 + (double) merged / chunkCount());
    }

    @Override
    public boolean hasPartialResults() {
        return false;
    }

    @Override
    public Merger<Optional<Experiment>> resume(byte[] saved) {
        Merger<Optional<Experiment>> merger = merger();
        merger.add(saved);
        return merger;
    }

    @Override
    public Merger<Optional<Experiment>> merger() {
        Lazy<Tally> tally = new Lazy<>(() -> new Tally(simulation.get()));
        return new Merger<>() {
            @Override
            public void add(byte[] chunk) {
                Bytes.read(chunk, tally.get()::merge);
            }

            @Override
            public byte[] save() {
                return Bytes.write(tally.get()::write);
            }

            @Override
            public Optional<byte[]> nextRound() {
                return areApart()
                        .filter(apart -> !apart && doublings < MOST_DOUBLINGS)
                        .map(apart -> new byte[] {(byte) (doublings + 1)});
            }

            @Override
            public Optional<Experiment> result() {
                return areApart().filter(apart -> apart).map(apart -> sweep());
            }

            /** Empty where they cannot be compared. */
            private Optional<Boolean> areApart() {
                return new Summary(tally.get())
                        .comparisons().stream()
                                .findFirst()
                                .map(both -> Objects.requireNonNull(both.differentRuns()) >= APART * chunks.runs());
            }
        };
    }

    private Experiment sweep() {
        double first = pair.simulation().noiseScale();
        double last = trial.simulation().noiseScale();
        Vector values = Vector.of(POINTS, i -> Numbers.rounded(first + (last - first) * i / (POINTS - 1)));
        return trial.withSweep(List.of(new SweepAxis("simulation.noiseScale", values)));
    }
}
