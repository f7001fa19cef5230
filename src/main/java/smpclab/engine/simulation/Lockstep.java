package smpclab.engine.simulation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import smpclab.engine.algebra.Matrix;
import smpclab.engine.algebra.Vector;
import smpclab.engine.control.ScaledModel;
import smpclab.engine.design.Cancellation;
import smpclab.engine.design.KalmanFilter;
import smpclab.engine.model.AppliedInputs;
import smpclab.engine.model.ControllerSpec;
import smpclab.engine.model.Side;
import smpclab.engine.solver.Lanes;
import smpclab.engine.validation.InvalidInputException;

/**
 * Advances all runs together under inputs from outside, on one thread. It does the arithmetic of {@link ClosedLoop},
 * bit for bit: the inputs are later replayed with no feedback, and an unstable plant would amplify any difference.
 */
public final class Lockstep {
    private static final int TRACED_RUNS = 20;
    private static final int TRACED_NUMBERS = 400_000;

    private final Simulation simulation;
    private final ScaledModel model;
    private final int runs;
    private final int n;
    private final int m;
    private final TruePlant plant;
    private final Observer observer;
    private final RunNoise noise;
    private final double[] squares;

    // These have a row for each run, in scaled coordinates.
    private final double[][] states;
    private final double[][] estimates;
    private final double[][] lastInputs;
    private final double[][] lastSensorNoise;
    private final boolean[] diverged;

    private final List<Matrix> trace = new ArrayList<>();
    private int k;

    /** The first runs of a simulation, at their start. */
    public Lockstep(Simulation simulation, int runs) {
        this.simulation = simulation;
        this.runs = runs;
        model = simulation.model();
        n = model.n();
        m = model.m();
        plant = simulation.dynamics.newPlant(runs, Cancellation::isRequested);
        observer = new Observer(model, 0, runs);
        noise = simulation.newNoise(runs);
        squares = new double[runs];
        states = new double[runs][n];
        estimates = new double[runs][n];
        lastInputs = new double[runs][m];
        lastSensorNoise = new double[runs][noise.sensor.length];
        diverged = new boolean[runs];
        noise.start(0);
        plant.start(observer.estimate, noise);
        store();
    }

    private int steps() {
        return simulation.experiment().simulation().steps();
    }

    /** The step whose inputs come next. */
    public int step() {
        return k;
    }

    /** Makes a step with absolute inputs, given run after run. */
    public void advance(double[] inputs) {
        model.scaleInputs(inputs, 0, m, plant.u);
        if (simulation.experiment().simulation().saturate()) {
            simulation.regions.clip(plant.u);
        }
        noise.draw(k);
        plant.advance(k, noise);
        observer.update(k, plant, noise);
        k++;
        Lanes.squares(plant.x, n, squares);
        for (int run = 0; run < runs; run++) {
            diverged[run] |= !(squares[run] <= simulation.divergedSquare());
            for (int i = 0; diverged[run] && i < n; i++) {
                plant.x[i][run] = Double.NaN;
            }
        }
        store();
    }

    private void store() {
        for (int run = 0; run < runs; run++) {
            if (!diverged[run]) {
                Lanes.get(plant.x, run, states[run]);
                Lanes.get(observer.estimate.state, run, estimates[run]);
                Lanes.get(observer.estimate.lastInput, run, lastInputs[run]);
                Lanes.get(noise.sensor, run, lastSensorNoise[run]);
            }
        }
        trace.add(estimates(Math.min(runs, Math.clamp(TRACED_NUMBERS / (steps() * n), 1, TRACED_RUNS))));
    }

    /** What a controller takes the states to be. Like all that follows, it is absolute and has a row for each run. */
    public Matrix estimates() {
        return estimates(runs);
    }

    // The start is given as it was typed, without the rounding of the scaled coordinates.
    private Matrix estimates(int first) {
        return k == 0
                ? repeated(simulation.experiment().simulation().x0(), first)
                : model.absolute(Side.STATE, Matrix.of(Arrays.copyOf(estimates, first)));
    }

    public Matrix lastInputs() {
        return k == 0 ? repeated(model.inputBeforeStart(), runs) : model.absolute(Side.INPUT, Matrix.of(lastInputs));
    }

    /** M·x + ν; null without a sensor, and at step 0. */
    public @Nullable Matrix readings() {
        KalmanFilter filter = model.design().filter();
        return filter == null || k == 0
                ? null
                : model.absolute(Side.STATE, Matrix.of(states))
                        .times(filter.sensor().transpose())
                        .plus(Matrix.of(lastSensorNoise));
    }

    /** The runs that grew without bound. They stay at their last step before that. */
    public List<Integer> divergedRuns() {
        return IntStream.range(0, runs).filter(run -> diverged[run]).boxed().toList();
    }

    /** The estimates of the first few runs, for each step so far. */
    public List<Matrix> firstRuns() {
        return List.copyOf(trace);
    }

    private static Matrix repeated(Vector row, int rows) {
        return Matrix.of(rows, row.size(), (i, j) -> row.get(j));
    }

    /** Where inputs by run, step and input take the estimate of run 0. */
    public static Vector endState(Simulation simulation, double[] inputs) {
        Lockstep first = new Lockstep(simulation, 1);
        while (first.k < first.steps()) {
            first.advance(Arrays.copyOfRange(inputs, first.k * first.m, (first.k + 1) * first.m));
        }
        return first.estimates().row(0);
    }

    /** Refuses inputs that do not lead where they led their program. They were its answers to other states. */
    static void requireSameConditions(Simulation simulation) {
        List<ControllerSpec> controllers = simulation.experiment().controllers();
        ScaledModel model = simulation.model();
        for (int i = 0;
                i < controllers.size() && simulation.experiment().simulation().runs() > 0;
                i++) {
            AppliedInputs applied = controllers.get(i).applied();
            if (applied == null || applied.endState() == null) {
                continue;
            }
            Vector gap =
                    model.toState().times(endState(simulation, applied.values()).minus(applied.endState()));
            if (!(gap.norm()
                    <= ScaledModel.INSIDE
                            * (1 + model.scaledState(applied.endState()).norm()))) {
                String path = "controllers[" + i + "].applied";
                throw new InvalidInputException(
                        path,
                        path
                                + " holds inputs that were chosen for other runs: they no longer lead to its endState. Another"
                                + " plant, start, seed or noise needs the program again. Remove this field, and let the program step a new job.");
            }
        }
    }
}
