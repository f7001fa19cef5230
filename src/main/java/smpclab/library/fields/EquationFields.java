package smpclab.library.fields;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.button.Button;
import com.vaadin.flow.component.button.ButtonVariant;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.NativeButton;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.IntSupplier;
import smpclab.engine.equations.ParsedEquations;
import smpclab.engine.validation.SizeLimits;
import smpclab.formats.Dimension;
import smpclab.formats.Json;
import smpclab.formats.Trees;
import smpclab.library.form.CellGrid;
import smpclab.library.form.Form;
import smpclab.library.form.Inputs;
import smpclab.library.form.Syntax;
import smpclab.ui.widgets.Menu;
import smpclab.ui.widgets.Notice;
import smpclab.ui.widgets.Tone;
import smpclab.ui.widgets.TypesetEquations;
import smpclab.ui.widgets.Ui;

/** The equations of a plant, with their parameters and terms, and how the lab has read them. */
final class EquationFields {

    private static final int NEW_NAMES_SHOWN = 8;

    private final Form form;
    private final Consumer<String> importText;

    private EquationFields(Form form, Consumer<String> importText) {
        this.form = form;
        this.importText = importText;
    }

    static Component of(Form form, Consumer<String> importText) {
        EquationFields fields = new EquationFields(form, importText);
        Div typeset = Ui.div("contents");

        return Ui.stack(
                fields.lines(),
                fields.newNames(),
                fields.items(
                        Equations.TERMS,
                        List.of(
                                column("Name", Syntax.WORDS, "", "plant.terms[%d].name", "The term %s"),
                                column("Expression", Syntax.WORDS, "", "plant.terms[%d].value", "The term %s"))),
                Inputs.beside(
                        fields.items(
                                Equations.PARAMETERS,
                                List.of(
                                        column(
                                                "Name",
                                                Syntax.WORDS,
                                                "",
                                                "plant.parameters[%d].name",
                                                "The parameter %s"),
                                        column(
                                                "Value",
                                                Syntax.NUMBER,
                                                "",
                                                "plant.parameters[%d].value",
                                                "The value of %s"),
                                        column(
                                                "Varies from",
                                                Syntax.NUMBER,
                                                "fixed",
                                                "plant.parameters[%d].range[0]",
                                                "The range of %s"),
                                        column(
                                                "Up to",
                                                Syntax.NUMBER,
                                                "fixed",
                                                "plant.parameters[%d].range[1]",
                                                "The range of %s"))),
                        Inputs.following(typeset, () -> form.get("plant"), () -> {
                            typeset.removeAll();
                            Equations.parsed(form.tree())
                                    .ifPresent(parsed -> typeset.add(new TypesetEquations(
                                            parsed, Trees.rows(form.get(Equations.TERMS)), fields.isContinuous())));
                        })),
                Ui.row(
                        fields.adder(Equations.PARAMETERS, "Add a parameter"),
                        fields.adder(Equations.TERMS, "Add a term")));
    }

    private boolean isContinuous() {
        return form.get("plant.continuous").booleanValue(false);
    }

    private static ItemGrid.Column column(String title, Syntax syntax, String placeholder, String path, String whose) {
        return new ItemGrid.Column(
                new CellGrid.Heading(title, title.toLowerCase(Locale.ROOT), syntax, placeholder), path, whose);
    }

    private Component lines() {
        return Ui.styled(
                new ItemGrid(
                        form,
                        Equations.LINES,
                        () -> List.of(
                                column("State", Syntax.WORDS, "", "plant.states[%d].name", "The state %s"),
                                column(
                                        isContinuous() ? "Derivative" : "Next value",
                                        Syntax.WORDS,
                                        "",
                                        "plant.equations[%d]",
                                        "The equation of %s")),
                        importText),
                "expressions");
    }

    private Component items(String list, List<ItemGrid.Column> columns) {
        IntSupplier count = () -> Math.min(Trees.rows(form.get(list)), SizeLimits.PARAMETERS);
        Menu remove = Ui.styled(new Menu("Remove"), "quiet").item(Inputs.each(count, i -> {
            NativeButton button =
                    new NativeButton("", click -> form.change(tree -> SweepCard.removeItem(tree, list, i)));
            return Inputs.updated(button, () -> {
                String name = form.get(list).path(i).path("name").stringValue("");
                button.setText(name.isBlank() ? "Row " + (i + 1) : name);
            });
        }));
        ItemGrid grid = new ItemGrid(form, list, () -> columns, importText);
        grid.setClassName("expressions", list.equals(Equations.TERMS));
        grid.addTools(Inputs.when(() -> form.locks().allow(list), remove));
        return Inputs.when(() -> count.getAsInt() > 0, grid);
    }

    private Component adder(String list, String title) {
        return Inputs.when(
                () -> form.locks().allow(list) && Trees.rows(form.get(list)) < SizeLimits.PARAMETERS,
                Inputs.tool(
                        title,
                        () -> form.change(tree ->
                                Equations.append(tree, list, Json.object().put("name", "")))));
    }

    private List<String> unknownNames() {
        return Equations.parsed(form.tree()).map(ParsedEquations::unknownNames).orElse(List.of());
    }

    /** A name keeps its buttons while others are settled, so that no quick click is lost. */
    private Component newNames() {
        Map<String, Component> shown = new HashMap<>();
        Div rows = Ui.div("new-names");
        Button all = Ui.button("All are parameters", () -> addParameters(unknownNames()));
        Notice notice = new Notice(Tone.NEUTRAL, "New names.", "Say what each is.")
                .action(all)
                .action(rows);
        return Inputs.updated(notice, () -> {
            List<String> names = unknownNames().stream().limit(NEW_NAMES_SHOWN).toList();
            shown.keySet().retainAll(names);
            rows.remove(
                    rows.getChildren().filter(row -> !shown.containsValue(row)).toList());
            for (String name : names) {
                if (!shown.containsKey(name)) {
                    Component row = choices(name);
                    shown.put(name, row);
                    rows.add(row);
                }
            }
            all.setVisible(names.size() > 1);
            notice.setVisible(!names.isEmpty() && form.locks().allow("plant"));
        });
    }

    private Component choices(String name) {
        return Ui.row(
                Ui.span("strong", name),
                offer(name, "a parameter", () -> addParameters(List.of(name))),
                offer(name, "an input", () -> form.change(tree -> Equations.declare(tree, Dimension.INPUTS, name))),
                offer(
                        name,
                        "a disturbance",
                        () -> form.change(tree -> Equations.declare(tree, Dimension.DISTURBANCES, name))));
    }

    private static Component offer(String name, String kind, Runnable declare) {
        Button button = Ui.button(kind, declare);
        button.addThemeVariants(ButtonVariant.SMALL);
        button.setAriaLabel(name + " is " + kind);
        return button;
    }

    /** They get no value, so the form asks for each. */
    private void addParameters(List<String> names) {
        form.change(tree -> names.forEach(name ->
                Equations.append(tree, Equations.PARAMETERS, Json.object().put("name", name))));
    }
}
