package smpclab.library.fields;

import com.vaadin.flow.component.html.Div;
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
import tools.jackson.databind.node.NullNode;
import tools.jackson.databind.node.ObjectNode;

/** Says where the operating point is no equilibrium of the equations, and offers each way to one that has been tried. */
final class EquilibriumFault extends Div implements Input {

    private static final String POINT = "plant.operatingPoint";

    private final Form form;

    EquilibriumFault(Form form) {
        this.form = form;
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
        removeAll();
        if (errors.isEmpty()) {
            add(
                    Ui.hint(
                            "The operating point must be an equilibrium of the equations. Leave a value of it empty, and the lab finds it."));
            return;
        }
        Div remedies = Ui.div("remedies");
        add(new Notice(Tone.BAD, "", errors.getFirst().message()).action(remedies));
        offer(remedies, "Keep the state, and find the input", List.of(Dimension.INPUTS));
        offer(remedies, "Keep the input, and find the state", List.of(Dimension.STATES));
        if (remedies.getComponentCount() == 0) {
            offer(remedies, "Find both", List.of(Dimension.STATES, Dimension.INPUTS));
        }
    }

    private void offer(Div remedies, String title, List<Dimension> open) {
        Consumer<ObjectNode> change = tree -> open.forEach(signals ->
                Trees.put(tree, signals.operatingPoint(), Trees.list(signals.count(tree), i -> NullNode.instance)));
        ObjectNode tried = form.tree().deepCopy();
        change.accept(tried);
        if (form.locks().allow(POINT) && hasValidPlant(tried)) {
            remedies.add(Ui.button(title, () -> form.change(change)));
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
