package smpclab.library.fields;

import smpclab.formats.Dimension;
import smpclab.library.form.Form;
import smpclab.library.form.ListGrid.Column;
import smpclab.ui.widgets.Card;
import smpclab.ui.widgets.Fold;

/** The names, units, limits and operating point of the states and inputs, and the start. */
public final class LimitsCard {
    private LimitsCard() {}

    /** Only an experiment has a start. */
    public static Card of(Form form, boolean hasStart) {
        LimitFields states = new LimitFields(form, Dimension.STATES);
        LimitFields inputs = new LimitFields(form, Dimension.INPUTS);
        Column point = Column.of(Dimension.STATES.operatingPoint());
        return new Card(hasStart ? "Signals, limits and start" : "Signals and limits")
                .hint("All values are absolute. Leave a limit empty where there is none.")
                .with(
                        hasStart ? states.table(Column.of("simulation.x0"), point) : states.table(point),
                        states.polytope(),
                        inputs.table(Column.of(Dimension.INPUTS.operatingPoint())),
                        inputs.polytope(),
                        new OperatingPointQuestion(form),
                        new Fold("Polytopic limits", states.polytopeToggle(), inputs.polytopeToggle()));
    }
}
