package smpclab.engine.audit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import java.util.List;
import java.util.function.IntUnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import smpclab.engine.design.Designer;
import smpclab.engine.design.KnownDesigns;
import smpclab.engine.model.ControllerSpec;
import smpclab.engine.model.ControllerSpec.FirstInput;
import smpclab.engine.model.ControllerSpec.Sets;
import smpclab.engine.model.Experiment;
import smpclab.engine.model.Scheme;
import smpclab.engine.model.SimulationSpec;
import smpclab.engine.result.Audit;
import smpclab.engine.result.Audit.Finding;
import smpclab.engine.result.Audit.Verdict;
import smpclab.engine.result.Plan;
import smpclab.engine.result.Result;
import smpclab.engine.study.Study;
import smpclab.formats.PaperOptions;
import smpclab.formats.Samples;

class AuditsTest {
    private static final Plan PLAN = Study.run(Samples.experiment("simulation.runs = 0; simulation.x0 = [0, 0]"))
            .controllers()
            .getFirst()
            .plan();

    @Test
    void theSegwayWithPolytopesHolds() {
        assertThat(segway(1).findings()).hasSize(8).extracting(Finding::verdict).containsOnly(Verdict.HOLDS);
    }

    @Test
    void theSegwayUnderThreeTimesItsNoiseIsBroken() {
        Finding states = segway(3).findings().getFirst();

        assertThat(states.verdict()).isEqualTo(Verdict.BROKEN);
        assertThat(states.cause()).contains("3 times the standard deviation");
    }

    @Test
    void aFreeFirstInputAndARelaxedStartAreNamedAsCauses() {
        Result result = Study.run(Samples.experiment(
                "simulation.x0 = [-40, 45]; controllers[1] = {\"name\": \"Free\", \"scheme\": \"ms-smpc\"}"));

        assertThat(result.controllers().get(0).audit().findings().get(0).cause())
                .contains("The start is outside the limits");
        assertThat(result.controllers().get(0).audit().findings().get(1).verdict())
                .isNotEqualTo(Verdict.BROKEN);
        assertThat(result.controllers().get(1).audit().findings().get(1).cause())
                .contains("The first input is free");
    }

    @Test
    void aHardInputLimitHoldsByConstructionUnlessAFallbackCanPassIt() {
        Result result = Study.run(Samples.experiment("simulation.runs = 5"));

        assertThat(result.controllers())
                .extracting(controller -> controller.audit().findings().get(1))
                .extracting(Finding::verdict, Finding::byConstruction)
                .containsExactly(tuple(Verdict.HOLDS, true), tuple(Verdict.TOO_FEW_RUNS, false));
    }

    @Test
    void noiseIsNotBlamedWhereThereIsNone() {
        Audit audit =
                Study.run(Samples.experiment("""
                        simulation.x0 = [-35, 30]; simulation.noiseScale = 0; design.horizon = 1; design.Q = [[1, 0], [0, 0]]; plant.inputLimits = {"lower": -5, "upper": 5}; \
                        controllers = [{"scheme": "ms-smpc", "tightening": "each", "terminal": "none"}]""")).controllers().getFirst().audit();

        assertThat(audit.findings())
                .filteredOn(finding -> finding.verdict() == Verdict.BROKEN)
                .isNotEmpty()
                .allMatch(finding -> finding.cause().startsWith("There is no noise"));
    }

    @ParameterizedTest
    @CsvSource({"10, 0", "10, 1", "10, 3", "100, 5", "100, 14", "1000, 80", "1000, 120"})
    void theRunsThatWouldDecideDo(int runs, int outside) {
        Finding open = audit("", Scheme.IS_SMPC, runs, k -> k == 4 ? outside : 0);
        assertThat(open.verdict()).isEqualTo(Verdict.TOO_FEW_RUNS);

        int more = Math.toIntExact(open.runsToDecide());
        // Where the frequency is the promise itself, the estimate takes it to be half a standard error better.
        double share = 10 * outside == runs ? 0.05 : (double) outside / runs;
        Finding decided = audit("", Scheme.IS_SMPC, more, k -> k == 4 ? (int) Math.round(share * more) : 0);

        assertThat(decided.verdict()).isEqualTo(share > 0.1 ? Verdict.BROKEN : Verdict.HOLDS);
        assertThat(more).isLessThan(60 * runs);
    }

