package smpclab.library.fields;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.button.Button;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.H3;
import com.vaadin.flow.component.html.NativeButton;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import smpclab.engine.algebra.Matrix;
import smpclab.engine.text.Words;
import smpclab.formats.Difference;
import smpclab.formats.Dimension;
import smpclab.formats.FieldPath;
import smpclab.formats.FieldSpec;
import smpclab.formats.Fields;
import smpclab.formats.Json;
import smpclab.formats.Trees;
import smpclab.library.form.Caption;
import smpclab.library.form.DeviationGrid;
import smpclab.library.form.Form;
import smpclab.library.form.Inputs;
import smpclab.library.form.ListGrid;
import smpclab.library.form.ListGrid.Column;
import smpclab.library.form.MatrixGrid;
import smpclab.library.form.Syntax;
import smpclab.library.form.Toggle;
import smpclab.library.schedule.ScheduleGrid;
import smpclab.ui.Notifications;
import smpclab.ui.widgets.Card;
import smpclab.ui.widgets.Confirmation;
import smpclab.ui.widgets.Menu;
import smpclab.ui.widgets.Ui;
import tools.jackson.databind.node.ObjectNode;

/** What turns holding a plant at one point into a control task. It is empty until the user adds a part. */
public final class TaskCard {
    private static final int DIFFERENCES_SHOWN = 6;

    private final Form form;

    private TaskCard(Form form) {
        this.form = form;
    }

    /** For an experiment, or with {@code plantOnly} for the parts that a plant's file holds. */
    public static Card of(Form form, boolean plantOnly) {
        TaskCard task = new TaskCard(form);
        Menu add = new Menu(plantOnly ? "Add to the plant" : "Add to the task");
        Card card = plantOnly
                ? new Card("More of the plant").hint("Optional: outputs, disturbances, rate limits and a sensor.")
                : new Card("Control task")
                        .hint(
                                "Optional: set points, forecasts, prices, rate limits, a sensor, or a plant unlike its model.");
        card.with(Inputs.when(() -> form.has("schedule"), Toggle.flag(form, "schedule.preview")));
        for (TaskPart part : TaskPart.values()) {
            add.item(Inputs.when(() -> task.isOffered(part), new NativeButton(part.title, click -> task.add(part))));
            card.with(Inputs.onDemand(() -> part.isIn(form.tree()), () -> task.section(part)));
        }
        return card.actions(Inputs.when(() -> Stream.of(TaskPart.values()).anyMatch(task::isOffered), add));
    }

    private boolean isOffered(TaskPart part) {
        return part.canBeAddedTo(form.tree()) && form.locks().allow(part.path());
    }

    private void add(TaskPart part) {
        form.change(tree -> {
            part.addTo(tree);
            String note = form.locks().allow("controllers") ? ControllerSettings.fitToTask(tree) : "";
            if (!note.isEmpty()) {
                Notifications.success(note.strip());
            }
        });
    }

    private void remove(TaskPart part) {
        List<String> others = part.removedWith(form.tree());
        if (others.isEmpty()) {
            form.change(part::removeFrom);
        } else {
            Confirmation.ask(
                    "Remove “" + part.title + "”?",
                    "This also removes what depends on it: " + Words.series(others, "and") + ".",
                    "Remove them all",
                    () -> form.change(part::removeFrom));
        }
    }

    private Component section(TaskPart part) {
        Button remove = Inputs.tool("Remove", () -> remove(part));
        remove.setAriaLabel("Remove: " + part.title);
        Div section = Ui.div(
                "task-part",
                Ui.div(
                        "task-head",
                        new H3(part.title),
                        Inputs.when(() -> form.locks().allow(part.path()), remove)));
        section.add(fields(part));
        return section;
    }

