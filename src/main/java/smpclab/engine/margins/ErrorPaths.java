package smpclab.engine.margins;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import smpclab.engine.algebra.Matrix;
import smpclab.engine.design.Design;
import smpclab.engine.design.KalmanFilter;
import smpclab.engine.model.Noise;
import smpclab.engine.model.Side;
import smpclab.engine.noise.NoiseModel;
import smpclab.engine.noise.NoiseSource;
import smpclab.engine.solver.Dense;
import smpclab.engine.solver.PackedMatrix;

/** Simulated paths of the error, all a step at a time, as the limits see them. One thread uses it, and a step allocates nothing. */
final class ErrorPaths {
    private final int paths;
    private final int n;
    private final int m;
    private final double correlation;
    private final LimitRows rows;
    private final double[][] normals;
    private final PackedMatrix gain;
    private final PackedMatrix closed;
    private final NoiseSource draws;
    private final double[] noise;
    private final @Nullable FilterErrors filter;

    /** By path, the error e of the measured or estimated state. */
    private final double[] errors;

    /** By path, the errors of the true state, of the input and of its change. */
    private final double[] signals;

    private final double[] next;
    private final double[] input;

    /** Time t draws from the stream of this number plus t. */
    private long firstStream;

    private int t;

    ErrorPaths(Design design, int paths, long seed) {
        this.paths = paths;
        n = design.k().columns();
        m = design.k().rows();
        correlation = design.noise().correlation();
        rows = LimitRows.of(design);
        normals = rows.states()
                .diagonalWith(rows.inputs())
                .diagonalWith(rows.rates())
                .toArray();
        gain = PackedMatrix.of(design.k());
        closed = PackedMatrix.of(design.closedLoop());
        draws = source(design.noise().withCorrelation(0), seed);
        noise = new double[paths * n];
        errors = new double[paths * n];
        signals = new double[paths * (n + 2 * m)];
        next = new double[n];
        input = new double[m];
        filter = design.filter() == null
                ? null
                : new FilterErrors(design.filter(), design.plant().a(), seed);
    }

    private NoiseSource source(Noise of, long seed) {
        return new NoiseSource(NoiseModel.of(of, Matrix.identity(n)), seed, paths);
    }

    /** Goes back to t = 0, where e is 0. */
    void start(long firstStream) {
        this.firstStream = firstStream;
        t = 0;
        Arrays.fill(errors, 0);
        Arrays.fill(signals, 0);
        if (filter != null) {
            filter.start.of(firstStream);
        }
    }

    void advance() {
        t++;
        double[] fresh = draws.of(firstStream + t);
        double a = t == 1 ? 0 : correlation;
        double share = Math.sqrt(1 - a * a);
        for (int i = 0; i < noise.length; i++) {
            noise[i] = a * noise[i] + share * fresh[i];
        }
        if (filter != null) {
            filter.correct(noise);
        }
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
    }

    /** Writes H·e of each path, for one of the {@link LimitRows}. */
    void values(int row, double[] values) {
        Side side = rows.side(row);
        int at = side == Side.STATE ? 0 : side == Side.INPUT ? n : n + m;
        for (int path = 0; path < paths; path++) {
            values[path] = Dense.dot(normals[row], at, signals, path * (n + 2 * m) + at, side == Side.STATE ? n : m);
        }
    }

    /** By path, the error x − x̂ of the Kalman filter, started stationary. */
    private final class FilterErrors {
        final NoiseSource start;
        final double[] unseen;

        private final NoiseSource sensorNoise;
        private final PackedMatrix a;
        private final PackedMatrix lm;

        FilterErrors(KalmanFilter filter, Matrix a, long seed) {
            this.a = PackedMatrix.of(a);
            lm = PackedMatrix.of(filter.gain().times(filter.sensor()));
            start = source(Noise.gaussian(filter.errorCovariance()), seed + 1);
            unseen = start.values();
            sensorNoise = source(Noise.gaussian(filter.gain().congruence(filter.sensorCovariance())), seed + 2);
        }

        /** Replaces each w by the filter's correction L·(M·(A·(x − x̂) + w) + ν), which drives the estimate. */
        void correct(double[] w) {
            double[] corrections = sensorNoise.of(firstStream + t);
            for (int at = 0; at < w.length; at += n) {
                a.multiplyAdd(unseen, at, w, at);
                lm.multiplyAdd(w, at, corrections, at);
            }
            for (int i = 0; i < w.length; i++) {
                unseen[i] = w[i] - corrections[i];
            }
            System.arraycopy(corrections, 0, w, 0, w.length);
        }
    }
}
