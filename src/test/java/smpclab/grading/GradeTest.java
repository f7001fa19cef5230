package smpclab.grading;

import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;
import static smpclab.grading.Samples.HARD;
import static smpclab.grading.Samples.assignment;
import static smpclab.grading.Samples.submission;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.assertj.core.data.Offset;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import smpclab.engine.model.Experiment;
import smpclab.engine.result.Result;
import smpclab.engine.study.Study;
import smpclab.engine.validation.InvalidInputException;
import smpclab.formats.ExperimentFile;
import smpclab.formats.Json;
import smpclab.formats.ResultFile;
import smpclab.formats.Trees;
import tools.jackson.databind.node.ObjectNode;
import tools.jackson.databind.node.StringNode;

class GradeTest {
    @Test
    void measuresTheFirstControllerAgainstTheSolutionOnTheSameNoise() {
        Grade free = grade(assignment(), "{controllers: [{scheme: 'ms-smpc'}, {scheme: 'is-smpc'}]}");
        Grade hard = grade(assignment(), HARD);

        assertThat(free.score()).isEqualTo(4);
        assertThat(free.criteria().getFirst().value()).isEqualTo(1);
        assertThat(hard.score()).isEqualTo(10);
        assertThat(Json.mapper().readValue(Json.mapper().writeValueAsString(hard), Grade.class))
                .isEqualTo(hard);
        Grade.Mark cost = hard.criteria().getLast();
        assertThat(cost.value()).isCloseTo(11_080, withinPercentage(0.5));
        assertThat(cost.limit()).isCloseTo(1.02 * requireNonNull(cost.value()), withinPercentage(1e-10));
    }

    @Test
    void anInfeasibleControllerEarnsNothingNotEvenForItsDesign() {
        String far = "{simulation: {x0: [-40, 40]}}";
        Assignment assignment =
                assignment("{experiment: " + far + ", criteria: [{metric: 'failedChecks', atMost: 6, points: 1}]}");

        Grade grade = grade(assignment, far, "{controllers: [{scheme: 'is-smpc'}]}");

        assertThat(grade.score()).isZero();
        assertThat(grade.reason()).contains("infeasible");
        assertThat(grade.criteria().getFirst().value()).isNull();
        assertThat(grade(assignment, far).score()).isEqualTo(1);
    }

    @Test
    void aDivergingControllerEarnsNothingAndItsGradeHoldsOnlyFiniteNumbers() {
        String unstable =
                "{plant: {A: [[3, 1], [0, 3]]}, design: {lambda: null, Wx: null}, controllers: [{scheme: 'lqr'}], simulation: {steps: 1000, runs: 5, saturate: true}}";
        Grade grade = grade(
                assignment(
                        "{experiment: " + unstable + ", criteria: [{metric: 'inputViolation', atMost: 1, points: 1}]}"),
                unstable);

        assertThat(grade.score()).isZero();
        assertThat(grade.reason()).contains("diverged");
        assertThat(Json.mapper().writeValueAsString(grade)).doesNotContain("NaN", "Infinity");
    }

    @Test
    void aStartOutsideTheLimitsIsNotTheStudentsFault() {
        String outside = "{simulation: {x0: [-45, 20]}}";
        Assignment assignment = assignment(
                "{experiment: " + outside + ", criteria: [{metric: 'stateViolation', atMost: 0, points: 1}]}");

        assertThat(grade(assignment, outside).score()).isEqualTo(1);
    }

    @Test
    void aShareThatEqualsItsLimitPasses() {
        Result result = Study.run(submission(HARD, "{simulation: {x0: [-40, 39.5], runs: 1000}}"));
        double within = Arrays.stream(
                        requireNonNull(result.controllers().getFirst().frequency())
                                .stateLimits()
                                .toArray())
                .min()
                .orElseThrow();
        long outside = Math.round(1000 * (1 - within));

        assertThat(outside).isBetween(1L, 999L);
        assertThat(Grade.of(List.of(share(outside)), result, null).score()).isEqualTo(1);
        assertThat(Grade.of(List.of(share(outside - 1)), result, null).score()).isZero();
        assertThat(Metric.STATE_VIOLATION.measure(result)).contains(Double.valueOf(outside + "e-3"));
    }

    @Test
    void measuresTheRateLimits() {
        String limited = "{plant: {rateLimits: {lower: [-12], upper: [12]}}, simulation: {runs: 50}}";
        String criteria = "criteria: [{metric: 'rateViolation', atMost: 0.01, points: 1}]";
        Assignment assignment = assignment("{experiment: " + limited + ", " + criteria + "}");

        assertThat(grade(assignment, limited, "{controllers: [{scheme: 'lqr'}]}")
                        .criteria()
                        .getFirst()
                        .value())
                .isEqualTo(1);
        assertThat(grade(assignment, limited, "{controllers: [{scheme: 'nominal-mpc'}]}")
                        .score())
                .isEqualTo(1);
        assertThatThrownBy(() -> assignment("{" + criteria + "}")).hasMessageContaining("no rate limits");
    }

