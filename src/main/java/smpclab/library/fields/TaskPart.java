package smpclab.library.fields;

import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import smpclab.engine.algebra.Matrix;
import smpclab.engine.algebra.Vector;
import smpclab.engine.model.Plant;
import smpclab.engine.model.Signal;
import smpclab.engine.text.Numbers;
import smpclab.formats.Dimension;
import smpclab.formats.ExperimentFile;
import smpclab.formats.FieldPath;
import smpclab.formats.Fields;
import smpclab.formats.Json;
import smpclab.formats.Trees;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.NullNode;
import tools.jackson.databind.node.ObjectNode;

/** A part of a control task that the form shows only once it is added: what it starts as, and what goes with it. */
@SuppressWarnings("ImmutableEnumChecker") // List.of is immutable.
enum TaskPart {
    OUTPUTS("Outputs", "plant.C", "plant.outputs", "plant.outputLimits", "design.outputWeight"),
    SET_POINTS("Set points", "schedule.reference"),
    DISTURBANCE(
            "Disturbance and forecast",
            "plant.E",
            "plant.disturbances",
            "schedule.disturbance",
            "simulation.disturbance"),
    INPUT_PRICES("Prices of inputs", "schedule.inputPrice"),
    STATE_PRICES("Prices of states", "schedule.statePrice"),
    STATE_LIMITS("Moving state limits", "schedule.stateLimits"),
    OUTPUT_LIMITS("Moving output limits", "schedule.outputLimits"),
    RATES("Rate limits and weights", "plant.rateLimits", "design.rateWeight", "simulation.u0"),
    SENSOR("Sensor", "plant.sensor"),
    TRUE_PLANT("True plant", "simulation.A", "simulation.B"),
    OFFSET_FREE("Offset-free control", "controllers"),
    RECORDED("Recorded noise", "simulation.recorded");

    private static final double OFFSET_GAIN = 0.3;

    final String title;
    private final List<String> paths;

    TaskPart(String title, String... paths) {
        this.title = title;
        this.paths = List.of(paths);
    }

    /** The field that adding the part creates. */
    String path() {
        return paths.getFirst();
    }

    boolean isIn(JsonNode tree) {
        return this == OFFSET_FREE
                ? tree.path("controllers").valueStream().anyMatch(controller -> controller.hasNonNull("offsetFree"))
                : paths.stream().anyMatch(path -> Trees.isGiven(Trees.get(tree, path)));
    }

    boolean canBeAddedTo(JsonNode tree) {
        return !isIn(tree)
                && (tree.has("design") || path().startsWith("plant."))
                && (this != TRUE_PLANT || !Equations.areIn(tree))
                && (this != RECORDED || !tree.hasNonNull("calibration"))
                && (this != OUTPUT_LIMITS || OUTPUTS.isIn(tree));
    }

