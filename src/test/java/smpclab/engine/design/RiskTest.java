package smpclab.engine.design;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.stream.IntStream;
import org.apache.commons.statistics.distribution.ChiSquaredDistribution;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import smpclab.engine.model.Experiment;
import smpclab.engine.model.Side;
import smpclab.formats.Samples;

class RiskTest {
    @Test
    void chiSquaredAgreesWithCommonsStatistics() {
        for (int n = 1; n <= 40; n++) {
            ChiSquaredDistribution other = ChiSquaredDistribution.of(n);
            for (double risk : new double[] {0.999, 0.5, 0.3, 0.1, 0.01, 1e-6, 1e-15, 1e-200}) {
                assertThat(other.survivalProbability(ChiSquared.inverseTail(n, risk)))
                        .as("%d degrees", n)
                        .isCloseTo(risk, withinPercentage(1e-10));
            }
        }
    }

    @Test
    void aListStartsAtOneAndItsLastValueRepeats() {
        Risk risk = risk(
                "design.epsilon = [0.5, 0.125, 0.08]; design.epsilonInput = [0.001, 0.02]; design.bound = \"chebyshev\"");

        assertThat(IntStream.of(0, 1, 2, 3, 9_999).mapToObj(t -> risk.radius(Side.STATE, t)))
                .containsExactly(2.0, 2.0, 4.0, 5.0, 5.0);
        assertThat(risk.rho()).isEqualTo(10);
    }

    @ParameterizedTest
    @ValueSource(strings = {"gaussian", "chebyshev"})
    void theRemainingRiskInvertsTheRadius(String bound) {
        Risk risk = risk("design.bound = \"" + bound + "\"");

        assertThat(risk.violationLevel(risk.rho())).isCloseTo(0.1, within(1e-15));
        assertThat(risk.violationLevel(-1)).isEqualTo(1);
        assertThat(risk.violationLevel(1e-12)).isEqualTo(1);
        assertThat(risk.violationLevel(Double.POSITIVE_INFINITY)).isZero();
    }

    private static Risk risk(String changes) {
        Experiment experiment = Samples.experiment(changes);
        return Risk.of(experiment.design(), experiment.plant());
    }
}
