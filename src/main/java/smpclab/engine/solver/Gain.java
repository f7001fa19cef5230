package smpclab.engine.solver;

import smpclab.engine.model.Matrix;

/**
 * One stage of a Riccati recursion. With v = Kz + L⁻ᵀy, where L·Lᵀ is the Hessian in v, the stage adds ½‖y‖² to the
 * least cost: y is the whitened correction.
 */
final class Gain {
    final double[] k;
    final double[] kTransposed;
    /** L⁻¹. */
    final double[] whiten;

    final double[] whitenTransposed;

    private final int states;

    Gain(Dynamics dynamics) {
        states = dynamics.n;
        k = new double[dynamics.m * dynamics.n];
        kTransposed = new double[k.length];
        whiten = new double[dynamics.m * dynamics.m];
        whitenTransposed = new double[whiten.length];
    }

    Matrix matrix() {
        return Matrix.of(k.length / states, states, (i, j) -> k[i * states + j]);
    }
}
