package smpclab.library.fields;

import com.vaadin.flow.component.button.Button;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.Paragraph;
import com.vaadin.flow.component.html.Span;
import java.util.List;
import java.util.function.Consumer;
import smpclab.engine.validation.InvalidInputException;
import smpclab.formats.Dimension;
import smpclab.formats.ExperimentFile;
import smpclab.formats.FieldPath;
import smpclab.formats.PlantFile;
import smpclab.formats.Trees;
import smpclab.library.form.Form;
import smpclab.library.form.FormError;
import smpclab.library.form.Input;
import smpclab.ui.widgets.Notice;
import smpclab.ui.widgets.Tone;
import smpclab.ui.widgets.Ui;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.NullNode;
import tools.jackson.databind.node.ObjectNode;

/** Says where the operating point is no equilibrium of the equations, and offers each way to one that has been tried. */
final class EquilibriumFault extends Div implements Input {

    private static final String POINT = "plant.operatingPoint";

    private final Form form;
    private final Paragraph hint = Ui.hint(
            "The operating point must be an equilibrium of the equations. Leave a value of it empty, and the lab finds it.");
    private final Span message = new Span();
    private final Notice notice = new Notice(Tone.BAD, "", message);
    private final Way findInput = way("Keep the state, and find the input", tree -> empty(tree, Dimension.INPUTS));
    private final Way findState = way("Keep the input, and find the state", tree -> empty(tree, Dimension.STATES));
    private final Way findZeros = way("Find the values that are 0", EquilibriumFault::emptyZeros);
    private final Way findBoth = way("Find both", tree -> empty(tree, Dimension.STATES, Dimension.INPUTS));

    /** Its button stays in place while the form changes, or a click on it could be lost. */
    private record Way(Button button, Consumer<ObjectNode> change) {}

    EquilibriumFault(Form form) {
        this.form = form;
        notice.setVisible(false);
        add(
                hint,
                notice.action(Ui.div(
                        "remedies", findInput.button(), findState.button(), findZeros.button(), findBoth.button())));
    }

    @Override
    public void refresh() {}

    @Override
    public List<FieldPath> paths() {
        return List.of(FieldPath.parse(POINT));
    }

    @Override
    public String nameOf(FieldPath path) {
        return "The operating point";
    }

    @Override
    public void show(List<FormError> errors) {
        hint.setVisible(errors.isEmpty());
        notice.setVisible(!errors.isEmpty());
        if (!errors.isEmpty()) {
            message.setText(errors.getFirst().message());
            findInput.button().setVisible(works(findInput));
            findState.button().setVisible(works(findState));
            boolean keepsNeither =
                    !findInput.button().isVisible() && !findState.button().isVisible();
            findZeros.button().setVisible(keepsNeither && works(findZeros));
            findBoth.button().setVisible(keepsNeither && works(findBoth));
        }
    }

    private Way way(String title, Consumer<ObjectNode> change) {
        return new Way(Ui.button(title, () -> form.change(change)), change);
    }

    private boolean works(Way way) {
        ObjectNode tree = form.tree().deepCopy();
        way.change().accept(tree);
        return form.locks().allow(POINT) && hasValidPlant(tree);
    }

    /** For one who knows a single value, such as a tank's level, and has left the others as they were. */
    private static void emptyZeros(ObjectNode tree) {
        for (Dimension signals : List.of(Dimension.STATES, Dimension.INPUTS)) {
            JsonNode given = Trees.get(tree, signals.operatingPoint());
            Trees.put(
                    tree,
                    signals.operatingPoint(),
                    Trees.list(
                            signals.count(tree),
                            i -> given.path(i).doubleValue(0) == 0 ? NullNode.instance : given.path(i)));
        }
    }

    private static void empty(ObjectNode tree, Dimension... open) {
        for (Dimension signals : open) {
            Trees.put(tree, signals.operatingPoint(), Trees.list(signals.count(tree), i -> NullNode.instance));
        }
    }

    private static boolean hasValidPlant(ObjectNode tree) {
        try {
            Object unused = tree.has("design") ? ExperimentFile.read(tree) : PlantFile.read(tree);
            return true;
        } catch (InvalidInputException invalid) {
            return invalid.problems().stream()
                    .noneMatch(problem -> problem.path().startsWith("plant"));
        }
    }
}