    /** Gives the part values that are valid, and mostly change nothing yet. */
    void addTo(ObjectNode tree) {
        int states = Dimension.STATES.count(tree);
        switch (this) {
            case OUTPUTS -> {
                // Set points and a sensor that are there already refer to all the states.
                int count = SET_POINTS.isIn(tree) || SENSOR.isIn(tree) ? states : 1;
                Trees.put(tree, path(), Json.of(Matrix.of(count, states, (i, j) -> i == j ? 1 : 0)));
                Trees.put(tree, "plant.outputs", Trees.list(count, i -> signal(Dimension.STATES.signal(tree, i))));
            }
            case SET_POINTS ->
                firstEntry(tree, path())
                        .set(
                                "value",
                                Trees.list(
                                        Dimension.OUTPUTS.count(tree),
                                        i -> i == 0 ? firstOutput(tree) : NullNode.instance));
            case DISTURBANCE -> {
                if (!Equations.areIn(tree)) {
                    Trees.put(
                            tree,
                            path(),
                            Trees.resized(Trees.get(tree, "plant.B"), states, 1, (i, j) -> Json.number(0)));
                }
                Trees.put(tree, "plant.disturbances", Json.array().add(signal(new Signal("d1", ""))));
                if (tree.has("design")) {
                    Trees.put(tree, "schedule.disturbance", noDisturbance(tree));
                }
            }
            case INPUT_PRICES ->
                firstEntry(tree, path()).set("value", Json.of(Vector.zeros(Dimension.INPUTS.count(tree))));
            case STATE_PRICES -> firstEntry(tree, path()).set("value", Json.of(Vector.zeros(states)));
            case STATE_LIMITS, OUTPUT_LIMITS -> firstEntry(tree, path());
            case RATES ->
                Trees.put(
                        tree,
                        path(),
                        Json.object().set("lower", rates(tree, -1)).set("upper", rates(tree, 1)));
            case SENSOR -> {
                double variance =
                        Trees.get(tree, "plant.noise.covariance[0][0]").doubleValue(0);
                Trees.put(
                        tree,
                        "plant.sensor.covariance",
                        Json.of(Matrix.identity(Dimension.READINGS.count(tree)).times(variance > 0 ? variance : 0.01)));
            }
            case TRUE_PLANT -> paths.forEach(path -> Fields.fillIn(FieldPath.parse(path), tree));
            case OFFSET_FREE -> {
                if (!SET_POINTS.isIn(tree)) {
                    SET_POINTS.addTo(tree);
                }
                tree.path("controllers")
                        .forEach(controller -> Trees.put(controller, "offsetFree", Json.number(OFFSET_GAIN)));
            }
            case RECORDED -> Trees.put(tree, path(), Json.object());
        }
    }

    void removeFrom(ObjectNode tree) {
        switch (this) {
            case OFFSET_FREE ->
                IntStream.range(0, Trees.rows(tree.path("controllers")))
                        .forEach(i -> remove(tree, "controllers[" + i + "].offsetFree"));
            case OUTPUTS -> {
                // The sensor goes on reading what it read, and the states must have a cost again.
                Fields.fillIn(FieldPath.parse("plant.sensor.C"), tree);
                if (tree.path("design").has("outputWeight") && isZero(Trees.get(tree, "design.Q"))) {
                    Trees.put(tree, "design.Q", Json.of(Matrix.identity(Dimension.STATES.count(tree))));
                }
                if (!moveSetPointsToStates(tree)) {
                    removeAll(tree, SET_POINTS.path());
                }
                removeAll(tree, paths.toArray(String[]::new));
                removeAll(tree, OUTPUT_LIMITS.path());
            }
            case RATES -> {
                // The inputs must still cost something.
                if (tree.path("design").has("rateWeight") && isZero(Trees.get(tree, "design.R"))) {
                    Trees.put(tree, "design.R", Trees.get(tree, "design.rateWeight"));
                }
                removeAll(tree, paths.toArray(String[]::new));
            }
            case SENSOR -> removeAll(tree, path(), "simulation.recorded.sensorNoise", "simulation.recorded.startError");
            default -> removeAll(tree, paths.toArray(String[]::new));
        }
    }

    /** What else removing the part would remove, in lower case. */
    List<String> removedWith(ObjectNode tree) {
        ObjectNode after = tree.deepCopy();
        removeFrom(after);
        return Stream.concat(
                        Stream.of(values())
                                .filter(other -> other != this && other.isIn(tree) && !other.isIn(after))
                                .map(other -> other.title.toLowerCase(Locale.ROOT)),
                        Stream.of("an axis of the sweep")
                                .filter(axis -> after.path("sweep").size()
                                        < tree.path("sweep").size()))
                .toList();
    }

    /** Says whether it could, which it can where each output is another state. */
    private static boolean moveSetPointsToStates(ObjectNode tree) {
        List<Integer> picked = IntStream.range(0, Dimension.OUTPUTS.count(tree))
                .mapToObj(output -> pickedState(Trees.get(tree, "plant.C").path(output)))
                .toList();
        if (picked.contains(-1) || picked.stream().distinct().count() < picked.size()) {
            return false;
        }
        for (JsonNode entry : Trees.get(tree, SET_POINTS.path())) {
            JsonNode values = entry.path("value");
            Trees.put(
                    entry,
                    "value",
                    Trees.list(
                            Dimension.STATES.count(tree),
                            state -> values.has(picked.indexOf(state))
                                    ? values.get(picked.indexOf(state))
                                    : NullNode.instance));
        }
        SweepCard.removeAxesWithin(tree, SET_POINTS.path());
        return true;
    }

