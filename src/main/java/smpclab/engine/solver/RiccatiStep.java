package smpclab.engine.solver;

import static smpclab.engine.solver.Tolerances.TOLERANCES;

import org.jspecify.annotations.Nullable;

/** One step of the Riccati recursion: takes the cost-to-go ½·zᵀPz one stage back. */
final class RiccatiStep {
    private final Dynamics dynamics;
    private final int n;
    private final int m;
    private final PackedMatrix abP;
    private final PackedMatrix g;
    private final PackedMatrix gzv;
    private final PackedMatrix y;
    private final double[] cholesky;

    RiccatiStep(Dynamics dynamics) {
        this.dynamics = dynamics;
        n = dynamics.n;
        m = dynamics.m;
        abP = new PackedMatrix(dynamics.stride, n);
        g = new PackedMatrix(dynamics.stride, dynamics.stride);
        gzv = new PackedMatrix(n, m);
        y = new PackedMatrix(n, m);
        cholesky = new double[m * m];
    }

    /** Writes the gain of a stage with the flat Hessians q and r, and replaces P by that stage's cost-to-go.
     * A Hessian of the state and the input together may be added to those. */
    void back(PackedMatrix p, double[] q, double[] r, double @Nullable [] joint, StageGain gain) {
        // The lower triangle of G = [A B]ᵀ·P·[A B]
        dynamics.abTransposed.multiplyTransposed(p, abP, false);
        abP.multiplyTransposed(dynamics.abTransposed, g, true);
        for (int i = 0; joint != null && i < dynamics.stride; i++) {
            for (int j = 0; j <= i; j++) {
                g.set(i, j, g.get(i, j) + joint[i * dynamics.stride + j]);
            }
        }
        invertInputBlock(r, gain);

        // Y = −G_zv·L⁻ᵀ,  Kᵀ = Y·L⁻¹
        for (int a = 0; a < m; a++) {
            for (int i = 0; i < n; i++) {
                gzv.set(i, a, -g.get(n + a, i));
            }
        }
        gzv.multiplyTransposed(gain.whiten, y, false);
        y.multiplyTransposed(gain.whitenTransposed, gain.kTransposed, false);
        gain.whitenTransposed.multiplyTransposed(y, gain.k, false);

        // P = Q + G_zz − Y·Yᵀ
        y.multiplyTransposed(y, p, true);
        for (int i = 0; i < n; i++) {
            for (int j = 0; j <= i; j++) {
                double entry = q[i * n + j] + (g.get(i, j) - p.get(i, j));
                p.set(i, j, entry);
                p.set(j, i, entry);
            }
        }
    }

    /** L⁻¹ for L·Lᵀ = R + G_vv, row by row. */
    private void invertInputBlock(double[] r, StageGain gain) {
        for (int i = 0; i < m; i++) {
            for (int j = 0; j < i; j++) {
                double rest = r[i * m + j] + g.get(n + i, n + j) - Dense.dot(cholesky, i * m, cholesky, j * m, j);
                cholesky[i * m + j] = rest * gain.whiten.get(j, j);
            }
            double diagonal = r[i * m + i] + g.get(n + i, n + i);
            double pivot = diagonal - Dense.dot(cholesky, i * m, cholesky, i * m, i);
            double inverse = 1 / Math.sqrt(Math.max(pivot, TOLERANCES.leastPivot() * Math.abs(diagonal)));
            for (int j = 0; j <= i; j++) {
                double entry = j == i ? 1 : 0;
                for (int k = j; k < i; k++) {
                    entry -= cholesky[i * m + k] * gain.whiten.get(k, j);
                }
                gain.whiten.set(i, j, inverse * entry);
                gain.whitenTransposed.set(j, i, inverse * entry);
            }
        }
    }
}
