package smpclab.engine.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import smpclab.engine.model.Experiment;
import smpclab.engine.result.ControllerResult;
import smpclab.engine.result.EquationRuns;
import smpclab.engine.result.Replay;
import smpclab.engine.result.Result;
import smpclab.engine.result.Warning;
import smpclab.engine.review.Warnings;
import smpclab.formats.Samples;
import smpclab.formats.Sweeps;

class EquationRunsTest {
    private static Result arm(String changes) {
        return Samples.result(Samples.arm(changes));
    }

    private static List<String> codes(Result result) {
        return result.warnings().stream().map(Warning::code).toList();
    }

    /** A range without width sends linear equations through the integrator, run by run. Without it they take the batches. */
    @Test
    void linearEquationsGiveWhatTheirModelGives() {
        String task = """
                plant.equations[1] = "19*angle + (torque + load)/inertia"; plant.parameters[1].range = [1, 1]; \
                plant.sensor = {"C": [1, 0], "covariance": 1e-5}; plant.rateLimits = {"lower": -2, "upper": 2}; \
                schedule.reference = [{"from": 3, "value": [0.1, null]}]; controllers[0].offsetFree = 0.2; \
                simulation.disturbance = [{"from": 8, "value": 0.4}]; simulation.x0 = [0.6, 0]; simulation.noiseScale = 3""";
        Result integrated = arm(task);
        Result linear = arm(task + "; simulation.linearised = true");

        assertThat(integrated.equations()).isNotNull();
        assertThat(linear.equations()).isNull();
        for (int c = 0; c < 2; c++) {
            ControllerResult own = integrated.controllers().get(c);
            ControllerResult model = linear.controllers().get(c);
            assertThat(own.cost().mean())
                    .isCloseTo(model.cost().mean(), within(1e-7 * model.cost().mean()));
            assertThat(own.frequency()).isEqualTo(model.frequency());
            assertThat(own.planFrequency()).isEqualTo(model.planFrequency());
        }
        assertThat(linear.controllers().getFirst().planFrequency().rateLimits().toArray())
                .isNotEmpty()
                .satisfies(shares ->
                        assertThat(Arrays.stream(shares).min().orElseThrow()).isLessThan(1));
    }

    @Test
    void whereEquationsHaveNoDisturbanceItAddsToEachOfThem() {
        String task = """
                plant.equations[1] = "19*angle + torque/m"; plant.parameters[1].range = [1, 1]; plant.disturbances = null; \
                simulation.disturbance = [{"from": 8, "value": [0.2, -1]}]""";
        double onModel = arm(task + "; simulation.linearised = true")
                .controllers()
                .getLast()
                .cost()
                .mean();

        assertThat(arm(task).controllers().getLast().cost().mean()).isCloseTo(onModel, within(1e-7 * onModel));
    }

    @Test
    void everyControllerMeetsTheRunsOwnParameter() {
        Experiment experiment = Samples.arm("""
                plant.continuous = false; plant.equations = ["m - 1", "speed/2 + torque"]; plant.operatingPoint = null; \
                simulation.noiseScale = 0; simulation.runs = 4000; simulation.steps = 2; plant.stateLimits.upper[0] = 0.12""");
        Replay replay = new Replayer(experiment).replay(7);
        List<EquationRuns.Bin> bins = Samples.result(experiment)
                .equations()
                .parameters()
                .getFirst()
                .series()
                .getLast()
                .bins();

        assertThat(replay.tracks())
                .hasSize(2)
                .allSatisfy(track -> assertThat(track.x().get(2, 0))
                        .isCloseTo(replay.parameters().get(0) - 1, within(1e-12)));
        // Uniform: 400 ± 19 in each, so this fails for about one seed in 4,000.
        assertThat(bins).allSatisfy(bin -> assertThat(bin.runs()).isBetween(320, 480));
        assertThat(bins.getLast().brokenRuns()).isEqualTo(bins.getLast().runs());
        assertThat(bins.subList(0, 9)).allMatch(bin -> bin.brokenRuns() == 0);
        // 20·x0² + 20·E[(m − 1)²] for m from 1.12 to 1.15
        assertThat(bins.getLast().cost()).isCloseTo(5 + 20 * (0.135 * 0.135 + 0.03 * 0.03 / 12), within(0.01));
    }

    @Test
    void threadsChangeNoBit() {
        Experiment experiment = Samples.arm("simulation.runs = 3000; simulation.steps = 5; design.horizon = 100");
        Computation<Result> study = Study.of(experiment, List.of());

        assertThat(study.chunkCount()).isGreaterThan(1);
        assertThat(Variations.untimed(Computations.run(study, 3, progress -> {})))
                .isEqualTo(Variations.untimed(Samples.result(experiment)));
    }

    @Test
    void onlyRunsOnTheModelAreCertified() {
        assertThat(arm("").controllers().getFirst().certified()).isFalse();
        assertThat(arm("plant.parameters[1].range = null")
                        .controllers()
                        .getFirst()
                        .certified())
                .isFalse();
        assertThat(arm("plant.equations[1] = \"angle + torque/m\"")
                        .controllers()
                        .getFirst()
                        .certified())
                .isFalse();
        assertThat(arm("plant.equations[1] = \"angle + torque\"; plant.parameters[1].range = null")
                        .controllers()
                        .getFirst()
                        .certified())
                .isTrue();
        assertThat(arm("simulation.linearised = true").controllers().getFirst().certified())
                .isTrue();
    }

    @Test
    void aRunWithoutAFiniteNumberDivergesAndNamesItsEquation() {
        Result result = arm("plant.equations[1] = \"torque + log(m - 0.9)\"");
        EquationRuns.Failure failure = result.equations().failures().getFirst();

        assertThat(failure.equation()).isEqualTo(1);
        assertThat(failure.runs())
                .isEqualTo(result.controllers().getFirst().diverged())
                .isBetween(2, 20);
        assertThat(result.warnings())
                .anySatisfy(warning -> assertThat(warning.message()).contains("equation of speed", "no finite number"));
    }

    @Test
    void aStartFarFromTheOperatingPointGetsAWordBeforeAnyRun() {
        String free = "simulation.runs = 0; plant.stateLimits = null; plant.inputLimits = null; simulation.x0 = ";

        assertThat(codes(arm(free + "[2.5, 0]"))).contains(Warnings.FAR_FROM_OPERATING_POINT);
        assertThat(codes(arm(free + "[0.5, 0]"))).doesNotContain(Warnings.FAR_FROM_OPERATING_POINT);
        assertThat(codes(arm(free + "[0.3, 0]"))).doesNotContain(Warnings.FAR_FROM_OPERATING_POINT);
    }

    @Test
    void eachPointOfASweepFindsItsOwnEquilibrium() {
        Experiment experiment = arm("""
                simulation.runs = 2; sweep = [{"path": "plant.parameters[0].value", "values": [0.4, 0.6]}, \
                {"path": "plant.parameters[1].range[1]", "values": [1.3]}]""").experiment();

        assertThat(Sweeps.points(experiment)).hasSize(2).allSatisfy(point -> {
            assertThat(point.experiment().plant().operatingPoint().u().get(0))
                    .isCloseTo(-9.81 * point.values().get(0) * Math.sin(0.3), within(1e-12));
            assertThat(point.experiment()
                            .plant()
                            .uncertainParameters()
                            .getFirst()
                            .range()
                            .get(1))
                    .isEqualTo(1.3);
        });
    }
}
