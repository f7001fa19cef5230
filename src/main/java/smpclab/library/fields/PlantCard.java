package smpclab.library.fields;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.Composite;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.NativeButton;
import com.vaadin.flow.component.html.Span;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import smpclab.engine.equations.EquationSet;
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
import smpclab.ui.widgets.Confirmation;
import smpclab.ui.widgets.Notice;
import smpclab.ui.widgets.Tone;
import smpclab.ui.widgets.Ui;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.BooleanNode;
import tools.jackson.databind.node.NullNode;
import tools.jackson.databind.node.ObjectNode;

/** The plant's name, its size, and its matrices or equations. */
public final class PlantCard extends Composite<Card> {

    private final Form form;
    private final Card card;
    private final Span note = new Span();
    private final Div model = Ui.div("contents");
    private @Nullable Plant valid;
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
                .hint(Inputs.updated(equation, () -> equation.setText(dynamics())))
                .actions(
                        Inputs.when(() -> form.locks().allow("plant"), kindSwitch()),
                        Inputs.when(() -> form.locks().allow("plant"), sources))
                .with(
                        notice(),
                        Inputs.beside(basics(), Inputs.when(() -> !hasEquations(), matrices(importText))),
                        Inputs.onDemand(this::hasEquations, () -> EquationFields.of(form, importText)),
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
                                        Inputs.hint(
                                                () -> hasEquations()
                                                        ? "Type as in MATLAB or Python, or paste the whole function into any line."
                                                        : "Paste a matrix into its first cell: from MATLAB, NumPy, LaTeX or a spreadsheet."))),
                        model);
    }

    @Override
    protected Card initContent() {
        return card;
    }

    /** Takes the plant as it was read, to show the linear model of its equations; null where the form has errors. */
    public void show(@Nullable Plant plant) {
        valid = plant;
        model.removeAll();
        if (plant != null && plant.equations() != null) {
            model.add(LinearModel.of(plant));
        }
    }

    private boolean hasEquations() {
        return Equations.areIn(form.tree());
    }

    private String dynamics() {
        String right = hasEquations() ? "f(x, u)" : "Ax + Bu";
        return isContinuous()
                ? "ẋ = " + right + ", sampled with a zero-order hold, plus noise w at each sample"
                : "x⁺ = " + right + " + w";
    }

    private Component kindSwitch() {
        NativeButton matrices = new NativeButton("Matrices", click -> askForMatrices());
        NativeButton equations = new NativeButton("Equations", click -> {
            if (!hasEquations()) {
                change(Equations::fromMatrices);
            }
        });
        return Inputs.updated(Ui.div("view-switch", matrices, equations), () -> {
            matrices.getElement().setAttribute("aria-pressed", String.valueOf(!hasEquations()));
            equations.getElement().setAttribute("aria-pressed", String.valueOf(hasEquations()));
        });
    }

    private void askForMatrices() {
        if (hasEquations()) {
            Confirmation.ask(
                    "Replace the equations by matrices?",
                    valid == null
                            ? "The form has errors, so the matrices start as zeros."
                            : "Only their linear model at the operating point stays, and the runs then use that.",
                    "Replace",
                    () -> change(tree -> Equations.toMatrices(tree, valid)));
        }
    }

    /** Makes pasted equations the plant. */
    public void takeEquations(EquationSet pasted, boolean continuous) {
        change(tree -> Equations.paste(tree, pasted, continuous));
        form.setPlaceholders(Placeholders.after(
                form, Json.object().set("plant", Json.object().set("equations", form.get(Equations.LINES)))));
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
                Ui.styled(new TextInput(form, "plant.name"), "name-field"),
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