    @Test
    void gradesTheThreeMeasuresOfRisk() {
        Assignment oven = Templates.load("risk-of-a-mission");
        Result result = Study.run(oven.experiment());

        // Each of the 24 steps breaks the limit with 5 %, independently of the others.
        assertThat(Metric.AVERAGE_RISK.measure(result).orElseThrow()).isCloseTo(0.05, Offset.offset(0.003));
        assertThat(Metric.RUN_RISK.measure(result).orElseThrow())
                .isCloseTo(1 - Math.pow(0.95, 24), Offset.offset(0.03));
        assertThat(Metric.STEP_RISK.measure(result)).isEqualTo(Metric.STATE_VIOLATION.measure(result));
    }

    @Test
    void aVariantOfAParameterMovesTheOperatingPointAndTheEquationsStayLocked() {
        ObjectNode file = AssignmentFile.tree(Templates.load("model-against-plant"));
        file.withArrayProperty("editable").add("plant");
        Task task = AssignmentFile.read(file).task("student1");
        ObjectNode easier = ExperimentFile.tree(task.start());
        Trees.put(easier, "plant.equations[0]", StringNode.valueOf("q - (T - Tj)/tau + 0*a"));

        assertThat(task.start().plant().operatingPoint().u().get(0))
                .isCloseTo(350 - 80 * task.values().getFirst().value(), Offset.offset(1e-8));
        assertThatThrownBy(() -> task.accept(ExperimentFile.read(easier)))
                .hasMessageContaining("plant.equations is locked");
    }

    @Test
    void studentsUseCalibrationOnlyWhereItIsEditable() {
        Assignment locked = Templates.load("risk-of-a-mission");
        ObjectNode file = AssignmentFile.tree(locked);
        file.withArrayProperty("editable").add("calibration");
        Assignment open = AssignmentFile.read(file);
        ObjectNode tree = ExperimentFile.tree(locked.experiment());
        tree.putObject("calibration").put("risk", 0.035);
        Experiment tuned = ExperimentFile.read(tree);

        assertThatThrownBy(() -> locked.task().accept(tuned)).hasMessageContaining("calibration is locked");
        assertThat(open.task("student1").grade(tuned, 1, Study::run).score()).isEqualTo(10);
        assertThat(EditableFieldWarnings.of(open)).singleElement().asString().contains("may use calibration");
    }

    @Test
    void aLimitLiesAboveANegativeCost() {
        List<Criterion> criteria = assignment(
                        "{criteria: [{title: 'A', metric: 'meanCost', atMostTimesSolution: 1.02, zeroAt: 1.1, points: 4}, {title: 'B', metric: 'meanCost', atMost: -95, points: 1}]}")
                .criteria();
        Result solution = withMeanCost(-100);

        assertThat(Grade.of(criteria, solution, solution).criteria())
                .map(Grade.Mark::limit)
                .containsExactly(-98.0, -95.0);
        assertThat(Grade.of(criteria, solution, solution).score()).isEqualTo(5);
        assertThat(Grade.of(criteria, withMeanCost(-94), solution).score()).isEqualTo(2);
    }

    @Test
    void countsTheChecksThatFail() {
        Assignment assignment =
                assignment("{editable: ['design'], criteria: [{metric: 'failedChecks', atMost: 0, points: 1}]}");

        assertThat(grade(assignment).criteria().getFirst().value()).isZero();
        assertThat(grade(assignment, "{design: {Wu: 0.223662}}")
                        .criteria()
                        .getFirst()
                        .value())
                .isEqualTo(1);
    }

