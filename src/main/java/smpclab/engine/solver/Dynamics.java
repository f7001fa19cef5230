package smpclab.engine.solver;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import smpclab.engine.algebra.Matrix;

/** z⁺ = Az + Bv and the cost ½·ξᵀHξ of a path ξ = (z₀, v₀, z₁, v₁, …, z_N), stored flat in that order. */
final class Dynamics {
    final int n;
    final int m;
    final int horizon;
    /** The length of one stage of a path. */
    final int stride;

    final int pathLength;
    /** [A B]. */
    final PackedMatrix ab;

    final PackedMatrix abTransposed;
    /** Of the last state. */
    final PackedMatrix terminalHessian;

    /** Those of a stage, and the same flat, for the Riccati recursion to add to. */
    static final class Hessians {
        final PackedMatrix state;
        final PackedMatrix input;
        final double[] flatState;
        final double[] flatInput;

        Hessians(Matrix q, Matrix r) {
            state = PackedMatrix.of(q.symmetricPart().times(2));
            input = PackedMatrix.of(r.symmetricPart().times(2));
            flatState = state.toMatrix().toFlatArray();
            flatInput = input.toMatrix().toFlatArray();
        }
    }

    /** By stage, with one to spare. */
    final Hessians[] costs;

    /** A continuation adds a stage, whose input is its c. The state after that means nothing, and costs nothing. */
    Dynamics(Matrix a, Matrix b, Matrix q, Matrix r, Matrix p, int steps, @Nullable Continuation continuation) {
        horizon = continuation == null ? steps : steps + 1;
        n = a.rows();
        m = b.columns();
        stride = n + m;
        pathLength = horizon * stride + n;
        Matrix joined = Matrix.of(n, stride, (i, j) -> j < n ? a.get(i, j) : b.get(i, j - n));
        ab = PackedMatrix.of(joined);
        abTransposed = PackedMatrix.of(joined.transpose());
        costs = new Hessians[horizon + 1];
        Arrays.fill(costs, new Hessians(q, r));
        if (continuation != null) {
            costs[steps] = new Hessians(p, continuation.weight());
        }
        terminalHessian = PackedMatrix.of(p.symmetricPart().times(continuation == null ? 2 : 0));
    }

    /** Writes H·ξ. */
    void gradient(double[] path, double[] gradient) {
        gradient(path, horizon, terminalHessian, gradient);
    }

    /** Writes H·ξ for the first stages, with the given cost of all that follows them. */
    void gradient(double[] path, int stages, PackedMatrix costToGo, double[] gradient) {
        int at = 0;
        for (int stage = 0; stage < stages; stage++, at += stride) {
            costs[stage].state.multiply(path, at, gradient, at);
            costs[stage].input.multiply(path, at + n, gradient, at + n);
        }
        costToGo.multiply(path, at, gradient, at);
    }
}
