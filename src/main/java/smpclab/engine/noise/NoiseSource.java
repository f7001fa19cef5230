package smpclab.engine.noise;

import java.util.Arrays;
import java.util.Objects;
import org.apache.commons.rng.sampling.distribution.ContinuousSampler;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import smpclab.engine.model.Noise;
import smpclab.engine.solver.Lanes;
import smpclab.engine.solver.PackedMatrix;

/** Draws noise from several streams into {@link Lanes}, step after step, on one thread. */
public final class NoiseSource {
    private final RunStream[] streams;
    private final int draws;
    private final int sampleCount;
    private final PackedMatrix shape;
    private final double correlation;
    /** By stream; empty where measured samples are drawn. */
    private final ContinuousSampler[] unitNoise;

    private final double[][] eta;
    private final double[][] fresh;
    private final double[][] w;
    private boolean isFirstStep;

    /** Draw d of stream s goes to the lane d·streams + s. */
    public NoiseSource(NoiseModel model, long seed, int streams, int drawsPerStream) {
        this.streams = new RunStream[streams];
        Arrays.setAll(this.streams, s -> new RunStream(seed));
        draws = drawsPerStream;
        sampleCount = model.shape().rows();
        shape = PackedMatrix.of(model.shape());
        correlation = model.noise().correlation();
        boolean isMeasured = model.noise().distribution() == Noise.Distribution.SAMPLES;
        unitNoise = new ContinuousSampler[isMeasured ? 0 : streams];
        Arrays.setAll(unitNoise, s -> unitNoise(model.noise(), this.streams[s]));
        int n = shape.columns();
        eta = new double[isMeasured ? 0 : n][streams * draws];
        w = new double[n][streams * draws];
        fresh = correlation == 0 ? w : new double[n][streams * draws];
    }

    /** The signal that {@link #next} fills. It is 0 until then. */
    public double[][] values() {
        return w;
    }

    /** Goes to the start of the streams with the numbers first, first + spacing, and so on. */
    public void start(long first, long spacing) {
        for (int s = 0; s < streams.length; s++) {
            streams[s].start(first + s * spacing);
        }
        isFirstStep = true;
    }

    /** The noise of the next step, which overwrites the last. */
    public double[][] next() {
        if (unitNoise.length == 0) {
            drawSamples();
        } else {
            drawUnitNoise();
            shape.multiply(eta, fresh, 0);
        }
        if (correlation != 0) {
            double kept = isFirstStep ? 0 : correlation;
            for (int i = 0; i < w.length; i++) {
                Lanes.combine(kept, w[i], Math.sqrt(1 - kept * kept), fresh[i], w[i]);
            }
        }
        isFirstStep = false;
        return w;
    }

    private void drawSamples() {
        for (int lane = 0; lane < draws * streams.length; lane++) {
            int sample = streams[lane % streams.length].nextInt(sampleCount);
            for (int i = 0; i < fresh.length; i++) {
                fresh[i][lane] = shape.get(sample, i);
            }
        }
    }

    private void drawUnitNoise() {
        for (int draw = 0; draw < draws; draw++) {
            int first = draw * unitNoise.length;
            for (double[] component : eta) {
                for (int s = 0; s < unitNoise.length; s++) {
                    component[first + s] = unitNoise[s].sample();
                }
            }
        }
    }

    private static ContinuousSampler unitNoise(Noise noise, RunStream stream) {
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
            case SAMPLES -> throw new IllegalArgumentException("Measured samples are drawn whole.");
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