    @Test
    void editableRunsStepsNoiseAndSeedDoNotChangeTheGrade() {
        Assignment open = assignment("{editable: ['controllers', 'simulation', 'sweep']}");
        String easier =
                "{simulation: {runs: 1, steps: 1, seed: 5, noiseScale: 0, noise: {covariance: [[0, 0], [0, 0]]}}, sweep: [{path: 'design.epsilon', values: [0.2]}]}";

        assertThat(grade(open, HARD, easier)).isEqualTo(grade(assignment(), HARD));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "{design: {R: 0.1}}",
                "{design: {Q: [[0.1, 0], [0, 0.1]]}}",
                "{plant: {B: [[1], [2]]}}",
                "{plant: {inputLimits: {lower: [-99], upper: [99]}}}",
                "{simulation: {saturate: true}}",
                "{simulation: {x0: [0, 0]}}"
            })
    void aCriterionOnCostIsNotWonByEditingWhatSetsTheCost(String easier) {
        String open = "{editable: ['plant', 'design', 'controllers', 'schedule', 'simulation']}";
        Task task = assignment(open).task();

        assertThatThrownBy(() -> task.accept(submission(easier))).hasMessageContaining("is locked");
        assertThat(task.carryOver(submission(easier, "{design: {horizon: 7}}")))
                .as("a stored attempt is graded again with the assignment's own")
                .isEqualTo(submission("{design: {horizon: 7}}"));
        assertThat(assignment(open, "{criteria: [{metric: 'failedChecks', atMost: 0, points: 1}]}")
                        .task()
                        .accept(submission(easier)))
                .isEqualTo(submission(easier));
    }

    @Test
    void aStudentMayDesignForOtherNoiseButMeetsTheTrueOne() {
        Task task = assignment("{editable: ['plant.noise']}").task();

        Experiment forGrading =
                task.forGrading(task.accept(submission("{plant: {noise: {covariance: [[0, 0], [0, 0]]}}}")), 1);

        assertThat(forGrading.trueNoise()).isEqualTo(task.start().trueNoise());
    }

    @Test
    void aSolutionWithoutAValueIsTheAssignmentsFault() {
        String far = "{simulation: {x0: [-40, 40]}}";
        Assignment broken = assignment("{experiment: " + far + ", solution: {controllers: [{scheme: 'is-smpc'}]}}");

        assertThatThrownBy(() -> grade(broken, far))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageStartingWith("solution is infeasible");
    }

    @Test
    void partialCreditFallsLinearlyFromTheLimit() {
        assertThat(Stream.of(0.05, 0.1, 0.15, 0.2, 0.2999, 0.3, 0.9)
                        .map(value -> new Grade.Mark(
                                        "", Metric.STATE_VIOLATION, value, 0.1, value <= 0.1, 4, 0.3, null, null)
                                .earned()))
                .containsExactly(4.0, 4.0, 3.0, 2.0, 0.0, 0.0, 0.0);

        Grade grade = grade(
                assignment("{criteria: [{metric: 'meanCost', atMostTimesSolution: 0.5, zeroAt: 2.5, points: 4}]}"),
                HARD);
        assertThat(grade.score()).isCloseTo(3, Offset.offset(0.011));
        assertThat(Json.mapper().readValue(Json.mapper().writeValueAsString(grade), Grade.class))
                .isEqualTo(grade);
        assertThat(Json.mapper().valueToTree(grade).at("/criteria/0/earned").doubleValue())
                .isEqualTo(grade.score());
    }

    @Test
    void aCriterionCanRequireASetting() {
        Assignment assignment = assignment(
                "{criteria: [{title: 'A', metric: 'setting', path: 'controllers[0].scheme', oneOf: ['MS-SMPC', 'two-phase'], points: 2}, {title: 'B', metric: 'setting', path: 'design.horizon', oneOf: [5, 10], points: 1}]}");
        Grade other = grade(assignment, "{design: {horizon: 7}, controllers: [{scheme: 'lqr'}, {scheme: 'ms-smpc'}]}");

        assertThat(grade(assignment).score()).isEqualTo(3);
        assertThat(other.score()).isZero();
        assertThat(other.criteria())
                .map(mark -> mark.shownValue() + " / " + mark.shownLimit())
                .containsExactly("LQR / MS-SMPC or Two-phase", "7 / 5 or 10");
        assertThat(List.of(Json.mapper()
                                .readValue(Json.mapper().writeValueAsString(assignment.criteria()), Criterion[].class))
                        .getLast()
                        .measure(Study.run(submission())))
                .contains(0.0);
    }

    @Test
    void aRequiredSettingIsMetByItsDefault() {
        Assignment assignment = assignment(
                "{criteria: [{metric: 'setting', path: 'controllers[0].tightening', oneOf: ['joint'], points: 1}]}");

        assertThat(grade(assignment, "{controllers: [{scheme: 'ms-smpc'}]}").score())
                .isEqualTo(1);
        assertThat(grade(assignment, "{controllers: [{scheme: 'lqr'}]}").score())
                .isZero();
    }

    @Test
    void aValueThatFailsNeverLooksEqualToItsLimit() {
        Grade.Mark mark = new Grade.Mark("Cost", Metric.MEAN_COST, 1308.74, 1308.71, false, 1, null, null, null);

        assertThat(List.of(mark.shownValue(), mark.shownLimit())).containsExactly("1,308.74", "1,308.71");
    }

    @Test
    void aCostIsShownWithItsUnit() {
        Result result = Study.run(submission("{design: {costUnit: '€'}, simulation: {runs: 2}}"));
        Criterion cost = new Criterion("", Metric.MEAN_COST, 5, false, 1, 9.0, null);
        Criterion checks = new Criterion("", Metric.FAILED_CHECKS, 5, false, 1);

        List<Grade.Mark> marks = Grade.of(List.of(cost, checks), result, null).criteria();

        assertThat(marks).map(Grade.Mark::shownLimit).containsExactly("5 € (no points from 9 €)", "5");
        assertThat(marks.getFirst().shownValue()).endsWith(" €");
    }

    private static Result withMeanCost(double mean) {
        ObjectNode tree =
                ResultFile.of(Study.run(submission("{simulation: {runs: 2}}"))).tree();
        Trees.put(tree, "controllers[0].cost.mean", Json.number(mean));
        return ResultFile.read(tree).result();
    }

    private static Criterion share(long thousandths) {
        return new Criterion("Limits", Metric.STATE_VIOLATION, Double.parseDouble(thousandths + "e-3"), false, 1);
    }

    private static Grade grade(Assignment assignment, String... patches) {
        return assignment.task().grade(submission(patches), 1, Study::run);
    }
}
