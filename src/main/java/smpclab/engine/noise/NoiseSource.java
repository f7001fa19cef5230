package smpclab.engine.noise;

import java.util.Objects;
import org.apache.commons.rng.sampling.distribution.ContinuousSampler;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.jspecify.annotations.Nullable;
import smpclab.engine.model.Noise;
import smpclab.engine.solver.PackedMatrix;

/** Draws the noise of one run after another, on one thread. */
public final class NoiseSource {
    private final RunStream stream;
    private final int n;
    private final int sampleCount;
    private final PackedMatrix root;
    private final double[] samples;
    private final double correlation;
    /** Null where measured samples are drawn. */
    private final @Nullable ContinuousSampler unitNoise;

    private final double[] eta;
    private final double[] w;

    public NoiseSource(NoiseModel model, long seed, int steps) {
        stream = new RunStream(seed);
        n = model.shape().columns();
        sampleCount = model.shape().rows();
        root = PackedMatrix.of(model.shape());
        samples = model.shape().toFlatArray();
        correlation = model.noise().correlation();
        unitNoise = unitNoise(model.noise(), stream);
        eta = new double[n];
        w = new double[steps * n];
    }

    /** The array that {@link #of} fills. It is 0 until then. */
    public double[] values() {
        return w;
    }

    /** w₀, w₁, … of a run, one after the other. The next call overwrites them. */
    public double[] of(long run) {
        stream.start(run);
        for (int at = 0; at < w.length; at += n) {
            if (unitNoise == null) {
                System.arraycopy(samples, n * stream.nextInt(sampleCount), w, at, n);
            } else {
                for (int i = 0; i < n; i++) {
                    eta[i] = unitNoise.sample();
                }
                root.multiply(eta, 0, w, at);
            }
        }
        if (correlation != 0) {
            double fresh = Math.sqrt(1 - correlation * correlation);
            for (int i = n; i < w.length; i++) {
                w[i] = correlation * w[i - n] + fresh * w[i];
            }
        }
        return w;
    }

    private static @Nullable ContinuousSampler unitNoise(Noise noise, RunStream stream) {
        return switch (noise.distribution()) {
            case GAUSSIAN -> ZigguratSampler.NormalizedGaussian.of(stream);
            case UNIFORM -> () -> Math.sqrt(3) * (2 * stream.nextDouble() - 1);
            case LAPLACE -> {
                ContinuousSampler size = ZigguratSampler.Exponential.of(stream, Math.sqrt(0.5));
                yield () -> stream.nextBoolean() ? size.sample() : -size.sample();
            }
            case STUDENT_T -> {
                double degrees = Objects.requireNonNull(noise.degrees());
                yield () -> studentT(stream, degrees);
            }
            case SAMPLES -> null;
        };
    }

    /** Bailey's polar method, scaled to variance 1. The library's sampler uses functions that differ by machine. */
    private static double studentT(RunStream stream, double degrees) {
        while (true) {
            double u = 2 * stream.nextDouble() - 1;
            double v = 2 * stream.nextDouble() - 1;
            double square = u * u + v * v;
            if (square > 0 && square < 1) {
                return u * Math.sqrt((degrees - 2) * StrictMath.expm1(-2 / degrees * StrictMath.log(square)) / square);
            }
        }
    }
}
