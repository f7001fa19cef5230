package smpclab.engine.solver;

/** Takes the cost-to-go ½·zᵀPz one stage back. */
final class RiccatiStep {
    /** A pivot below this share of its diagonal entry is rounding. */
    private static final double LEAST_PIVOT = 1e-16;

    private final Dynamics dynamics;
    private final int n;
    private final int m;
    private final int stride;
    private final double[] abP;
    private final double[] g;
    private final double[] y;
    private final double[] cholesky;

    RiccatiStep(Dynamics dynamics) {
        this.dynamics = dynamics;
        n = dynamics.n;
        m = dynamics.m;
        stride = dynamics.stride;
        abP = new double[n];
        g = new double[stride * stride];
        y = new double[n * m];
        cholesky = new double[m * m];
    }

    /** Writes the gain of a stage with the Hessians q and r, and replaces P by that stage's cost-to-go. */
    void back(double[] p, double[] q, double[] r, Gain gain) {
        // The lower triangle of G = [A B]ᵀ·P·[A B]
        for (int i = 0; i < stride; i++) {
            Dense.multiply(p, n, n, dynamics.abTransposed, i * n, abP, 0);
            Dense.multiply(dynamics.abTransposed, i + 1, n, abP, 0, g, i * stride);
        }
        invertInputBlock(r, gain);
        // Y = G_zv·L⁻ᵀ,  Kᵀ = −Y·L⁻¹,  P = Q + G_zz − Y·Yᵀ
        for (int i = 0; i < n; i++) {
            for (int a = 0; a < m; a++) {
                double sum = 0;
                for (int b = 0; b <= a; b++) {
                    sum += gain.whiten[a * m + b] * g[(n + b) * stride + i];
                }
                y[i * m + a] = sum;
            }
            for (int a = 0; a < m; a++) {
                double entry = -Dense.dot(gain.whitenTransposed, a * m + a, y, i * m + a, m - a);
                gain.k[a * n + i] = entry;
                gain.kTransposed[i * m + a] = entry;
            }
            Dense.multiply(y, i + 1, m, y, i * m, p, i * n);
            for (int j = 0; j <= i; j++) {
                double entry = q[i * n + j] + (g[i * stride + j] - p[i * n + j]);
                p[i * n + j] = entry;
                p[j * n + i] = entry;
            }
        }
    }

    /** L⁻¹ for L·Lᵀ = R + G_vv, row by row. */
    private void invertInputBlock(double[] r, Gain gain) {
        for (int i = 0; i < m; i++) {
            int row = (n + i) * stride + n;
            for (int j = 0; j < i; j++) {
                double rest = r[i * m + j] + g[row + j] - Dense.dot(cholesky, i * m, cholesky, j * m, j);
                cholesky[i * m + j] = rest * gain.whiten[j * m + j];
            }
            double diagonal = r[i * m + i] + g[row + i];
            double pivot = diagonal - Dense.dot(cholesky, i * m, cholesky, i * m, i);
            double inverse = 1 / Math.sqrt(Math.max(pivot, LEAST_PIVOT * Math.abs(diagonal)));
            for (int j = 0; j <= i; j++) {
                double entry = j == i
                        ? inverse
                        : -inverse * Dense.dot(cholesky, i * m + j, gain.whitenTransposed, j * m + j, i - j);
                gain.whiten[i * m + j] = entry;
                gain.whitenTransposed[j * m + i] = entry;
            }
        }
    }
}
