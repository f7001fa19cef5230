package smpclab.engine.margins;

import java.util.Arrays;
import org.apache.commons.numbers.arrays.Selection;
import org.jspecify.annotations.Nullable;
import smpclab.engine.algebra.Decompositions;
import smpclab.engine.algebra.Matrix;
import smpclab.engine.algebra.Vector;
import smpclab.engine.design.Design;
import smpclab.engine.design.KalmanFilter;
import smpclab.engine.design.Tube;
import smpclab.engine.model.DesignSpec;
import smpclab.engine.model.Noise;
import smpclab.engine.model.Side;
import smpclab.engine.model.TaskRules;
import smpclab.engine.noise.NoiseModel;
import smpclab.engine.noise.NoiseSource;
import smpclab.engine.solver.Dense;
import smpclab.engine.solver.PackedMatrix;

/** Margins from simulated errors: the least order statistic that is at or above the 1 − ε quantile, with confidence. */
final class SampledQuantiles implements RowSeries {
    private static final int FEWEST_PATHS = 20_000;
    private static final double CONFIDENCE = 0.999;

    /** The paths belong to the design, so no experiment's seed changes them. */
    private static final long SEED = 0x6d617267696e73L;

    /** Once A_Kᵗ is this small, later noise adds less to a margin than its sampling error. */
    private static final double DIED_OUT = 0.005;

    private final Design design;
    private final LimitRows rows;
    private final int paths;
    private final int n;
    private final int m;
    private final PackedMatrix gain;
    private final PackedMatrix closed;
    private final NoiseSource draws;
    private final double[] noise;
    private final @Nullable FilterErrors filter;

    /** By path, the error e of the measured or estimated state. */
    private final double[] errors;

    /** By path, the errors of the true state, of the input and of its change. */
    private final double[] signals;

    private final Matrix scaledClosed;
    private Matrix power;
    private int t;

    SampledQuantiles(Design design) {
        this.design = design;
        rows = LimitRows.of(design);
        paths = paths(design.pinned());
        n = design.k().columns();
        m = design.k().rows();
        gain = PackedMatrix.of(design.k());
        closed = PackedMatrix.of(design.closedLoop());
        draws = new NoiseSource(NoiseModel.of(design.noise().withCorrelation(0), Matrix.identity(n)), SEED, paths);
        noise = new double[paths * n];
        errors = new double[paths * n];
        signals = new double[paths * (n + 2 * m)];
        filter = design.filter() == null ? null : new FilterErrors(design.filter());
        scaledClosed =
                design.stateFactor().times(design.closedLoop()).times(Decompositions.inverse(design.stateFactor()));
        power = Matrix.identity(n);
    }

    static int paths(DesignSpec design) {
        return (int) Math.max(FEWEST_PATHS, Math.ceil(TaskRules.SAMPLES_IN_TAIL / design.leastRisk()));
    }

    static int settlingSteps(double slowestPole) {
        return (int) Math.min(3 + StrictMath.log(DIED_OUT) / StrictMath.log(slowestPole), Tube.LATEST);
    }

    @Override
    public Vector next() {
        if (t > 0) {
            advance();
        }
        double[] margins = new double[rows.count()];
        double[] values = new double[paths];
        Matrix all = rows.states().diagonalWith(rows.inputs()).diagonalWith(rows.rates());
        for (int row = 0; t > 0 && row < margins.length; row++) {
            Side side = rows.side(row);
            int at = side == Side.STATE ? 0 : side == Side.INPUT ? n : n + m;
            double[] normal = all.row(row).toArray();
            Arrays.setAll(
                    values,
                    path -> Dense.dot(normal, at, signals, path * normal.length + at, side == Side.STATE ? n : m));
            int rank = paths - 1 - allowedAbove(paths, design.risk().epsilon(side, t));
            Selection.select(values, rank);
            margins[row] = values[rank];
        }
        t++;
        return Vector.of(margins);
    }

    private void advance() {
        double[] fresh = draws.of(t);
        double a = t == 1 ? 0 : design.noise().correlation();
        double share = Math.sqrt(1 - a * a);
        Arrays.setAll(noise, i -> a * noise[i] + share * fresh[i]);
        if (filter != null) {
            filter.correct(noise);
        }
        double[] next = new double[n];
        double[] input = new double[m];
        for (int path = 0; path < paths; path++) {
            int at = path * (n + 2 * m);
            System.arraycopy(noise, path * n, next, 0, n);
            closed.multiplyAdd(errors, path * n, next, 0);
            gain.multiply(next, 0, input, 0);
            for (int i = 0; i < n; i++) {
                errors[path * n + i] = next[i];
                signals[at + i] = next[i] + (filter == null ? 0 : filter.unseen[path * n + i]);
            }
            for (int i = 0; i < m; i++) {
                signals[at + n + m + i] = input[i] - signals[at + n + i];
                signals[at + n + i] = input[i];
            }
        }
        power = power.times(scaledClosed);
    }

    /** The most samples j that may lie above a margin: P(Binomial(M, ε) ≤ j) must stay below 1 − confidence. */
    static int allowedAbove(int samples, double risk) {
        double logTerm = samples * StrictMath.log1p(-risk);
        double sum = 0;
        int j = 0;
        while (j < samples) {
            sum += StrictMath.exp(logTerm);
            if (sum > 1 - CONFIDENCE) {
                break;
            }
            logTerm += StrictMath.log((samples - j) * risk / ((j + 1) * (1 - risk)));
            j++;
        }
        return j - 1;
    }

    @Override
    public boolean hasSettled() {
        return t > design.risk().settledAt() && t > 2 && Math.sqrt(power.dot(power)) < DIED_OUT;
    }

    /** By path, the error x − x̂ of the Kalman filter, started stationary. */
    private final class FilterErrors {
        final double[] unseen;

        private final KalmanFilter filter;
        private final NoiseSource sensorNoise;

        FilterErrors(KalmanFilter filter) {
            this.filter = filter;
            unseen = new NoiseSource(
                            NoiseModel.of(Noise.gaussian(filter.errorCovariance()), Matrix.identity(n)),
                            SEED + 1,
                            paths)
                    .of(0);
            Matrix covariance = filter.gain().congruence(filter.sensorCovariance());
            sensorNoise =
                    new NoiseSource(NoiseModel.of(Noise.gaussian(covariance), Matrix.identity(n)), SEED + 2, paths);
        }

        /** Replaces each w by the filter's correction L·(M·(A·(x − x̂) + w) + ν), which drives the estimate. */
        void correct(double[] w) {
            PackedMatrix a = PackedMatrix.of(design.plant().a());
            PackedMatrix lm = PackedMatrix.of(filter.gain().times(filter.sensor()));
            double[] corrections = sensorNoise.of(t);
            for (int at = 0; at < w.length; at += n) {
                a.multiplyAdd(unseen, at, w, at);
                lm.multiplyAdd(w, at, corrections, at);
            }
            Arrays.setAll(unseen, i -> w[i] - corrections[i]);
            System.arraycopy(corrections, 0, w, 0, w.length);
        }
    }
}
