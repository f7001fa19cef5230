package smpclab.engine.simulation;

import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import smpclab.engine.algebra.Matrix;
import smpclab.engine.algebra.Vector;
import smpclab.engine.control.NominalPath;
import smpclab.engine.control.ScaledModel;
import smpclab.engine.model.BySide;
import smpclab.engine.model.Side;
import smpclab.engine.solver.Dense;
import smpclab.engine.solver.PackedMatrix;

/** Follows the first plans on the true plant with u = v + K(x̂ − z), and never plans again. */
final class PlanFollower {
    /** (x, u) of the last run, step after step. */
    final double[] path;

    /** By controller, v − K·z for each step; null where it has no plan. */
    final @Nullable Matrix[] feedforwards;

    private final Regions regions;
    private final int n;
    private final int m;
    private final int horizon;
    private final boolean usesRates;
    private final PackedMatrix gain;
    private final TruePlant plant;
    private final Observer observer;
    private final double[] xu;
    private final double[] change;

    PlanFollower(Simulation simulation, BooleanSupplier cancelled) {
        ScaledModel model = simulation.model();
        regions = simulation.regions;
        n = model.n();
        m = model.m();
        horizon = model.horizon();
        usesRates = simulation.experiment().usesRates();
        gain = PackedMatrix.of(model.k());
        plant = simulation.dynamics.newPlant(cancelled);
        observer = new Observer(model, 0);
        path = new double[(horizon + 1) * (n + m)];
        xu = new double[n + m];
        change = new double[m];
        feedforwards = new @Nullable Matrix[simulation.running().size()];
        for (int c = 0; c < feedforwards.length; c++) {
            NominalPath plan = simulation.running().get(c).path();
            feedforwards[c] = plan == null ? null : feedforward(model, plan);
        }
    }

    private Matrix feedforward(ScaledModel model, NominalPath plan) {
        List<Vector> rows = IntStream.rangeClosed(0, horizon)
                .mapToObj(stage -> plan.signal(model, Side.INPUT, stage)
                        .minus(model.k().times(plan.z().row(stage))))
                .toList();
        return Matrix.ofRows(rows, m);
    }

    /** Counts one run of each plan. A run that has no next state stays where it was. */
    void follow(RunNoise noise, List<ControllerTally> tallies) {
        for (int c = 0; c < feedforwards.length; c++) {
            if (feedforwards[c] != null) {
                run(feedforwards[c], noise);
                count(tallies.get(c).followed);
            }
        }
    }

    /** Writes into {@link #path} the run under u = K·x̂ + feedforward. */
    void run(@Nullable Matrix feedforward, RunNoise noise) {
        observer.start();
        plant.start(observer.estimate, noise);
        for (int k = 0; ; k++) {
            gain.multiply(observer.estimate.state, 0, plant.xu, n);
            for (int i = 0; feedforward != null && i < m; i++) {
                plant.xu[n + i] += feedforward.get(k, i);
            }
            for (int i = 0; i < n + m; i++) {
                path[k * (n + m) + i] = plant.xu[i];
            }
            if (k == horizon) {
                return;
            }
            plant.advance(k, noise);
            observer.update(k, plant, noise);
        }
    }

    private void count(BySide<SideTally> tally) {
        System.arraycopy(path, 0, xu, 0, n + m);
        for (int k = 1; k <= horizon; k++) {
            int at = k * (n + m);
            if (!Double.isNaN(path[at])) {
                for (int i = 0; i < m; i++) {
                    change[i] = path[at + n + i] - xu[n + i];
                }
                System.arraycopy(path, at, xu, 0, n + m);
            }
            regions.countState(k, xu, Dense.dot(xu, 0, xu, 0, n), tally.states());
            regions.countInput(k, xu, tally.inputs());
            if (usesRates) {
                regions.countRate(k, change, tally.rates());
            }
        }
    }
}
