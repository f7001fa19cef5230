package smpclab.reports;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import smpclab.engine.algebra.Interval;
import smpclab.engine.result.Comparison;
import smpclab.engine.result.Result;
import smpclab.formats.Samples;
import smpclab.results.plots.FrontierPlot;
import smpclab.ui.chart.Pens;
import smpclab.ui.chart.Plot;
import smpclab.ui.chart.Point;

class EqualRiskTest {
    /** A slow plant whose target is near its limit. */
    private static final String BASE = """
            plant = {"A": 0.95, "B": 0.5, "noise": {"covariance": 0.01}, "stateLimits": {"lower": -2, "upper": 0.1}}; \
            design = {"Q": 1, "R": 5, "horizon": 3, "epsilon": 0.1}; simulation = {"x0": -0.2, "steps": 10, "runs": 2000}; \
            controllers = [{"scheme": "ms-smpc", "tightening": "each"}, {"scheme": "open-loop", "tightening": "each"}, {"scheme": "lqr"}]; \
            calibration = {"risk": 0.2}; \
            """;

    private static final Result RESULT = Samples.result(BASE);

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            `` | With a limit broken in 20 % of the runs, .* costs [\\d.]+ % ± [\\d.]+ less than .* \
                | LQR, which is not tuned, costs .* but breaks a limit in .* | at the promise
            controllers[1] = {"scheme": "ms-smpc", "name": "Twin", "tightening": "split"} \
                | With a limit broken in 20 % of the runs, .*MS-SMPC \\w+ Twin .* \
                | .* | at the promise
            simulation.runs = 30 \
                | Too few runs to measure a risk of 20 % of the runs: there are 30, and 100 would do. | .* | too few runs (needs 100)
            plant.stateLimits.lower = -0.2; simulation.x0 = 0 \
                | MS-SMPC and Open loop cannot reach a risk of 20 % of the runs. \
                | At best, MS-SMPC breaks a limit in [\\d.]+ % of the runs, most often x1 [≤≥] .* | broken
            plant.noise.covariance = 0; simulation.noise = {"covariance": 0.01}; simulation.runs = 100 \
                | MS-SMPC and Open loop cannot reach .* | .* the plant's noise, which is 0. Give it some.* | broken
            plant.stateLimits.lower = -0.45 \
                | Only MS-SMPC reaches a risk of 20 % of the runs, and it then costs [\\d.]+ on average. \
                | Open loop cannot reach that risk: at best it breaks a limit in .* | at the promise
            plant.stateLimits.upper = 2 | MS-SMPC and Open loop need no margins for a risk of 20 % of the runs. | .* cost the same.* | holds
            """)
    void saysWhatTheCalibrationFound(String changes, String headline, String detail, String auditOfTheFirst) {
        Result result = Samples.result(BASE + changes);

        Conclusion verdict = Conclusion.of(result);

        assertThat(verdict.headline()).matches(headline);
        assertThat(verdict.detail()).matches(detail);
        assertThat(verdict.trade()).isEmpty();
        assertThat(AuditTables.calibration(result)
                        .rows()
                        .getFirst()
                        .cells()
                        .getLast()
                        .text())
                .isEqualTo(auditOfTheFirst);
        assertThat(result.controllers())
                .allMatch(each -> Outcomes.brokenPromise(each).isEmpty());
    }

    /** The feedback of the two tuned ones passes the input limit, which a plan from the measured state never does. */
    @Test
    void oneThatIsCheapestWithoutMarginsIsTheHeadline() {
        Conclusion verdict = Conclusion.of(Samples.result(BASE + """
                plant.stateLimits = null; plant.inputLimits = {"lower": -0.5, "upper": 0.5}; design.R = 1; \
                schedule.reference = {"from": 0, "value": 8}; \
                controllers[2] = {"scheme": "open-loop", "name": "Split", "tightening": "split"}"""));

        assertThat(verdict.headline()).matches("MS-SMPC costs .* less than .* keeps the limits in every run.*");
        assertThat(verdict.detail()).contains("With a limit broken in 20 % of the runs", "MS-SMPC needs no margins");
    }

    @Test
    void aSweepShowsTheDifferenceAtEqualRiskOfEachPoint() {
        Result result = Samples.result(BASE + "sweep = {\"path\": \"calibration.risk\", \"values\": [0.2, 2]}");

        assertThat(ResultTables.sweepAtEqualRisk(result, List.of("Risk")).rows())
                .singleElement()
                .satisfies(row -> assertThat(row.cells().getLast())
                        .isEqualTo(ResultTables.comparisons(RESULT)
                                .rows()
                                .getFirst()
                                .cells()
                                .getLast()));
    }

    @Test
    void aTunedControllerRestsOnNoCheck() {
        String mismatch = BASE + "simulation.noiseScale = 1.2; simulation.runs = 100; ";
        Result tuned = Samples.result(mismatch);
        Result plain = Samples.result(Samples.experiment(mismatch).withCalibration(null));

        assertThat(DesignTables.neededChecks(plain)).anyMatch(check -> !check.holds());
        assertThat(DesignTables.neededChecks(tuned)).isEmpty();
        assertThat(DesignTables.certification(tuned))
                .startsWith("Tuned to a measured risk, so no check applies: MS-SMPC and Open loop.");
        assertThat(AuditTables.byLimit(tuned).rows().getFirst().cells().get(2)).isEqualTo(Cell.NONE);
    }

    @Test
    void givesNoDifferenceOfControllersThatActAlike() {
        Result twins = Samples.result(
                BASE + "controllers[1] = {\"scheme\": \"ms-smpc\", \"name\": \"Twin\", \"tightening\": \"each\"}");

        assertThat(Conclusion.of(twins).detail()).doesNotContain("paired difference");
    }

    @Test
    void namesNoWinnerWhereTheIntervalAtEqualRiskHoldsZero() {
        Comparison pair = RESULT.comparisons().getFirst();
        List<Comparison> pairs = new ArrayList<>(RESULT.comparisons());
        pairs.set(0, pair.withAtEqualRisk(new Comparison.AtEqualRisk(-0.1, new Interval(-0.21, 0.01))));

        assertThat(Conclusion.of(RESULT.withComparisons(pairs)).headline())
                .endsWith("do not show whether MS-SMPC or Open loop is cheaper.");
    }

    @Test
    void aClickOnTheChartGivesThatPointAsAPlainRun() {
        FrontierPlot frontier = new FrontierPlot(RESULT, RESULT.experiment().calibration());
        Plot plot = frontier.plot(Pens.of(RESULT.experiment()));
        FrontierPlot.Choice chosen = frontier.choices().stream()
                .filter(FrontierPlot.Choice::isChosen)
                .findFirst()
                .orElseThrow();

        FrontierPlot.Choice clicked = frontier.nearest(
                        new Point(100 * chosen.point().risk(), chosen.point().cost()), plot)
                .orElseThrow();
        Result plain = Samples.result(frontier.plainRun(Samples.experiment(BASE), clicked));

        assertThat(clicked).isEqualTo(chosen);
        assertThat(plot.data()).extracting(Plot.DataPoint::name).contains("MS-SMPC", "Open loop", "LQR");
        assertThat(plot.legend()).extracting(Plot.LegendEntry::name).endsWith("the margins that ε gives");
        assertThat(plain.experiment().calibration()).isNull();
        assertThat(plain.controllers())
                .zipSatisfy(
                        RESULT.controllers(),
                        (again, tuned) -> assertThat(again.cost().mean())
                                .isCloseTo(tuned.cost().mean(), within(1e-12)));
    }
}
