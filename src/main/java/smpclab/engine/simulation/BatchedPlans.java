package smpclab.engine.simulation;

import java.util.Arrays;
import java.util.List;
import smpclab.engine.algebra.Matrix;
import smpclab.engine.algebra.Vector;
import smpclab.engine.control.ScaledModel;
import smpclab.engine.model.BySide;
import smpclab.engine.solver.PackedMatrix;

/**
 * {@link PlanFollower#follow} for many runs of a linear plant. That loop is affine, so a run is the controller's own run
 * without noise, plus the response to the noise, which no plan changes.
 */
final class BatchedPlans {
    /** About what fits in a processor's second cache. */
    private static final int NUMBERS = 50_000;

    private static final int MIN_LANES = 16;
    private static final int MAX_LANES = 256;

    final int lanes;

    private final PlanFollower follower;
    private final LinearDynamics dynamics;
    private final PackedMatrix gain;
    private final double[] x0;

    /** By step, in {@link Lanes}: the noise, and (x, u) under u = K·x̂. */
    private final double[][][] w;

    private final double[][][] path;
    private final Regions regions;
    private final int n;
    private final int m;
    private final int horizon;
    private final boolean usesRates;
    private final boolean hasSensor;

    /** By controller, its run without noise, less that of u = K·x̂; empty where it has no plan. */
    private final double[][] offsets;

    private final double[] xu;
    private final double[] change;
    private final double[][] signal;
    private final double[][] work;
    private final double[] stateSquares;
    private final double[] inputSquares;

    /** @param silence noise that has not been drawn yet */
    BatchedPlans(Simulation simulation, PlanFollower follower, LinearDynamics dynamics, int runs, RunNoise silence) {
        this.follower = follower;
        this.dynamics = dynamics;
        ScaledModel model = simulation.model();
        regions = simulation.regions;
        n = model.n();
        m = model.m();
        horizon = model.horizon();
        usesRates = simulation.experiment().usesRates();
        hasSensor = model.design().filter() != null;
        lanes = Math.clamp(runs, 1, Math.clamp(NUMBERS / (horizon * (2 * n + m)), MIN_LANES, MAX_LANES));
        gain = PackedMatrix.of(model.k());
        x0 = model.scaledState(simulation.experiment().simulation().x0()).toArray();
        w = new double[horizon][n][lanes];
        path = new double[horizon + 1][n + m][lanes];
        xu = new double[n + m];
        change = new double[m];
        signal = new double[n + m][lanes];
        work = new double[m][lanes];
        stateSquares = new double[lanes];
        inputSquares = new double[lanes];
        follower.run(null, silence);
        Vector baseline = Vector.of(follower.path.clone());
        offsets = new double[follower.feedforwards.length][];
        Arrays.setAll(offsets, c -> {
            Matrix feedforward = follower.feedforwards[c];
            if (feedforward == null) {
                return new double[0];
            }
            follower.run(feedforward, silence);
            return Vector.of(follower.path).minus(baseline).toArray();
        });
    }

    /** Puts a run into the batch. Under a sensor it goes through the observer, and so is run at once. */
    void add(int lane, RunNoise noise) {
        if (!hasSensor) {
            for (int k = 0; k < horizon; k++) {
                Lanes.set(w[k], lane, noise.w, k * n);
            }
            return;
        }
        follower.run(null, noise);
        for (int k = 0; k <= horizon; k++) {
            Lanes.set(path[k], lane, follower.path, k * (n + m));
        }
    }

    /** Runs the batch, and counts its first lanes. */
    void follow(int runs, List<ControllerTally> tallies) {
        if (!hasSensor) {
            runAll();
        }
        for (int c = 0; c < offsets.length; c++) {
            for (int k = 1; k <= horizon && offsets[c].length > 0; k++) {
                count(k, runs, offsets[c], tallies.get(c).followed);
            }
        }
    }

    private void runAll() {
        for (int i = 0; i < n; i++) {
            Arrays.fill(path[0][i], x0[i]);
        }
        for (int k = 0; k <= horizon; k++) {
            Lanes.multiply(gain, path[k], 0, path[k], n);
            if (k < horizon) {
                dynamics.advanceLanes(k, path[k], w[k], path[k + 1]);
            }
        }
    }

    private void count(int k, int runs, double[] offset, BySide<SideTally> tally) {
        int stride = n + m;
        for (int i = 0; i < stride; i++) {
            Lanes.shift(path[k][i], offset[k * stride + i], signal[i]);
        }
        regions.measure(signal, work, stateSquares, inputSquares);
        for (int lane = 0; lane < runs; lane++) {
            if (regions.isInside(stateSquares[lane], inputSquares[lane])) {
                continue;
            }
            Lanes.get(signal, lane, xu, 0);
            regions.countState(k, xu, stateSquares[lane], tally.states());
            regions.countInput(k, xu, tally.inputs());
            if (usesRates) {
                for (int i = 0; i < m; i++) {
                    change[i] = xu[n + i] - (path[k - 1][n + i][lane] + offset[(k - 1) * stride + n + i]);
                }
                regions.countRate(k, change, tally.rates());
            }
        }
    }
}
