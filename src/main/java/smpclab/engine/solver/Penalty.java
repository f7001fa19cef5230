package smpclab.engine.solver;

import static smpclab.engine.solver.Tolerances.TOLERANCES;

/** μ·Δ^β, the penalty on a slack. */
final class Penalty {
    private final double beta;
    double mu;

    Penalty(double beta) {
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
        double at = Math.max(slack, TOLERANCES.leastSlack());
        return isLinear() ? 0 : Math.max((beta - 1) * slope(at) / at, TOLERANCES.leastCurvature() * mu);
    }

    /** g in that model. */
    double modelSlope(double slack) {
        double at = Math.max(slack, TOLERANCES.leastSlack());
        return slope(at) - modelCurvature(at) * at;
    }
}
