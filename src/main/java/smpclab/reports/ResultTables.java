package smpclab.reports;

import static smpclab.reports.Cell.text;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import smpclab.engine.model.CalibrationSpec;
import smpclab.engine.model.RiskMeasure;
import smpclab.engine.result.Calibration;
import smpclab.engine.result.Comparison;
import smpclab.engine.result.ControllerResult;
import smpclab.engine.result.Cost;
import smpclab.engine.result.Result;
import smpclab.engine.result.SweepResult;
import smpclab.engine.result.Violations;
import smpclab.engine.text.Numbers;

/** The tables of a result. One that has nothing to say has no rows. */
public final class ResultTables {
    private ResultTables() {}

    /** Each controller's cost, beside how often it broke the limits. */
    public static Table summary(Result result) {
        Table.Builder table = Table.builder("summary", "Cost and risk")
                .note(RiskWords.INTERVALS)
                .controller("Controller");
        List<OutcomeColumns.Row> rows = rows(result, result.controllers().stream());
        OutcomeColumns columns = new OutcomeColumns(table, rows);
        rows.forEach(row -> columns.addRow(table, List.of(text(row.controller().name())), row));
        return table.build();
    }

    private static List<OutcomeColumns.Row> rows(Result result, Stream<ControllerResult> controllers) {
        return controllers
                .map(controller -> new OutcomeColumns.Row(result, controller))
                .toList();
    }

    /** All three measures of risk, each with the limit that decides it. */
    public static Table risks(Result result) {
        Table.Builder table = Table.builder("risks", "Risk, as measured")
                .note(RiskWords.INTERVALS + " Each holds for all limits and steps together.")
                .controller("Controller")
                .texts("Measure")
                .numbers("Risk")
                .texts("Worst limit");
        for (ControllerResult controller : result.controllers()) {
            Outcomes.risk(result, controller).ifPresent(risk -> {
                for (RiskMeasure measure : RiskMeasure.values()) {
                    String limit = risk.of(measure).limit();
                    table.row(
                            text(controller.name()),
                            text(RiskWords.title(measure)),
                            Cell.risk(risk.of(measure)),
                            limit == null ? Cell.NONE : text(limit));
                }
            });
        }
        return table.build();
    }

    /** What happened in the runs, apart from their cost. */
    public static Table events(Result result) {
        Table.Builder table = Table.builder("clean-runs", "Violations, relaxations and fallbacks")
                .note(
                        "A clean run breaks no limit at any step. Fallbacks, failed solves and steps with no plan are counted over all runs.")
                .controller("Controller")
                .numbers(
                        "Clean runs",
                        "Fallbacks",
                        "Failed solves",
                        "Diverged",
                        "Steps with no plan",
                        "Runs that relaxed",
                        "Runs that fell back");
        for (ControllerResult controller : result.controllers()) {
            if (controller.violations() != null) {
                table.row(
                        text(controller.name()),
                        Cell.percent(controller.violations().cleanRuns()),
                        Cell.count(controller.fallbacks()),
                        Cell.count(controller.failedSolves()),
                        Cell.count(controller.diverged()),
                        counted(controller.infeasibleSteps()),
                        counted(controller.relaxedRuns()),
                        counted(controller.fallbackRuns()));
            }
        }
        return table.build();
    }

    /** A result of the first release lacks some counts. */
    private static Cell counted(@Nullable Number count) {
        return count == null ? Cell.NONE : Cell.count(count.longValue());
    }

