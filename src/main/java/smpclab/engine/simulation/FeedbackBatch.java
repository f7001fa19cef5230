package smpclab.engine.simulation;

import java.util.Arrays;
import smpclab.engine.control.ControlLaw;
import smpclab.engine.control.ScaledModel;
import smpclab.engine.model.Experiment;
import smpclab.engine.solver.PackedMatrix;

/**
 * Some consecutive runs of a linear plant under u = K·x, in {@link Lanes}. Plans that are followed differ from them by a constant, and in
 * a plain experiment they are the closed loop of {@code lqr}.
 */
final class FeedbackBatch {
    /** About what fits in a processor's second cache. */
    private static final int NUMBERS = 50_000;

    private static final int MIN_LANES = 16;
    private static final int MAX_LANES = 256;
    /** Longer closed loops than this are not worth their memory. */
    private static final int MAX_NUMBERS_PER_RUN = 20_000;

    final int lanes;
    /** (x, u) by step. */
    final double[][][] path;
    /** By step, for the closed loop: ‖x‖², the square that the input ellipsoid limits, and the stage cost. */
    final double[][] stateSquares;

    final double[][] inputSquares;
    final double[][] costs;

    /** By controller, whether these runs are its closed loop. */
    final boolean[] closesLoop;

    private final Simulation simulation;
    private final LinearDynamics dynamics;
    private final int n;
    private final PackedMatrix gain;
    private final StageCost stageCost;
    private final double[] x0;
    private final double[][][] w;
    private final double[][] work;

    FeedbackBatch(Simulation simulation, LinearDynamics dynamics, int runs) {
        this.simulation = simulation;
        this.dynamics = dynamics;
        ScaledModel model = simulation.model();
        n = model.n();
        int size = n + model.m();
        closesLoop = new boolean[simulation.running().size()];
        boolean closedLoop = false;
        for (int c = 0; c < closesLoop.length; c++) {
            closesLoop[c] = isClosedLoopOf(simulation, simulation.running().get(c));
            closedLoop |= closesLoop[c];
        }
        int steps = closedLoop ? model.experiment().simulation().steps() : 0;
        int length = Math.max(steps, model.horizon());
        lanes = Math.clamp(runs, 1, Math.clamp(NUMBERS / (length * (size + n)), MIN_LANES, MAX_LANES));
        path = new double[length + 1][size][lanes];
        w = new double[length][n][lanes];
        stateSquares = new double[closedLoop ? steps + 1 : 0][lanes];
        inputSquares = new double[stateSquares.length][lanes];
        costs = new double[stateSquares.length][lanes];
        work = new double[size][lanes];
        gain = PackedMatrix.of(model.k());
        stageCost = new StageCost(model);
        x0 = model.scaledState(model.experiment().simulation().x0()).toArray();
    }

    static boolean isClosedLoopOf(Simulation simulation, ControlLaw.Ready law) {
        ScaledModel model = simulation.model();
        Experiment experiment = model.experiment();
        return !law.spec().scheme().plans()
                && !law.spec().scheme().isExternal()
                && law.spec().offsetFree() == null
                && model.design().filter() == null
                && model.timeline().isAtRest()
                && !experiment.usesRates()
                && !experiment.simulation().saturate()
                && experiment.simulation().steps() * (2L * model.n() + model.m()) <= MAX_NUMBERS_PER_RUN;
    }

    boolean hasClosedLoop() {
        return costs.length > 0;
    }

    void storeNoise(int lane, RunNoise noise) {
        for (int k = 0; k < w.length; k++) {
            Lanes.set(w[k], lane, noise.w, k * n);
        }
    }

    void restoreNoise(int lane, RunNoise noise) {
        for (int k = 0; k < w.length; k++) {
            Lanes.get(w[k], lane, noise.w, k * n);
        }
    }

    /** Runs all lanes on their stored noise, with the state measured exactly. */
    void run() {
        for (int i = 0; i < n; i++) {
            Arrays.fill(path[0][i], x0[i]);
        }
        for (int k = 0; k < path.length; k++) {
            Lanes.multiply(gain, path[k], 0, path[k], n);
            if (k < w.length) {
                dynamics.advanceLanes(k, path[k], w[k], path[k + 1]);
            }
            if (k < costs.length) {
                simulation.regions.measure(path[k], work, stateSquares[k], inputSquares[k]);
                stageCost.aboutZero(path[k], work, costs[k]);
            }
        }
    }
}
