package smpclab.engine.control;

import smpclab.engine.solver.PackedMatrix;

/** The feedback u = ū + K·(x − x̄), and the model that it acts on. One thread uses it. */
final class TargetFeedback {
    private final int n;
    private final int m;
    private final boolean atRest;
    private final PackedMatrix gain;
    private final PackedMatrix ab;
    private final double[] work;
    private final EstimatedTargets targets = new EstimatedTargets();

    TargetFeedback(ScaledModel model) {
        n = model.n();
        m = model.m();
        atRest = model.timeline().isAtRest();
        gain = PackedMatrix.of(model.k());
        ab = PackedMatrix.of(model.ab());
        work = new double[n + m];
    }

    void input(Timeline.Segment segment, double[] bias, double[] x, double[] u, int at) {
        if (atRest) {
            gain.multiply(x, 0, u, at);
            return;
        }
        targets.write(segment, bias, work);
        for (int i = 0; i < n; i++) {
            work[i] = x[i] - work[i];
        }
        System.arraycopy(work, n, u, at, m);
        gain.multiplyAdd(work, 0, u, at);
    }

    /** Writes the input after the state in {@code xu}, and the next state A·x + B·u + E·d + b̂. */
    void advance(Timeline.Segment segment, double[] bias, double[] xu, double[] next, int at) {
        input(segment, bias, xu, xu, n);
        step(segment, bias, xu, next, at);
    }

    /** Writes that next state for the input that is there. */
    void step(Timeline.Segment segment, double[] bias, double[] xu, double[] next, int at) {
        ab.multiply(xu, 0, next, at);
        for (int i = 0; i < n; i++) {
            next[at + i] += segment.drift[i] + bias[i];
        }
    }
}
