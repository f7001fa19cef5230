package smpclab.engine.simulation;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import smpclab.engine.design.Design;
import smpclab.engine.design.Designer;
import smpclab.engine.model.Experiment;
import smpclab.engine.model.Scheme;
import smpclab.formats.Examples;

class FeedbackBatchTest {
    private static final int RUNS = 300;

    /** Traced runs go one at a time. A true A of five times the model's diverges. */
    @ParameterizedTest
    @CsvSource({"first-input-rules, false", "quadcopter, false", "segway, true"})
    void runsSideBySideHaveTheBitsOfSingleRuns(String example, boolean diverges) {
        Experiment given = Examples.find(example).orElseThrow().experiment();
        Experiment experiment = given.withControllers(List.of(Scheme.LQR.named("LQR"), Scheme.LQR.named("Again")))
                .withSimulation(given.simulation()
                        .withRuns(RUNS)
                        .withSteps(60)
                        .withA(diverges ? given.plant().a().times(5) : null));
        Design design = Designer.design(experiment);
        Simulation single = new Simulation(experiment, design, true);
        Simulation batched = new Simulation(experiment, design, false);
        assertThat(single.sampling.runs()).isGreaterThanOrEqualTo(RUNS);
        assertThat(FeedbackBatch.isClosedLoopOf(batched, batched.running().getFirst()))
                .isTrue();

        Tally expected = single.tally(0, RUNS, () -> false);
        Tally actual = batched.tally(0, RUNS, () -> false);

        assertThat(actual.controllers.getFirst())
                .usingRecursiveComparison()
                .withComparatorForType(Double::compare, Double.class)
                .ignoringFields("traces")
                .isEqualTo(expected.controllers.getFirst());
        assertThat(actual.pairs).extracting(pair -> pair.differentRuns).containsOnly(0);
        assertThat(actual.controllers.getFirst().diverged > 0).isEqualTo(diverges);
    }
}