    @Test
    void theIntervalAllowsForTheStepsLookedAt() {
        assertThat(audit("simulation.steps = 1", Scheme.IS_SMPC, 1000, k -> 125).verdict())
                .isEqualTo(Verdict.BROKEN);
        assertThat(audit("simulation.steps = 100", Scheme.IS_SMPC, 1000, k -> 125)
                        .verdict())
                .isEqualTo(Verdict.TOO_FEW_RUNS);
    }

    @Test
    void theStartCarriesNoPromiseAndTheLastStepDoes() {
        assertThat(audit("", Scheme.IS_SMPC, 1000, k -> k == 0 ? 1000 : 0).verdict())
                .isEqualTo(Verdict.HOLDS);
        assertThat(audit("", Scheme.IS_SMPC, 1000, k -> k == 10 ? 1000 : 0).worstStep())
                .isEqualTo(10);
    }

    @Test
    void aRiskByStepTightensOnlyWhereThePlanAges() {
        String risks = "design.epsilon = [0.3, 0.2, 0.01]";
        IntUnaryOperator outside = k -> k == 1 ? 200 : k == 5 ? 50 : 0;

        assertThat(audit(risks, Scheme.MS_SMPC, 1000, outside))
                .extracting(Finding::verdict, Finding::worstStep, Finding::promised)
                .containsExactly(Verdict.HOLDS, 1, 0.7);
        assertThat(audit(risks, Scheme.OPEN_LOOP, 1000, outside))
                .extracting(Finding::verdict, Finding::worstStep, Finding::promised)
                .containsExactly(Verdict.BROKEN, 5, 0.99);
    }

    @Test
    void noSchemeIsMarkedForWhatItDidNotPromise() {
        for (Scheme scheme : List.of(Scheme.LQR, Scheme.NOMINAL_MPC)) {
            assertThat(audit("", scheme, 1000, k -> 600))
                    .extracting(Finding::verdict, Finding::frequency, Finding::cause)
                    .containsExactly(Verdict.NOT_PROMISED, 0.4, null);
        }
    }

    private static Audit segway(double noiseScale) {
        Experiment segway = KnownDesigns.experiment("segway");
        SimulationSpec s = segway.simulation();
        ControllerSpec polytopes = PaperOptions.of(Scheme.MS_SMPC, "Polytopes")
                .withSets(Sets.POLYTOPE)
                .withFirstInput(FirstInput.HARD);
        return Study.run(segway.withControllers(List.of(polytopes))
                        .withSimulation(s.withRuns(1000).withSeed(1).withNoiseScale(noiseScale)))
                .controllers()
                .getFirst()
                .audit();
    }

    /** The finding on all state limits, where these many runs were outside at each step. */
    private static Finding audit(String changes, Scheme scheme, int runs, IntUnaryOperator outside) {
        Experiment experiment = Samples.experiment(changes);
        Audits.ViolationCounts counts = new Audits.ViolationCounts() {
            @Override
            public int together(int step) {
                return outside.applyAsInt(step);
            }

            @Override
            public int ofLimit(int row, int step) {
                return 0;
            }
        };
        return Audits.of(
                        experiment,
                        new Promises(
                                experiment,
                                Designer.design(experiment),
                                PaperOptions.of(scheme, "Audited"),
                                new Promises.Events(PLAN, 0, 0, 0)),
                        runs,
                        Risks.of(List.of(), 0, runs, 1),
                        side -> counts)
                .findings()
                .getFirst();
    }
}
