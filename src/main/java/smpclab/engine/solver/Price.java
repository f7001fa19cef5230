package smpclab.engine.solver;

/** μ·Δ^β, the price of a slack. */
final class Price {
    /** For β > 1 the curvature at 0 is 0 or infinite, so models are taken no closer than this. */
    private static final double NEAREST = 1e-9;

    private static final double LEAST_CURVATURE = 1e-12;

    private final double beta;
    double mu;

    Price(double beta) {
        this.beta = beta;
    }

    boolean isLinear() {
        return beta == 1;
    }

    double slope(double slack) {
        return isLinear() ? mu : mu * beta * StrictMath.pow(Math.max(slack, 0), beta - 1);
    }

    /** h in the model g + h·Δ of the slope near a slack. */
    double modelCurvature(double slack) {
        double at = Math.max(slack, NEAREST);
        return isLinear() ? 0 : Math.max((beta - 1) * slope(at) / at, LEAST_CURVATURE * mu);
    }

    /** g in that model. */
    double modelSlope(double slack) {
        double at = Math.max(slack, NEAREST);
        return slope(at) - modelCurvature(at) * at;
    }
}
