package smpclab.reports;

import static smpclab.reports.Cell.text;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import smpclab.engine.model.Experiment;
import smpclab.engine.model.RiskMeasure;
import smpclab.engine.result.ControllerResult;
import smpclab.engine.result.Cost;
import smpclab.engine.result.Result;

/** One experiment with the same noise, on its plant's equations and on their linear model. */
public record ModelComparison(Result onEquations, Result onModel) {
    /** The same experiment on the other of the two plants, without its sweep. */
    public static Experiment onOtherPlant(Experiment experiment) {
        return experiment
                .withSweep(List.of())
                .withSimulation(experiment
                        .simulation()
                        .withLinearised(!experiment.simulation().linearised()));
    }

    /** Of two results whose experiments are each other's {@link #onOtherPlant}. */
    public static ModelComparison of(Result one, Result other) {
        return one.experiment().simulation().linearised()
                ? new ModelComparison(other, one)
                : new ModelComparison(one, other);
    }

    /** About the first controller that has runs. */
    public String sentence() {
        return IntStream.range(0, onModel.controllers().size())
                .filter(c -> onModel.controllers().get(c).violations() != null)
                .mapToObj(c -> "On the equations, "
                        + onModel.controllers().get(c).name() + " "
                        + outcome(onEquations, onEquations.controllers().get(c)) + ". On the linear model, it "
                        + outcome(onModel, onModel.controllers().get(c)) + ".")
                .findFirst()
                .orElse("No controller can start from here.");
    }

    private static String outcome(Result result, ControllerResult controller) {
        Cost cost = controller.cost();
        Optional<String> risk = Outcomes.risk(result, controller)
                .map(found -> " and breaks a limit "
                        + RiskWords.when(
                                RiskMeasure.RUN, found.of(RiskMeasure.RUN).value()));
        return cost == null
                ? "has no cost"
                : "costs " + Ranking.meanCost(result, controller) + risk.orElse("")
                        + Caveats.of(result, controller)
                                .map(caveat -> " (" + caveat + ")")
                                .orElse("");
    }

    public Table table() {
        Table.Builder table = Table.builder("equations-and-model", "Equations and linear model")
                .note("Both had the same noise. Only on the equations do parameters vary. " + RiskWords.INTERVALS)
                .controller("Controller")
                .texts("True plant");
        List<OutcomeColumns.Row> rows = new ArrayList<>();
        for (int c = 0; c < onModel.controllers().size(); c++) {
            rows.add(new OutcomeColumns.Row(
                    onEquations, onEquations.controllers().get(c)));
            rows.add(new OutcomeColumns.Row(onModel, onModel.controllers().get(c)));
        }
        OutcomeColumns columns = new OutcomeColumns(table, rows);
        for (OutcomeColumns.Row row : rows) {
            String plant = row.result().experiment().simulation().linearised() ? "linear model" : "equations";
            columns.addRow(table, List.of(text(row.controller().name()), text(plant)), row);
        }
        return table.build();
    }
}
