package smpclab.engine.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import smpclab.engine.result.Audit;
import smpclab.engine.result.ControllerResult;
import smpclab.engine.result.MeasuredRisk;
import smpclab.engine.result.MeasuredRisk.Estimate;

class MeasuredRiskTest {
    /** With K = 0, x is the last step's noise: each step is above 1.2816 with a chance of 10 %, on its own. */
    private static final String WHITE = """
            {'plant': {'A': 0, 'B': 1, 'noise': {'covariance': 1}, 'stateLimits': {'lower': -3, 'upper': 1.281552}},
             'design': {'Q': 1, 'R': 1, 'horizon': 2, 'epsilon': 0.1}, 'controllers': [{'scheme': 'lqr'}],
             'simulation': {'x0': 0, 'steps': 10, 'runs': 4000}}""";

    private static ControllerResult run(String patch) {
        return Study.run(Variations.of(Variations.read(WHITE), patch))
                .controllers()
                .getFirst();
    }

    private static boolean covers(Estimate estimate, double truth) {
        return estimate.ci95().low() <= truth && truth <= estimate.ci95().high();
    }

    @Test
    void theMeasuresAreThoseOfTheClosedFormAndLeaveOutTheStart() {
        MeasuredRisk risk = run("{'simulation': {'x0': 2}}").risk();

        // Four standard errors.
        assertThat(risk.average().value()).isCloseTo(0.1, within(0.006));
        assertThat(risk.run().value()).isCloseTo(1 - Math.pow(1 - 0.1 - 0.00135, 10), within(0.03));
        assertThat(covers(risk.step(), 0.1)).isTrue();
        assertThat(risk.step().value()).isGreaterThan(risk.average().value());
        // 2.24 standard errors of 40,000 independent steps, on each side.
        assertThat(risk.average().ci95().high() - risk.average().ci95().low()).isCloseTo(0.0067, within(0.0003));
        assertThat(List.of(risk.step(), risk.average(), risk.run()))
                .extracting(Estimate::limit)
                .containsOnly("x1 ≤ 1.28155");
    }

    /** At a true coverage of 95 %, fewer than 180 of 200 has a chance of about 0.001. */
    @Test
    void theAveragesIntervalCoversWhereTheStepsOfARunDependOnEachOther() {
        String correlated =
                "{'simulation': {'runs': 60, 'steps': 40, 'seed': %d, 'noise': {'covariance': 1, 'correlation': 0.95}}}";

        assertThat(IntStream.range(0, 200)
                        .filter(seed ->
                                covers(run(correlated.formatted(seed)).risk().average(), 0.1))
                        .count())
                .isGreaterThanOrEqualTo(180);
    }

    @Test
    void aRunThatDivergedGoesOnBreakingOnlyTheLimitThatItBrokeLast() {
        // With |u| ≤ 1, x⁺ = 1.5x + u cannot come back from 4, and passes 5 at the first or second step.
        ControllerResult lost = run("""
                {'plant': {'A': 1.5, 'noise': {'covariance': 0.04}, 'stateLimits': {'lower': -5, 'upper': 5},
                           'inputLimits': {'lower': -1, 'upper': 1}},
                 'simulation': {'x0': 4, 'steps': 100, 'runs': 40, 'saturate': true}}""");

        assertThat(lost.diverged()).isEqualTo(40);
        assertThat(lost.risk().average().value()).isBetween(0.99, 1.0);
        assertThat(lost.risk().average().limit()).isEqualTo("x1 ≤ 5");
        assertThat(lost.violations().inputRuns()).isZero();
        assertThat(lost.audit().findings())
                .filteredOn(finding -> finding.limit() != null && finding.frequency() < 1)
                .extracting(Audit.Finding::limit)
                .containsExactly("x1 ≤ 5");
    }

    @Test
    void aRunThatDivergesWhereThereIsNoLimitCountsOnlyAsARun() {
        MeasuredRisk risk = run("""
                        {'plant': {'A': 1.5, 'stateLimits': {'lower': -5, 'upper': [null]}, 'inputLimits': {'lower': -1, 'upper': 1}},
                         'simulation': {'x0': 9, 'steps': 100, 'runs': 40, 'saturate': true}}""").risk();

        assertThat(risk.run().value()).isEqualTo(1);
        assertThat(risk.average().value()).isZero();
        assertThat(risk.run().limit()).isNull();
    }

    @Test
    void aMovingLimitIsNamedByTheBoundThatWasBroken() {
        ControllerResult moved = run("""
                {'plant': {'stateLimits': {'lower': -9, 'upper': 9}}, 'simulation': {'runs': 100},
                 'schedule': {'stateLimits': [{'from': 5, 'lower': [null], 'upper': 0.5}]}}""");

        assertThat(moved.risk().run().limit()).isEqualTo("x1 ≤ 0.5");
        assertThat(moved.violations().limits().getLast().limit()).isEqualTo("x1 ≤ 0.5");
        assertThat(moved.audit().findings().getLast().limit()).isEqualTo("x1 ≤ 0.5");
    }
}
