package smpclab.grading;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;
import static smpclab.grading.Samples.assignment;
import static smpclab.grading.Samples.submission;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import smpclab.engine.algebra.Vector;
import smpclab.engine.model.Experiment;
import smpclab.engine.model.Schedule;
import smpclab.engine.model.Scheme;
import smpclab.engine.validation.InvalidInputException;
import smpclab.engine.validation.Problem;
import smpclab.formats.EarlierDefaults;
import smpclab.formats.Json;
import smpclab.formats.MergePatch;
import smpclab.formats.Trees;
import tools.jackson.databind.node.ObjectNode;

class LocksTest {
    private static final Task TASK = assignment().task();

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            {design: {R: 9.999999999}}                                     | design.R
            {design: {Q: [[2, 0], [0, 2]]}}                                | design.Q
            {design: {epsilon: [0.1, 0.2]}}                                | design.epsilon
            {design: {epsilonInput: 0.5}}                                  | design.epsilonInput
            {design: {K: [[-0.2, -0.7]]}}                                  | design.K
            {design: {bound: 'chebyshev'}}                                 | design.bound
            {plant: {inputLimits: {upper: [20]}}}                          | plant.inputLimits.upper
            {plant: {stateLimits: {upper: [null, 40]}}}                    | plant.stateLimits.upper[0]
            {simulation: {x0: [-40, 0]}}                                   | simulation.x0[1]
            {simulation: {B: [0.5, 2]}}                                    | simulation.B
            {design: {outputWeight: [[1, 0], [0, 1]]}}                     | design.outputWeight
            {schedule: {reference: {from: 0, value: [1, null]}}}           | schedule
            {simulation: {runs: 1}}                                         | simulation.runs
            {simulation: {steps: 1}}                                       | simulation.steps
            {simulation: {seed: 2}}                                        | simulation.seed
            {simulation: {noiseScale: 0}}                                  | simulation.noiseScale
            {simulation: {noise: {covariance: [[0, 0], [0, 0]]}}}          | simulation.noise
            {simulation: {saturate: true}}                                 | simulation.saturate
            {sweep: [{path: 'design.epsilon', values: [0.2]}]}             | sweep
            """)
    void refusesAChangeOutsideTheEditableFields(String patch, String path) {
        assertThat(refused(TASK, patch)).singleElement().satisfies(problem -> {
            assertThat(problem.path()).isEqualTo(path);
            assertThat(problem.message()).startsWith(path + " is locked").contains("design.horizon and controllers");
        });
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "{design: {R: 10.0, epsilon: [0.1, 0.1], epsilonInput: 0.1}}",
                "{design: {bound: 'GAUSSIAN', tube: 'Contractive'}}",
                "{plant: {B: [0.5, 1], continuous: false, operatingPoint: {x: [0, -0.0], u: 0}, noise: {distribution: null}}}",
                "{simulation: {x0: [[-40], [37]], seed: null, noiseScale: 1, noise: {covariance: [[0.1, 0.05], [0.05, 0.1]]}}}",
                "{plant: {C: [[1, 0], [0, 1]]}, simulation: {B: [0.5, 1], u0: 0}}",
                "{name: 'Second try', description: 'Better', tags: ['homework'], format: null}",
                "{design: {horizon: 20}, controllers: [{scheme: 'lqr'}, {scheme: 'is-smpc'}]}"
            })
    void acceptsOtherSpellingsLabelsAndEditableFields(String patch) {
        assertThat(TASK.accept(submission(patch))).isEqualTo(submission(patch));
    }

    @Test
    void pricesAreLockedBesideACriterionOnCostEvenWhereTheScheduleIsEditable() {
        Assignment battery = Templates.load("earn-with-a-battery");
        Task task = AssignmentFile.read(MergePatch.apply(
                        AssignmentFile.tree(battery),
                        Json.parse("{\"editable\": [\"schedule\", \"design\"], \"variants\": null}")))
                .task();
        Schedule own = task.start().schedule();
        List<Schedule.Value> gift = List.of(new Schedule.Value(0, Vector.of(-1)));

        assertThatThrownBy(() -> task.accept(task.start()
                        .withSchedule(own.withInputPrice(own.inputPrice().subList(0, 2)))))
                .hasMessageContaining("schedule.inputPrice")
                .hasMessageContaining("is locked");
        assertThatThrownBy(() -> task.accept(task.start().withSchedule(own.withStatePrice(gift))))
                .hasMessageContaining("schedule.statePrice")
                .hasMessageContaining("is locked");
    }

    @Test
    void gradingUsesTheAssignmentsTruePlantAndNoRecordedNoise() {
        Task task = assignment("{experiment: {simulation: {B: [0.4, 0.8]}}}").task();
        Experiment easier =
                submission("{simulation: {A: [[1, 0], [0, 1]], runs: 1, steps: 1, recorded: {noise: [0, 0]}}}");

        assertThat(task.forGrading(easier, 7).simulation())
                .isEqualTo(task.start().simulation().withSeed(7));
    }

    @Test
    void namesEveryLockedFieldThatWasChanged() {
        assertThat(refused(TASK, "{design: {R: 1, horizon: 5}, simulation: {runs: 5}}"))
                .map(Problem::path)
                .containsExactly("design.R", "simulation.runs");
    }

    @Test
    void aVariantHoldsTheStudentsValueWhetherTheFileHasThatOrTheAssignmentsOwn() {
        Task mine = assignment().task("student1");
        double other = assignment().task("student2").values().getFirst().value();

        assertThat(mine.accept(submission())).isEqualTo(mine.start()).isNotEqualTo(submission());
        assertThat(mine.accept(mine.start())).isEqualTo(mine.start());
        assertThat(refused(mine, "{simulation: {x0: [-40, " + other + "]}}"))
                .singleElement()
                .satisfies(problem -> assertThat(problem.message())
                        .contains(
                                "simulation.x0[1]",
                                "" + mine.values().getFirst().value()));
    }

    @Test
    void aSolutionThatSpellsOutTheStartStillMeetsTheStudentsVariant() {
        Task mine = assignment("{solution: {simulation: {x0: [-40, 37]}}}").task("student1");

        assertThat(mine.solution().simulation()).isEqualTo(mine.start().simulation());
    }

    @Test
    void onePartOfAControllerMayBeEditable() {
        Task task = assignment("{editable: ['controllers[0].scheme']}").task();

        assertThat(task.accept(
                                submission(
                                        "{controllers: [{scheme: 'is-smpc', sets: 'ellipsoid', firstInput: 'free', terminal: 'tight'}]}"))
                        .controllers()
                        .getFirst()
                        .scheme())
                .isEqualTo(Scheme.IS_SMPC);
        assertThat(refused(task, Samples.HARD)).map(Problem::path).containsExactly("controllers[0].firstInput");
        assertThat(refused(task, "{controllers: [{scheme: 'two-phase', firstInput: 'hard'}]}"))
                .map(Problem::path)
                .containsExactly("controllers[0].firstInput");
        assertThat(refused(task, "{controllers: [{scheme: 'lqr'}, {scheme: 'ms-smpc'}]}"))
                .map(Problem::path)
                .containsExactly("controllers");
    }

    @ParameterizedTest
    @CsvSource({
        "is-smpc, ms-smpc, sets firstInput terminal exactPenalty",
        "nominal-mpc, is-smpc, tightening",
        "ms-smpc, two-phase, ''"
    })
    void studentsStillReachTheSolutionOfAnAssignmentOfVersionOne(String start, String solved, String freed) {
        ObjectNode file = Samples.file("{editable: ['controllers[0].scheme'], variants: null}");
        Trees.put(file, "experiment.controllers[0]", Json.object().put("scheme", start));
        Trees.put(file, "solution.controllers[0]", Json.object().put("scheme", solved));

        Assignment upgraded = AssignmentFile.read(EarlierDefaults.writtenOutInAssignment(file));

        assertThat(upgraded.task().accept(upgraded.task().solution()))
                .isEqualTo(upgraded.task().solution());
        assertThat(upgraded.editable().stream().map(path -> path.toString().replace("controllers[0].", "")))
                .containsExactly(("scheme " + freed).split(" "));
    }

    @Test
    void carriesAStudentsChoicesOverIntoACorrectedAssignment() {
        Task corrected = assignment("{experiment: {plant: {inputLimits: {upper: [12]}}}}")
                .task();

        assertThat(corrected.carryOver(submission(Samples.HARD, "{design: {horizon: 7}}")))
                .isEqualTo(submission(Samples.HARD, "{design: {horizon: 7}, plant: {inputLimits: {upper: [12]}}}"));
    }

    private static List<Problem> refused(Task task, String patch) {
        Experiment submission = submission(patch);
        return catchThrowableOfType(InvalidInputException.class, () -> task.accept(submission))
                .problems();
    }
}
