package smpclab.reports;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import smpclab.engine.model.Experiment;
import smpclab.engine.result.ControllerResult;
import smpclab.engine.result.MeasuredRisk;
import smpclab.engine.result.Result;
import smpclab.formats.Examples;
import smpclab.formats.Json;
import smpclab.formats.ResultFile;
import smpclab.formats.Samples;
import smpclab.results.plots.CostPlot;
import smpclab.results.plots.SweepMetric;
import smpclab.results.plots.SweepPlots;
import smpclab.ui.chart.Pens;
import tools.jackson.databind.node.ObjectNode;

class ResultTablesTest {
    @Test
    void aSweepShowsWhatItsPlainRunShows() {
        Result result = Samples.result(
                "simulation.x0 = [-40, 40]; simulation.noiseScale = 8; sweep = {\"path\": \"design.horizon\", \"values\": [10]}");
        MeasuredRisk risk = result.controllers().getFirst().risk();

        Table sweep = ResultTables.sweep(result, List.of("N"));

        assertThat(List.of("Mean cost", "Steps past a limit", "Runs past a limit"))
                .allSatisfy(column ->
                        assertThat(cell(sweep, column)).isEqualTo(cell(ResultTables.summary(result), column)));
        assertThat(cell(sweep, "Steps past a limit").interval())
                .isEqualTo(risk.average().ci95());
        assertThat(cell(sweep, "Runs past a limit").value())
                .isEqualTo(risk.run().value());
    }

    @Test
    void aResultThatLacksItsRiskGetsItFromItsCounts() {
        Result result = Samples.result(
                "simulation.x0 = [-40, 40]; simulation.noiseScale = 8; sweep = {\"path\": \"simulation.runs\", \"values\": [80]}");
        ObjectNode tree = ResultFile.of(result).tree();
        tree.findParents("risk").forEach(controller -> ((ObjectNode) controller).remove("risk"));
        Result old = ResultFile.read(tree).result();
        MeasuredRisk risk = result.sweep().getFirst().controllers().getFirst().risk();

        MeasuredRisk found = Outcomes.risk(
                        old, old.sweep().getFirst().controllers().getFirst())
                .orElseThrow();

        assertThat(found.step()).isEqualTo(risk.step());
        assertThat(found.run().ci95()).isEqualTo(risk.run().ci95());
        assertThat(found.average().value()).isEqualTo(risk.average().value());
        assertThat(found.average().ci95().high())
                .isGreaterThan(risk.average().ci95().high());
    }

    @Test
    void runsThatAreLeftOutAreNamedWhereverTheCostIs() {
        Result result = Samples.result("""
                plant.A[1][1] = 1.5; controllers = [{"scheme": "lqr"}, {"scheme": "lqr", "name": "Twin"}]; simulation.saturate = true; \
                simulation.steps = 60; simulation.x0 = [0, 19]; sweep = {"path": "design.horizon", "values": [10]}""");
        String caveat = "cost leaves out " + result.controllers().getFirst().diverged() + " diverged runs";
        Pens pens = Pens.of(result.experiment());

        assertThat(List.of(
                        ResultTables.summary(result),
                        ResultTables.costs(result),
                        ResultTables.sweep(result, List.of("N"))))
                .allSatisfy(table -> assertThat(cell(table, "Caveat").text()).isEqualTo(caveat));
        assertThat(cell(ResultTables.comparisons(result), "Cheaper").text()).contains("diverged");
        assertThat(CostPlot.of(result, result.histogram(), pens).notes()).contains("LQR: " + caveat + ".");
        assertThat(new SweepPlots(result, List.of("N"), pens)
                        .curves(SweepMetric.COST)
                        .notes())
                .hasSize(1);
    }

    @Test
    void theProbabilityOfAnInputLimitStartsAtStepZero() {
        Result result = Samples.result("controllers[0].firstInput = \"free\"");

        Table table =
                ProbabilityTable.of(result, ProbabilityTable.subjects(result).getFirst());

        assertThat(table.title()).isEqualTo("Chance of keeping u1 ≥ −10");
        assertThat(table.rows().getFirst().cells())
                .extracting(Cell::text)
                .containsExactly("0", "0.000", "–", "0.000", "1.000", "–", "1.000");
    }

    @Test
    void theProbabilityTableLeadsWithTheLimitThatTheRunsBreak() {
        Experiment battery = Examples.find("battery").orElseThrow().experiment();
        Result result = Samples.result(battery.withCalibration(null)
                .withSimulation(battery.simulation().withRuns(100)));

        assertThat(ProbabilityTable.subjects(result).getFirst().title()).startsWith("charge ");
    }

