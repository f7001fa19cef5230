package smpclab.engine.calibration;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.statistics.distribution.NormalDistribution;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import smpclab.engine.calibration.ScaleSearch.Trial;
import smpclab.engine.model.CalibrationSpec;
import smpclab.engine.model.RiskMeasure;
import smpclab.engine.result.Calibration;
import smpclab.engine.result.Calibration.Point;
import smpclab.engine.result.Calibration.Status;

/** The search alone, on risks that are given as functions of the scale. A run breaks a limit where its draw is below that. */
class ScaleSearchTest {
    private static final int STEPS = 40;
    private static final CalibrationSpec FIVE_PERCENT = new CalibrationSpec(0.05, RiskMeasure.RUN);
    private static final NormalDistribution NORMAL = NormalDistribution.of(0, 1);

    @ParameterizedTest
    @CsvSource({"1.28, 0", "0.2, 0", "12, 0", "1.28, 10", "2, -1.5"})
    void theTrueRiskIsWithinATenthAndTheFrontierIsWhole(double deviationsPerScale, double bias) {
        DoubleUnaryOperator risk = scale -> ofARun(NORMAL.survivalProbability(deviationsPerScale * scale - bias));

        List<Calibration> found = IntStream.range(0, 300)
                .mapToObj(seed -> search(risk, Double.POSITIVE_INFINITY, seed))
                .toList();

        assertThat(found).allMatch(each -> each.status() == Status.MET);
        // At 95 in 100, fewer than 273 of 300 have a chance of 0.001.
        assertThat(found.stream().filter(each -> Math.abs(risk.applyAsDouble(each.marginScale()) - 0.05) <= 0.005))
                .hasSizeGreaterThanOrEqualTo(273);
        assertThat(found).allSatisfy(each -> {
            assertThat(each.frontier()).hasSizeGreaterThanOrEqualTo(8);
            assertThat(each.frontier().getFirst().risk()).isGreaterThan(0.15);
            assertThat(each.frontier().getLast().risk()).isLessThan(0.017);
            assertThat(chosen(each).risk()).isLessThanOrEqualTo(0.05);
        });
    }

    /** The margins are far too wide at scale 1, and no margin removes the last part of the risk. */
    @ParameterizedTest
    @CsvSource({"8, 0.035", "25, 0.02", "60, 0.03"})
    void aRiskThatLevelsOffIsMetWhereItIsFirstReached(double deviationsPerScale, double floor) {
        DoubleUnaryOperator risk =
                scale -> floor + (1 - floor) * ofARun(NORMAL.survivalProbability(deviationsPerScale * scale));

        assertThat(IntStream.range(0, 100)
                        .mapToDouble(seed ->
                                search(risk, Double.POSITIVE_INFINITY, seed).marginScale())
                        .filter(scale -> Math.abs(risk.applyAsDouble(scale) - 0.05) <= 0.005))
                .hasSizeGreaterThanOrEqualTo(87);
    }

    @Test
    void aControllerThatIsSafeWithoutMarginsNeedsNone() {
        Calibration found = search(scale -> 0.04 * Math.exp(-scale), Double.POSITIVE_INFINITY, 1);

        assertThat(found.status()).isEqualTo(Status.NOT_NEEDED);
        assertThat(found.marginScale()).isZero();
        assertThat(found.frontier()).hasSizeGreaterThanOrEqualTo(8);
    }

    @Test
    void whereTheRiskRisesAgainTheFirstCrossingCounts() {
        Calibration found = search(scale -> corridor(scale, 3.3), Double.POSITIVE_INFINITY, 1);

        assertThat(found.status()).isEqualTo(Status.MET);
        assertThat(found.marginScale()).isCloseTo(2.42, within(0.05));
    }

