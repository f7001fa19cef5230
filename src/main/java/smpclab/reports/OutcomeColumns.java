package smpclab.reports;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import smpclab.engine.model.RiskMeasure;
import smpclab.engine.result.ControllerResult;
import smpclab.engine.result.Cost;
import smpclab.engine.result.MeasuredRisk;
import smpclab.engine.result.Result;

/** The columns of cost and risk, which are the same in the summary, in a sweep and in a comparison of results. */
public final class OutcomeColumns {
    private final List<RiskMeasure> measures;
    private final boolean hasCaveats;

    /** A controller, of a result or of a point of its sweep. */
    public record Row(Result result, ControllerResult controller) {}

    /** Adds the columns that these rows need. */
    public OutcomeColumns(Table.Builder table, List<Row> rows) {
        boolean hasLimits = rows.stream()
                .anyMatch(row -> Outcomes.risk(row.result(), row.controller()).isPresent());
        measures = hasLimits ? List.of(RiskMeasure.AVERAGE, RiskMeasure.RUN) : List.of();
        hasCaveats = rows.stream()
                .anyMatch(row -> Caveats.of(row.result(), row.controller()).isPresent());
        table.numbers("Mean cost");
        measures.forEach(measure -> table.numbers(RiskWords.title(measure)));
        if (hasCaveats) {
            table.texts(Caveats.TITLE);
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
        Optional<MeasuredRisk> risk = Outcomes.risk(row.result(), controller);
        for (RiskMeasure measure : measures) {
            // ε promises nothing for a whole run.
            boolean isBroken = measure == RiskMeasure.AVERAGE
                    && Outcomes.brokenPromise(controller).isPresent();
            cells.add(risk.map(found -> Cell.risk(found.of(measure)).alarmIf(isBroken))
                    .orElse(Cell.NONE));
        }
        if (hasCaveats) {
            cells.add(Caveats.cell(row.result(), controller));
        }
        table.row(cells);
    }
}