    @Test
    void theAuditOfScenarioMpcLeadsWithTheBoundOfOneLimit() {
        Experiment example = Examples.find("scenarios").orElseThrow().experiment();
        Result result =
                Samples.result(example.withSimulation(example.simulation().withRuns(20)));

        List<Cell> row = AuditTables.summary(result).rows().getFirst().cells();

        assertThat(row.get(1).text()).matches("x[12] ≥ 1");
        assertThat(row.get(2).text()).isEqualTo("90 %");
    }

    @Test
    void theProbabilityTableLeadsWithTheActiveLimitAndHasNoUnusedEllipsoid() {
        Result result = Samples.result("controllers = null");
        List<ProbabilityTable.Subject> subjects = ProbabilityTable.subjects(result);
        Table table = ProbabilityTable.of(result, subjects.getFirst());

        assertThat(subjects).noneMatch(ProbabilityTable.Subject::isEllipsoid);
        assertThat(table.title()).isEqualTo("Chance of keeping u1 ≥ −10");
        assertThat(table.rows()).as("the steps that have a planned input").hasSize(10);
        assertThat(table.rows().get(1).cells().get(1).value()).isCloseTo(0.9, within(1e-5));
    }

    @Test
    void theAuditLeadsWithWhatEachControllerPromisedAndCoversRates() {
        Result result = Samples.result("""
plant.rateLimits = {"lower": -8, "upper": 8}; simulation.x0 = [-20, 0]; \
controllers = [{"scheme": "is-smpc", "tightening": "each"}, {"scheme": "lqr"}]""");

        assertThat(AuditTables.summary(result).rows())
                .map(row ->
                        row.cells().get(1).text() + ": " + row.cells().getLast().text())
                .satisfiesExactly(
                        state -> assertThat(state).startsWith("x").doesNotContain("not promised"),
                        input -> assertThat(input).startsWith("u1").doesNotContain("not promised"),
                        rate -> assertThat(rate).startsWith("Δu1").doesNotContain("not promised"),
                        state -> assertThat(state).isEqualTo("state limits: not promised"),
                        input -> assertThat(input).isEqualTo("input limits: not promised"),
                        rate -> assertThat(rate).isEqualTo("rate limits: not promised"));
        assertThat(DesignTables.certification(result))
                .isEqualTo("Certified: IS-SMPC. No promise, so nothing to certify: LQR.");
    }

    @Test
    void roundingErrorInTheGainReadsZeroButASmallUnitDoesNot() {
        Result result = Samples.result("design.K = [-0.2, -0.7]; simulation.runs = 0");
        ObjectNode tree = ResultFile.of(result).tree();
        ((ObjectNode) tree.get("design")).set("K", Json.parse("[[-1.8e-16, 2]]"));
        assertThat(gain(tree)).containsExactly("u1", "0", "2");

        ((ObjectNode) tree.get("design")).set("Wx", Json.parse("[[1e30, 0], [0, 1]]"));
        assertThat(gain(tree)).containsExactly("u1", "−1.8e−16", "2");
    }

    private static List<String> gain(ObjectNode file) {
        return DesignTables.computedMatrices(ResultFile.read(file).result())
                .getFirst()
                .rows()
                .getFirst()
                .cells()
                .stream()
                .map(Cell::text)
                .toList();
    }

    private static Cell cell(Table table, String column) {
        return table.rows()
                .getFirst()
                .cells()
                .get(table.columns().stream().map(Table.Column::title).toList().indexOf(column));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "bare-schemes",
                "dead-time",
                "diverged",
                "joint-left-out",
                "set-point",
                "swept-auto",
                "two-heaters"
            })
    void aResultOfTheSecondReleaseShowsItsRisk(String name) throws IOException {
        Result result = ResultFile.read(
                        Files.readString(Path.of("src/test/resources/released/results", name + ".json")))
                .result();
        ControllerResult first = result.controllers().getFirst();

        assertThat(cell(
                                AllTables.of(result).stream()
                                        .filter(table -> table.id().equals("summary"))
                                        .findFirst()
                                        .orElseThrow(),
                                "Runs past a limit")
                        .value())
                .isCloseTo(1 - first.violations().cleanRuns(), within(1e-12));
        assertThat(Conclusion.of(result).headline())
                .matches(headline -> headline.contains("diverged") == name.equals("diverged"));
    }
}
