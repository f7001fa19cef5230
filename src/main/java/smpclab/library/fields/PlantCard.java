package smpclab.library.fields;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.Composite;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.Span;
import java.util.function.Consumer;
import java.util.function.Function;
import smpclab.engine.model.Plant;
import smpclab.formats.Dimension;
import smpclab.formats.Json;
import smpclab.formats.PlantFile;
import smpclab.library.form.Choice;
import smpclab.library.form.Form;
import smpclab.library.form.Inputs;
import smpclab.library.form.MatrixGrid;
import smpclab.library.form.TextInput;
import smpclab.ui.widgets.Card;
import smpclab.ui.widgets.Notice;
import smpclab.ui.widgets.Tone;
import smpclab.ui.widgets.Ui;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.BooleanNode;
import tools.jackson.databind.node.NullNode;
import tools.jackson.databind.node.ObjectNode;

/** The plant's name, size and matrices. */
public final class PlantCard extends Composite<Card> {

    private final Form form;
    private final Card card;
    private final Span note = new Span();
    private JsonNode beforeNote = NullNode.instance;
    private String sizeOfNote = "";

    /**
     * Makes the card.
     *
     * @param importText takes a paste that holds more than one matrix
     * @param sources the buttons that bring in a whole plant
     */
    public PlantCard(Form form, Consumer<String> importText, Component... sources) {
        this.form = form;
        Span equation = new Span();
        card = new Card("Plant")
                .hint(Inputs.updated(
                        equation,
                        () -> equation.setText(
                                isContinuous()
                                        ? "ẋ = Ax + Bu, sampled with a zero-order hold, plus noise w at each sample"
                                        : "x⁺ = Ax + Bu + w")))
                .actions(Inputs.when(() -> form.locks().allow("plant"), sources))
                .with(
                        notice(),
                        basics(),
                        matrices(importText),
                        Inputs.when(
                                () -> form.locks().allow("plant"),
                                Ui.div(
                                        "sizes",
                                        Stepper.of(
                                                form,
                                                Dimension.STATES,
                                                count -> change(tree -> PlantChanges.resize(
                                                        tree, count, Dimension.INPUTS.count(tree)))),
                                        Stepper.of(
                                                form,
                                                Dimension.INPUTS,
                                                count -> change(tree -> PlantChanges.resize(
                                                        tree, Dimension.STATES.count(tree), count))),
                                        Ui.hint(
                                                "Paste a matrix into its first cell: from MATLAB, NumPy, LaTeX or a spreadsheet."))));
    }

    @Override
    protected Card initContent() {
        return card;
    }

    /** Lays imported fields over the form. */
    public void takeImport(JsonNode patch) {
        change(tree -> PlantChanges.imported(tree, patch));
        form.setPlaceholders(Placeholders.after(form, patch));
    }

    /** Puts a whole plant in place of the form's. */
    public void replace(Plant plant) {
        change(tree -> PlantChanges.replace(tree, plant));
        form.setPlaceholders(Placeholders.after(form, Json.object().set("plant", PlantFile.tree(plant))));
    }

    /** Makes one of the {@link PlantChanges}, and shows its note until it is undone. */
    private void change(Function<ObjectNode, String> change) {
        form.change(tree -> noted(tree, change.apply(tree)));
    }

    private void noted(ObjectNode tree, String text) {
        // B is pasted right after A, and must not take A's note away.
        if (!text.isEmpty() || !hasNote()) {
            note.setText(text.strip());
        }
        beforeNote = form.tree();
        sizeOfNote = PlantChanges.sizeNote(tree);
    }

    private boolean hasNote() {
        return !note.getText().isEmpty()
                && sizeOfNote.equals(PlantChanges.sizeNote(form.tree()))
                && !beforeNote.equals(form.tree());
    }

    private Component notice() {
        return Inputs.when(this::hasNote, new Notice(Tone.NEUTRAL, "", note));
    }

    private boolean isContinuous() {
        return form.get("plant.continuous").booleanValue(false);
    }

    private Component basics() {
        return Inputs.fields(
                new TextInput(form, "plant.name"),
                new Choice(
                        form,
                        "plant.continuous",
                        new Choice.Option(BooleanNode.FALSE, "Discrete"),
                        new Choice.Option(BooleanNode.TRUE, "Continuous")),
                Inputs.numbers(form, "plant"));
    }

    private Div matrices(Consumer<String> importText) {
        return Ui.div(
                "grids",
                new MatrixGrid(form, "plant.A")
                        .replacedBy((tree, a) -> noted(tree, PlantChanges.setA(tree, a)))
                        .otherPaste(importText),
                new MatrixGrid(form, "plant.B")
                        .replacedBy((tree, b) -> noted(tree, PlantChanges.setB(tree, b)))
                        .otherPaste(importText));
    }
}
