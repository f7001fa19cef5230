package smpclab.engine.simulation;

import java.util.Objects;
import java.util.concurrent.CancellationException;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;
import smpclab.engine.control.ControlLaw;
import smpclab.engine.control.Controller;
import smpclab.engine.control.ScaledModel;
import smpclab.engine.model.ControllerSpec;
import smpclab.engine.model.Side;
import smpclab.engine.model.SimulationSpec;
import smpclab.engine.solver.Dense;

/** Connects a true plant, an observer and a controller, and counts what they do, run after run, on one thread. */
final class ClosedLoop {

    /**
     * Two inputs are the same if they agree to this share of the largest in their run. The rest is the solver's
     * tolerance.
     */
    private static final double SAME_INPUT = 1e-5;

    /** Inputs that rest on a limit at 0 differ by no more than this, the tolerance of the nearest limit. */
    private final double restingInput;

    private final TruePlant plant;
    private final Observer observer;
    private final Controller controller;
    private final Regions regions;
    private final StageCost stageCost;
    private final BooleanSupplier cancelled;
    private final int n;
    private final int m;
    private final int steps;
    private final boolean saturate;
    private final boolean usesRates;
    private final double divergedSquare;
    private final RunEvents events = new RunEvents();
    private final double[] change;

    /** Those of the last run, as far as it went. */
    private final double[] inputs;

    private int inputCount;

    ClosedLoop(Simulation simulation, TruePlant.Dynamics dynamics, ControlLaw.Ready law, BooleanSupplier cancelled) {
        this(simulation, dynamics, law.spec(), simulation.newController(law, cancelled), cancelled);
    }

    ClosedLoop(
            Simulation simulation,
            TruePlant.Dynamics dynamics,
            ControllerSpec settings,
            Controller controller,
            BooleanSupplier cancelled) {
        ScaledModel model = simulation.model();
        SimulationSpec spec = simulation.experiment().simulation();
        this.cancelled = cancelled;
        plant = dynamics.newPlant(cancelled);
        observer = new Observer(model, Objects.requireNonNullElse(settings.offsetFree(), 0.0));
        this.controller = controller;
        regions = simulation.regions;
        stageCost = new StageCost(model);
        n = model.n();
        m = model.m();
        steps = spec.steps();
        saturate = spec.saturate();
        usesRates = simulation.experiment().usesRates();
        double steepest = simulation.model().limitRows(Side.INPUT).largestMagnitude();
        restingInput = steepest > 0 ? ScaledModel.INSIDE / steepest : 0;
        divergedSquare = simulation.divergedSquare();
        change = new double[m];
        inputs = new double[steps * m];
    }

    /** Counts one run in the tally, and returns its cost, or NaN where it diverges. */
    double run(int run, RunNoise noise, ControllerTally tally, @Nullable StepListener listener) {
        double[] xu = plant.xu;
        controller.startRun(run);
        observer.start();
        plant.start(observer.estimate, noise);
        events.clear();
        inputCount = 0;
        double cost = 0;
        double priced = 0;
        for (int k = 0; ; k++) {
            double square = Dense.dot(xu, 0, xu, 0, n);
            if (!(square <= divergedSquare)) {
                tally.diverge(run, k, events);
                return Double.NaN;
            }
            if (listener != null) {
                listener.state(k, xu, observer.estimate);
            }
            events.stateBroken |= regions.countState(k, xu, square, tally.states);
            if (k == steps) {
                tally.priced.add(priced);
                tally.finish(run, cost + priced, events);
                return cost + priced;
            }
            control(k, tally, listener);
            countInput(k, tally);
            cost += stageCost.at(k, xu, change);
            priced += stageCost.priced(k, xu);
            plant.advance(k, noise);
            observer.update(k, plant, noise);
        }
    }

    private void control(int k, ControllerTally tally, @Nullable StepListener listener) {
        if (k % 16 == 0 && cancelled.getAsBoolean()) {
            throw new CancellationException();
        }
        Controller.Outcome outcome = controller.step(k, observer.estimate, plant.xu, n);
        if (outcome != Controller.Outcome.PLANNED) {
            tally.count(outcome);
            events.fellBack |= outcome == Controller.Outcome.FALLBACK;
        }
        events.relaxed |= controller.deltaR() > 0;
        if (saturate) {
            regions.clip(plant.xu);
        }
        if (listener != null) {
            listener.input(k, plant.xu, observer.estimate, controller, outcome);
        }
    }

    private void countInput(int k, ControllerTally tally) {
        for (int i = 0; i < m; i++) {
            inputs[inputCount++] = plant.xu[n + i];
        }
        events.inputBroken |= regions.countInput(k, plant.xu, tally.inputs);
        if (usesRates) {
            for (int i = 0; i < m; i++) {
                change[i] = plant.xu[n + i] - observer.estimate.lastInput[i];
            }
            events.rateBroken |= regions.countRate(k, change, tally.rates);
        }
    }

    /** Of the last run. */
    TruePlant.@Nullable Failure failure() {
        return plant.failure;
    }

    boolean brokeALimit() {
        return events.stateBroken || events.inputBroken || events.rateBroken;
    }

    /** Whether the last run had other inputs than that of another loop. */
    boolean differsFrom(ClosedLoop other) {
        double largest = 0;
        double gap = 0;
        for (int i = 0; i < inputCount; i++) {
            double size = Math.abs(inputs[i]);
            double difference = Math.abs(inputs[i] - other.inputs[i]);
            largest = size > largest ? size : largest;
            gap = difference > gap ? difference : gap;
        }
        return inputCount != other.inputCount || gap > Math.max(SAME_INPUT * largest, restingInput);
    }
}
