package smpclab.reports;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import smpclab.engine.model.RiskMeasure;
import smpclab.engine.result.Calibration;
import smpclab.engine.result.ControllerResult;
import smpclab.engine.result.Cost;
import smpclab.engine.result.MeasuredRisk;
import smpclab.engine.result.Result;

/** The columns of cost and risk, which are the same in the summary, in a sweep and in a comparison of results. */
public final class OutcomeColumns {
    private final List<RiskMeasure> measures;
    private final boolean hasMixedUnits;
    private final boolean hasScales;
    private final boolean hasCaveats;

    /** A controller, of a result or of a point of its sweep. */
    public record Row(Result result, ControllerResult controller) {
        private boolean isTunedBy(RiskMeasure measure) {
            return Outcomes.calibrationAudit(controller)
                    .filter(audit -> audit.measure() == measure)
                    .isPresent();
        }

        /** ε promises nothing for a whole run. */
        private boolean brokePromise(RiskMeasure measure) {
            return isTunedBy(measure)
                    ? Outcomes.missedCalibration(controller)
                    : measure == RiskMeasure.AVERAGE
                            && Outcomes.brokenPromise(controller).isPresent();
        }
    }

    /** Adds the columns that these rows need. */
    public OutcomeColumns(Table.Builder table, List<Row> rows) {
        boolean hasLimits = rows.stream()
                .anyMatch(row -> Outcomes.risk(row.result(), row.controller()).isPresent());
        measures = Arrays.stream(RiskMeasure.values())
                .filter(measure -> hasLimits
                        && (measure != RiskMeasure.STEP || rows.stream().anyMatch(row -> row.isTunedBy(measure))))
                .toList();
        hasScales = rows.stream().anyMatch(row -> row.controller().calibration() != null);
        hasCaveats = rows.stream()
                .anyMatch(row -> Caveats.of(row.result(), row.controller()).isPresent());
        List<CostUnit> units =
                rows.stream().map(row -> CostUnit.of(row.result())).distinct().toList();
        hasMixedUnits = units.size() > 1;
        table.numbers((units.size() == 1 ? units.getFirst() : CostUnit.NONE).title("Mean cost"));
        if (hasMixedUnits) {
            table.texts("Unit");
        }
        measures.forEach(measure -> table.numbers(RiskWords.title(measure)));
        if (hasScales) {
            table.numbers("Margin scale");
        }
        if (hasCaveats) {
            table.caveat();
        }
    }

    /** Adds a row that begins with the given cells. */
    public void addRow(Table.Builder table, List<Cell> first, Row row) {
        ControllerResult controller = row.controller();
        if (controller.violations() == null) {
            table.shortRow(first, Outcomes.isFeasible(controller) ? "no runs" : "infeasible");
            return;
        }
        List<Cell> cells = new ArrayList<>(first);
        Cost cost = controller.cost();
        cells.add(cost == null ? Cell.NONE : Cell.estimate(cost.mean(), cost.ci95()));
        if (hasMixedUnits) {
            String unit = CostUnit.of(row.result()).symbol();
            cells.add(unit.isEmpty() ? Cell.NONE : Cell.text(unit));
        }
        Optional<MeasuredRisk> risk = Outcomes.risk(row.result(), controller);
        for (RiskMeasure measure : measures) {
            cells.add(risk.map(found -> Cell.risk(found.of(measure)).alarmIf(row.brokePromise(measure)))
                    .orElse(Cell.NONE));
        }
        if (hasScales) {
            Calibration calibration = controller.calibration();
            cells.add(calibration == null ? Cell.NONE : Cell.significant(calibration.marginScale(), 3));
        }
        if (hasCaveats) {
            cells.add(Caveats.cell(row.result(), controller));
        }
        table.row(cells);
    }
}
