package smpclab.archive.views;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import smpclab.engine.model.Experiment;
import smpclab.engine.result.Result;
import smpclab.formats.Difference;
import smpclab.jobs.model.Job;
import smpclab.reports.Cell;
import smpclab.reports.OutcomeColumns;
import smpclab.reports.ProbabilityTable;
import smpclab.reports.RiskWords;
import smpclab.reports.Table;
import tools.jackson.databind.JsonNode;

/**
 * One result of a comparison.
 *
 * @param letter tells it from the others, which may have the same name
 * @param submitted the experiment without the pins that the lab derived, which would hide the real differences
 */
record Compared(String letter, Job job, Experiment submitted, Result result) {
    private static final int MAX_SETTINGS = 300;

    String title() {
        return letter + ": " + job.name();
    }

    /** The limits that all results have a probability table of, the first result's worst one first. */
    static List<String> sharedLimits(List<Result> results) {
        return results.stream()
                .map(result -> ProbabilityTable.subjects(result).stream()
                        .map(ProbabilityTable.Subject::title)
                        .toList())
                .filter(titles -> !titles.isEmpty())
                .reduce((shared, titles) ->
                        shared.stream().filter(titles::contains).toList())
                .orElse(List.of());
    }

    static Table settings(List<Compared> all) {
        List<JsonNode> trees = all.stream()
                .map(one -> SettingChanges.settings(one.submitted()))
                .toList();
        List<Difference> differences =
                Difference.among(trees).limit(MAX_SETTINGS).toList();
        Table.Builder table = Table.builder("settings", "Settings that differ")
                .note(
                        differences.size() == MAX_SETTINGS
                                ? "The first " + MAX_SETTINGS + " of them."
                                : "All else is the same. A dash is a default.")
                .texts("Field")
                .texts(all.stream().map(Compared::title).toArray(String[]::new));
        for (Difference difference : differences) {
            List<Cell> cells = new ArrayList<>(List.of(Cell.text(difference.label(trees))));
            IntStream.range(0, all.size()).forEach(i -> cells.add(Cell.text(difference.text(i))));
            table.row(cells);
        }
        return table.build();
    }

    static Table outcomes(List<Compared> all) {
        Table.Builder table = Table.builder("outcomes", "Cost and risk")
                .note(RiskWords.INTERVALS)
                .texts("Controller")
                .numbers("Runs");
        OutcomeColumns columns =
                new OutcomeColumns(table, all.stream().flatMap(Compared::rows).toList());
        for (Compared one : all) {
            Cell runs = Cell.count(one.result().experiment().simulation().runs());
            one.rows()
                    .forEach(row -> columns.addRow(
                            table,
                            List.of(
                                    Cell.text(one.letter() + ": "
                                            + row.controller().name()),
                                    runs),
                            row));
        }
        return table.build();
    }

    private Stream<OutcomeColumns.Row> rows() {
        return result.controllers().stream().map(controller -> new OutcomeColumns.Row(result, controller));
    }
}