    public static Table comparisons(Result result) {
        Table.Builder table = Table.builder("comparisons", "Paired comparisons")
                .note("Both controllers had the same noise, run by run. " + RiskWords.INTERVALS)
                .controller("A")
                .controller("B")
                .numbers(CostUnit.of(result).title("Cost of A − cost of B"), "A / B")
                .texts("Cheaper")
                .numbers("Runs with different inputs");
        boolean isCalibrated = result.comparisons().stream().anyMatch(pair -> pair.atEqualRisk() != null);
        if (isCalibrated) {
            table.numbers(CostUnit.of(result).title("A − B at equal risk"));
        }
        for (Comparison pair : result.comparisons()) {
            Double ratio = pair.ratio();
            CostGap gap = CostGap.of(result, pair, pair.difference(), pair.ci95());
            List<Cell> cells = new ArrayList<>(List.of(
                    text(pair.a()),
                    text(pair.b()),
                    gap.kind() == CostGap.Kind.SAME
                            ? new Cell("0", pair.difference(), pair.ci95(), Cell.Emphasis.PLAIN)
                            : Cell.estimate(pair.difference(), pair.ci95()),
                    ratio == null ? Cell.NONE : Cell.of(ratio, Numbers.fixed(ratio, 3)),
                    text(cheaper(result, pair, gap)),
                    counted(pair.differentRuns())));
            if (isCalibrated) {
                Comparison.AtEqualRisk moved = pair.atEqualRisk();
                cells.add(moved == null ? Cell.NONE : Cell.estimate(moved.difference(), moved.ci95()));
            }
            table.row(cells);
        }
        return table.build();
    }

    private static String cheaper(Result result, Comparison pair, CostGap asMeasured) {
        CostGap gap = CostGap.atEqualRisk(result, pair).orElse(asMeasured);
        if (gap.cheaper().diverged() + gap.dearer().diverged() > 0) {
            return "unknown: runs diverged";
        }
        boolean isRiskier = RiskGap.between(result, gap.cheaper(), gap.dearer())
                .filter(RiskGap::isRiskier)
                .isPresent();
        return switch (gap.kind()) {
            case SAME -> "neither";
            case ABOUT_THE_SAME -> "about the same";
            case UNCLEAR -> "too close to tell";
            case CLEAR ->
                gap.cheaper().name()
                        + (pair.atEqualRisk() != null ? ", at equal risk" : isRiskier ? ", but riskier" : "");
        };
    }

    /** Each scale that the calibration tried. */
    public static Table frontiers(Result result) {
        Table.Builder table = Table.builder("frontiers", "Margins that were tried")
                .note("On the search's own runs, and not on those of the result.")
                .controller("Controller");
        CalibrationSpec spec = result.experiment().calibration();
        table.numbers(
                "Margin scale",
                spec == null ? "Risk" : RiskWords.title(spec.measure()),
                CostUnit.of(result).title("Mean cost"),
                "Runs");
        for (ControllerResult controller : result.controllers()) {
            Calibration calibration = controller.calibration();
            if (calibration != null) {
                calibration
                        .frontier()
                        .forEach(point -> table.row(
                                text(controller.name()),
                                Cell.number(point.marginScale()),
                                Cell.of(point.risk(), RiskWords.percent(point.risk())),
                                Cell.significant(point.cost(), 4),
                                Cell.count(point.runs())));
            }
        }
        return table.build();
    }

    /** The mean cost in its two parts, where there are prices. */
    public static Table costParts(Result result) {
        CostUnit unit = CostUnit.of(result);
        Table.Builder table = Table.builder("cost-parts", "Parts of the mean cost")
                .note("The priced part is what the prices make, and the quadratic part what the weights make.")
                .controller("Controller")
                .numbers(unit.title("Priced part"), unit.title("Quadratic part"));
        for (ControllerResult controller : result.controllers()) {
            Cost cost = controller.cost();
            if (cost != null && cost.priced() != null) {
                table.row(
                        text(controller.name()),
                        likeMean(cost.priced(), cost),
                        likeMean(cost.mean() - cost.priced(), cost));
            }
        }
        return table.build();
    }

