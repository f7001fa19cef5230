package smpclab.results.tabs;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import smpclab.engine.algebra.Matrix;
import smpclab.engine.model.Experiment;
import smpclab.engine.study.Study;
import smpclab.formats.ExperimentFile;
import smpclab.formats.Json;
import smpclab.ui.chart.Channel;

class SignalsCardTest {
    @Test
    void theStateThatBreaksItsLimitIsNotFoldedAway() {
        Matrix unit = Matrix.identity(7);
        Experiment experiment = ExperimentFile.read("""
                {"plant": {"A": %s, "B": [[1], [0], [0], [0], [0], [0], [0]], "noise": {"covariance": %s},
                           "stateLimits": {"lower": [-50, -50, -50, -50, -50, -50, -50], "upper": [50, 50, 50, 50, 50, 50, 1]}},
                 "design": {"Q": %2$s, "R": 1, "horizon": 5, "epsilon": 0.1}, "controllers": [{"scheme": "lqr"}],
                 "simulation": {"x0": [0, 0, 0, 0, 0, 0, 0], "steps": 10, "runs": 10}}""".formatted(Json.of(unit.times(0.5)), Json.of(unit)));

        assertThat(SignalsCard.inOrder(Study.run(experiment), Channel.all(experiment, Channel.Quantity.STATE)))
                .map(Channel::index)
                .containsExactly(6, 0, 1, 2, 3, 4, 5);
    }
}