    /** The state that a row of C picks, or −1. */
    private static int pickedState(JsonNode row) {
        return Plant.pickedState(Vector.of(row.size(), j -> row.path(j).doubleValue(Double.NaN)));
    }

    private static boolean isZero(JsonNode matrix) {
        return matrix.valueStream().flatMap(JsonNode::valueStream).allMatch(Json.number(0)::equals);
    }

    /** Removes fields, and what cannot stay without them. */
    static void removeAll(ObjectNode tree, String... fields) {
        boolean hadSetPoints = SET_POINTS.isIn(tree);
        boolean hadPrices = hasPrices(tree);
        Stream.of(fields).forEach(field -> remove(tree, field));
        if (hadSetPoints && !SET_POINTS.isIn(tree)) {
            OFFSET_FREE.removeFrom(tree);
        }
        if (hadPrices && !hasPrices(tree)) {
            // Something must have a cost again.
            giveWeight(tree, "design.Q", "design.outputWeight", Dimension.STATES);
            giveWeight(tree, "design.R", "design.rateWeight", Dimension.INPUTS);
        }
        if (tree.path("schedule").valueStream().noneMatch(JsonNode::isContainer)) {
            tree.remove("schedule");
        }
    }

    private static boolean hasPrices(JsonNode tree) {
        return INPUT_PRICES.isIn(tree) || STATE_PRICES.isIn(tree);
    }

    private static void giveWeight(ObjectNode tree, String weight, String other, Dimension signals) {
        if (isZero(Trees.get(tree, weight)) && isZero(Trees.get(tree, other))) {
            Trees.put(tree, weight, Json.of(Matrix.identity(signals.count(tree))));
        }
    }

    private static void remove(ObjectNode tree, String field) {
        if (Trees.isGiven(Trees.get(tree, field))) {
            Trees.remove(tree, field);
            SweepCard.removeAxesWithin(tree, field);
        }
    }

    static JsonNode noDisturbance(JsonNode tree) {
        return Json.array()
                .add(Json.object()
                        .put("from", 0)
                        .set("value", Json.of(Vector.zeros(Dimension.DISTURBANCES.count(tree)))));
    }

    private static ObjectNode firstEntry(ObjectNode tree, String list) {
        ObjectNode entry = Json.object().put("from", 0);
        Trees.put(tree, list, Json.array().add(entry));
        return entry;
    }

    private static JsonNode signal(Signal signal) {
        return Json.object().put("name", signal.name()).put("unit", signal.unit());
    }

    /** Its value at the operating point. */
    private static JsonNode firstOutput(JsonNode tree) {
        JsonNode point = ExperimentFile.operatingPoint(tree, Dimension.STATES);
        JsonNode row = Trees.get(tree, "plant.C[0]");
        return Json.number(
                row.isMissingNode()
                        ? point.path(0).doubleValue(0)
                        : Numbers.rounded(IntStream.range(0, row.size())
                                .mapToDouble(j -> row.path(j).doubleValue(0)
                                        * point.path(j).doubleValue(0))
                                .sum()));
    }

    /** A quarter of each input's range in one step, or 1 where it has none. */
    private static JsonNode rates(JsonNode tree, int sign) {
        JsonNode box = Trees.get(tree, Dimension.INPUTS.limits());
        return Json.of(Vector.of(Dimension.INPUTS.count(tree), i -> {
            double range = box.path("upper").path(i).doubleValue(Double.NaN)
                    - box.path("lower").path(i).doubleValue(Double.NaN);
            return sign * (range > 0 ? Numbers.rounded(range / 4) : 1);
        }));
    }
}
