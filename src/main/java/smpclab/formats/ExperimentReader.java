package smpclab.formats;

import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import smpclab.engine.algebra.Matrix;
import smpclab.engine.model.Anchoring;
import smpclab.engine.model.CalibrationRules;
import smpclab.engine.model.CalibrationSpec;
import smpclab.engine.model.ControllerDefaults;
import smpclab.engine.model.ControllerSpec;
import smpclab.engine.model.DesignSpec;
import smpclab.engine.model.Experiment;
import smpclab.engine.model.ExperimentRules;
import smpclab.engine.model.Plant;
import smpclab.engine.model.Schedule;
import smpclab.engine.model.Scheme;
import smpclab.engine.model.SimulationSpec;
import smpclab.engine.model.SweepAxis;
import smpclab.engine.model.TaskRules;
import smpclab.engine.validation.InvalidInputException;
import smpclab.engine.validation.Problems;
import tools.jackson.databind.JsonNode;

/** Reads an experiment, and finds all of its errors in one go. */
final class ExperimentReader implements ObjectReader.Context {
    private final Problems problems;
    private final ObjectReader root;
    private final PlantReader plantReader;
    /** Known once the plant and the design are read. */
    private ControllerDefaults defaults = ControllerDefaults.GAUSSIAN;

    private ExperimentReader(Field file) {
        problems = file.problems();
        root = new ObjectReader(ExperimentFields.EXPERIMENT, file, this, "format", "$schema");
        plantReader = new PlantReader(file.get("plant"));
    }

    static Experiment read(JsonNode tree) {
        Field file = Field.root(tree, new Problems());
        file.requireFormat();
        refuseOtherFiles(file);
        return new ExperimentReader(file).experiment();
    }

    /** {@link Anchoring#regulates} for a tree that need not be valid. */
    static boolean regulates(JsonNode tree) {
        ExperimentReader reader = new ExperimentReader(Field.root(tree, new Problems()));
        Plant plant = reader.plant();
        Schedule schedule = reader.root.get("schedule", Schedule.class);
        return plant == null
                ? schedule.isEmpty()
                : Anchoring.regulates(plant, reader.root.get("design", DesignSpec.class), schedule, false);
    }

    /** The plant of a tree that need not be valid otherwise. */
    static Optional<Plant> plant(JsonNode tree) {
        return Optional.ofNullable(new ExperimentReader(Field.root(tree, new Problems())).plant());
    }

    private @Nullable Plant plant() {
        return plantReader
                .plant(root.field().get("simulation").get("x0").optional(Field::vector))
                .orElse(null);
    }

    private Experiment experiment() {
        root.find("description"); // No rule looks at it, but its errors belong in the list.
        List<String> tags = root.list("tags", String.class).stream()
                .filter(tag -> !tag.isEmpty())
                .distinct()
                .toList();
        root.put("tags", tags);
        Plant plant = plant();
        root.put("plant", plant);
        ExperimentRules rules = new ExperimentRules(problems, count(Dimension.STATES), count(Dimension.INPUTS));
        rules.labels(root.get("name", String.class), tags);

        DesignSpec design = root.get("design", DesignSpec.class);
        Schedule schedule = root.get("schedule", Schedule.class);
        rules.design(design, hasPrices());
        if (plant != null) {
            defaults = ControllerDefaults.of(plant, design);
        }
        root.byDefault("controllers", defaults.pair());
        List<ControllerSpec> controllers = root.list("controllers", ControllerSpec.class);
        rules.controllers(controllers);
        SimulationSpec simulation = root.get("simulation", SimulationSpec.class);
        rules.simulation(simulation, plantReader.inputLimits());
        if (plant != null) {
            new TaskRules(problems, plant).check(design, schedule, controllers, simulation);
        }
        List<SweepAxis> sweep = root.list("sweep", SweepAxis.class);
        rules.sweep(sweep);
        CalibrationRules.check(problems, (CalibrationSpec) root.find("calibration"), controllers, simulation, sweep);
        if (!sweep.isEmpty()) {
            SweptField.check(
                    sweep,
                    ObjectWriter.SHARING_DATA
                            .fields(ExperimentFields.EXPERIMENT, root::find)
                            .without("sweep"),
                    problems);
        }
        problems.throwIfAny();
        return (Experiment) root.build();
    }

    @Override
    public int count(Dimension dimension) {
        return plantReader.count(dimension);
    }

    @Override
    public Object record(ObjectReader object) {
        if (object.type() == DesignSpec.class && (object.has("outputWeight") || hasPrices())) {
            object.byDefault("Q", Matrix.zeros(count(Dimension.STATES), count(Dimension.STATES)));
        }
        if (object.type() == DesignSpec.class && hasPrices()) {
            object.byDefault("R", Matrix.zeros(count(Dimension.INPUTS), count(Dimension.INPUTS)));
        }
        return object.type() == ControllerSpec.class ? controller(object) : plantReader.record(object);
    }

    /** By the tree, so that a faulty price brings no error about the weights. */
    private boolean hasPrices() {
        JsonNode schedule = root.field().node().path("schedule");
        return !schedule.path("inputPrice").isEmpty()
                || !schedule.path("statePrice").isEmpty();
    }

    private Object controller(ObjectReader controller) {
        Scheme scheme = controller.get("scheme", Scheme.class);
        String unnamed = controller.isUnreadable("scheme") ? controller.field().path() : scheme.title();
        ControllerSpec plain =
                defaults.controller(controller.field().get("name").name(unnamed), scheme);
        Records.values(plain).forEach(controller::byDefault);
        controller.put("name", plain.name());
        ControllerSpec given = (ControllerSpec) controller.build();
        controller.byDefault("tightening", defaults.tighteningFor(given));
        controller.byDefault("exactPenalty", ControllerDefaults.exactPenaltyFor(given));
        return controller.build();
    }

    private static void refuseOtherFiles(Field root) {
        if (!root.get("plant").isAbsent()) {
            return;
        }
        if (!(root.get("A").isAbsent() && root.get("equations").isAbsent())
                && root.get("design").isAbsent()) {
            throw new InvalidInputException(
                    "plant",
                    "The file holds a plant, not an experiment. Put it under \"plant\", and add \"design\" and \"simulation\".");
        }
        if (root.get("experiment").node().isObject()) {
            throw new InvalidInputException(
                    "experiment",
                    "The file is an assignment, not an experiment. Use what it has under \"experiment\".");
        }
    }
}
