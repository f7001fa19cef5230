package smpclab.engine.simulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import smpclab.engine.design.Designer;
import smpclab.engine.model.Experiment;
import smpclab.engine.result.ControllerResult;
import smpclab.engine.study.Replayer;
import smpclab.formats.Examples;
import smpclab.formats.ExperimentFile;
import smpclab.formats.Samples;

/** The explicit laws that follow a pilot must give what the solver gives. */
class PilotTest {
    private static final int RUNS = 40;
    private static final int AFTER_THE_PILOT = 1000;

    static IntStream seeds() {
        return IntStream.range(0, 24);
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void lawsGiveTheCostsAndTheEventsOfTheSolver(int seed) {
        Simulation byLaws = simulation(drawn(seed));
        Simulation bySolver = new Simulation(byLaws.model(), byLaws.controllers(), RUNS);

        List<ControllerResult> found = results(byLaws);
        List<ControllerResult> expected = results(bySolver);

        assertThat(found.getFirst().cost()).isNotNull();
        for (int c = 0; c < found.size(); c++) {
            assertThat(found.get(c))
                    .usingRecursiveComparison()
                    .comparingOnlyFields("status", "fallbacks", "failedSolves", "relaxedRuns", "diverged")
                    .isEqualTo(expected.get(c));
            if (expected.get(c).cost() != null) {
                assertThat(found.get(c).cost().mean())
                        .isCloseTo(expected.get(c).cost().mean(), withinPercentage(1e-6));
            }
        }
    }

    static Stream<Experiment> withLaws() {
        Experiment scenarios = Examples.find("scenarios").orElseThrow().experiment();
        return Stream.of(
                drawn(1), scenarios.withSimulation(scenarios.simulation().withRuns(2000)));
    }

    @ParameterizedTest
    @MethodSource("withLaws")
    void aRunHasTheSameBitsWhicheverLawsWereMadeBeforeIt(Experiment experiment) {
        Simulation simulation = simulation(experiment);
        double[] inARow = simulation.costs(AFTER_THE_PILOT, RUNS, () -> false)[0];
        double[] bySolver = new Simulation(simulation.model(), simulation.controllers(), RUNS)
                .costs(AFTER_THE_PILOT, RUNS, () -> false)[0];

        Replayer replayer = new Replayer(experiment);

        for (int i = RUNS - 1; i >= 0; i--) {
            assertThat(replayer.replay(AFTER_THE_PILOT + i).tracks().getFirst().cost())
                    .isEqualTo(inARow[i]);
        }
        assertThat(inARow).as("rounding shows that laws were used").isNotEqualTo(bySolver);
        assertThat(inARow).containsExactly(bySolver, within(1e-8 * inARow[0]));
    }

    @Test
    void aReplayHasTheWholePlanOfAStepThatALawSolved() {
        Experiment many = drawn(1);
        Experiment few = many.withSimulation(many.simulation().withRuns(RUNS));

        var byLaw = new Replayer(many).plansAt(3, 2).getFirst().z();
        var bySolver = new Replayer(few).plansAt(3, 2).getFirst().z();

        assertThat(byLaw.minus(bySolver).largestMagnitude()).isLessThan(1e-8);
    }

    /** A double integrator near its limits, with some of a set point, rate limits, prices, a sensor and a noise that forces fallbacks. */
    private static Experiment drawn(int seed) {
        Random random = new Random(7919L * seed + 13);
        String terminal = List.of("steady", "none", "auto").get(seed % 3);
        return ExperimentFile.read(Samples.withDefaults("""
                controllers = [{"scheme": "ms-smpc", "terminal": "%1$s"}, {"scheme": "is-smpc", "terminal": "%1$s"}, \
                {"scheme": "indirect-feedback", "terminal": "%1$s"}, {"scheme": "scenario-mpc", "scenarios": 5, "terminal": "%1$s"}]; \
                plant.A[1][1] = %2$s; plant.stateLimits = {"lower": [-12, -3], "upper": [2, 3]}; \
                plant.inputLimits = {"lower": [-2], "upper": [2]}; design.R = %3$s; design.horizon = %4$d; \
                simulation = {"x0": [-10, 0], "steps": 15, "runs": 2000, "noiseScale": %5$s}""".formatted(
                                terminal,
                                0.9 + 0.15 * random.nextDouble(),
                                0.1 + 3 * random.nextDouble(),
                                3 + random.nextInt(6),
                                0.5 + random.nextDouble())
                + (random.nextBoolean() ? "; schedule.reference = [{\"from\": 6, \"value\": [3, null]}]" : "")
                + (random.nextBoolean() ? "; plant.rateLimits = {\"lower\": -2.5, \"upper\": 2.5}" : "")
                + (seed % 4 == 3
                        ? "; design.Q = null; design.R = null; schedule.statePrice = [{\"from\": 0, \"value\": [-1, 0]}]; schedule.inputPrice = [{\"from\": 5, \"value\": [0.7]}]"
                        : "")
                + (random.nextBoolean() ? "; plant.sensor = {\"C\": [1, 0], \"covariance\": 0.01}" : "")));
    }

    private static Simulation simulation(Experiment experiment) {
        return new Simulation(experiment, Designer.design(experiment), false);
    }

    private static List<ControllerResult> results(Simulation simulation) {
        return new Summary(simulation.tally(AFTER_THE_PILOT, RUNS, () -> false)).controllers();
    }
}
