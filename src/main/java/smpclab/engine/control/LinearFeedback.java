package smpclab.engine.control;

import java.util.Arrays;
import smpclab.engine.algebra.Matrix;

/** u = ū + K·(x − x̄). */
final class LinearFeedback implements Controller {
    private final ScaledModel model;
    private final TargetFeedback feedback;

    LinearFeedback(ScaledModel model) {
        this.model = model;
        feedback = new TargetFeedback(model);
    }

    @Override
    public Outcome step(int k, Estimate estimate, double[] u, int at) {
        feedback.input(model.timeline().at(k), estimate.bias, estimate.state, u, at);
        return Outcome.PLANNED;
    }

    @Override
    public double deltaR() {
        return 0;
    }

    @Override
    public NominalPath plan(int k, Estimate estimate) {
        double[][] z = new double[model.horizon() + 1][model.n()];
        double[][] v = new double[model.horizon()][];
        z[0] = estimate.state;
        for (int stage = 0; stage < v.length; stage++) {
            double[] xu = Arrays.copyOf(z[stage], model.n() + model.m());
            feedback.advance(model.timeline().foreseen(k, stage), estimate.bias, xu, z[stage + 1], 0);
            v[stage] = Arrays.copyOfRange(xu, model.n(), xu.length);
        }
        return new NominalPath(Matrix.of(z), Matrix.of(v), 0, null);
    }
}
