package smpclab.results.plots;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import smpclab.engine.algebra.Vector;
import smpclab.engine.model.Experiment;
import smpclab.engine.result.Cost;
import smpclab.engine.result.Histogram;
import smpclab.engine.result.Result;
import smpclab.engine.study.Replayer;
import smpclab.engine.study.Study;
import smpclab.formats.Examples;
import smpclab.formats.ExperimentFile;
import smpclab.formats.Json;
import smpclab.formats.MergePatch;
import smpclab.reports.Cell;
import smpclab.reports.Conclusion;
import smpclab.reports.OutcomeColumns;
import smpclab.reports.ResultTables;
import smpclab.reports.Table;
import smpclab.reports.export.RunCostsCsv;
import smpclab.ui.chart.Channel;
import smpclab.ui.chart.Pens;
import smpclab.ui.chart.Plot;
import smpclab.ui.chart.Point;
import smpclab.ui.chart.TimeAxis;

class PricePlotsTest {
    private static final Result BATTERY = run("battery");

    private static Result run(String slug) {
        Experiment example = Examples.find(slug).orElseThrow().experiment();
        return Study.run(ExperimentFile.read(MergePatch.apply(
                ExperimentFile.tree(example), Json.parse("{\"calibration\": null, \"simulation\": {\"runs\": 30}}"))));
    }

    @Test
    void aGainIsGivenInMoneyAndNeverInPerCent() {
        assertThat(Conclusion.of(BATTERY).detail()).containsPattern("costs 0\\.\\d+ € less than MS-SMPC");
        assertThat(Conclusion.of(run("night-tariff")).detail())
                .containsPattern("costs 0\\.\\d+ € \\([\\d.]+ %\\) less");
    }

    @Test
    void tablesChartsAndExportsHaveTheUnit() throws IOException {
        Cost cost = BATTERY.controllers().getFirst().cost();
        Plot histogram = CostPlot.of(BATTERY, BATTERY.histogram(), Pens.of(BATTERY.experiment()));
        StringBuilder csv = new StringBuilder();
        new RunCostsCsv(BATTERY.experiment(), csv);
        List<Cell> parts = ResultTables.costParts(BATTERY).rows().getFirst().cells();

        assertThat(ResultTables.summary(BATTERY).columns().get(1).title()).isEqualTo("Mean cost (€)");
        assertThat(histogram.x().title()).isEqualTo("Cost of a run (€)");
        assertThat(histogram.x().min()).isLessThanOrEqualTo(cost.min());
        assertThat(histogram.x().max()).isBetween(cost.max(), 0.0);
        assertThat(csv).contains("MS-SMPC (€)", "Nominal MPC (€)");
        assertThat(parts.get(1).value()).isNegative().isCloseTo(cost.mean(), within(1e-12));
        assertThat(parts.get(2).value()).isCloseTo(0, within(1e-12));
    }

    @Test
    void resultsInDifferentUnitsAreComparedWithAColumnForTheUnit() {
        List<OutcomeColumns.Row> rows = Stream.of(BATTERY, run("two-rooms"))
                .map(result ->
                        new OutcomeColumns.Row(result, result.controllers().getFirst()))
                .toList();
        Table.Builder builder = Table.builder("outcomes", "Cost and risk");
        OutcomeColumns columns = new OutcomeColumns(builder, rows);
        rows.forEach(row -> columns.addRow(builder, List.of(), row));
        Table table = builder.build();

        assertThat(table.columns()).map(Table.Column::title).startsWith("Mean cost", "Unit");
        assertThat(table.rows()).map(row -> row.cells().get(1)).containsExactly(Cell.text("€"), Cell.NONE);
    }

    @Test
    void aBillThatNeverVariesDoesNotFlattenTheOthers() {
        Histogram histogram = new Histogram(
                Vector.of(-3, -2, -1, 0),
                List.of(
                        new Histogram.Series("MS-SMPC", List.of(9, 12, 9), 0),
                        new Histogram.Series("Nominal MPC", List.of(0, 30, 0), 0)));

        Plot plot = CostPlot.of(BATTERY, histogram, Pens.of(BATTERY.experiment()));

        assertThat(plot.y().max()).isBetween(12.0, 20.0);
        assertThat(plot.notes()).containsExactly("Nominal MPC: one bar of 30 runs, cut off.");
        assertThat(plot.data()).anyMatch(point -> point.at().y() == 30);
    }

    @Test
    void aReplayDrawsThePriceOnTheTimeAxisOfItsSignal() {
        Channel charging = new Channel(BATTERY.experiment(), Channel.Quantity.INPUT, 0);
        ReplayFrame frame = new ReplayFrame(new Replayer(BATTERY.experiment()).replay(0), 76, List.of());
        ReplayPlots plots = new ReplayPlots(BATTERY, frame, Pens.of(BATTERY.experiment()));

        Plot price = plots.price(charging);

        assertThat(price.x().min())
                .isPositive()
                .isEqualTo(plots.signal(charging).x().min());
        assertThat(price.x().max()).isEqualTo(plots.signal(charging).x().max());
        assertThat(price.data())
                .anyMatch(point -> point.at()
                        .equals(new Point(TimeAxis.of(BATTERY.experiment()).at(76), 0.115)));
    }

    @Test
    void onlyAPricedSignalHasAChartOfItsPrice() {
        Plot selling = TimePlots.price(new Channel(BATTERY.experiment(), Channel.Quantity.INPUT, 1));

        assertThat(selling.y().title()).isEqualTo("Price (€/kW)");
        assertThat(selling.y().min()).isLessThanOrEqualTo(-0.115);
        assertThat(new Channel(BATTERY.experiment(), Channel.Quantity.STATE, 0).prices())
                .isEmpty();
    }
}
