package smpclab.library.fields;

import com.vaadin.flow.component.html.Div;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import smpclab.engine.algebra.Decompositions;
import smpclab.engine.algebra.Matrix;
import smpclab.engine.algebra.Vector;
import smpclab.engine.model.OperatingPoint;
import smpclab.engine.model.Plant;
import smpclab.engine.text.Numbers;
import smpclab.engine.text.Words;
import smpclab.engine.validation.InvalidInputException;
import smpclab.formats.Dimension;
import smpclab.formats.Json;
import smpclab.formats.PlantFile;
import smpclab.formats.Trees;
import smpclab.library.form.Form;
import smpclab.library.form.FormComponent;
import smpclab.ui.widgets.Notice;
import smpclab.ui.widgets.Tone;
import smpclab.ui.widgets.Ui;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.NullNode;

/** Asks for the input when the user has moved the operating point's state alone, since the lab takes the pair on trust. */
final class OperatingPointQuestion extends Div implements FormComponent {
    private static final String STATE = Dimension.STATES.operatingPoint();
    private static final String INPUT = Dimension.INPUTS.operatingPoint();
    private static final double TOLERANCE = 1e-6;

    private final Form form;
    /** The last tree whose operating point needed no question. */
    private JsonNode settled = NullNode.instance;

    private JsonNode seen = NullNode.instance;

    OperatingPointQuestion(Form form) {
        this.form = form;
        addClassName("contents");
    }

    @Override
    public void refresh() {
        boolean isNewPlant = differs(seen, STATE) && differs(seen, "plant.A");
        if (isNewPlant || differs(settled, INPUT)) {
            settled = form.tree();
        }
        seen = form.tree();
        removeAll();
        if (Equations.areIn(form.tree())) {
            settled = form.tree();
        } else if (differs(settled, STATE) && form.locks().allow(INPUT)) {
            try {
                ask(PlantFile.read(form.tree()));
            } catch (InvalidInputException invalid) {
                // The form shows the errors, and the question waits until they are fixed.
            }
        }
    }

    private boolean differs(JsonNode tree, String path) {
        return !Trees.get(tree, path).equals(form.get(path));
    }

    private void ask(Plant plant) {
        OperatingPoint point = plant.operatingPoint();
        JsonNode before = Trees.get(settled, STATE);
        Optional<Vector> change = holdingInput(
                plant,
                Vector.of(
                        plant.stateCount(),
                        i -> point.x().get(i) - before.path(i).doubleValue(0)));
        if (change.isPresent() && change.get().norm() == 0) {
            return;
        }
        Notice notice = new Notice(
                Tone.WARNING,
                "You moved the operating point’s state. Does its input move too?",
                "The lab reads the model as deviations from this point, and so takes it for an equilibrium. "
                        + (change.isPresent()
                                ? "By the model, another input holds the new state."
                                : "By the model, no input holds the new state.")
                        + " To steer the plant to a state, add a set point instead.");
        change.map(point.u()::plus).ifPresent(input -> {
            Vector rounded = Vector.of(input.size(), i -> Numbers.rounded(input.get(i)));
            String values =
                    Arrays.stream(rounded.toArray()).mapToObj(Numbers::plain).collect(Collectors.joining(", "));
            notice.action(Ui.button(
                    "Set the input to " + Words.excerpt(values),
                    () -> form.change(tree -> Trees.put(tree, INPUT, Json.of(rounded)))));
        });
        add(notice.action(Ui.button("Keep the input", () -> {
            settled = form.tree();
            removeAll();
        })));
    }

    /** The change of the input that holds a change of the state: B·du = (I − A)·dx, or −A·dx in continuous time. */
    static Optional<Vector> holdingInput(Plant plant, Vector move) {
        Matrix b = plant.b();
        Matrix decay =
                Matrix.identity(move.size()).times(plant.continuous() ? 0 : 1).minus(plant.a());
        Vector wanted = decay.times(move);
        // Each equation is measured against the size of its terms, which have its units.
        Vector size = Vector.of(
                move.size(),
                i -> IntStream.range(0, move.size())
                        .mapToDouble(j -> Math.abs(decay.get(i, j) * move.get(j)))
                        .sum());
        Matrix gram = b.transpose().times(b);
        // The small ridge picks one answer where several inputs act alike.
        Matrix ridge = Matrix.diagonal(Vector.of(gram.rows(), j -> gram.get(j, j) == 0 ? 1 : 1e-12 * gram.get(j, j)));
        Vector input = Decompositions.solve(
                        gram.plus(ridge), b.transpose().times(Matrix.of(move.size(), 1, (i, j) -> wanted.get(i))))
                .column(0);
        Vector residual = b.times(input).minus(wanted);
        return Optional.of(input)
                .filter(found -> IntStream.range(0, move.size())
                        .allMatch(i -> Math.abs(residual.get(i))
                                <= TOLERANCE * (size.get(i) + b.row(i).norm() * found.norm())));
    }
}