    @Test
    void aRiskThatIsOutOfReachGivesTheScaleOfTheLeastOne() {
        Calibration found = search(scale -> corridor(scale, 2.5), Double.POSITIVE_INFINITY, 1);

        assertThat(found.status()).isEqualTo(Status.OUT_OF_REACH);
        assertThat(corridor(found.marginScale(), 2.5)).isLessThan(1.05 * corridor(2.5 / 1.28, 2.5));
        assertThat(chosen(found).runs()).isEqualTo(FIVE_PERCENT.fineRuns());
    }

    @Test
    void aScaleWithoutAPlanDoesNotCount() {
        DoubleUnaryOperator risk = scale -> ofARun(NORMAL.survivalProbability(1.28 * scale));

        assertThat(search(risk, 2.45, 1).status()).isEqualTo(Status.MET);
        assertThat(search(risk, 1.7, 1))
                .extracting(Calibration::status, Calibration::marginScale)
                .containsExactly(Status.OUT_OF_REACH, 1.7);
    }

    @Test
    void aRiskThatJumpsIsMetJustPastTheJump() {
        Calibration found = search(scale -> scale < 2.7 ? 1 : 0, Double.POSITIVE_INFINITY, 1);

        assertThat(found.status()).isEqualTo(Status.MET);
        assertThat(found.marginScale()).isBetween(2.7, 2.75);
    }

    @ParameterizedTest
    @CsvSource({"101, 99", "5000, 100"})
    void coarseCostsAreShiftedToTheFineOnesUnlessOutliersMakeTheGap(double coarseCost, double shown) {
        List<Evaluation> done = List.of(
                new Evaluation(0, false, false, 0.5, 0.1, 90, 90),
                new Evaluation(1, true, false, 0.05, 0.01, 100, coarseCost),
                new Evaluation(2, false, false, 0.01, 0.001, 100, 100));

        assertThat(new ScaleSearch(FIVE_PERCENT, STEPS, done)
                        .outcome()
                        .frontier()
                        .getLast()
                        .cost())
                .isEqualTo(shown);
    }

    @Test
    void marginsWithNoEffectAreOutOfReach() {
        assertThat(search(scale -> 0.4, Double.POSITIVE_INFINITY, 1))
                .extracting(Calibration::status, Calibration::marginScale)
                .containsExactly(Status.OUT_OF_REACH, 0.0);
    }

    private static double corridor(double scale, double halfWidth) {
        return ofARun(Math.min(
                1,
                NORMAL.survivalProbability(1.28 * scale) + NORMAL.survivalProbability(2 * halfWidth - 1.28 * scale)));
    }

    private static double ofARun(double ofAStep) {
        return 1 - Math.pow(1 - ofAStep, STEPS);
    }

    private static Point chosen(Calibration found) {
        return found.frontier().stream()
                .filter(point -> point.marginScale() == found.marginScale())
                .findFirst()
                .orElseThrow();
    }

    private static Calibration search(DoubleUnaryOperator risk, double largestScale, int seed) {
        double[] draws =
                new SplittableRandom(seed).doubles(FIVE_PERCENT.fineRuns()).toArray();
        List<Evaluation> done = new ArrayList<>();
        while (true) {
            ScaleSearch search = new ScaleSearch(FIVE_PERCENT, STEPS, List.copyOf(done));
            if (search.next().isEmpty()) {
                assertThat(done).hasSizeLessThanOrEqualTo(12);
                return search.outcome();
            }
            for (Trial trial : search.next()) {
                double scale = Math.min(trial.scale(), largestScale);
                double truth = risk.applyAsDouble(scale);
                int runs = trial.fine() ? FIVE_PERCENT.fineRuns() : FIVE_PERCENT.coarseRuns();
                double measured = (double) IntStream.range(0, runs)
                                .filter(i -> draws[i] < truth)
                                .count()
                        / runs;
                double average = 1 - Math.pow(1 - truth, 1.0 / STEPS);
                done.add(new Evaluation(scale, trial.fine(), scale < trial.scale(), measured, average, scale, scale));
            }
        }
    }
}
