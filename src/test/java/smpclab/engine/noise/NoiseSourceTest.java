package smpclab.engine.noise;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.commons.rng.core.source64.SplitMix64;
import org.apache.commons.rng.core.source64.XoShiRo256PlusPlus;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import smpclab.engine.algebra.Matrix;
import smpclab.engine.algebra.Vector;
import smpclab.engine.model.Noise;
import smpclab.engine.model.Noise.Distribution;

class NoiseSourceTest {
    private static final Matrix ONE = Matrix.identity(1);
    private static final int DRAWS = 200_000;

    private static NoiseSource source(Distribution distribution, double correlation, int lanes) {
        return new NoiseSource(new NoiseModel(new Noise(distribution, ONE, 12.0, null, correlation), ONE), 1, lanes, 1);
    }

    /** The first steps in one lane. */
    private static double[] steps(NoiseSource source, int firstRun, int lane, int steps) {
        source.start(firstRun, 1);
        return IntStream.range(0, steps)
                .mapToDouble(k -> source.next()[0][lane])
                .toArray();
    }

    @Test
    void aRunsStreamIsXoshiroSeededBySplitMix() {
        SplitMix64 seeds = new SplitMix64(0L);
        RunStream stream = new RunStream(0);
        for (int run = 0; run < 3; run++) {
            var expected =
                    new XoShiRo256PlusPlus(seeds.nextLong(), seeds.nextLong(), seeds.nextLong(), seeds.nextLong());
            stream.start(run);
            assertThat(stream.nextLong()).isEqualTo(expected.nextLong());
        }
    }

    /** Stored results are replayed from their seeds, so these numbers must never change. */
    @ParameterizedTest
    @CsvSource({
        "GAUSSIAN, 0.27353735318199984",
        "UNIFORM, -1.4914771491857364",
        "LAPLACE, 0.6894967359721192",
        "STUDENT_T, -0.05189028566660736"
    })
    void theDrawsArePinned(Distribution distribution, double third) {
        assertThat(steps(source(distribution, 0, 1), 7, 0, 3)[2]).isEqualTo(third);
    }

    @Test
    void aRunOwesNothingToThoseBeforeItOrToItsLane() {
        NoiseSource used = source(Distribution.LAPLACE, 0.5, 7);
        steps(used, 3, 0, 7);

        assertThat(steps(used, 1, 3, 7)).startsWith(steps(source(Distribution.LAPLACE, 0.5, 1), 4, 0, 5));
    }

    /** The margins are at least five standard errors. */
    @ParameterizedTest
    @CsvSource({"GAUSSIAN, 3, 0.15", "UNIFORM, 1.8, 0.05", "LAPLACE, 6, 0.6", "STUDENT_T, 3.75, 0.35"})
    void eachDistributionHasVariance1AndItsOwnKurtosis(Distribution distribution, double kurtosis, double margin) {
        double[] w = steps(source(distribution, 0, 1), 0, 0, DRAWS);

        assertThat(moment(w, 1)).isCloseTo(0, within(0.012));
        assertThat(moment(w, 2)).isCloseTo(1, within(0.03));
        assertThat(moment(w, 4)).isCloseTo(kurtosis, within(margin));
    }

    private static double moment(double[] values, int power) {
        return Arrays.stream(values)
                .map(value -> Math.pow(value, power))
                .average()
                .orElseThrow();
    }

    @Test
    void correlatedNoiseIsStationaryFromItsFirstStep() {
        NoiseSource source = source(Distribution.GAUSSIAN, 0.8, 1);
        double[] sums = new double[3];
        for (int run = 0; run < DRAWS; run++) {
            double[] w = steps(source, run, 0, 2);
            sums[0] += w[0] * w[0] / DRAWS;
            sums[1] += w[1] * w[1] / DRAWS;
            sums[2] += w[0] * w[1] / DRAWS;
        }

        assertThat(sums).containsExactly(new double[] {1, 1, 0.8}, within(0.02));
    }

    @Test
    void measuredSamplesAreDrawnWhole() {
        Matrix samples = Matrix.of(new double[][] {{-1, 2}, {1, -2}});
        Noise noise = new Noise(
                Distribution.SAMPLES, samples.transpose().times(samples).times(0.5), null, samples, 0);

        NoiseSource source = new NoiseSource(new NoiseModel(noise, samples), 1, 1, 50);
        source.start(0, 1);

        double[][] w = source.next();

        assertThat(IntStream.range(0, 50)
                        .mapToObj(k -> Vector.of(w[0][k], w[1][k]))
                        .distinct())
                .containsExactlyInAnyOrder(samples.row(0), samples.row(1));
    }
}
