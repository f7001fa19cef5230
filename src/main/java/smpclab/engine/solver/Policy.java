package smpclab.engine.solver;

/** The gains of all stages: a factorisation of a Hessian over the paths that obey the dynamics. */
final class Policy {
    final Gain[] gains;

    private final Dynamics dynamics;

    Policy(Dynamics dynamics, Gain[] gains) {
        this.dynamics = dynamics;
        this.gains = gains;
    }

    /** Writes v and the next z of a stage, with no correction. */
    void coast(double[] path, int stage) {
        int n = dynamics.n;
        int at = stage * dynamics.stride;
        Dense.multiply(gains[stage].k, dynamics.m, n, path, at, path, at + n);
        Dense.multiply(dynamics.ab, n, dynamics.stride, path, at, path, at + dynamics.stride);
    }

    /** Writes v and the next z of a stage, with the whitened correction y. */
    void drive(double[] path, int stage, double[] y) {
        int n = dynamics.n;
        int m = dynamics.m;
        int at = stage * dynamics.stride;
        Gain gain = gains[stage];
        Dense.multiply(gain.k, m, n, path, at, path, at + n);
        Dense.multiplyAdd(gain.whitenTransposed, m, m, y, stage * m, path, at + n);
        Dense.multiply(dynamics.ab, n, dynamics.stride, path, at, path, at + dynamics.stride);
    }

    /**
     * The adjoint of {@link #drive}. For a gradient g that ends with z at {@code depth}, it writes w and leaves p at the
     * start of g, such that gᵀξ = pᵀz₀ + wᵀy.
     */
    void whiten(double[] gradient, int depth, double[] w) {
        int n = dynamics.n;
        int m = dynamics.m;
        int stride = dynamics.stride;
        for (int stage = depth - 1; stage >= 0; stage--) {
            int at = stage * stride;
            Gain gain = gains[stage];
            Dense.multiplyAdd(dynamics.abTransposed, stride, n, gradient, at + stride, gradient, at);
            Dense.multiplyAdd(gain.kTransposed, n, m, gradient, at + n, gradient, at);
            Dense.multiply(gain.whiten, m, m, gradient, at + n, w, stage * m);
        }
    }
}
