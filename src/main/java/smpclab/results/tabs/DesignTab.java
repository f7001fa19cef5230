package smpclab.results.tabs;

import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.select.Select;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import smpclab.engine.algebra.Matrix;
import smpclab.engine.model.DesignSpec;
import smpclab.engine.model.Plant;
import smpclab.engine.model.Signal;
import smpclab.engine.model.SimulationSpec;
import smpclab.engine.result.DesignSummary;
import smpclab.engine.result.Result;
import smpclab.reports.DesignTables;
import smpclab.reports.Table;
import smpclab.results.figures.ExportMenus;
import smpclab.results.parts.Pickers;
import smpclab.results.state.OpenResult;
import smpclab.ui.widgets.Card;
import smpclab.ui.widgets.Ui;

/** The design in full: its checks, its figures, the controllers, and every matrix. */
public final class DesignTab extends Div {
    public DesignTab(OpenResult shown) {
        Result result = shown.result();
        Table checks = DesignTables.checks(result);
        Table figures = DesignTables.design(result);
        Card checksCard = new Card(checks.title()).hint(checks.note());
        if (!checks.rows().isEmpty()) {
            ExportMenus.table(checksCard, checks, shown.stem(checks.id())).with(shown.view(checks));
        }
        Card figuresCard = new Card("Figures").with(DesignCards.figures(shown));
        addClassName("page");
        add(
                checksCard,
                Ui.columns(
                        ExportMenus.table(figuresCard, figures, shown.stem(figures.id())),
                        new Card("Simulation").with(DesignCards.provenance(shown))),
                shown.card(DesignTables.controllers(result)),
                shown.card(DesignTables.plans(result)));
        EquationCards.equations(shown.plant()).ifPresent(this::add);
        add(matrices(shown));
    }

    private static void addIfGiven(
            List<Table> tables,
            String name,
            String symbol,
            @Nullable Matrix matrix,
            List<Signal> rows,
            List<Signal> columns) {
        if (matrix != null) {
            tables.add(DesignTables.matrix(name, symbol, matrix, rows, columns));
        }
    }

    private static Card matrices(OpenResult shown) {
        Plant plant = shown.plant();
        DesignSpec spec = shown.experiment().design();
        List<Signal> x = plant.states();
        List<Signal> u = plant.inputs();
        String time = plant.continuous() ? ", in continuous time" : "";
        List<Table> all = new ArrayList<>(DesignTables.computedMatrices(shown.result()));
        all.addAll(List.of(
                DesignTables.matrix("Weight of the states", "Q", spec.q(), x, x),
                DesignTables.matrix("Weight of the inputs", "R", spec.r(), u, u),
                DesignTables.matrix("Dynamics" + time, "A", plant.a(), x, x),
                DesignTables.matrix("Effect of the inputs" + time, "B", plant.b(), x, u),
                DesignTables.matrix(
                        "Covariance of the noise", "Γ", plant.noise().covariance(), x, x)));

        List<Signal> y = plant.outputSignals();
        SimulationSpec simulation = shown.experiment().simulation();
        addIfGiven(all, "Outputs", "C", plant.c(), y, x);
        addIfGiven(all, "Effect of the disturbances" + time, "E", plant.e(), x, plant.disturbanceSignals());
        addIfGiven(all, "Weight of the outputs", "Qy", spec.outputWeight(), y, y);
        addIfGiven(all, "Weight of the inputs' change", "RΔ", spec.rateWeight(), u, u);
        addIfGiven(all, "True dynamics" + time, "A", simulation.a(), x, x);
        addIfGiven(all, "True effect of the inputs" + time, "B", simulation.b(), x, u);
        DesignSummary design = shown.result().design();
        if (plant.sensor() != null) {
            List<Signal> readings =
                    Signal.numbered("reading ", plant.sensorMatrix().rows());
            addIfGiven(all, "What the sensor reads", "M", plant.sensorMatrix(), readings, x);
            addIfGiven(
                    all, "Covariance of the sensor's noise", "V", plant.sensor().covariance(), readings, readings);
            addIfGiven(all, "Gain of the Kalman filter", "L", design.filterGain(), x, readings);
        }
        addIfGiven(all, "Cost to go under K", "P", design.p(), x, x);
        if (plant.continuous()) {
            addIfGiven(all, "Dynamics, sampled", "A", design.a(), x, x);
            addIfGiven(all, "Effect of the inputs, sampled", "B", design.b(), x, u);
            addIfGiven(all, "Effect of the disturbances, sampled", "E", design.e(), x, plant.disturbanceSignals());
        }

        Div menu = new Div();
        Div body = Ui.div("matrix");
        Consumer<Table> show = table -> {
            menu.removeAll();
            menu.add(ExportMenus.menu(table, shown.stem(table.id())));
            body.removeAll();
            body.add(shown.view(table));
        };
        Table chosen = all.get(shown.address().index("matrix", all.size(), 0));
        show.accept(chosen);
        Select<Table> picker = Pickers.of("Matrix", all, chosen, Table::title, table -> {
            shown.address().set("matrix", all.indexOf(table));
            show.accept(table);
        });
        return new Card("Matrices").actions(Ui.styled(picker, "long"), menu).with(body);
    }
}
