package smpclab.results.tabs;

import com.vaadin.flow.component.html.Div;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import smpclab.engine.algebra.Vector;
import smpclab.engine.equations.EquationSet;
import smpclab.engine.equations.Parameter;
import smpclab.engine.equations.ParsedEquations;
import smpclab.engine.model.Plant;
import smpclab.engine.model.PlantEquations;
import smpclab.engine.model.Signal;
import smpclab.engine.result.EquationRuns;
import smpclab.engine.result.EquationRuns.ByParameter;
import smpclab.engine.text.Numbers;
import smpclab.reports.CostUnit;
import smpclab.reports.ModelComparison;
import smpclab.reports.Table;
import smpclab.results.figures.ExportMenus;
import smpclab.results.plots.ParameterPlots;
import smpclab.results.plots.ParameterPlots.Figure;
import smpclab.results.state.Launcher;
import smpclab.results.state.OpenResult;
import smpclab.results.state.Tab;
import smpclab.ui.chart.Chart;
import smpclab.ui.widgets.Card;
import smpclab.ui.widgets.Facts;
import smpclab.ui.widgets.Notice;
import smpclab.ui.widgets.Tone;
import smpclab.ui.widgets.TypesetEquations;
import smpclab.ui.widgets.Ui;

/** The parts of a result's pages that only a plant with equations has. */
final class EquationCards {
    private static final int MOST_PARAMETERS = 4;

    private EquationCards() {}

    /** Which plant the runs met, and the button that runs the same on the other. */
    static Optional<Notice> truePlant(OpenResult shown) {
        PlantEquations equations = shown.plant().equations();
        if (equations == null || equations.equalTheirModel() || !shown.hasRuns()) {
            return Optional.empty();
        }
        boolean onModel = shown.experiment().simulation().linearised();
        Notice notice = onModel
                ? new Notice(
                        Tone.NEUTRAL, "The runs were on the linear model.", "They did not meet the plant's equations.")
                : new Notice(
                        Tone.NEUTRAL,
                        "The runs were on the plant's equations.",
                        "The controllers plan with its linear model.");
        shown.viewer()
                .launcher()
                .filter(launcher -> counterpart(launcher).isEmpty())
                .ifPresent(launcher -> notice.action(Ui.button(
                        "Run the same on the " + (onModel ? "equations" : "linear model"),
                        () -> launcher.run(ModelComparison.onOtherPlant(launcher.submitted()), Tab.OVERVIEW))));
        return Optional.of(notice);
    }

    /** Where this result came from that button: both results side by side. */
    static Optional<Card> bothPlants(OpenResult shown) {
        if (shown.plant().equations() == null || !shown.hasRuns()) {
            return Optional.empty();
        }
        return shown.viewer()
                .launcher()
                .flatMap(launcher -> counterpart(launcher).map(id -> {
                    ModelComparison both = ModelComparison.of(
                            shown.result(),
                            launcher.jobs().result(launcher.actor(), id).result());
                    Table table = both.table();
                    Card card = Ui.styled(new Card(both.sentence()), "verdict").hint(table.note());
                    return ExportMenus.table(card, table, shown.stem(table.id()))
                            .with(shown.view(table));
                }));
    }

    private static Optional<UUID> counterpart(Launcher launcher) {
        return launcher.origin(origin -> ModelComparison.onOtherPlant(origin).equals(launcher.submitted()));
    }

    static Optional<Card> parameters(OpenResult shown) {
        EquationRuns runs = shown.result().equations();
        if (runs == null || runs.parameters().isEmpty() || !shown.hasRuns()) {
            return Optional.empty();
        }
        ParameterPlots plots = new ParameterPlots(runs, CostUnit.of(shown.result()));
        List<ByParameter> all = plots.byEffect();
        Card card = new Card("Uncertain parameters")
                .hint(
                        "Each dot has the runs from a tenth of a parameter's range. The steeper a curve, the more that parameter matters.",
                        all.size() > MOST_PARAMETERS
                                ? " These " + MOST_PARAMETERS + " change the cost most. The result's file has all "
                                        + all.size() + "."
                                : "");
        for (ByParameter parameter : all.subList(0, Math.min(all.size(), MOST_PARAMETERS))) {
            Div row = Ui.columns();
            for (Figure figure : Figure.values()) {
                String title = (figure == Figure.COST ? "Cost" : "Violations") + " against " + parameter.name();
                Chart chart = shown.charts().chart(title, pens -> plots.plot(parameter, figure, pens));
                row.add(ExportMenus.panel(Ui.inline(title), chart.height(220), shown.stem(title)));
            }
            card.add(row);
        }
        return Optional.of(card);
    }

    /** The equations typeset, with their parameters and the operating point. */
    static Optional<Card> equations(Plant plant) {
        return Optional.ofNullable(plant.equations()).map(equations -> {
            EquationSet source = equations.system().source();
            Div formulas = new TypesetEquations(
                    new ParsedEquations(source), source.terms().size(), plant.continuous());
            Facts point = new Facts();
            addSignals(point, plant.states(), plant.operatingPoint().x());
            addSignals(point, plant.inputs(), plant.operatingPoint().u());
            Facts parameters = new Facts();
            source.parameters().forEach(parameter -> parameters.fact(parameter.name(), value(parameter)));
            return new Card("Equations")
                    .hint("The matrices A and B are their Jacobian at the operating point.")
                    .with(formulas, Ui.span("strong", "Operating point"), point)
                    .with(
                            source.parameters().isEmpty()
                                    ? new Div()
                                    : Ui.stack(Ui.span("strong", "Parameters"), parameters));
        });
    }

    private static void addSignals(Facts facts, List<Signal> signals, Vector values) {
        for (int i = 0; i < signals.size(); i++) {
            facts.fact(
                    signals.get(i).name(),
                    (Numbers.plain(values.get(i)) + " " + signals.get(i).unit()).strip());
        }
    }

    private static String value(Parameter parameter) {
        Vector range = parameter.range();
        return Numbers.plain(parameter.value())
                + (range == null
                        ? ""
                        : " (" + Numbers.plain(range.get(0)) + " to " + Numbers.plain(range.get(1)) + ")");
    }
}
