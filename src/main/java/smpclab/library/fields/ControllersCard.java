package smpclab.library.fields;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.button.Button;
import com.vaadin.flow.component.html.Paragraph;
import com.vaadin.flow.component.html.Span;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import smpclab.engine.model.ControllerSpec.Relax;
import smpclab.engine.model.Scheme;
import smpclab.engine.text.Words;
import smpclab.engine.validation.SizeLimits;
import smpclab.formats.Fields;
import smpclab.formats.Json;
import smpclab.formats.Trees;
import smpclab.library.form.Choice;
import smpclab.library.form.Choice.Option;
import smpclab.library.form.Form;
import smpclab.library.form.Inputs;
import smpclab.library.form.TextInput;
import smpclab.library.form.Toggle;
import smpclab.ui.chart.Pen;
import smpclab.ui.chart.Pens;
import smpclab.ui.chart.Swatch;
import smpclab.ui.widgets.Card;
import smpclab.ui.widgets.Fold;
import smpclab.ui.widgets.Glossary;
import smpclab.ui.widgets.Menu;
import smpclab.ui.widgets.Notice;
import smpclab.ui.widgets.Tone;
import smpclab.ui.widgets.Ui;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.ObjectNode;
import tools.jackson.databind.node.StringNode;

/** The controllers that are compared. */
public final class ControllersCard {

    private static final String LIST = "controllers";

    private final Form form;
    private final int index;
    private final String path;

    private ControllersCard(Form form, int index) {
        this.form = form;
        this.index = index;
        path = LIST + "[" + index + "]";
    }

    public static Card of(Form form) {
        form.afterEachChange(new DefaultTightening(form));
        Menu add = new Menu("Add a controller");
        for (Scheme scheme : Scheme.values()) {
            add.action(scheme.title(), () -> form.change(tree -> add(form, tree, scheme)));
        }
        return new Card("Controllers")
                .hint("All get the same noise. For a fair comparison, they also share their settings.")
                .actions(Inputs.when(() -> form.locks().allow(LIST) && count(form) < SizeLimits.CONTROLLERS, add))
                .with(
                        sharedSettings(form),
                        differenceNotice(form),
                        Inputs.hint(() -> count(form) == 0
                                ? "With none of your own, the lab runs "
                                        + Fields.get(LIST).omission() + "."
                                : ""),
                        Inputs.each(() -> count(form), i -> new ControllersCard(form, i).row()));
    }

    private static Component sharedSettings(Form form) {
        ControllerSettings settings = new ControllerSettings(form);
        return opensForStudents(
                form,
                new Fold("Shared settings: tightening, sets, first input and terminal condition", settings.shared()));
    }

    /** What an assignment lets a student change must be in sight. */
    private static Component opensForStudents(Form form, Fold fold) {
        return Inputs.updated(fold, () -> {
            if (!form.locks().allow(LIST) && form.isOpen(fold)) {
                fold.setOpen(true);
            }
        });
    }

    private static Component differenceNotice(Form form) {
        ControllerSettings settings = new ControllerSettings(form);
        Span text = new Span();
        Button same = Ui.button(
                "",
                () -> form.change(tree ->
                        IntStream.range(0, count(form)).forEach(i -> settings.copy(tree, settings.model(), i))));
        Notice notice = new Notice(Tone.NEUTRAL, "The settings differ.", text).action(same);
        return Inputs.when(() -> !settings.differing().isEmpty(), Inputs.updated(notice, () -> {
            text.setText("A gap in cost may come from the " + Words.series(settings.differing(), "or")
                    + ", and not from the scheme.");
            same.setText("Give them all the settings of "
                    + form.get(LIST + "[" + settings.model() + "].name").stringValue("the first"));
            same.setVisible(form.locks().allow(LIST));
        }));
    }

    /** A new controller has the settings of the others, so that the comparison stays fair. */
    private static void add(Form form, ObjectNode tree, Scheme scheme) {
        ControllerSettings settings = new ControllerSettings(form);
        ObjectNode controller =
                Json.object().put("name", freeName(tree, scheme)).put("scheme", Words.keyword(scheme));
        Trees.put(tree, LIST + "[" + count(form) + "]", controller);
        settings.copy(tree, settings.model(), count(form));
    }

    private static int count(Form form) {
        return Math.min(Trees.rows(form.get(LIST)), SizeLimits.CONTROLLERS + 1);
    }

    private static String freeName(JsonNode tree, Scheme scheme) {
        List<String> taken = tree.path(LIST)
                .valueStream()
                .map(controller -> controller.path("name").stringValue(""))
                .toList();
        String name = scheme.title();
        for (int number = 2; taken.contains(name); number++) {
            name = scheme.title() + " " + number;
        }
        return name;
    }

