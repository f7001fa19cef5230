package smpclab.engine.solver;

import smpclab.engine.model.Matrix;

/**
 * z⁺ = Az + Bv and the cost ½·ξᵀHξ of a path ξ = (z₀, v₀, z₁, v₁, …, z_N), which is stored flat in that order.
 */
final class Dynamics {
    final int n;
    final int m;
    final int horizon;
    /** The length of one stage of a path. */
    final int stride;

    final int pathLength;
    /** [A B]. */
    final double[] ab;

    final double[] abTransposed;
    final double[] stateHessian;
    final double[] inputHessian;
    final double[] terminalHessian;

    Dynamics(Matrix a, Matrix b, Matrix q, Matrix r, Matrix p, int horizon) {
        this.horizon = horizon;
        n = a.rows();
        m = b.columns();
        stride = n + m;
        pathLength = horizon * stride + n;
        Matrix joined = Matrix.of(n, stride, (i, j) -> j < n ? a.get(i, j) : b.get(i, j - n));
        ab = joined.toFlatArray();
        abTransposed = joined.transpose().toFlatArray();
        stateHessian = q.symmetricPart().times(2).toFlatArray();
        inputHessian = r.symmetricPart().times(2).toFlatArray();
        terminalHessian = p.symmetricPart().times(2).toFlatArray();
    }

    /** Writes H·ξ. */
    void gradient(double[] path, double[] gradient) {
        gradient(path, horizon, terminalHessian, gradient);
    }

    /** Writes H·ξ for the first stages, with the given cost of all that follows them. */
    void gradient(double[] path, int stages, double[] costToGo, double[] gradient) {
        int end = stages * stride;
        for (int at = 0; at < end; at += stride) {
            Dense.multiply(stateHessian, n, n, path, at, gradient, at);
            Dense.multiply(inputHessian, m, m, path, at + n, gradient, at + n);
        }
        Dense.multiply(costToGo, n, n, path, end, gradient, end);
    }
}
