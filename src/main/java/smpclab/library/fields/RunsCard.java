package smpclab.library.fields;

import smpclab.library.form.Form;
import smpclab.library.form.Inputs;
import smpclab.library.form.Toggle;
import smpclab.ui.widgets.Card;
import smpclab.ui.widgets.Fold;

/** The Monte Carlo: how long it is, and its true noise. */
public final class RunsCard {

    private static final String NOISE = "simulation.noise";

    private RunsCard() {}

    public static Card of(Form form) {
        return new Card("Runs")
                .hint("Every run starts from the same state, and has its own noise.")
                .with(Inputs.beside(
                        Inputs.fields(Inputs.numbers(form, "simulation")),
                        Inputs.when(
                                () -> Equations.areIn(form.tree())
                                        || form.get("simulation.linearised").booleanValue(false),
                                Toggle.flag(form, "simulation.linearised")),
                        new Fold(
                                "True noise and saturation",
                                Inputs.fields(Inputs.rareNumbers(form, "simulation")),
                                Toggle.flag(form, "simulation.saturate"),
                                Toggle.presence(
                                        form,
                                        NOISE,
                                        "The true noise differs from that of the design",
                                        () -> form.get("plant.noise").deepCopy()),
                                Inputs.when(() -> form.has(NOISE), NoiseFields.of(form, NOISE)))));
    }
}
