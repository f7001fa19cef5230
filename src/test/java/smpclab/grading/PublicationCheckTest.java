package smpclab.grading;

import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static smpclab.grading.Samples.HARD;
import static smpclab.grading.Samples.assignment;

import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import smpclab.engine.model.Experiment;
import smpclab.engine.study.Study;
import smpclab.engine.validation.InvalidInputException;
import smpclab.formats.FieldPath;
import smpclab.formats.Json;
import smpclab.formats.MergePatch;
import tools.jackson.databind.node.ObjectNode;

class PublicationCheckTest {
    private static final String QUICK = "{variants: null, editable: ['controllers']}";

    @Test
    void findsTheCornerOfTheRangeWhereTheSolutionFails() {
        PublicationCheck.CheckReport report = check(
                assignment(
                        "{experiment: {simulation: {runs: 50}}, variants: [{path: 'simulation.x0[1]', min: 20, max: 40}],"
                                + " criteria: [{title: 'States', metric: 'stateViolation', atMost: 0.3, points: 1}, {metric: 'inputViolation', atMost: 0.1, points: 1}]}"),
                1);

        assertThat(report.variants()).isEqualTo(16);
        assertThat(report.faults())
                .anySatisfy(
                        fault -> assertThat(fault).contains("The solution fails \"States\" at simulation.x0[1] = 40"));
        assertThat(report.faults())
                .anySatisfy(fault ->
                        assertThat(fault).contains("starting point already earns full marks at simulation.x0[1] = 20"));
    }

    @Test
    void refusesASolutionThatIsInfeasibleOrBreaksTheLocks() {
        assertThat(check(
                                assignment(
                                        QUICK,
                                        "{experiment: {simulation: {x0: [-40, 40]}}, solution: {controllers: [{scheme: 'is-smpc'}]}}"),
                                1)
                        .faults())
                .singleElement()
                .asString()
                .contains("earns nothing", "infeasible");
        assertThat(check(assignment(QUICK, "{solution: {design: {R: 5}}}"), 1).faults())
                .singleElement()
                .asString()
                .contains("changes design.R, which students may not");
    }

    @Test
    void warnsWhereALimitLiesWithinTheNoise() {
        double cost =
                requireNonNull(check(assignment(QUICK), 1).closest().getLast().value());
        String criteria =
                "{criteria: [{title: 'Input', metric: 'inputViolation', atMost: %s, points: 1}, {title: 'Cost', metric: 'meanCost', atMost: %s, points: 1}]}";

        assertThat(check(assignment(QUICK, criteria.formatted(0.01, cost * 1.01)), 1)
                        .warnings())
                .isEmpty();
        PublicationCheck.CheckReport tight = check(assignment(QUICK, criteria.formatted(0.002, cost * 1.001)), 1);
        assertThat(tight.faults()).isEmpty();
        assertThat(tight.warnings()).hasSize(2).allMatch(warning -> warning.contains("within Monte Carlo noise"));
    }

    @Test
    void triesOtherSchemesWithTheEndsOfTheHorizon() {
        ObjectNode released = AssignmentFile.tree(Templates.load("start-anywhere"));
        String loose =
                "{\"experiment\": {\"simulation\": {\"runs\": 1000}}, \"variants\": [{\"path\": \"simulation.x0[0]\", \"min\": 0.376, \"max\": 0.383}], \"criteria\": [{\"metric\": \"stateViolation\", \"atMost\": 0.1, \"points\": 1}]}";

        OtherAnswers.Findings found =
                requireNonNull(check(AssignmentFile.read(MergePatch.apply(released, Json.parse(loose))), 21)
                        .others());

        assertThat(found.passing()).anySatisfy(answer -> {
            assertThat(answer.description()).isEqualTo("Nominal MPC, Horizon N = 1");
            assertThat(answer.fullMarks()).isBetween(1, found.trials() - 1);
        });
    }

    @Test
    void warnsThatRecordedNoiseIsNotHidden() {
        assertThat(check(
                                assignment(
                                        QUICK,
                                        "{experiment: {simulation: {runs: 1, steps: 2, recorded: {noise: [[0, 0], [0.1, 0]]}}}}"),
                                1)
                        .warnings())
                .anyMatch(warning -> warning.contains("recorded noise"));
    }

    @Test
    void theSolutionToAProgramIsABuiltInScheme() {
        assertThatThrownBy(() -> check(
                        assignment(
                                QUICK,
                                "{experiment: {controllers: [{scheme: 'external'}]}, solution: {controllers: [{scheme: 'external'}]}}"),
                        1))
                .hasMessageContaining("must have a built-in scheme");
    }

    @Test
    void refusesAVariantWithAnEmptyRange() {
        assertThat(check(
                                assignment(
                                        "{experiment: {simulation: {runs: 20}}, variants: [{path: 'simulation.x0[1]', min: 37, max: 37}]}"),
                                1)
                        .faults())
                .singleElement()
                .asString()
                .contains("Widen its range");
        assertThat(Variant.around(FieldPath.parse("simulation.x0[0]"), -40))
                .extracting(Variant::min, Variant::max)
                .containsExactly(-42.0, -38.0);
    }

    @Test
    void warnsOfEditableFieldsThatMakeTheProblemEasier() {
        assertThat(EditableFieldWarnings.of(assignment("{solution: " + HARD + "}")))
                .isEmpty();
        String open = "{editable: ['design', 'simulation']}";
        assertThat(EditableFieldWarnings.of(assignment(open)))
                .singleElement()
                .asString()
                .contains("cannot change design.Q, design.R", "simulation.x0", "simulation.saturate")
                .doesNotContain("horizon", "runs");
        assertThat(EditableFieldWarnings.of(
                        assignment(open, "{criteria: [{metric: 'inputViolation', atMost: 0, points: 1}]}")))
                .map(warning -> warning.split(", so |\\. ", 2)[0])
                .containsExactly("Students may change simulation.x0", "Students may change simulation.saturate");
    }

    static PublicationCheck.CheckReport check(Assignment assignment, long seed) {
        PublicationCheck check = new PublicationCheck(assignment, seed);
        return check.report(Stream.concat(check.requiredExperiments().stream(), check.otherExperiments().stream())
                .map(PublicationCheckTest::outcome)
                .iterator());
    }

    private static PublicationCheck.RunOutcome outcome(Experiment experiment) {
        try {
            return new PublicationCheck.RunOutcome(Study.run(experiment), "");
        } catch (InvalidInputException e) {
            return new PublicationCheck.RunOutcome(null, "No design");
        }
    }
}
