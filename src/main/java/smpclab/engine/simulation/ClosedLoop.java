package smpclab.engine.simulation;

import java.util.Arrays;
import java.util.Objects;
import java.util.concurrent.CancellationException;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;
import smpclab.engine.control.Controller;
import smpclab.engine.control.Controllers;
import smpclab.engine.control.Estimate;
import smpclab.engine.control.ScaledModel;
import smpclab.engine.model.ControllerSpec;
import smpclab.engine.solver.Lanes;

/**
 * Connects a true plant, an observer and a controller, and counts what they do, on one thread. It takes consecutive runs
 * side by side in {@link Lanes}. A run that diverges goes on as NaN, which nothing counts.
 */
final class ClosedLoop implements Controller.OutcomeListener {
    final TruePlant plant;

    /** By lane, the step at which the run diverged, or else one more than the last. */
    final int[] ends;

    /** By lane, once the runs have ended: the limits that each broke, summed over its steps. */
    final int[] violations;

    private final int lanes;
    private final Observer observer;
    private final Controller controller;
    private final Regions regions;
    private final ControllerTally tally;
    private final LimitCounter limits;
    private final RunCost cost;
    private final BooleanSupplier cancelled;
    final int steps;
    private final boolean saturate;
    private final double divergedSquare;
    private final double[] squares;

    /** The inputs less those of the step before; empty where that has no limit and no cost. */
    private final double[][] change;

    /** The sum of Δr over the steps. */
    private final double[] relaxation;

    private final boolean[] fellBack;
    private @Nullable StepListener listener;
    private int firstRun;
    private int running;

    ClosedLoop(
            Simulation simulation,
            TruePlant.Dynamics dynamics,
            ControllerSpec settings,
            Controllers controllers,
            ControllerTally tally,
            int lanes,
            BooleanSupplier cancelled) {
        ScaledModel model = simulation.model();
        this.lanes = lanes;
        this.tally = tally;
        this.cancelled = cancelled;
        plant = dynamics.newPlant(lanes, cancelled);
        observer = new Observer(model, Objects.requireNonNullElse(settings.offsetFree(), 0.0), lanes);
        controller = controllers.get(lanes);
        regions = simulation.regions;
        limits = new LimitCounter(regions, tally.closedLoop, lanes);
        cost = new RunCost(model, lanes);
        steps = simulation.experiment().simulation().steps();
        saturate = simulation.experiment().simulation().saturate();
        divergedSquare = simulation.divergedSquare();
        squares = new double[lanes];
        change = new double[simulation.experiment().usesRates() ? model.m() : 0][lanes];
        relaxation = new double[lanes];
        fellBack = new boolean[lanes];
        ends = new int[lanes];
        violations = new int[lanes];
    }

    /** Makes whole runs, where no other loop shares their noise. The noise must be at their start. */
    void run(int firstRun, RunNoise noise, @Nullable StepListener listener) {
        start(firstRun, noise, listener);
        for (int k = 0; k <= steps; k++) {
            noise.draw(k);
            step(k, noise);
        }
    }

    void start(int firstRun, RunNoise noise, @Nullable StepListener listener) {
        this.firstRun = firstRun;
        this.listener = listener;
        controller.start(firstRun);
        observer.start();
        plant.start(observer.estimate, noise);
        limits.start();
        cost.start();
        Arrays.fill(relaxation, 0);
        Arrays.fill(fellBack, false);
        Arrays.fill(ends, steps + 1);
        running = lanes;
    }

    /** Counts the states of step k, and moves on from them. After the last step it counts the runs. */
    void step(int k, RunNoise noise) {
        if (cancelled.getAsBoolean()) {
            throw new CancellationException();
        }
        if (running > 0) {
            countStates(k);
        }
        if (k == steps) {
            countRuns();
        } else if (running > 0) {
            control(k);
            plant.advance(k, noise);
            observer.update(k, plant, noise);
        }
    }

    private void countStates(int k) {
        Lanes.squares(plant.x, plant.x.length, squares);
        for (int lane = 0; lane < lanes; lane++) {
            if (!(squares[lane] <= divergedSquare) && ends[lane] > k) {
                ends[lane] = k;
                running--;
                limits.diverge(k, lane);
            }
        }
        if (running < lanes) {
            blankEnded(k, plant.xu);
            blankEnded(k, observer.estimate.state);
            Lanes.squares(plant.x, plant.x.length, squares);
        }
        if (listener != null && running > 0) {
            listener.states(k, plant, observer.estimate);
        }
        limits.countStates(k, plant.x, squares);
    }

    private void control(int k) {
        Estimate estimate = observer.estimate;
        controller.step(k, estimate, plant.u, this);
        if (running < lanes) {
            blankEnded(k, plant.u);
        }
        if (saturate) {
            regions.clip(plant.u);
        }
        for (int i = 0; i < change.length; i++) {
            Lanes.combine(1, plant.u[i], -1, estimate.lastInput[i], change[i]);
        }
        if (listener != null) {
            listener.inputs(k, plant, estimate, controller);
        }
        Lanes.add(1, controller.deltaR(), relaxation);
        limits.countInputs(k, plant.u, change);
        cost.add(k, plant.xu, change);
    }

    private void blankEnded(int k, double[][] signal) {
        for (int lane = 0; lane < lanes; lane++) {
            for (int i = 0; ends[lane] <= k && i < signal.length; i++) {
                signal[i][lane] = Double.NaN;
            }
        }
    }

    @Override
    public void hear(int k, int lane, Controller.Outcome outcome) {
        tally.count(outcome);
        fellBack[lane] |= outcome == Controller.Outcome.FALLBACK;
        if (listener != null) {
            listener.hear(k, lane, outcome);
        }
    }

    private void countRuns() {
        for (int lane = 0; lane < lanes; lane++) {
            violations[lane] = limits.finish(lane);
            if (hasDiverged(lane)) {
                tally.diverge(firstRun + lane);
            } else {
                tally.finish(firstRun + lane, cost.total(lane), cost.priced(lane));
            }
            tally.count(firstRun + lane, isBroken(lane), relaxation[lane] > 0, fellBack[lane]);
        }
    }

    private boolean hasDiverged(int lane) {
        return ends[lane] <= steps;
    }

    boolean isBroken(int lane) {
        return hasDiverged(lane) || violations[lane] > 0;
    }

    /** NaN where the run diverged. */
    double cost(int lane) {
        return hasDiverged(lane) ? Double.NaN : cost.total(lane);
    }
}
