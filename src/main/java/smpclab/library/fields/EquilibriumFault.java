package smpclab.library.fields;

import com.vaadin.flow.component.button.Button;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.Paragraph;
import com.vaadin.flow.component.html.Span;
import java.util.List;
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
    private final Button findInput = Ui.button("Keep the state, and find the input", () -> find(Dimension.INPUTS));
    private final Button findState = Ui.button("Keep the input, and find the state", () -> find(Dimension.STATES));
    private final Button findBoth = Ui.button("Find both", () -> find(Dimension.STATES, Dimension.INPUTS));

    EquilibriumFault(Form form) {
        this.form = form;
        notice.setVisible(false);
        add(hint, notice.action(Ui.div("remedies", findInput, findState, findBoth)));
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
            findInput.setVisible(canFind(Dimension.INPUTS));
            findState.setVisible(canFind(Dimension.STATES));
            findBoth.setVisible(
                    !findInput.isVisible() && !findState.isVisible() && canFind(Dimension.STATES, Dimension.INPUTS));
        }
    }

    private void find(Dimension... open) {
        form.change(tree -> empty(tree, open));
    }

    private static void empty(ObjectNode tree, Dimension... open) {
        for (Dimension signals : open) {
            Trees.put(tree, signals.operatingPoint(), Trees.list(signals.count(tree), i -> NullNode.instance));
        }
    }

    private boolean canFind(Dimension... open) {
        ObjectNode tree = form.tree().deepCopy();
        empty(tree, open);
        return form.locks().allow(POINT) && hasValidPlant(tree);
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
