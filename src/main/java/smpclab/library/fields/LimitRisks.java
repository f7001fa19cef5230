package smpclab.library.fields;

import com.vaadin.flow.component.Component;
import java.util.List;
import java.util.stream.IntStream;
import smpclab.formats.Dimension;
import smpclab.formats.Fields;
import smpclab.formats.Trees;
import smpclab.library.form.Caption;
import smpclab.library.form.Form;
import smpclab.library.form.Inputs;
import smpclab.library.form.ListGrid;
import smpclab.library.form.Syntax;
import smpclab.ui.widgets.Fold;
import smpclab.ui.widgets.Ui;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.NullNode;
import tools.jackson.databind.node.ObjectNode;

/** The risks of one kind of limit: one for each signal of a box, or for each row of a polytope. */
record LimitRisks(String name, Dimension signals) {

    static final String ALL = "design.epsilonByLimit";

    private static final List<LimitRisks> KINDS = List.of(
            new LimitRisks("stateLimits", Dimension.STATES),
            new LimitRisks("outputLimits", Dimension.OUTPUTS),
            new LimitRisks("inputLimits", Dimension.INPUTS),
            new LimitRisks("rateLimits", Dimension.INPUTS));

    static Component fold(Form form) {
        form.afterEachChange((before, next) -> {
            if (form.locks().allow(ALL)) {
                fit(before, next);
            }
        });
        Fold fold = new Fold(
                "",
                Ui.hint("A limit whose cell is empty has the risk ε."),
                Ui.div("grids", KINDS.stream().map(kind -> kind.grid(form)).toArray()));
        return Inputs.updated(
                fold,
                () -> fold.setSummaryText(
                        "Risk by limit: " + (form.has(ALL) ? "some have their own" : "the same for all")));
    }

    private Component grid(Form form) {
        ListGrid.Column risk = new ListGrid.Column("Risk", path(), "", Syntax.RISKS, "ε");
        return Inputs.when(
                () -> form.has(path()) || !limits(form.tree()).isEmpty(),
                new ListGrid(form, Caption.of(Fields.get(path())), () -> rows(form.tree()), () -> List.of(risk)));
    }

    private String path() {
        return ALL + "." + name;
    }

    private JsonNode limits(JsonNode tree) {
        return tree.path("plant").path(name);
    }

    private List<String> rows(JsonNode tree) {
        return LimitFields.isPolytope(limits(tree))
                ? IntStream.rangeClosed(1, Trees.rows(limits(tree).path("H")))
                        .mapToObj(row -> "row " + row)
                        .toList()
                : signals.names(tree);
    }

    /** Keeps each risk with its limit as the limits change, and removes the lists that say nothing. */
    static void fit(ObjectNode before, ObjectNode next) {
        if (!Trees.isGiven(Trees.get(next, ALL))) {
            return;
        }
        KINDS.forEach(kind -> kind.fitOwn(before, next));
        if (Trees.get(next, ALL).isEmpty()) {
            TaskPart.removeAll(next, ALL);
        }
    }

    private void fitOwn(ObjectNode before, ObjectNode next) {
        boolean isPolytope = LimitFields.isPolytope(limits(next));
        boolean areOtherLimits = (limits(next).isEmpty() && !limits(before).isEmpty())
                || isPolytope != LimitFields.isPolytope(limits(before))
                || (isPolytope && signals.count(next) < signals.count(before));
        JsonNode risks = Trees.resized(Trees.get(next, path()), rows(next).size(), i -> NullNode.instance);
        if (areOtherLimits || risks.valueStream().allMatch(JsonNode::isNull)) {
            TaskPart.removeAll(next, path());
        } else if (rows(next).size() != rows(before).size()) {
            Trees.put(next, path(), risks);
        }
    }
}
