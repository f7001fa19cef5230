package smpclab.engine.simulation;

import java.util.Arrays;
import java.util.function.BooleanSupplier;
import smpclab.engine.control.NominalPath;
import smpclab.engine.control.ScaledModel;
import smpclab.engine.model.BySide;
import smpclab.engine.model.Side;
import smpclab.engine.solver.Lanes;
import smpclab.engine.solver.PackedMatrix;

/** Follows a first plan on the true plant with u = v + K(x̂ − z), and never plans again. Its runs are in {@link Lanes}. */
final class PlanFollower {
    /** By step, v − K·z. */
    private final double[][] feedforward;

    private final PackedMatrix gain;
    private final TruePlant plant;
    private final Observer observer;
    private final LimitCounter limits;

    /** What is counted: (x, u) and the change of u. A run that has no next state stays where it was. */
    private final double[][] x;

    private final double[][] u;
    private final double[][] change;
    private final double[] squares;

    PlanFollower(
            Simulation simulation, NominalPath plan, BySide<SideTally> tallies, int lanes, BooleanSupplier cancelled) {
        ScaledModel model = simulation.model();
        feedforward = new double[model.horizon() + 1][];
        Arrays.setAll(
                feedforward,
                k -> plan.signal(model, Side.INPUT, k)
                        .minus(model.k().times(plan.z().row(k)))
                        .toArray());
        gain = PackedMatrix.of(model.k());
        plant = simulation.dynamics.newPlant(lanes, cancelled);
        observer = new Observer(model, 0, lanes);
        limits = new LimitCounter(simulation.regions, tallies, lanes);
        x = new double[model.n()][lanes];
        u = new double[model.m()][lanes];
        change = new double[simulation.experiment().usesRates() ? model.m() : 0][lanes];
        squares = new double[lanes];
    }

    void start(RunNoise noise) {
        observer.start();
        plant.start(observer.estimate, noise);
        limits.start();
    }

    /** Counts step k, unless it is the start, and moves on from it within the horizon. */
    void step(int k, RunNoise noise) {
        gain.multiply(observer.estimate.state, plant.u, 0);
        for (int i = 0; i < u.length; i++) {
            Lanes.shift(plant.u[i], feedforward[k][i], plant.u[i]);
        }
        takeSignals();
        if (k > 0) {
            Lanes.squares(x, x.length, squares);
            limits.countStates(k, x, squares);
            limits.countInputs(k, u, change);
        }
        if (k + 1 < feedforward.length) {
            plant.advance(k, noise);
            observer.update(k, plant, noise);
        }
    }

    /** Copies each stretch of lanes that still have a state. */
    private void takeSignals() {
        double[] first = plant.x[0];
        for (int from = 0, to = 0; from < first.length; from = ++to) {
            while (to < first.length && !Double.isNaN(first[to])) {
                to++;
            }
            for (int i = 0; i < change.length; i++) {
                for (int lane = from; lane < to; lane++) {
                    change[i][lane] = plant.u[i][lane] - u[i][lane];
                }
            }
            for (int i = 0; i < plant.xu.length; i++) {
                System.arraycopy(plant.xu[i], from, i < x.length ? x[i] : u[i - x.length], from, to - from);
            }
        }
    }
}
