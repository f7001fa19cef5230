package smpclab.library.fields;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.button.Button;
import com.vaadin.flow.component.html.NativeButton;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import smpclab.engine.text.Words;
import smpclab.engine.validation.SizeLimits;
import smpclab.formats.FieldPath;
import smpclab.formats.Fields;
import smpclab.formats.Json;
import smpclab.formats.Trees;
import smpclab.library.form.Form;
import smpclab.library.form.Inputs;
import smpclab.library.form.TextInput;
import smpclab.ui.widgets.Card;
import smpclab.ui.widgets.Glossary;
import smpclab.ui.widgets.Menu;
import smpclab.ui.widgets.Ui;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.ObjectNode;
import tools.jackson.databind.node.StringNode;

/** The axes of a sweep. A menu offers the usual ones, with values around the present; any number's path may be typed. */
public final class SweepCard {

    private static final String AXES = "sweep";
    private static final Pattern LATER_INDEX = Pattern.compile("(?<!parameters)\\[([3-9]|\\d\\d)]");

    private SweepCard() {}

    public static Card of(Form form) {
        Menu add = new Menu("Add an axis");
        Component offers = Inputs.each(() -> offers(form.tree()).size(), i -> {
            NativeButton button =
                    new NativeButton("", click -> add(form, offers(form.tree()).get(i)));
            return Inputs.updated(
                    button, () -> button.setText(offers(form.tree()).get(i).label()));
        });
        return new Card(Glossary.SWEEP.term("Sweep"))
                .hint("Optional: see how the answer changes with one or two numbers.")
                .actions(Inputs.when(
                        () -> form.locks().allow(AXES) && count(form) < SizeLimits.SWEEP_AXES, add.item(offers)))
                .with(Inputs.each(() -> count(form), i -> axis(form, i)));
    }

    /** Removes the axes that vary a field, or a part of it. */
    static void removeAxesWithin(ObjectNode tree, String field) {
        if (tree.path(AXES) instanceof ArrayNode axes) {
            axes.removeIf(axis -> FieldPath.tryParse(axis.path("path").stringValue(""))
                    .filter(path -> path.startsWith(FieldPath.parse(field)))
                    .isPresent());
        }
    }

    /** Removes an item of a list, and the axes that vary it. */
    static void removeItem(ObjectNode tree, String list, int index) {
        Trees.remove(tree, list + "[" + index + "]");
        removeAxesWithin(tree, list + "[" + index + "]");
        renumber(tree, list, old -> old > index ? old - 1 : old);
    }

    /** An axis follows an item of a list to its new place. */
    static void renumber(ObjectNode tree, String list, IntUnaryOperator newIndex) {
        Pattern item = Pattern.compile(Pattern.quote(list) + "\\[(\\d{1,3})](.*)");
        for (JsonNode axis : tree.path(AXES)) {
            Matcher swept = item.matcher(axis.path("path").stringValue(""));
            if (swept.matches()) {
                int moved = newIndex.applyAsInt(Integer.parseInt(swept.group(1)));
                Trees.put(axis, "path", StringNode.valueOf(list + "[" + moved + "]" + swept.group(2)));
            }
        }
    }

    private static int count(Form form) {
        return Math.min(Trees.rows(form.get(AXES)), SizeLimits.SWEEP_AXES + 1);
    }

    private static void add(Form form, SweepOffer offer) {
        form.change(tree -> Trees.put(
                tree,
                AXES + "[" + count(form) + "]",
                Json.object().put("path", offer.path()).set("values", Json.of(offer.values()))));
    }

    private static Component axis(Form form, int index) {
        String path = AXES + "[" + index + "]";
        TextInput field = new TextInput(form, path + ".path");
        TextInput values = new TextInput(form, path + ".values");
        Button remove =
                Inputs.tool("Remove", () -> form.change(tree -> Trees.remove(tree, count(form) == 1 ? AXES : path)));
        remove.setAriaLabel("Remove axis " + (index + 1));
        return Inputs.updated(
                Ui.div(
                        "sweep-axis",
                        field,
                        values,
                        Inputs.when(() -> form.locks().allow(AXES), remove)),
                () -> {
                    String swept = form.get(path + ".path").stringValue("");
                    field.helper(FieldPath.tryParse(swept)
                            .map(named -> Fields.label(named, form.tree()))
                            .filter(label -> !label.equals(swept))
                            .orElse(""));
                    values.helper(Words.count(Trees.rows(form.get(path + ".values")), "value"));
                });
    }

    /** The menu leaves out the later signals of a large plant. */
    private static List<SweepOffer> offers(JsonNode tree) {
        return SweepOffer.all(tree).stream()
                .filter(offer -> !LATER_INDEX.matcher(offer.path()).find())
                .toList();
    }
}