    private List<Component> fields(TaskPart part) {
        return switch (part) {
            case OUTPUTS -> outputs();
            case SET_POINTS ->
                List.of(
                        Ui.hint(
                                "Each holds from its step on. Leave a cell empty to leave that output free. Without outputs of your own, the outputs are the states."),
                        ScheduleGrid.of(form, part.path()));
            case DISTURBANCE -> disturbance();
            case INPUT_PRICES, STATE_PRICES ->
                List.of(
                        Ui.hint(
                                "What one unit costs for one step. A negative price earns. The weights Q and R add to this cost, and may be 0."),
                        ScheduleGrid.of(form, part.path()),
                        pricesAlone());
            case STATE_LIMITS, OUTPUT_LIMITS ->
                List.of(
                        Ui.hint(
                                "New values for limits that the plant has, from a step on. To move another, first give the plant that limit."),
                        ScheduleGrid.of(form, part.path()));
            case RATES -> rates();
            case SENSOR ->
                List.of(
                        Ui.hint(
                                "The controllers see only these noisy readings, through a Kalman filter. The margins cover the estimate’s error."),
                        Inputs.beside(source(Dimension.READINGS), stepper(Dimension.READINGS)),
                        DeviationGrid.withMatrix(form, "plant.sensor.covariance"));
            case TRUE_PLANT ->
                List.of(
                        Ui.hint(
                                "The runs use this plant, while the controllers go on using the model. No guarantee covers a difference."),
                        Ui.div("grids", new MatrixGrid(form, "simulation.A"), new MatrixGrid(form, "simulation.B")),
                        Inputs.hint(this::mismatch));
            case OFFSET_FREE -> offsetFree();
            case RECORDED ->
                List.of(
                        Ui.hint(
                                "Paste a log into the first cell: a row for each step of each run. What you leave empty is drawn at random."),
                        Ui.div(
                                "grids",
                                new MatrixGrid(form, part.path() + ".noise"),
                                Inputs.when(
                                        () -> form.has(part.path() + ".parameters")
                                                || Trees.get(form.tree(), Equations.PARAMETERS)
                                                                .findValue("range")
                                                        != null,
                                        new MatrixGrid(form, part.path() + ".parameters")),
                                Inputs.when(
                                        () -> form.has("plant.sensor"),
                                        new MatrixGrid(form, part.path() + ".sensorNoise"),
                                        new MatrixGrid(form, part.path() + ".startError"))));
        };
    }

    private Component pricesAlone() {
        Consumer<ObjectNode> dropWeights = tree -> {
            for (String weight : List.of("design.Q", "design.R", "design.outputWeight", "design.rateWeight")) {
                int size = Trees.rows(Trees.get(tree, weight));
                if (size > 0) {
                    Trees.put(tree, weight, Json.of(Matrix.zeros(size, size)));
                }
            }
        };
        return Inputs.when(
                () -> {
                    ObjectNode without =
                            Json.object().set("design", form.get("design").deepCopy());
                    dropWeights.accept(without);
                    return form.locks().allow("design")
                            && !without.path("design").equals(form.get("design"));
                },
                Ui.row(Inputs.tool("Count only the prices: set the weights to 0", () -> form.change(dropWeights))));
    }

    private List<Component> outputs() {
        LimitFields limits = new LimitFields(form, Dimension.OUTPUTS);
        return List.of(
                Ui.hint("y = C·x: what set points refer to, and what a sensor reads."),
                Inputs.beside(source(Dimension.OUTPUTS), stepper(Dimension.OUTPUTS)),
                limits.table(List::of),
                limits.polytope(),
                limits.polytopeToggle(),
                weights("design.outputWeight", Dimension.OUTPUTS, "Put weights on the outputs"));
    }

    private List<Component> disturbance() {
        String list = Dimension.DISTURBANCES.list();
        return List.of(
                Inputs.hint(() -> "A known input d that no controller can choose, such as the weather. "
                        + (Equations.areIn(form.tree())
                                ? "Use its name in the equations."
                                : "It adds E·d to the dynamics.")),
                Ui.div(
                        "grids",
                        Inputs.when(() -> !Equations.areIn(form.tree()), source(Dimension.DISTURBANCES)),
                        new ListGrid(
                                form,
                                Caption.of(Fields.get(list)),
                                () -> Dimension.DISTURBANCES.symbols(form.tree()),
                                () -> List.of(Column.of(list, "name"), Column.of(list, "unit")))),
                stepper(Dimension.DISTURBANCES),
                inExperiment(
                        Toggle.presence(
                                form,
                                "schedule.disturbance",
                                "The controllers have a forecast",
                                () -> TaskPart.noDisturbance(form.tree())),
                        Inputs.onDemand(
                                () -> form.has("schedule.disturbance"),
                                () -> ScheduleGrid.of(form, "schedule.disturbance")),
                        Toggle.presence(
                                form,
                                "simulation.disturbance",
                                "The true disturbance differs from the forecast",
                                () -> form.has("schedule.disturbance")
                                        ? form.get("schedule.disturbance").deepCopy()
                                        : TaskPart.noDisturbance(form.tree())),
                        Inputs.onDemand(
                                () -> form.has("simulation.disturbance"),
                                () -> ScheduleGrid.of(form, "simulation.disturbance"))));
    }

