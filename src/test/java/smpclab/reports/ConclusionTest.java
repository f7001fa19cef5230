package smpclab.reports;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import smpclab.engine.algebra.Interval;
import smpclab.engine.algebra.Vector;
import smpclab.engine.model.RiskMeasure;
import smpclab.engine.model.Scheme;
import smpclab.engine.result.ControllerResult;
import smpclab.engine.result.Result;
import smpclab.formats.Examples;
import smpclab.formats.ExperimentFile;
import smpclab.formats.FieldPath;
import smpclab.formats.Json;
import smpclab.formats.ResultFile;
import smpclab.formats.Samples;
import tools.jackson.databind.node.ObjectNode;

class ConclusionTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            controllers[0].firstInput = "free" \
                | The schemes have different settings, so this does not show which is cheaper. \
                | As they are set, MS-SMPC costs 2\\d % less than IS-SMPC, but breaks a limit in every run, against none. The paired difference is [\\d,]+ ± \\d+. .* broken most is u1 ≥ −10. Under MS-SMPC, a limit is broken more often than ε allows.
            controllers = null; simulation.x0 = [-30, 0] \
                | MS-SMPC and IS-SMPC cost the same, and keep the limits in every run. \
                | MS-SMPC and IS-SMPC tie because they differ only at a state that has no plan, and no run reached one.
            controllers = null; simulation.x0 = [-30, 0]; simulation.noiseScale = 30 \
                | .*-SMPC.* \
                | .* applied different inputs in \\d+ of 50 runs: MS-SMPC relaxed in \\d+ and IS-SMPC fell back in \\d+\\..*
            controllers = [{"scheme": "is-smpc", "tightening": "each"}, {"scheme": "ms-smpc", "tightening": "each"}, {"scheme": "indirect-feedback", "tightening": "each"}] \
                | IS-SMPC and MS-SMPC cost the same, [\\d.]+ % less than Indirect feedback, and keep the limits in every run, while Indirect feedback breaks one in \\d+ % of the runs. \
                | The paired difference between .*
            controllers[0].firstInput = "free"; controllers[1] = {"scheme": "ms-smpc", "name": "Hard", "firstInput": "hard"}; simulation.runs = 1 \
                | MS-SMPC costs 2\\d % less than Hard in this one run, but breaks a limit. \
                | One run gives no interval.*
            simulation.x0 = [-40, 40] \
                | MS-SMPC costs [\\d,]+ on average, and breaks a limit in [\\d.]+ % of the runs and at [\\d.]+ % of the steps. \
                | .* IS-SMPC cannot start from here.
            simulation.x0 = [-40, 40]; controllers[0] = {"scheme": "open-loop", "sets": "polytope", "firstInput": "hard"} \
                | No controller can start from here. | ``
            simulation.x0 = [0, 0]; simulation.runs = 1 \
                | .* costs [\\d.]+ in this one run. | One run gives no interval.*
            controllers[1] = {"scheme": "lqr"} \
                | MS-SMPC costs [\\d,]+ on average.* | LQR, which promises nothing, costs \\d+ % less than MS-SMPC, but breaks a limit in every run, against none. .*
            controllers[0] = {"scheme": "lqr"}; simulation.x0 = [-40, 40] \
                | IS-SMPC cannot start from here. | LQR, which promises nothing, costs .* and breaks a limit in every run .*
            controllers = [{"scheme": "nominal-mpc"}, {"scheme": "lqr"}]; simulation.x0 = [-30, 0]; plant.inputLimits.upper[0] = 6.15 \
                | Nominal MPC and LQR cost about the same, but LQR breaks a limit in every run, against none. | The paired difference is 0\\..*
            controllers = [{"scheme": "ms-smpc", "offsetFree": 0.5}, {"scheme": "is-smpc"}]; simulation.x0 = [0, 0]; plant.C = [1, 0]; schedule.reference = {"from": 0, "value": 5} \
                | The schemes have different settings.* | As they are set, .*
            controllers = {"scheme": "indirect-feedback", "tightening": "each"}; simulation.x0 = [0, 0]; simulation.steps = 40; plant.C = [1, 0]; schedule.reference = {"from": 0, "value": 50} \
                | Indirect feedback costs .* and breaks a limit in \\d+ % of the runs and at [\\d.]+ % of the steps. | The limit that is broken most is x1 ≤ 40.
            controllers = null; simulation.x0 = [-30, 0]; simulation.noiseScale = 40; simulation.runs = 3 \
                | These runs do not show whether MS-SMPC or IS-SMPC is cheaper. | The paired difference .*
            controllers = null; simulation.x0 = [0, 0]; schedule = {"preview": false, "stateLimits": {"from": 5, "lower": [15, -40]}} \
                | IS-SMPC found no plan at \\d+ % of its steps, so this does not show which is cheaper. \
                | .* MS-SMPC relaxed in 50 and IS-SMPC had no plan at \\d+ steps\\..*
            plant.A[1][1] = 1.5; controllers = [{"scheme": "lqr"}, {"scheme": "lqr", "name": "Twin"}]; simulation.saturate = true; simulation.steps = 60; simulation.x0 = [0, 19] \
                | LQR and Twin each diverged in \\d+ of 50 runs, so the mean cost, which leaves those out, does not compare. | The limit .*
            simulation.runs = 0 \
                | MS-SMPC and IS-SMPC can start from here. | ``
            plant.A[0][0] = 3; plant.inputLimits.lower[0] = -0.1; controllers = {"scheme": "lqr"}; simulation.saturate = true; simulation.steps = 900; simulation.x0 = [30, 0] \
                | LQR diverged in every run. | The limit that is broken most is x1 ≤ 40.
            """)
    void saysWhatHappened(String changes, String headline, String detail) {
        Conclusion verdict = Conclusion.of(Samples.result(changes));

        assertThat(verdict.headline()).matches(headline);
        assertThat(verdict.detail()).matches(detail);
    }

    @Test
    void thoseThatCostTheSameAreGivenTheRiskOfTheRiskiest() {
        Result result = Samples.result(ExperimentFile.read(Samples.withDefaults("""
                plant = {"A": 0, "B": 1, "noise": {"covariance": 0.01}, "stateLimits": {"upper": 0}}; \
                design = {"Q": 1, "R": 0.01, "horizon": 1, "epsilon": 0.1}; simulation = {"x0": -0.1, "steps": 4, "runs": 100}; \
                schedule.reference = {"from": 0, "value": 10}; controllers = [{"scheme": "ms-smpc"}, \
                {"scheme": "ms-smpc", "name": "Bold", "marginScale": 0.965}, \
                {"scheme": "ms-smpc", "name": "Safe", "marginScale": 3}]""")));
        double risk = result.controllers().get(1).risk().run().value();

        assertThat(result.controllers().getFirst().risk().run().value()).isLessThan(risk);
        assertThat(Conclusion.of(result).headline())
                .startsWith("No clear winner: MS-SMPC and Bold cost about the same")
                .contains("less than Safe, but break a limit in " + RiskWords.percent(risk) + " of the runs at most");
    }

    @Test
    void theUsersOwnControllerIsInTheHeadline() {
        Result lqr = Samples.result("controllers[1] = {\"scheme\": \"lqr\", \"name\": \"Mine\"}");
        Result own = lqr.withExperiment(lqr.experiment()
                .withControllers(List.of(lqr.experiment().controllers().getFirst(), Scheme.EXTERNAL.named("Mine"))));

        assertThat(Conclusion.of(own).headline())
                .matches("No clear winner: Mine costs \\d+ % less than MS-SMPC, but breaks .*");
    }

    @Test
    void aCheaperSchemeThatIsRiskierIsNoWinner() {
        Conclusion verdict = Conclusion.of(Samples.result(
                Examples.find("where-the-schemes-part").orElseThrow().experiment()));

        assertThat(verdict.headline())
                .matches(
                        "No clear winner: IS-SMPC costs [\\d.]+ % less than MS-SMPC, but breaks a limit in 2\\d.\\d % of the runs, against \\d.\\d %.");
        assertThat(verdict.trade()).map(RiskGap::measure).contains(RiskMeasure.RUN);
    }

    @Test
    void thePairingShowsARiskThatTheTwoIntervalsHide() {
        Result result = Samples.result("""
                simulation.x0 = [0, 0]; simulation.runs = 300; plant.C = [1, 0]; plant.stateLimits.upper = [2, 40]; schedule.reference = {"from": 0, "value": 5}; \
                controllers = [{"scheme": "ms-smpc", "tightening": "each"}, {"scheme": "ms-smpc", "name": "Bold", "tightening": "each", "marginScale": 0.96}]""");
        Interval careful = result.controllers().getFirst().risk().run().ci95();

        assertThat(result.controllers().getLast().risk().run().value()).isBetween(careful.low(), careful.high());
        assertThat(Conclusion.of(result).headline()).startsWith("No clear winner: Bold costs");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            1000 | 1000.9 | 0.01 | MS-SMPC and IS-SMPC cost about the same | about the same
            1000 | 1001.1 | 0.01 | MS-SMPC costs 0.11 % less than IS-SMPC  | MS-SMPC
            1000 | 1000.5 | 30   | These runs do not show                  | too close to tell
            -20  | -15    | 0.2  | MS-SMPC costs 5.00 less than IS-SMPC    | MS-SMPC
            -2   | 3      | 0.2  | MS-SMPC costs 5.00 less than IS-SMPC    | MS-SMPC
            -999 | -998.5 | 0.01 | MS-SMPC and IS-SMPC cost about the same | about the same
            """)
    void aGapReadsTheSameInTheHeadlineAndInTheTable(double a, double b, double half, String headline, String cheaper) {
        ObjectNode tree = ResultFile.of(Samples.result("controllers = null; simulation.x0 = [-30, 0]"))
                .tree();
        FieldPath.parse("controllers[0].cost.mean").set(tree, Json.number(a));
        FieldPath.parse("controllers[1].cost.mean").set(tree, Json.number(b));
        FieldPath.parse("comparisons[0].difference").set(tree, Json.number(a - b));
        FieldPath.parse("comparisons[0].ci95").set(tree, Json.of(Vector.of(a - b - half, a - b + half)));
        Result result = ResultFile.read(tree).result();

        assertThat(Conclusion.of(result).headline()).startsWith(headline);
        assertThat(ResultTables.comparisons(result)
                        .rows()
                        .getFirst()
                        .cells()
                        .get(4)
                        .text())
                .isEqualTo(cheaper);
    }

    @Test
    void saysWhatWasRun() {
        assertThat(Conclusion.setting(Samples.experiment("plant.states = [{\"unit\": \"m\"}, {\"unit\": \"m/s\"}]")))
                .isEqualTo("Double integrator · start (−40 m, 37 m/s) · 50 paired runs of 10 steps · risk 10 %");
    }

    @Test
    void theProbabilityTablePutsEachFigureAtItsStep() {
        Result result = Samples.result("simulation.x0 = [-40, 40]; simulation.steps = 12");
        ControllerResult controller = result.controllers().getFirst();

        Table table = ProbabilityTable.of(
                result,
                ProbabilityTable.subjects(result).stream()
                        .filter(ProbabilityTable.Subject::isEllipsoid)
                        .findFirst()
                        .orElseThrow());

        assertThat(table.spans()).extracting(Table.Span::group).containsExactly("", "MS-SMPC");
        for (int step = 1; step <= 10; step++) {
            assertThat(table.rows().get(step - 1).cells())
                    .extracting(Cell::value)
                    .containsExactly(
                            (double) step,
                            controller.plan().pState().get(step - 1),
                            controller.planFrequency().stateEllipsoid().get(step - 1),
                            controller.frequency().stateEllipsoid().get(step));
        }
        assertThat(table.folded().rows().getLast().cells())
                .extracting(Cell::text)
                .containsExactly("11 to 12", "–", "–", "1.000");
    }
}
