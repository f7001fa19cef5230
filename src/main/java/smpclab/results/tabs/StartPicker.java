package smpclab.results.tabs;

import com.vaadin.flow.component.html.Anchor;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.Paragraph;
import com.vaadin.flow.component.select.Select;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import smpclab.engine.algebra.Vector;
import smpclab.engine.model.Experiment;
import smpclab.engine.model.Signal;
import smpclab.engine.result.FeasibilityMap;
import smpclab.engine.text.Numbers;
import smpclab.formats.Json;
import smpclab.results.parts.Pickers;
import smpclab.results.state.Launcher;
import smpclab.results.state.OpenResult;
import smpclab.results.state.Tab;
import smpclab.ui.Routes;
import smpclab.ui.chart.Point;
import smpclab.ui.widgets.Ui;

/** A start on the feasibility map, clicked or typed, with what the map says of it and the way to run from there. */
final class StartPicker extends Div {
    private final transient OpenResult shown;
    private final transient FeasibilityMap map;
    private final Select<Double> across;
    private final Select<Double> up;
    private final Paragraph reading = new Paragraph();
    private final Anchor editor = Ui.linkButton("Change it first", "");

    StartPicker(OpenResult shown, FeasibilityMap map) {
        this.shown = shown;
        this.map = map;
        FeasibilityMap.Grid grid = map.grid();
        across = picker("column", grid.xState(), grid.xs());
        up = picker("row", grid.yState(), grid.ys());
        reading.getElement().setAttribute("aria-live", "polite");
        addClassName("start-picker");
        add(across, up, reading);
        shown.viewer()
                .launcher()
                .ifPresent(launcher -> add(Ui.div("actions", editor, Ui.button("Run from here", () -> run(launcher)))));
        update();
    }

    private Select<Double> picker(String key, int state, Vector values) {
        List<Double> options = Arrays.stream(values.toArray()).boxed().toList();
        int nearStart = nearest(values, shown.experiment().simulation().x0().get(state));
        Signal signal = shown.plant().states().get(state);
        Double chosen = options.get(shown.address().index(key, options.size(), nearStart));
        Select<Double> select = Pickers.of(
                signal.name(),
                options,
                chosen,
                value -> (Numbers.plain(value) + " " + signal.unit()).strip(),
                value -> noteChoice());
        select.setLabel(signal.name());
        return select;
    }

    /** Selects the point of the grid that is nearest to a click. */
    void pick(Point click) {
        FeasibilityMap.Grid grid = map.grid();
        across.setValue(grid.xs().get(nearest(grid.xs(), click.x())));
        up.setValue(grid.ys().get(nearest(grid.ys(), click.y())));
        noteChoice();
    }

    private void noteChoice() {
        shown.address().set("column", nearest(map.grid().xs(), across.getValue()));
        shown.address().set("row", nearest(map.grid().ys(), up.getValue()));
        update();
    }

    private void update() {
        int row = nearest(map.grid().ys(), up.getValue());
        int column = nearest(map.grid().xs(), across.getValue());
        double deltaR = map.deltaR().get(row, column);
        reading.setText(map.strict() + (map.feasible().get(row, column) > 0 ? " can" : " cannot") + " start here. "
                + map.relaxed()
                + (deltaR == FeasibilityMap.NO_PLAN
                        ? " finds no plan."
                        : " needs Δr = " + Numbers.fixed(deltaR, 2) + "."));
        shown.viewer()
                .launcher()
                .ifPresent(launcher -> editor.setHref(Routes.withField(
                        launcher.editor(), "simulation.x0", Json.of(start()).toString())));
    }

    private Vector start() {
        double[] x0 = shown.experiment().simulation().x0().toArray();
        x0[map.grid().xState()] = across.getValue();
        x0[map.grid().yState()] = up.getValue();
        return Vector.of(x0);
    }

    private void run(Launcher launcher) {
        Experiment experiment = launcher.submitted().withSweep(List.of());
        launcher.run(experiment.withSimulation(experiment.simulation().withX0(start())), Tab.OVERVIEW);
    }

    private static int nearest(Vector values, double wanted) {
        return IntStream.range(0, values.size())
                .boxed()
                .min(Comparator.comparingDouble(i -> Math.abs(values.get(i) - wanted)))
                .orElseThrow();
    }
}
