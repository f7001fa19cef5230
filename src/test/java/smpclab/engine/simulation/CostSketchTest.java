package smpclab.engine.simulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import smpclab.engine.algebra.Vector;

class CostSketchTest {
    private static double[] logNormal(double spread) {
        SplittableRandom random = new SplittableRandom(1);
        return IntStream.range(0, 100_000)
                .mapToDouble(i -> 9000 * Math.exp(spread * random.nextGaussian()))
                .toArray();
    }

    private static byte[] bytes(CostSketch sketch) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        sketch.write(new DataOutputStream(bytes));
        return bytes.toByteArray();
    }

    @ParameterizedTest
    @ValueSource(doubles = {1e-9, 0.05, 5})
    void quantilesAreRightToOneRunInAThousandWhateverTheSpread(double spread) throws IOException {
        double[] costs = logNormal(spread);
        CostSketch sketch = CostSketch.of(costs);

        for (double probability : new double[] {0.01, 0.5, 0.95, 0.999}) {
            double quantile = sketch.quantile(probability);
            long below = Arrays.stream(costs).filter(cost -> cost < quantile).count();
            assertThat(below / 1e5).isCloseTo(probability, within(1e-3));
            assertThat((long) sketch.below(quantile)).isCloseTo(below, within(100L));
        }
        assertThat(bytes(sketch).length).isLessThanOrEqualTo(8 + 12 * CostSketch.CAPACITY);
    }

    @Test
    void mergingPartsGivesTheSketchOfTheWhole() throws IOException {
        double[] costs = logNormal(0.3);
        CostSketch merged = new CostSketch();
        int[] cuts = {0, 10, 60_000, 60_500, 100_000};
        for (int i = 1; i < cuts.length; i++) {
            byte[] part = bytes(CostSketch.of(Arrays.copyOfRange(costs, cuts[i - 1], cuts[i])));
            merged.merge(new DataInputStream(new ByteArrayInputStream(part)));
        }

        assertThat(bytes(merged)).isEqualTo(bytes(CostSketch.of(costs)));
    }

    /** Small parts are sorted, and the whole is counted. */
    @ParameterizedTest
    @ValueSource(doubles = {1e-9, 0.3, 5})
    void countingGivesTheSketchThatSortingGives(double spread) throws IOException {
        double[] costs = logNormal(spread);
        CostSketch merged = new CostSketch();
        for (int from = 0; from < costs.length; from += 4000) {
            byte[] part = bytes(CostSketch.of(Arrays.copyOfRange(costs, from, from + 4000)));
            merged.merge(new DataInputStream(new ByteArrayInputStream(part)));
        }

        assertThat(bytes(merged)).isEqualTo(bytes(CostSketch.of(costs)));
    }

    @ParameterizedTest
    @ValueSource(doubles = {9000, 1e6})
    void costsMayBeNegative(double income) throws IOException {
        double[] costs =
                Arrays.stream(logNormal(0.3)).map(cost -> cost - income).toArray();
        CostSketch merged = new CostSketch();
        for (int from = 0; from < costs.length; from += 4000) {
            byte[] part = bytes(CostSketch.of(Arrays.copyOfRange(costs, from, from + 4000)));
            merged.merge(new DataInputStream(new ByteArrayInputStream(part)));
        }

        assertThat(bytes(merged)).isEqualTo(bytes(CostSketch.of(costs)));
        for (double probability : new double[] {0.01, 0.5, 0.95}) {
            double quantile = merged.quantile(probability);
            long below = Arrays.stream(costs).filter(cost -> cost < quantile).count();
            assertThat(below / 1e5).isCloseTo(probability, within(1e-3));
            assertThat((long) merged.below(quantile)).isCloseTo(below, within(100L));
        }
    }

    @Test
    void fewCostsOfBothSignsAreExact() {
        CostSketch sketch = CostSketch.of(new double[] {-4, -0.0, 2, -1, -12});

        assertThat(sketch.quantile(0.125)).isEqualTo(-8);
        assertThat(sketch.tailMean(0.8)).isEqualTo(-0.75);
        assertThat(sketch.below(0)).isEqualTo(3);
    }

    @Test
    void fewCostsAreExact() {
        CostSketch sketch = CostSketch.of(new double[] {4, 0, Double.NaN, 2, 2, 12});

        assertThat(sketch.quantile(0.875)).isEqualTo(8);
        assertThat(sketch.tailMean(0.4)).isEqualTo(8);
        assertThat(sketch.below(2)).isEqualTo(1);
        assertThat(sketch.below(2.5)).isEqualTo(3);
    }

    @Test
    void edgesAreRound() {
        assertThat(RoundSteps.covering(0.15, 0.6, 0.07)).isEqualTo(Vector.of(0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7));
    }
}
