package smpclab.engine.study;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.function.BooleanSupplier;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import smpclab.engine.algebra.Matrix;
import smpclab.engine.algebra.Vector;
import smpclab.engine.control.ControlLaw;
import smpclab.engine.control.ControlProblem;
import smpclab.engine.control.FirstSolve;
import smpclab.engine.control.ScaledModel;
import smpclab.engine.design.Cancellation;
import smpclab.engine.design.Design;
import smpclab.engine.design.Designer;
import smpclab.engine.model.ControllerDefaults;
import smpclab.engine.model.ControllerSpec;
import smpclab.engine.model.Experiment;
import smpclab.engine.model.HalfSpaces;
import smpclab.engine.model.Scheme;
import smpclab.engine.result.FeasibilityMap;
import smpclab.engine.result.FeasibilityMap.Grid;
import smpclab.engine.simulation.RoundSteps;

/** Solves the first problem of a strict and of a relaxed controller at every point of a grid. A chunk is some rows of it. */
public final class FeasibilityMapping implements Computation<FeasibilityMap> {
    /** A start that is far from the last one takes about this many times a closed loop's average step. */
    private static final double EFFORT = 20;

    /** With prices, much of its active set is another too. */
    private static final double EFFORT_WITH_PRICES = 100;

    private static final double SECONDS_PER_CHUNK = 0.25;
    private static final double SECONDS_PER_MAP = 5;
    private static final int FEWEST_INTERVALS = 20;
    private static final int MOST_INTERVALS = 120;
    /** How far the default grid reaches, as a multiple of the limits. */
    private static final double BEYOND = 1.5;

    private record Problems(ControlProblem strict, ControlProblem relaxed) {}

    private final Vector x0;
    private final Grid grid;
    private final ControllerSpec strict;
    private final ControllerSpec relaxed;
    private final int rowsPerChunk;
    private final Lazy<Problems> problems;

    public FeasibilityMapping(Experiment experiment, Grid grid) {
        this.grid = grid;
        x0 = experiment.simulation().x0();
        strict = strict(experiment);
        relaxed = relaxed(experiment);
        rowsPerChunk = (int) Math.clamp(
                SECONDS_PER_CHUNK / (secondsPerPoint(experiment) * grid.xs().size()),
                1,
                grid.ys().size());
        problems = new Lazy<>(() -> {
            ScaledModel model = new ScaledModel(experiment, Designer.design(experiment));
            return new Problems(problem(model, strict), problem(model, relaxed));
        });
    }

    private static ControlProblem problem(ScaledModel model, ControllerSpec spec) {
        return new ControlProblem(model, ControlLaw.resolved(model, spec), model.horizon());
    }

    /** The controller whose region the map shows: one that falls back where it has no plan. */
    public static ControllerSpec strict(Experiment experiment) {
        return first(experiment, Scheme::fallsBack, FeasibilityMapping::paysToRelax);
    }

    /** The controller whose Δr the map shows. */
    public static ControllerSpec relaxed(Experiment experiment) {
        return first(experiment, FeasibilityMapping::paysToRelax, Scheme::fallsBack);
    }

    private static boolean paysToRelax(Scheme scheme) {
        return scheme.promises() && scheme.isPenalised();
    }

    /** Where the experiment lacks such a scheme, it gets the settings of the other one, or else the defaults. */
    private static ControllerSpec first(Experiment experiment, Predicate<Scheme> trait, Predicate<Scheme> other) {
        Scheme scheme = Scheme.builtIn().stream().filter(trait).findFirst().orElseThrow();
        ControllerSpec plain =
                ControllerDefaults.of(experiment.plant(), experiment.design()).controller(scheme.title(), scheme);
        return find(experiment, trait)
                .or(() -> find(experiment, other)
                        .map(like -> plain.withTightening(like.tightening())
                                .withSets(like.sets())
                                .withFirstInput(like.firstInput())
                                .withTerminal(like.terminal())))
                .orElse(plain);
    }

    private static Optional<ControllerSpec> find(Experiment experiment, Predicate<Scheme> trait) {
        return experiment.controllers().stream()
                .filter(spec -> trait.test(spec.scheme()))
                .findFirst();
    }

    private static double secondsPerPoint(Experiment experiment) {
        return (experiment.schedule().hasPrices() ? EFFORT_WITH_PRICES : EFFORT)
                * Workload.secondsPerStep(experiment, relaxed(experiment));
    }

