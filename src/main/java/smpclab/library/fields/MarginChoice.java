package smpclab.library.fields;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.Composite;
import com.vaadin.flow.component.button.Button;
import com.vaadin.flow.component.html.Span;
import com.vaadin.flow.component.radiobutton.RadioButtonGroup;
import com.vaadin.flow.data.renderer.ComponentRenderer;
import java.util.List;
import java.util.Optional;
import java.util.function.IntSupplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import smpclab.engine.model.CalibrationSpec;
import smpclab.engine.model.RiskMeasure;
import smpclab.engine.text.Numbers;
import smpclab.engine.text.Words;
import smpclab.formats.FieldPath;
import smpclab.formats.Json;
import smpclab.formats.Trees;
import smpclab.library.form.Choice;
import smpclab.library.form.Form;
import smpclab.library.form.FormError;
import smpclab.library.form.Input;
import smpclab.library.form.Inputs;
import smpclab.library.form.Syntax;
import smpclab.library.form.TextInput;
import smpclab.reports.RiskWords;
import smpclab.ui.widgets.Notice;
import smpclab.ui.widgets.Tone;
import smpclab.ui.widgets.Ui;
import tools.jackson.databind.node.ObjectNode;

/** Whether the margins come from the risk ε, or are tuned to a risk that the runs measure. */
final class MarginChoice extends Composite<RadioButtonGroup<Boolean>> implements Input {

    private static final String PATH = "calibration";
    private static final String RISK = PATH + ".risk";

    private final Form form;
    private final Span tuned = new Span();

    private MarginChoice(Form form) {
        this.form = form;
        RadioButtonGroup<Boolean> buttons = getContent();
        buttons.setLabel("Margins to the limits");
        buttons.addClassName("margin-choice");
        buttons.setManualValidation(true);
        buttons.setItems(false, true);
        buttons.setRenderer(new ComponentRenderer<>(tunes -> tunes ? tuned : new Span("Set them from the risk ε")));
        buttons.addValueChangeListener(chosen -> {
            if (chosen.isFromClient()) {
                form.change(
                        chosen.getValue()
                                ? tree -> Trees.put(tree, RISK, Json.number(CalibrationSpec.USUAL.risk()))
                                : this::stopTuning);
            }
        });
    }

    /** The choice, with the fields of the target and with {@code time}, which says how long the tuning takes. */
    static Component of(Form form, Component time) {
        return Ui.stack(
                new MarginChoice(form),
                Inputs.when(
                        () -> form.has(PATH),
                        Inputs.fields(
                                new TextInput(form, RISK, Syntax.RISKS),
                                new Choice(
                                        form,
                                        PATH + ".measure",
                                        Stream.of(RiskMeasure.RUN, RiskMeasure.AVERAGE, RiskMeasure.STEP)
                                                .map(measure -> Choice.Option.of(measure, RiskWords.title(measure)))
                                                .toArray(Choice.Option[]::new))),
                        time,
                        tooFewRuns(form)));
    }

    /** A result's experiment holds the scales that were found. */
    private void stopTuning(ObjectNode tree) {
        TaskPart.removeAll(tree, PATH);
        IntStream.range(0, Trees.rows(tree.path("controllers")))
                .mapToObj(i -> "controllers[" + i + "].marginScale")
                .filter(scale -> form.has(scale) && form.locks().allow(scale))
                .forEach(scale -> Trees.put(tree, scale, Json.number(1)));
    }

    private static Optional<CalibrationSpec> target(Form form) {
        double risk = form.has(PATH) ? form.get(RISK).doubleValue(0) : CalibrationSpec.USUAL.risk();
        RiskMeasure measure = Stream.of(RiskMeasure.values())
                .filter(each -> Words.keyword(each)
                        .equalsIgnoreCase(form.get(PATH + ".measure").stringValue("")))
                .findFirst()
                .orElse(RiskMeasure.RUN);
        return risk >= CalibrationSpec.LEAST_RISK && risk < 1
                ? Optional.of(new CalibrationSpec(risk, measure))
                : Optional.empty();
    }

    private static Component tooFewRuns(Form form) {
        String runs = "simulation.runs";
        IntSupplier needed = () -> target(form).map(CalibrationSpec::fewestRuns).orElse(0);
        Button more = Ui.button("", () -> form.change(tree -> Trees.put(tree, runs, Json.number(needed.getAsInt()))));
        Notice notice =
                new Notice(Tone.WARNING, "", "The runs are too few to compare the costs at this risk.").action(more);
        return Inputs.when(
                () -> form.get(runs).intValue(Integer.MAX_VALUE) < needed.getAsInt(), Inputs.updated(notice, () -> {
                    more.setText("Use " + Words.count(needed.getAsInt(), "run"));
                    more.setVisible(form.locks().allow(runs));
                }));
    }

    @Override
    public void refresh() {
        getContent().setValue(form.has(PATH));
        getContent().setReadOnly(!form.locks().allow(PATH));
        tuned.setText(target(form).map(MarginChoice::sentence).orElse("Tune them to a measured risk"));
    }

    private static String sentence(CalibrationSpec target) {
        return "Tune them so that at most " + Numbers.significant(100 * target.risk()) + " % of the "
                + switch (target.measure()) {
                    case RUN -> "runs break a limit";
                    case AVERAGE -> "steps break a limit";
                    case STEP -> "runs break a limit at any one step";
                };
    }

    @Override
    public List<FieldPath> paths() {
        return List.of(FieldPath.parse(PATH));
    }

    @Override
    public String nameOf(FieldPath path) {
        return "Tuning the margins";
    }

    @Override
    public void show(List<FormError> errors) {
        Inputs.show(getContent(), errors);
    }
}
