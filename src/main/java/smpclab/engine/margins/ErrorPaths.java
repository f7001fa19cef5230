package smpclab.engine.margins;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import smpclab.engine.algebra.Matrix;
import smpclab.engine.design.Design;
import smpclab.engine.design.KalmanFilter;
import smpclab.engine.model.Noise;
import smpclab.engine.noise.NoiseModel;
import smpclab.engine.noise.NoiseSource;
import smpclab.engine.solver.Lanes;
import smpclab.engine.solver.PackedMatrix;

/**
 * Simulated paths of the error in {@link Lanes}, all a step at a time, as the limits see them. There may be several sets
 * of paths, each with streams of its own. One thread uses it, and a step allocates nothing.
 */
final class ErrorPaths {
    private final int sets;
    private final int paths;
    private final int n;
    private final int m;
    private final double correlation;
    private final PackedMatrix normals;
    private final PackedMatrix gain;
    private final PackedMatrix closed;
    private final NoiseSource draws;
    private final double[][] noise;
    private final @Nullable FilterErrors filter;

    /** The error e of the measured or estimated state. */
    private final double[][] errors;

    /** The errors of the true state, of the input and of its change. */
    private final double[][] signals;

    /** At time t, set s draws from the stream of this number plus s·spacing + t. */
    private long firstStream;

    private long spacing;
    private int t;

    /** Path p of set s has the lane p·sets + s. */
    ErrorPaths(Design design, int sets, int paths, long seed) {
        this.sets = sets;
        this.paths = paths;
        n = design.k().columns();
        m = design.k().rows();
        correlation = design.noise().correlation();
        LimitRows rows = LimitRows.of(design);
        normals = PackedMatrix.of(rows.states().diagonalWith(rows.inputs()).diagonalWith(rows.rates()));
        gain = PackedMatrix.of(design.k());
        closed = PackedMatrix.of(design.closedLoop());
        draws = source(design.noise().withCorrelation(0), seed);
        noise = new double[n][sets * paths];
        errors = new double[n][sets * paths];
        signals = new double[n + 2 * m][sets * paths];
        filter = design.filter() == null
                ? null
                : new FilterErrors(design.filter(), design.plant().a(), seed);
    }

    private NoiseSource source(Noise of, long seed) {
        return new NoiseSource(NoiseModel.of(of, Matrix.identity(n)), seed, sets, paths);
    }

    private double[][] draw(NoiseSource source) {
        source.start(firstStream + t, spacing);
        return source.next();
    }

    /** Goes back to t = 0, where e is 0. */
    void start(long firstStream, long spacing) {
        this.firstStream = firstStream;
        this.spacing = spacing;
        t = 0;
        for (double[] component : errors) {
            Arrays.fill(component, 0);
        }
        for (double[] component : signals) {
            Arrays.fill(component, 0);
        }
        if (filter != null) {
            draw(filter.start);
        }
    }

    void advance() {
        t++;
        double[][] fresh = draw(draws);
        double a = t == 1 ? 0 : correlation;
        for (int i = 0; i < n; i++) {
            Lanes.combine(a, noise[i], Math.sqrt(1 - a * a), fresh[i], noise[i]);
        }
        if (filter != null) {
            filter.correct(noise);
        }
        closed.multiply(errors, signals, 0);
        for (int i = 0; i < n; i++) {
            Lanes.add(1, noise[i], signals[i]);
        }
        Lanes.copy(signals, errors);
        for (int i = 0; filter != null && i < n; i++) {
            Lanes.add(1, filter.unseen[i], signals[i]);
        }
        for (int i = 0; i < m; i++) {
            double[] last = signals[n + i];
            double[] input = signals[n + m + i];
            gain.multiplyRow(i, errors, input);
            Lanes.combine(1, input, -1, last, last);
            signals[n + i] = input;
            signals[n + m + i] = last;
        }
    }

    /** Writes H·e of each path, for one of the {@link LimitRows}. */
    void values(int row, double[] values) {
        normals.multiplyRow(row, signals, values);
    }

    /** The error x − x̂ of the Kalman filter, started stationary. */
    private final class FilterErrors {
        final NoiseSource start;
        final double[][] unseen;

        private final NoiseSource sensorNoise;
        private final PackedMatrix a;
        private final PackedMatrix lm;
        private final double[] product = new double[sets * paths];

        FilterErrors(KalmanFilter filter, Matrix a, long seed) {
            this.a = PackedMatrix.of(a);
            lm = PackedMatrix.of(filter.gain().times(filter.sensor()));
            start = source(Noise.gaussian(filter.errorCovariance()), seed + 1);
            unseen = start.values();
            sensorNoise = source(Noise.gaussian(filter.gain().congruence(filter.sensorCovariance())), seed + 2);
        }

        /** Replaces each w by the filter's correction L·(M·(A·(x − x̂) + w) + ν), which drives the estimate. */
        void correct(double[][] w) {
            double[][] corrections = draw(sensorNoise);
            a.multiplyAdd(unseen, w, product);
            lm.multiplyAdd(w, corrections, product);
            for (int i = 0; i < n; i++) {
                Lanes.combine(1, w[i], -1, corrections[i], unseen[i]);
            }
            Lanes.copy(corrections, w);
        }
    }
}
