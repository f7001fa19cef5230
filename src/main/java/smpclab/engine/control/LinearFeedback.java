package smpclab.engine.control;

import java.util.Arrays;
import smpclab.engine.algebra.Matrix;
import smpclab.engine.solver.Lanes;

/** u = ū + K·(x − x̄). */
final class LinearFeedback implements Controller {
    private final ScaledModel model;
    private final TargetFeedback feedback;
    private final double[] noRelaxation;

    // Of one lane
    private final double[] x;
    private final double[] bias;
    private final double[] input;

    LinearFeedback(ScaledModel model, int lanes) {
        this.model = model;
        feedback = new TargetFeedback(model);
        noRelaxation = new double[lanes];
        x = new double[model.n()];
        bias = new double[model.n()];
        input = new double[model.m()];
    }

    @Override
    public void step(int k, Estimate estimate, double[][] u, OutcomeListener outcomes) {
        Timeline.Segment segment = model.timeline().at(k);
        for (int lane = 0; lane < noRelaxation.length; lane++) {
            if (!estimate.hasEnded(lane)) {
                Lanes.get(estimate.state, lane, x);
                Lanes.get(estimate.bias, lane, bias);
                feedback.input(segment, bias, x, input, 0);
                Lanes.set(u, lane, input);
            }
        }
    }

    @Override
    public double[] deltaR() {
        return noRelaxation;
    }

    @Override
    public NominalPath plan(int k, Estimate estimate) {
        double[][] z = new double[model.horizon() + 1][model.n()];
        double[][] v = new double[model.horizon()][];
        Lanes.get(estimate.state, 0, z[0]);
        Lanes.get(estimate.bias, 0, bias);
        for (int stage = 0; stage < v.length; stage++) {
            double[] xu = Arrays.copyOf(z[stage], model.n() + model.m());
            feedback.advance(model.timeline().foreseen(k, stage), bias, xu, z[stage + 1], 0);
            v[stage] = Arrays.copyOfRange(xu, model.n(), xu.length);
        }
        return new NominalPath(Matrix.of(z), Matrix.of(v), 0, null);
    }
}
