package smpclab.engine.control;

import smpclab.engine.solver.PackedMatrix;

/** Indirect feedback takes its cost along z + A_K^ℓ·e and v + K·A_K^ℓ·e. This is that offset. One thread uses it. */
final class ErrorPath {
    private final PlanLayout layout;
    private final PackedMatrix gain;
    private final PackedMatrix ab;
    private final double[] xu;
    private final double[] path;

    ErrorPath(ControlProblem problem) {
        layout = problem.layout;
        gain = PackedMatrix.of(problem.model.k());
        ab = PackedMatrix.of(problem.model.ab());
        xu = new double[layout.n() + layout.m()];
        path = new double[layout.length()];
    }

    /** For θ = (z₀, e). The next call overwrites it. */
    double[] of(double[] theta) {
        int n = layout.n();
        System.arraycopy(theta, layout.size(), path, 0, layout.size());
        for (int stage = 0; stage < layout.horizon(); stage++) {
            int at = layout.stateAt(stage);
            System.arraycopy(path, at, xu, 0, n);
            gain.multiply(xu, 0, xu, n);
            ab.multiply(xu, 0, path, layout.stateAt(stage + 1));
            for (int i = 0; i < layout.m(); i++) {
                path[layout.decisionAt(stage) + i] = xu[n + i] - (layout.isVelocityForm() ? path[at + n + i] : 0);
                path[layout.inputAt(stage) + i] = xu[n + i];
            }
        }
        return path;
    }
}
