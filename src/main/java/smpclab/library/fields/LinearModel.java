package smpclab.library.fields;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.html.H3;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import smpclab.engine.algebra.Decompositions;
import smpclab.engine.algebra.Matrix;
import smpclab.engine.algebra.Vector;
import smpclab.engine.model.Plant;
import smpclab.engine.model.Signal;
import smpclab.engine.text.Numbers;
import smpclab.ui.widgets.DataTable;
import smpclab.ui.widgets.Ui;

/** What the lab has made of a plant's equations: the equilibrium, and the matrices and poles there. */
final class LinearModel {

    private LinearModel() {}

    static Component of(Plant plant) {
        String poles = Decompositions.eigenvalues(plant.a()).stream()
                .map(Numbers::pole)
                .collect(Collectors.joining(", "));
        return Ui.div(
                "linear-model",
                new H3("The linear model that the controllers use"),
                Ui.paragraph(
                        Ui.span("muted", "Equilibrium: "),
                        values(plant.states(), plant.operatingPoint().x()) + ", "
                                + values(plant.inputs(), plant.operatingPoint().u())),
                Ui.div(
                        "import-preview",
                        matrix("A", plant.a(), plant.states(), plant.states()),
                        matrix("B", plant.b(), plant.states(), plant.inputs())),
                Ui.paragraph(Ui.span("muted", plant.continuous() ? "Poles, before sampling: " : "Poles: "), poles));
    }

    private static String values(List<Signal> signals, Vector values) {
        return IntStream.range(0, signals.size())
                .mapToObj(i -> (signals.get(i).name() + " = " + Numbers.significant(values.get(i), 5) + " "
                                + signals.get(i).unit())
                        .strip())
                .collect(Collectors.joining(", "));
    }

    private static Component matrix(String name, Matrix matrix, List<Signal> rows, List<Signal> columns) {
        DataTable table = new DataTable(name + " of the linear model")
                .columns(name)
                .numbers(columns.stream().map(Signal::name).toArray());
        for (int i = 0; i < matrix.rows(); i++) {
            table.row(Stream.concat(
                            Stream.of(rows.get(i).name()),
                            Arrays.stream(matrix.row(i).toArray()).mapToObj(Numbers::significant))
                    .toArray());
        }
        return table;
    }
}
