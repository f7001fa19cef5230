package smpclab.engine.simulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import smpclab.engine.algebra.Matrix;
import smpclab.engine.design.Designer;
import smpclab.engine.model.AppliedInputs;
import smpclab.engine.model.Experiment;
import smpclab.engine.model.Side;
import smpclab.engine.result.Audit;
import smpclab.engine.result.ControllerResult;
import smpclab.engine.result.Result;
import smpclab.engine.study.Replayer;
import smpclab.formats.ExperimentFile;
import smpclab.formats.Samples;

class LockstepTest {
    private static final String EXTERNAL = "controllers = [{\"scheme\": \"external\"}]; ";

    /** An experiment with the inputs of a law, and what the law saw at each step. */
    private record Stepped(Experiment experiment, Lockstep runs, List<Matrix> seen) {}

    private static Stepped step(String changes, UnaryOperator<Matrix> law) {
        return step(Samples.experiment(EXTERNAL + changes), law);
    }

    private static Stepped step(Experiment experiment, UnaryOperator<Matrix> law) {
        Simulation simulation = new Simulation(experiment, Designer.design(experiment), false);
        int steps = experiment.simulation().steps();
        Lockstep runs = new Lockstep(simulation, experiment.simulation().runs());
        double[] inputs = new double[experiment.simulation().runs() * steps];
        List<Matrix> seen = new ArrayList<>();
        for (int k = 0; k < steps; k++) {
            seen.add(runs.estimates());
            double[] u = law.apply(seen.getLast()).toFlatArray();
            for (int run = 0; run < u.length; run++) {
                inputs[run * steps + k] = u[run];
            }
            runs.advance(u);
        }
        var applied = AppliedInputs.of(AppliedInputs.Source.PROGRAM, inputs, Lockstep.endState(simulation, inputs));
        return new Stepped(experiment.withEachController(each -> each.withApplied(applied)), runs, seen);
    }

    private static Matrix feedback(Matrix x) {
        return x.times(Matrix.of(new double[][] {{-0.9}, {-1.6}}));
    }

    /**
     * Without feedback, this plant would amplify a difference in the last bit by 1.4¹⁰⁰⁰. The noise fills two windows.
     */
    @Test
    void aReplayOfTheResultMeetsTheSameStatesOnAnUnstablePlant() {
        Stepped stepped = step("""
                plant.A = [[1.4, 1], [0, 1]]; plant.sensor = {"C": [1, 0], "covariance": 0.01}; \
                simulation = {"x0": [1, 0], "runs": 700, "steps": 1000}""", LockstepTest::feedback);
        Result result = Samples.result(stepped.experiment());
        Matrix replayed = new Replayer(ExperimentFile.read(ExperimentFile.write(result.experiment())))
                .replay(699)
                .tracks()
                .getFirst()
                .estimate();

        assertThat(result.controllers().getFirst().diverged()).isZero();
        assertThat(replayed.row(999)).isEqualTo(stepped.seen().get(999).row(699));
    }

    @Test
    void aReplayMeetsTheSameStatesOnEquationsWithUncertainParameters() {
        Stepped stepped = step(
                Samples.arm(EXTERNAL + "simulation.runs = 5; simulation.steps = 200"),
                x -> x.times(Matrix.of(new double[][] {{-15}, {-2.7}})));
        Result result = Samples.result(stepped.experiment());
        Matrix replayed = new Replayer(ExperimentFile.read(ExperimentFile.write(result.experiment())))
                .replay(3)
                .tracks()
                .getFirst()
                .x();

        assertThat(replayed.row(199)).isEqualTo(stepped.seen().get(199).row(3));
    }

    @Test
    void aReadingIsTheTrueOutputPlusTheSensorsNoise() {
        Stepped stepped = step("""
                plant.sensor = {"C": [1, 0], "covariance": 0.01}; plant.operatingPoint = {"x": [7, 0]}; simulation.runs = 1; \
                simulation.steps = 2; simulation.recorded = {"sensorNoise": [0.1, 0.25]}""", LockstepTest::feedback);
        double position = new Replayer(stepped.experiment())
                .replay(0)
                .tracks()
                .getFirst()
                .x()
                .get(2, 0);

        assertThat(stepped.runs().readings().get(0, 0)).isCloseTo(position + 0.25, within(1e-12));
    }

    @Test
    void aRunThatDivergesStaysFiniteAndIsCounted() {
        Stepped stepped = step("simulation.runs = 3", x -> Matrix.of(3, 1, (run, i) -> run == 1 ? 1e100 : 0));

        assertThat(stepped.runs().divergedRuns()).containsExactly(1);
        assertThat(stepped.runs().estimates().isFinite()).isTrue();
        assertThat(Samples.result(stepped.experiment()).controllers().getFirst().diverged())
                .isEqualTo(1);
    }

    @Test
    void itHasNoPlanAndIsAuditedForEachLimitAndForAllTogether() {
        // Without an input, the cart passes its upper limit at the third step.
        ControllerResult result = Samples.result(
                        step("simulation.runs = 200", x -> Matrix.zeros(200, 1)).experiment())
                .controllers()
                .getFirst();

        assertThat(result.plan()).isNull();
        assertThat(result.planFrequency()).isNull();
        assertThat(result.certified()).isFalse();
        assertThat(result.audit().findings())
                .filteredOn(finding -> finding.side() == Side.STATE)
                .allMatch(finding -> finding.promised() == 0.9)
                .extracting(Audit.Finding::verdict)
                .startsWith(Audit.Verdict.BROKEN, Audit.Verdict.HOLDS, Audit.Verdict.BROKEN);
    }

    @Test
    void whatNeedsTheProgramAgainSaysSo() {
        Experiment experiment = step("", LockstepTest::feedback).experiment();

        assertThatThrownBy(() -> Samples.result(experiment.withoutAppliedInputs()))
                .hasMessageContaining("needs its program");
        assertThatThrownBy(() -> Samples.result(
                        experiment.withSimulation(experiment.simulation().withSeed(2))))
                .hasMessageContaining("needs the program again");
        assertThatThrownBy(
                        () -> experiment.withSimulation(experiment.simulation().withRuns(51)))
                .hasMessageContaining("need the program again");
        assertThat(Samples.result(experiment.withSimulation(
                                experiment.simulation().withRuns(0)))
                        .controllers())
                .hasSize(1);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            sweep = {"path": "design.epsilon", "values": [0.1, 0.2]} | sweep would need the program
            simulation.runs = 100001 | the limit is 1,000,000
            controllers[0].applied = {"inputs": "1, 2"} | controllers[0].applied.inputs is not Base64
            simulation = {"x0": [0, 0], "runs": 1, "steps": 1}; controllers[0].applied = {"inputs": "AAAAAAAA+H8="} | not finite
            controllers[0] = {"scheme": "lqr", "applied": {"inputs": ""}} | means nothing for lqr""")
    void refuses(String changes, String message) {
        assertThatThrownBy(() -> Samples.experiment(EXTERNAL + changes)).hasMessageContaining(message);
    }
}