    private List<Component> rates() {
        LimitFields limits = new LimitFields(form, Dimension.INPUTS, "plant.rateLimits");
        return List.of(
                Ui.hint("On the change of each input in one step, u(k) − u(k−1)."),
                Inputs.when(
                        () -> !LimitFields.isPolytope(form.get(limits.path())),
                        new ListGrid(
                                form,
                                Caption.of(Fields.get(limits.path())),
                                () -> Dimension.INPUTS.namesWithUnits(form.tree()),
                                () -> limits.columns(List.of()))),
                limits.polytope(),
                weights("design.rateWeight", Dimension.INPUTS, "Put weights on the changes"),
                inExperiment(
                        Toggle.presence(form, "simulation.u0", "Give the input before the start"),
                        Inputs.onDemand(() -> form.has("simulation.u0"), () -> ListGrid.of(form, "simulation.u0"))));
    }

    private List<Component> offsetFree() {
        FieldSpec gain = Fields.get("controllers[0].offsetFree");
        return List.of(
                Ui.hint(
                        "A gain near 1 removes an offset sooner, and passes on more noise. Empty a cell to turn it off for that controller."),
                new ListGrid(
                        form,
                        Caption.of(gain),
                        () -> form.get("controllers")
                                .valueStream()
                                .map(controller -> controller.path("name").stringValue(""))
                                .toList(),
                        () -> List.of(new Column("Gain", "controllers", gain.name(), Syntax.NUMBER, "off"))));
    }

    private Component weights(String path, Dimension signals, String label) {
        return inExperiment(
                Toggle.presence(form, path, label, () -> Json.of(Matrix.identity(signals.count(form.tree())))),
                Inputs.onDemand(() -> form.has(path), () -> new MatrixGrid(form, path)));
    }

    private Component inExperiment(Component... parts) {
        return Inputs.when(() -> form.has("design"), parts);
    }

    private Component source(Dimension signals) {
        return new MatrixGrid(form, signals.source())
                .replacedBy((tree, matrix) -> PlantChanges.setSource(tree, signals, matrix));
    }

    private Component stepper(Dimension signals) {
        return Inputs.when(
                () -> form.locks().allow("plant"),
                Ui.div(
                        "sizes",
                        Stepper.of(
                                form,
                                signals,
                                count -> form.change(tree -> {
                                    if (signals != Dimension.DISTURBANCES || !Equations.areIn(tree)) {
                                        Fields.fillIn(FieldPath.parse(signals.source()), tree);
                                    }
                                    Resizing.to(tree, signals, count);
                                    Resizing.fit(tree);
                                }))));
    }

    /** The entries in which the true plant differs from the model. */
    private String mismatch() {
        List<String> entries = Stream.of("A", "B")
                .filter(name -> form.has("simulation." + name))
                .flatMap(name -> Difference.among(
                                List.of(form.get("plant." + name), form.get("simulation." + name)),
                                Difference::areListsOfOneLength)
                        .map(entry -> name + position(entry.path()) + " is " + entry.text(1) + " instead of "
                                + entry.text(0)))
                .toList();
        int more = entries.size() - DIFFERENCES_SHOWN;
        return entries.isEmpty()
                ? "It is still the same as the model."
                : "It differs from the model: "
                        + String.join(
                                "; ", entries.stream().limit(DIFFERENCES_SHOWN).toList())
                        + (more > 0 ? "; and " + more + " more." : ".");
    }

    private static String position(FieldPath entry) {
        return entry.steps().isEmpty()
                ? ""
                : entry.steps().stream()
                        .map(step -> String.valueOf(((FieldPath.Index) step).index() + 1))
                        .collect(Collectors.joining(", ", "(", ")"));
    }
}
