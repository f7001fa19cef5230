package smpclab.engine.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.assertj.core.api.SoftAssertions;
import org.junit.jupiter.api.Test;
import smpclab.engine.design.Designer;
import smpclab.engine.model.Experiment;
import smpclab.engine.result.ControllerResult;
import smpclab.engine.validation.InvalidInputException;

class LinearProgramPropertiesTest {
    private static final String STRICT = "[{'scheme': 'is-smpc', 'terminal': 'none', 'marginScale': 0},"
            + " {'scheme': 'nominal-mpc', 'terminal': 'none'}]";

    @Test
    void aPlanIsTheOptimumOfTheSimplexMethodOrIsRefusedWhereThereIsNone() {
        SoftAssertions softly = new SoftAssertions();
        int solved = 0;
        int refused = 0;
        for (int seed = 0; seed < 120; seed++) {
            RandomLinearProgram program =
                    new RandomLinearProgram(seed, seed % 40 == 0 ? 96 : 3 + seed % 17, seed % 2 == 1);
            Experiment experiment = program.experiment(STRICT, 1, 0);
            double optimum = program.optimum(Designer.design(experiment).k());
            List<ControllerResult> controllers;
            try {
                controllers = Study.run(experiment).controllers();
            } catch (InvalidInputException refusal) {
                refused++;
                softly.assertThat(refusal).hasMessageContaining("is unbounded");
                softly.assertThat(optimum > Double.NEGATIVE_INFINITY)
                        .as("seed %d is refused", seed)
                        .isFalse();
                continue;
            }
            softly.assertThat(controllers.getFirst().plan() == null)
                    .as("seed %d has no plan", seed)
                    .isEqualTo(Double.isNaN(optimum));
            if (controllers.getFirst().plan() != null) {
                solved++;
                for (ControllerResult each : controllers) {
                    softly.assertThat(each.plan().objective())
                            .as("seed %d, %s", seed, each.name())
                            .isCloseTo(optimum, within(1e-5 * Math.abs(optimum) + 1e-6 * program.money));
                }
            }
        }
        softly.assertAll();
        assertThat(solved).isGreaterThan(70);
        assertThat(refused).isGreaterThan(5);
    }

    @Test
    void theInteriorPointMethodSolvesWhatIsTooLargeForTheWorkingSet() {
        RandomLinearProgram program = new RandomLinearProgram(4005, 150, true);
        Experiment experiment = program.experiment(STRICT, 1, 0);
        double optimum = program.optimum(Designer.design(experiment).k());

        assertThat(experiment.plant().inputCount() * program.horizon).isEqualTo(450);
        assertThat(Study.run(experiment).controllers())
                .allSatisfy(each ->
                        assertThat(each.plan().objective()).isCloseTo(optimum, within(1e-5 * Math.abs(optimum))));
    }

    @Test
    void everyStepOfARunIsSolvedWithinTheHardLimits() {
        SoftAssertions softly = new SoftAssertions();
        for (int seed = 200; seed < 240; seed++) {
            String terminal = seed % 2 == 0 ? "none" : "steady";
            String controllers = List.of("ms-smpc", "two-phase", "nominal-mpc", "is-smpc", "indirect-feedback").stream()
                    .map(scheme -> "{'scheme': '%s', 'terminal': '%s'}".formatted(scheme, terminal))
                    .toList()
                    .toString();
            Experiment experiment = new RandomLinearProgram(seed, 5 + seed % 20, false).experiment(controllers, 20, 4);
            List<ControllerResult> results = Study.run(experiment).controllers();
            for (ControllerResult each : results) {
                softly.assertThat(each.failedSolves())
                        .as("seed %d, %s", seed, each.name())
                        .isEqualTo(each.cost() == null ? 0 : each.infeasibleSteps());
            }
            for (ControllerResult relaxing : results.subList(0, 3)) {
                softly.assertThat(
                                relaxing.frequency() == null
                                        ? null
                                        : relaxing.frequency().inputLimits().toArray())
                        .as("seed %d, %s", seed, relaxing.name())
                        .containsOnly(1);
            }
        }
        softly.assertAll();
    }
}
