package smpclab.engine.solver;

import java.util.Arrays;

/**
 * The problem's Hessian plus the curvature of some constraints. Stages after the last curved one keep the problem's own
 * gains, so factoring costs nothing for the part of the horizon where no constraint acts.
 */
final class Curvature {
    final Policy policy;

    private final ConeProblem problem;
    private final Dynamics dynamics;
    private final RiccatiStep step;
    private final StageGain[] gains;
    private final double[][] stateHessians;
    private final double[][] inputHessians;
    private final boolean[] stateCurved;
    private final boolean[] inputCurved;
    /** Of the rows of the {@link Tail}, which are on the whole last stage. */
    private final double[] jointHessian;

    private boolean jointCurved;
    private final PackedMatrix p;
    private final double[] g;
    private int depth;
    private int factoredDepth;

    Curvature(ConeProblem problem) {
        this.problem = problem;
        dynamics = problem.dynamics;
        int horizon = dynamics.horizon;
        policy = new Policy(dynamics, problem.policy.gains.clone());
        step = new RiccatiStep(dynamics);
        gains = new StageGain[horizon];
        Arrays.setAll(gains, stage -> new StageGain(dynamics));
        stateHessians = new double[horizon + 1][dynamics.n * dynamics.n];
        inputHessians = new double[horizon][dynamics.m * dynamics.m];
        stateCurved = new boolean[horizon + 1];
        inputCurved = new boolean[horizon];
        jointHessian = new double[dynamics.stride * dynamics.stride];
        p = new PackedMatrix(dynamics.n, dynamics.n);
        g = new double[dynamics.stride];
    }

    /** Adds Cᵀ(α·I + β·d·dᵀ)C for a direction d in the row's image. */
    void add(Row row, double alpha, double beta, double[] direction, int directionAt) {
        double[] hessian = row.joint ? jointHessian : (row.onInput ? inputHessians : stateHessians)[row.stage];
        double[] before = hessian;
        boolean[] curved = row.onInput ? inputCurved : stateCurved;
        if (row.joint) {
            jointCurved = true;
        } else if (!curved[row.stage]) {
            curved[row.stage] = true;
            before = row.onInput ? dynamics.costs[row.stage].flatInput : dynamics.costs[row.stage].flatState;
        }
        depth = Math.max(depth, row.depth());
        int width = row.width;
        double[] gram = row.shape.gram;
        row.shape.transpose.multiply(direction, directionAt, g, 0);
        for (int i = 0; i < width; i++) {
            double scaled = beta * g[i];
            for (int j = 0; j < width; j++) {
                hessian[i * width + j] = before[i * width + j] + (alpha * gram[i * width + j] + scaled * g[j]);
            }
        }
    }

    /** Makes {@link #policy} that of what was added, forgets it, and returns how many stages have other gains. */
    int factor() {
        resetFrom(depth);
        if (depth > 0) {
            PackedMatrix after = problem.costToGo[depth];
            double[] last = takeStateHessian(depth);
            int n = dynamics.n;
            for (int i = 0; i < n; i++) {
                for (int j = 0; j < n; j++) {
                    p.set(i, j, after.get(i, j) + (last[i * n + j] - dynamics.costs[depth].flatState[i * n + j]));
                }
            }
        }
        for (int stage = depth - 1; stage >= 0; stage--) {
            double[] r = inputCurved[stage] ? inputHessians[stage] : dynamics.costs[stage].flatInput;
            inputCurved[stage] = false;
            step.back(p, takeStateHessian(stage), r, jointCurved ? jointHessian : null, gains[stage]);
            if (jointCurved) {
                Arrays.fill(jointHessian, 0);
                jointCurved = false;
            }
            policy.gains[stage] = gains[stage];
        }
        stateCurved[0] = false;
        depth = 0;
        return factoredDepth;
    }

    /** The gains that are not the problem's own. */
    StageGain[] copyGains() {
        return Arrays.stream(policy.gains, 0, factoredDepth).map(StageGain::new).toArray(StageGain[]::new);
    }

    /** Makes {@link #policy} the one that these gains were copied from. */
    void restore(StageGain[] copied) {
        resetFrom(copied.length);
        System.arraycopy(copied, 0, policy.gains, 0, copied.length);
    }

    private void resetFrom(int first) {
        for (int stage = first; stage < factoredDepth; stage++) {
            policy.gains[stage] = problem.policy.gains[stage];
        }
        factoredDepth = first;
    }

    private double[] takeStateHessian(int stage) {
        double[] hessian = stateCurved[stage] ? stateHessians[stage] : dynamics.costs[stage].flatState;
        stateCurved[stage] = false;
        return hessian;
    }
}
