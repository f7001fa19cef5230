package smpclab.grading;

import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import smpclab.engine.model.Experiment;
import smpclab.engine.model.Scheme;
import smpclab.engine.result.Result;
import smpclab.engine.study.Study;
import smpclab.formats.Example;
import smpclab.formats.Examples;
import smpclab.formats.ExperimentFile;
import smpclab.formats.Json;
import smpclab.formats.Trees;
import tools.jackson.databind.JsonNode;

class ShippedAssignmentsTest {
    /** Each variant meets another seed, since every course draws its own. */
    @ParameterizedTest
    @CsvSource({
        "respect-the-actuator, 100",
        "cost-against-risk, 100",
        "start-anywhere, 100",
        "risk-of-a-mission, 20",
        "model-against-plant, 20",
        "earn-with-a-battery, 10"
    })
    void theSolutionEarnsFullMarksOnManyVariantsAndTheStartOnNone(String slug, int variants) {
        Assignment assignment = Templates.load(slug);
        Set<Task.DrawnValue> seen = new HashSet<>();
        for (int student = 0; seen.size() < variants; student++) {
            Task task = assignment.task("student" + student);
            if (seen.add(task.values().getFirst())) {
                Result solution = Study.run(task.forGrading(task.accept(task.solution()), student));
                Result start = Study.run(task.forGrading(task.start(), student));

                assertThat(Grade.of(assignment.criteria(), solution, solution).score())
                        .as("solution at %s", task.values())
                        .isEqualTo(10);
                assertThat(Grade.of(assignment.criteria(), start, solution).score())
                        .as("start at %s", task.values())
                        .isLessThan(10);
            }
        }
    }

    @Test
    void eachPassesItsCheckWithoutAWarningOrAWrongAnswer() {
        for (Assignment shipped : Templates.shipped()) {
            PublicationCheck.CheckReport report = PublicationCheckTest.check(shipped, 7);

            assertThat(report.faults()).as(shipped.title()).isEmpty();
            assertThat(report.warnings()).as(shipped.title()).isEmpty();
            assertThat(report.bestStart() == null)
                    .as("only a program's start is not run")
                    .isEqualTo(shipped.asksForProgram());
            assertThat(requireNonNull(report.others()).passing())
                    .as("the solution's own defaults are no other answers")
                    .map(OtherAnswers.PassingAnswer::description)
                    .doesNotContain("Tightening = Joint", "Probability bound = Gaussian");
            // What passes has other options, or relaxes too, which the instructions allow. A program may follow any
            // stochastic scheme.
            assertThat(requireNonNull(report.others()).passing())
                    .as(shipped.title())
                    .noneMatch(answer -> answer.description()
                            .matches(
                                    shipped.asksForProgram()
                                            ? ".*(Nominal|LQR).*"
                                            : ".*(SMPC|Nominal|LQR|feedback|loop|Risk).*"));
        }
    }

    @Test
    void theTemptingAnswersFallShortAsTheInstructionsSay() {
        assertThat(failed("respect-the-actuator", "controllers[0].firstInput", "\"soft\""))
                .containsExactly("Input limit");
        assertThat(failed("cost-against-risk", "design.epsilon", "0.05")).containsExactly("Cost");
        assertThat(failed("cost-against-risk", "design.epsilon", "0.4")).containsExactly("Speed limit");
        assertThat(failed("start-anywhere", "controllers", "{\"scheme\": \"nominal-mpc\"}"))
                .containsExactly("State limits");
        assertThat(failed("start-anywhere", "controllers", "{\"scheme\": \"is-smpc\"}"))
                .as("the defaults give IS-SMPC no way out")
                .contains("State limits");
        assertThat(
                        failed(
                                "start-anywhere",
                                "controllers",
                                "{\"scheme\": \"ms-smpc\", \"sets\": \"ellipsoid\", \"firstInput\": \"free\", \"terminal\": \"tight\"}"))
                .contains("Input limit");
    }

    @Test
    void nominalMpcWithAHorizonOfOneFailsOnEverySeed() {
        Task task = Templates.load("start-anywhere").task("xwang");
        Experiment answer = task.start()
                .withDesign(task.start().design().withHorizon(1))
                .withControllers(List.of(Scheme.NOMINAL_MPC.named("Nominal")));

        for (long seed = 1; seed <= 30; seed++) {
            assertThat(task.grade(answer, seed, Study::run)
                            .criteria()
                            .getFirst()
                            .passed())
                    .as("seed %d", seed)
                    .isFalse();
        }
    }

    @Test
    void onlyAMarginNearThatOfBoolesInequalityMeetsTheMissionsRisk() {
        assertThat(failed("risk-of-a-mission", "controllers[0].marginScale", "1.65"))
                .containsExactly("Ruined parts");
        assertThat(failed("risk-of-a-mission", "controllers[0].marginScale", "1.8"))
                .isEmpty();
        assertThat(failed("risk-of-a-mission", "controllers[0].marginScale", "2"))
                .containsExactly("Cost");
    }

    @Test
    void aBatteryIsGradedOnWhatItEarns() {
        String design = "{\"horizon\": %d, \"epsilon\": %s, \"costUnit\": \"€\"}";

        assertThat(failed("earn-with-a-battery", "design", design.formatted(12, 0.06)))
                .isEmpty();
        assertThat(failed("earn-with-a-battery", "design", design.formatted(2, 0.07)))
                .containsExactly("Cost");
        assertThat(failed("earn-with-a-battery", "design", design.formatted(8, 0.005)))
                .containsExactly("Cost");
        assertThat(failed("earn-with-a-battery", "design", design.formatted(8, 0.2)))
                .containsExactly("Limits of the charge");
    }

    @Test
    void theReactorIsGradedOnItsEquationAndAMarginAloneCostsTooMuch() {
        Task task = Templates.load("model-against-plant").task("student1");
        Experiment onModel =
                task.start().withSimulation(task.start().simulation().withLinearised(true));

        assertThat(Metric.RUN_RISK.measure(Study.run(task.accept(onModel)))).contains(0.0);
        assertThat(failed("model-against-plant", "simulation.linearised", "true"))
                .contains("Temperature limit");
        assertThat(failed("model-against-plant", "controllers[0].offsetFree", "0.7"))
                .isEmpty();
        for (String scale : List.of("5", "5.25", "5.5", "6")) {
            assertThat(failed("model-against-plant", "controllers[0].marginScale", scale))
                    .contains("Cost");
        }
    }

    @Test
    void theDraftForAnyExampleIsAValidAssignment() {
        for (Example example : Examples.all()) {
            Assignment draft = Templates.draft(example.experiment());

            assertThat(AssignmentFile.read(AssignmentFile.write(draft))).isEqualTo(draft);
        }
    }

    private static List<String> failed(String slug, String path, String value) {
        Task task = Templates.load(slug).task("student1");
        JsonNode tree = ExperimentFile.tree(task.start());
        Trees.put(tree, path, Json.parse(value));
        Experiment answer = ExperimentFile.read(tree);
        return task.grade(answer, 7, Study::run).criteria().stream()
                .filter(mark -> !mark.passed())
                .map(Grade.Mark::title)
                .toList();
    }
}