    /** A grid of round values that holds the start and reaches past the limits, as fine as a few seconds allow. */
    public static Grid defaultGrid(Experiment experiment, int xState, int yState) {
        Design design = Designer.design(experiment);
        int intervals = (int)
                Math.clamp(Math.sqrt(SECONDS_PER_MAP / secondsPerPoint(experiment)), FEWEST_INTERVALS, MOST_INTERVALS);
        return new Grid(
                xState,
                yState,
                axis(experiment, design, xState, intervals),
                axis(experiment, design, yState, intervals));
    }

    private static Vector axis(Experiment experiment, Design design, int state, int intervals) {
        double origin = design.centre().x().get(state);
        double start = experiment.simulation().x0().get(state) - origin;
        double radius = Double.isFinite(design.rN()) ? design.rN() : design.rho();
        double extent = radius * Math.sqrt(design.wx().get(state, state));
        // Along a state that nothing depends on the ellipsoid is all but endless, and only the start gives a scale.
        boolean endless = start != 0 && extent > 1e9 * Math.abs(start);
        double unlimited = Math.max(endless ? 0 : 2 * extent, Math.abs(start));
        double low = Math.min(-BEYOND * reach(design.plant().stateLimits(), state, -1, unlimited), 1.1 * start);
        double high = Math.max(BEYOND * reach(design.plant().stateLimits(), state, 1, unlimited), 1.1 * start);
        double step = (high - low) / intervals;
        return RoundSteps.covering(origin + low, origin + high - step / 2, step);
    }

    /** How far a state alone can go from the centre in one direction. */
    private static double reach(HalfSpaces limits, int state, int sign, double unlimited) {
        return IntStream.range(0, limits.bounds().size())
                .filter(i -> sign * limits.normals().get(i, state) > 0)
                .mapToDouble(
                        i -> limits.bounds().get(i) / Math.abs(limits.normals().get(i, state)))
                .min()
                .orElse(unlimited);
    }

    @Override
    public int chunkCount() {
        return Math.ceilDiv(grid.ys().size(), rowsPerChunk);
    }

    /** For each point, whether the strict controller can start and the relaxed one's Δr. */
    @Override
    public byte[] compute(int chunk, BooleanSupplier cancelled) {
        int firstRow = chunk * rowsPerChunk;
        int rows = Math.min(rowsPerChunk, grid.ys().size() - firstRow);
        ByteBuffer bytes = ByteBuffer.allocate(rows * grid.xs().size() * 2 * Double.BYTES);
        FirstSolve strictSolve =
                new FirstSolve(Cancellation.unless(cancelled, problems::get).strict());
        FirstSolve relaxedSolve = new FirstSolve(problems.get().relaxed());
        double[] start = x0.toArray();
        for (int row = firstRow; row < firstRow + rows; row++) {
            for (int column = 0; column < grid.xs().size(); column++) {
                if (cancelled.getAsBoolean()) {
                    throw new CancellationException();
                }
                start[grid.xState()] = grid.xs().get(column);
                start[grid.yState()] = grid.ys().get(row);
                bytes.putDouble(strictSolve.from(Vector.of(start)) ? 1 : 0);
                bytes.putDouble(relaxedSolve.from(Vector.of(start)) ? relaxedSolve.deltaR() : FeasibilityMap.NO_PLAN);
            }
        }
        return bytes.array();
    }

    /** Rows that have not come yet are left out of the matrices. */
    @Override
    public Merger<FeasibilityMap> merger() {
        return resume(new byte[0]);
    }

    @Override
    public Merger<FeasibilityMap> resume(byte[] saved) {
        int columns = grid.xs().size();
        ByteBuffer points = ByteBuffer.allocate(grid.ys().size() * columns * 2 * Double.BYTES)
                .put(saved);
        return new Merger<>() {
            @Override
            public byte[] save() {
                return Arrays.copyOf(points.array(), points.position());
            }

            @Override
            public void add(byte[] chunk) {
                points.put(chunk);
            }

            @Override
            public FeasibilityMap result() {
                return new FeasibilityMap(grid, strict.name(), relaxed.name(), layer(0), layer(1));
            }

            private Matrix layer(int index) {
                int rows = points.position() / (columns * 2 * Double.BYTES);
                return Matrix.of(
                        rows, columns, (i, j) -> points.getDouble((2 * (i * columns + j) + index) * Double.BYTES));
            }
        };
    }
}