    /** The quantiles of the cost. */
    public static Table costs(Result result) {
        Table.Builder table = Table.builder("costs", CostUnit.of(result).title("Distribution of the cost"))
                .note("The tail mean is that of the costliest 5 % of the runs.")
                .controller("Controller")
                .numbers("Std. dev.", "Least", "5 %", "Median", "95 %", "99 %", "Most", "Tail mean");
        boolean hasCaveats = result.controllers().stream()
                .anyMatch(each -> Caveats.of(result, each).isPresent());
        if (hasCaveats) {
            table.caveat();
        }
        for (ControllerResult controller : result.controllers()) {
            Cost cost = controller.cost();
            if (cost != null) {
                List<Cell> cells = new ArrayList<>(List.of(text(controller.name())));
                Stream.of(
                                cost.stdDev(),
                                cost.min(),
                                cost.p05(),
                                cost.median(),
                                cost.p95(),
                                cost.p99(),
                                cost.max(),
                                cost.tailMean())
                        .forEach(value -> cells.add(likeMean(value, cost)));
                if (hasCaveats) {
                    cells.add(Caveats.cell(result, controller));
                }
                table.row(cells);
            }
        }
        return table.build();
    }

    /** How often, and how far, each limit that was broken was broken. */
    public static Table violations(Result result) {
        Table.Builder table = Table.builder("violations", "Size of the violations")
                .note("Steps are counted over all runs, each until it diverges. The excess is in the limit's own unit.")
                .controller("Controller")
                .limit("Limit")
                .numbers("Steps past it", "Mean excess", "Largest excess");
        for (ControllerResult controller : result.controllers()) {
            Violations violations = controller.violations();
            if (violations != null) {
                violations.limits().stream()
                        .filter(limit -> limit.steps() > 0)
                        .forEach(limit -> table.row(
                                text(controller.name()),
                                text(limit.limit()),
                                Cell.count(limit.steps()),
                                Cell.significant(limit.meanExcess(), 3),
                                Cell.significant(limit.maxExcess(), 3)));
            }
        }
        return table.build();
    }

    /** A row for each point and controller. */
    public static Table sweep(Result result, List<String> axisTitles) {
        Table.Builder table =
                Table.builder("sweep", "Sweep").note("All points had the same noise. " + RiskWords.INTERVALS);
        axisTitles.forEach(table::numbers);
        table.controller("Controller").texts("Certified");
        OutcomeColumns columns = new OutcomeColumns(
                table, rows(result, result.sweep().stream().flatMap(point -> point.controllers().stream())));
        for (SweepResult point : result.sweep()) {
            List<Cell> values = values(point);
            if (point.error() != null) {
                table.shortRow(values, "invalid: " + point.error().replace('\n', ' '));
            }
            for (ControllerResult controller : point.controllers()) {
                List<Cell> cells = new ArrayList<>(values);
                cells.add(text(controller.name()));
                cells.add(text(Outcomes.isCertified(result, controller, point.certified()) ? "yes" : "no"));
                columns.addRow(table, cells, new OutcomeColumns.Row(result, controller));
            }
        }
        return table.build();
    }

    /** A row for each point and pair that can be compared at the risk that was asked for. */
    public static Table sweepAtEqualRisk(Result result, List<String> axisTitles) {
        Table.Builder table = Table.builder("sweep-at-equal-risk", "Sweep at equal risk")
                .note("Each cost is moved to exactly the risk that was asked for. " + RiskWords.INTERVALS);
        axisTitles.forEach(table::numbers);
        table.controller("A").controller("B").numbers(CostUnit.of(result).title("Cost of A − cost of B"));
        for (SweepResult point : result.sweep()) {
            for (Comparison pair : point.comparisons()) {
                Comparison.AtEqualRisk moved = pair.atEqualRisk();
                if (moved != null) {
                    List<Cell> cells = new ArrayList<>(values(point));
                    cells.addAll(
                            List.of(text(pair.a()), text(pair.b()), Cell.estimate(moved.difference(), moved.ci95())));
                    table.row(cells);
                }
            }
        }
        return table.build();
    }

    private static List<Cell> values(SweepResult point) {
        return Arrays.stream(point.values().toArray()).mapToObj(Cell::number).toList();
    }

    private static Cell likeMean(double value, Cost cost) {
        return Cell.of(value, Numbers.estimate(value, cost.ci95()));
    }
}
