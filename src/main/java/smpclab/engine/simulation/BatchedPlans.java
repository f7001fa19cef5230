package smpclab.engine.simulation;

import java.util.Arrays;
import java.util.List;
import smpclab.engine.algebra.Matrix;
import smpclab.engine.algebra.Vector;
import smpclab.engine.control.ScaledModel;
import smpclab.engine.model.BySide;

/**
 * {@link PlanFollower#follow} for many runs of a linear plant. That loop is affine, so a run is the controller's own run
 * without noise, plus the response to the noise, which no plan changes.
 */
final class BatchedPlans {
    private final PlanFollower follower;
    private final FeedbackBatch batch;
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
    BatchedPlans(Simulation simulation, PlanFollower follower, FeedbackBatch batch, RunNoise silence) {
        this.follower = follower;
        this.batch = batch;
        ScaledModel model = simulation.model();
        regions = simulation.regions;
        n = model.n();
        m = model.m();
        horizon = model.horizon();
        usesRates = simulation.experiment().usesRates();
        hasSensor = model.design().filter() != null;
        xu = new double[n + m];
        change = new double[m];
        signal = new double[n + m][batch.lanes];
        work = new double[m][batch.lanes];
        stateSquares = new double[batch.lanes];
        inputSquares = new double[batch.lanes];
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
            batch.storeNoise(lane, noise);
            return;
        }
        follower.run(null, noise);
        for (int k = 0; k <= horizon; k++) {
            Lanes.set(batch.path[k], lane, follower.path, k * (n + m));
        }
    }

    /** Runs the batch, and counts its first lanes. */
    void follow(int runs, List<ControllerTally> tallies) {
        if (!hasSensor) {
            batch.run();
        }
        for (int c = 0; c < offsets.length; c++) {
            for (int k = 1; k <= horizon && offsets[c].length > 0; k++) {
                count(k, runs, offsets[c], tallies.get(c).followed);
            }
        }
    }

    private void count(int k, int runs, double[] offset, BySide<SideTally> tally) {
        int stride = n + m;
        for (int i = 0; i < stride; i++) {
            Lanes.shift(batch.path[k][i], offset[k * stride + i], signal[i]);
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
                    change[i] = xu[n + i] - (batch.path[k - 1][n + i][lane] + offset[(k - 1) * stride + n + i]);
                }
                regions.countRate(k, change, tally.rates());
            }
        }
    }
}
