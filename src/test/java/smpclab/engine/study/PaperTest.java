package smpclab.engine.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvFileSource;
import org.junit.jupiter.params.provider.CsvSource;
import smpclab.engine.algebra.Vector;
import smpclab.engine.model.Experiment;
import smpclab.engine.result.Comparison;
import smpclab.engine.result.ControllerResult;
import smpclab.engine.result.FeasibilityMap;
import smpclab.engine.result.Plan;
import smpclab.engine.result.Result;

/** The figures of Fiacchini, Mammarella and Dabbene, arXiv:2406.13522. */
class PaperTest {
    @ParameterizedTest
    @CsvSource({
        "ms-smpc, free, -40, 40, 10006",
        "ms-smpc, hard, -40, 40, 15467",
        "ms-smpc, soft, -40, 40, 12173",
        "ms-smpc, free, -30, 0, 2952",
        "is-smpc, hard, -30, 0, 2953",
        "ms-smpc, free, -40, 37, 8593",
        "is-smpc, hard, -40, 37, 11105"
    })
    void reproducesTheMeanCosts(String scheme, String rule, int position, int speed, double published) {
        Result result = Study.run(Variations.paper(
                "{'controllers': [{'name': 'C', 'scheme': '%s', 'firstInput': '%s'}], 'simulation': {'x0': [%d, %d], 'runs': 4000}}"
                        .formatted(scheme, rule, position, speed)));

        assertThat(result.controllers().getFirst().cost().mean()).isCloseTo(published, withinPercentage(0.5));
        assertThat(result.controllers().getFirst().failedSolves()).isZero();
    }

    @ParameterizedTest
    @CsvFileSource(resources = "first-plans.txt", delimiter = '|', quoteCharacter = '`')
    void agreesWithAnIndependentImplementation(
            String controller,
            String risk,
            double position,
            double speed,
            Double input,
            Double deltaR,
            Double objective) {
        String named = controller.replaceFirst("\\{", "{'name': 'C', ");
        Experiment experiment =
                Variations.paper("{'controllers': [%s], 'design': %s, 'simulation': {'x0': [%s, %s], 'runs': 0}}"
                        .formatted(named, risk, position, speed));

        Plan plan = Study.run(experiment).controllers().getFirst().plan();

        if (input == null) {
            assertThat(plan).isNull();
        } else {
            assertThat(plan.v().get(0, 0)).isCloseTo(input, withinPercentage(0.01));
            assertThat(plan.deltaR()).isCloseTo(deltaR, within(1e-5 * (1 + deltaR)));
            assertThat(plan.objective()).isCloseTo(objective, withinPercentage(1e-4));
        }
    }

    @Test
    void predictsTheBoundsOfTheFirstTableAndTheClosedLoopDoesNotKeepThem() {
        List<ControllerResult> rules =
                Study.run(Variations.example("first-input-rules")).controllers();
        ControllerResult hard = rules.get(1);

        assertThat(rules.get(0).plan().pInput().get(0)).isCloseTo(0.90, within(1e-6));
        assertThat(hard.plan().pInput().get(2)).isCloseTo(0.926, within(1e-3));
        assertThat(rules.get(2).plan().pState().get(2)).isCloseTo(0.715, within(1e-3));
        assertThat(hard.plan().pState().get(3)).isCloseTo(0.998, within(1e-3));
        assertThat(hard.planFrequency().stateEllipsoid().get(3)).isGreaterThan(0.99);
        assertThat(hard.frequency().stateEllipsoid().get(4)).isLessThan(0.02);
        assertThat(hard.plan().neededRx()).isCloseTo(12.1010 + 6.2665, within(1e-3));
    }

    @Test
    void namesTheConstraintAndStepAtWhichIsSmpcCannotStart() {
        ControllerResult initialState = Study.run(Variations.paper("{'simulation': {'runs': 0}}"))
                .controllers()
                .get(3);

        assertThat(initialState.status()).isEqualTo(ControllerResult.Status.INFEASIBLE);
        assertThat(initialState.reason()).contains("position ≤ 40 m at step 4", "force ≥ −10 N at steps 0 to 3");
    }

    @Test
    void underOneRuleBothSchemesCostTheSame() {
        Comparison comparison =
                Study.run(Variations.example("fair-comparison")).comparisons().getFirst();

        assertThat(comparison.ratio()).isCloseTo(1, within(1e-4));
    }

    @Test
    void twoPhaseRelaxesNoMoreThanItMust() {
        Result result = Study.run(
                Variations.paper(
                        "{'controllers': [{'name': 'C', 'scheme': 'two-phase', 'firstInput': 'hard'}], 'simulation': {'x0': [-100, 0]}}"));

        assertThat(result.controllers().getFirst().plan().deltaR()).isCloseTo(20.4625464, within(1e-6));
        assertThat(result.controllers().getFirst().failedSolves()).isZero();
    }

    @Test
    void warnsOfAPriceThatIsTooLow() {
        String controller =
                "{'controllers': [{'name': 'C', 'scheme': 'ms-smpc', 'mu': %d}], 'simulation': {'runs': 0}}";

        assertThat(Study.run(Variations.paper(controller.formatted(1))).warnings())
                .anyMatch(warning -> warning.message().contains("μ"));
        assertThat(Study.run(Variations.paper(controller.formatted(1000))).warnings())
                .noneMatch(warning -> warning.message().contains("μ"));
    }

    @Test
    void theMapHasIsSmpcFeasibleUpToASpeedOf38() {
        FeasibilityMap.Grid grid = new FeasibilityMap.Grid(0, 1, Vector.of(-40, -100), Vector.of(0, 38, 38.5, 40));
        Experiment experiment = Variations.paper(
                "{'controllers': [{'name': 'Hard', 'scheme': 'ms-smpc', 'firstInput': 'hard'}, {'scheme': 'is-smpc'}]}");

        FeasibilityMap map = Computations.run(new FeasibilityMapping(experiment, grid), 2, progress -> {});

        assertThat(map.feasible().column(0)).isEqualTo(Vector.of(1, 1, 0, 0));
        assertThat(map.deltaR().get(3, 0)).isCloseTo(6.2665, within(1e-4));
        assertThat(map.deltaR().get(0, 1)).isCloseTo(20.4625, within(1e-4));
    }

    @Test
    void theDefaultGridHasRoundValuesBeyondTheLimits() {
        FeasibilityMap.Grid grid = FeasibilityMapping.defaultGrid(Variations.example("first-input-rules"), 0, 1);

        assertThat(grid.xs()).isEqualTo(Vector.of(121, i -> i - 60));
    }
}
