package smpclab.library.fields;

import java.util.List;
import smpclab.formats.Dimension;
import smpclab.library.form.Form;
import smpclab.library.form.Inputs;
import smpclab.library.form.ListGrid.Column;
import smpclab.library.form.Syntax;
import smpclab.ui.widgets.Card;
import smpclab.ui.widgets.Fold;

/** The names, units, limits and operating point of the states and inputs, and the start. */
public final class LimitsCard {
    private LimitsCard() {}

    /** Only an experiment has a start. */
    public static Card of(Form form, boolean hasStart) {
        LimitFields states = new LimitFields(form, Dimension.STATES);
        LimitFields inputs = new LimitFields(form, Dimension.INPUTS);

        return new Card(hasStart ? "Signals, limits and start" : "Signals and limits")
                .hint("All values are absolute. Leave a limit empty where there is none.")
                .with(
                        states.table(() -> hasStart
                                ? List.of(Column.of("simulation.x0"), point(form, Dimension.STATES))
                                : List.of(point(form, Dimension.STATES))),
                        states.polytope(),
                        inputs.table(() -> List.of(point(form, Dimension.INPUTS))),
                        inputs.polytope(),
                        new OperatingPointQuestion(form),
                        Inputs.when(() -> Equations.areIn(form.tree()), new EquilibriumFault(form)),
                        new Fold("Polytopic limits", states.polytopeToggle(), inputs.polytopeToggle()));
    }

    /** With equations, the lab solves for an entry that is left empty. */
    private static Column point(Form form, Dimension signals) {
        Column plain = Column.of(signals.operatingPoint());
        return Equations.areIn(form.tree())
                ? new Column(plain.title(), plain.list(), "", Syntax.LIMIT, "find it")
                : plain;
    }
}