    static Scheme scheme(JsonNode keyword) {
        return Scheme.withKeyword(keyword.stringValue("")).orElse(Scheme.MS_SMPC);
    }

    private Pen pen() {
        return Pens.of(
                IntStream.range(0, Math.max(count(form), index + 1))
                        .mapToObj(i -> scheme(form.get(LIST + "[" + i + "].scheme")))
                        .toList(),
                index);
    }

    private Scheme scheme() {
        return scheme(form.get(path + ".scheme"));
    }

    private Component row() {
        Paragraph meaning = Ui.hint();
        Button remove = Inputs.tool("Remove", () -> form.change(tree -> SweepCard.removeItem(tree, LIST, index)));
        remove.setAriaLabel("Remove controller " + (index + 1));
        Button first = Inputs.tool("Move to top", () -> form.change(this::moveToTop));
        first.setAriaLabel("Move to top: controller " + (index + 1));
        first.setVisible(index > 0);
        Component fields = Inputs.fields(
                new TextInput(form, path + ".name"),
                new Choice(
                                form,
                                path + ".scheme",
                                Arrays.stream(Scheme.values())
                                        .map(scheme -> Option.of(scheme, scheme.title()))
                                        .toArray(Option[]::new))
                        .then(this::changeScheme),
                Inputs.numbers(form, path));
        Swatch swatch = new Swatch(Pen.INK, "");
        Component row = Ui.div(
                "controller-fields",
                Inputs.updated(swatch, () -> swatch.show(pen())),
                Ui.stack(
                        Inputs.beside(
                                fields, Inputs.updated(meaning, () -> meaning.setText(Glossary.meaning(scheme())))),
                        Inputs.when(() -> form.get(path + ".applied").isObject(), appliedInputs()),
                        Ui.div(
                                "controller-folds",
                                Inputs.when(() -> scheme().plans() && count(form) > 1, ownSettings()),
                                Inputs.when(
                                        () -> !scheme().isExternal(),
                                        opensForStudents(form, new Fold("More options", rareOptions()))),
                                Inputs.when(
                                        () -> form.locks().allow(LIST) && count(form) > 1,
                                        Ui.div("controller-tools", first, remove)))));
        row.getElement().setAttribute("role", "group").setAttribute("aria-label", "Controller " + (index + 1));
        return row;
    }

    private Component appliedInputs() {
        return new Notice(
                        Tone.NEUTRAL,
                        "It holds inputs from a file.",
                        "They take the program’s place, for the runs that they were chosen for.")
                .action(Ui.button(
                        "Use the program again", () -> form.change(tree -> Trees.remove(tree, path + ".applied"))));
    }

    private Component ownSettings() {
        ControllerSettings settings = new ControllerSettings(form);
        Fold fold = new Fold(
                "",
                Ui.hint("For this controller alone. The comparison is then no longer one of schemes only."),
                settings.own(index));
        return Inputs.updated(fold, () -> {
            String own = settings.describe(index);
            fold.setSummaryText(own.isEmpty() ? "Give it settings of its own" : "Its own settings: " + own);
            if (settings.isOpenAlone(index)) {
                fold.setOpen(true);
            }
        });
    }

    private Component rareOptions() {
        return Ui.stack(
                Inputs.fields(
                        Inputs.whereItApplies(
                                form,
                                path + ".relax",
                                new Choice(
                                        form,
                                        path + ".relax",
                                        Option.of(Relax.RADIUS, "The radius"),
                                        Option.of(Relax.PROBABILITY, "The probability"))),
                        Inputs.rareNumbers(form, path)),
                Inputs.whereItApplies(form, path + ".exactPenalty", Toggle.flag(form, path + ".exactPenalty")));
    }

    /** The controller keeps the settings that its new scheme has, and takes any further ones from the others. */
    private void changeScheme(ObjectNode tree, JsonNode chosen) {
        ControllerSettings settings = new ControllerSettings(form);
        settings.copy(tree, settings.model(), index);
        settings.copy(tree, index, index);
        Fields.get(path).fields().stream()
                .filter(field -> !field.appliesIn(Trees.get(tree, path)))
                .map(option -> path + "." + option.name())
                .filter(form.locks()::allow)
                .forEach(option -> Trees.remove(tree, option));
        boolean isUnnamed =
                form.get(path + ".name").stringValue("").matches(Pattern.quote(scheme().title()) + "( \\d+)?");
        if (isUnnamed && form.locks().allow(path + ".name")) {
            Trees.put(tree, path + ".name", StringNode.valueOf(freeName(tree, scheme(chosen))));
        }
    }

    private void moveToTop(ObjectNode tree) {
        ArrayNode controllers = tree.withArrayProperty(LIST);
        controllers.insert(0, controllers.remove(index));
        SweepCard.renumber(tree, LIST, old -> old == index ? 0 : old < index ? old + 1 : old);
    }
}
