package smpclab.library.fields;

import java.util.List;
import java.util.stream.Stream;
import smpclab.engine.algebra.Vector;
import smpclab.engine.model.HalfSpaces;
import smpclab.engine.model.Plant;
import smpclab.engine.model.Side;
import smpclab.engine.text.Numbers;
import smpclab.engine.text.Words;
import smpclab.engine.validation.InvalidInputException;
import smpclab.formats.Dimension;
import smpclab.formats.Fields;
import smpclab.formats.Json;
import smpclab.formats.MergePatch;
import smpclab.formats.PlantFile;
import smpclab.formats.Trees;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** The changes that make a tree's plant another one. Each resizes the other fields, and says in a note what it did. */
public final class PlantChanges {

    private PlantChanges() {}

    /** Adds or takes away signals at the end. */
    static String resize(ObjectNode tree, int states, int inputs) {
        Resizing.to(tree, states, inputs);
        return sizeNote(tree) + releasePins(tree) + resizedNote(tree);
    }

    /** Puts in the matrix that decides the number of outputs, disturbances or readings, and resizes what depends on it. */
    static void setSource(ObjectNode tree, Dimension signals, JsonNode matrix) {
        refuseBeyondLimit(signals, signals == Dimension.DISTURBANCES ? Trees.columns(matrix) : Trees.rows(matrix));
        Trees.put(tree, signals.source(), matrix);
        Resizing.to(tree, signals, signals.count(tree));
        Resizing.to(tree, Dimension.READINGS, Dimension.READINGS.count(tree));
    }

    /** A decides the number of states. */
    static String setA(ObjectNode tree, JsonNode a) {
        return paste(tree, "A", a);
    }

    /** B decides the number of inputs. */
    static String setB(ObjectNode tree, JsonNode b) {
        return paste(tree, "B", b);
    }

    private static String paste(ObjectNode tree, String name, JsonNode matrix) {
        String size = sizeNote(tree);
        String note = merge(tree, Json.object().set("plant", Json.object().set(name, matrix)));
        return size.equals(sizeNote(tree)) ? note : note + resizedNote(tree);
    }

    /** Lays imported fields over the tree. */
    public static String imported(ObjectNode tree, JsonNode patch) {
        boolean hasMatrices = Stream.of("A", "B", "E").anyMatch(patch.path("plant")::hasNonNull);
        String equations = hasMatrices && Equations.areIn(tree) ? Equations.toMatrices(tree, null) : "";
        // E is discrete or continuous with the A and B that it came with.
        boolean dropsE = Trees.isGiven(Trees.get(patch, "plant.A"))
                && !Trees.isGiven(Trees.get(patch, "plant.E"))
                && TaskPart.DISTURBANCE.isIn(tree);
        if (dropsE) {
            TaskPart.DISTURBANCE.removeFrom(tree);
        }
        return merge(tree, patch)
                + equations
                + (dropsE ? " The old model’s disturbance and its forecast were removed. Undo brings them back." : "");
    }

    private static String merge(ObjectNode tree, JsonNode patch) {
        JsonNode a = Trees.get(patch, "plant.A");
        JsonNode b = Trees.get(patch, "plant.B");
        int oldStates = Dimension.STATES.count(tree);
        int oldInputs = Dimension.INPUTS.count(tree);
        // B may add states, but never cut A: that it has too few rows is more likely a mistake.
        boolean bAddsStates = Trees.rows(b) > oldStates && Trees.columns(b) != oldStates;
        int states = a.isArray() && a.size() == Trees.columns(a) ? a.size() : bAddsStates ? b.size() : oldStates;
        int inputs = Trees.rows(b) == states ? Trees.columns(b) : oldInputs;
        refuseBeyondLimit(Dimension.STATES, states);
        refuseBeyondLimit(Dimension.INPUTS, inputs);
        boolean resized = states != oldStates || inputs != oldInputs;
        if (resized) {
            if (states != oldStates) {
                Trees.remove(tree, Dimension.STATES.list());
            }
            Trees.remove(tree, Dimension.INPUTS.list());
            Resizing.to(tree, states, inputs);
        }
        String pins = a.isArray() || b.isArray() ? releasePins(tree) : "";
        removeConflicts(tree, patch);
        for (Dimension signals : List.of(Dimension.OUTPUTS, Dimension.DISTURBANCES)) {
            if (Trees.get(patch, signals.source()).isArray()) {
                Trees.remove(tree, signals.list());
                setSource(tree, signals, Trees.get(patch, signals.source()).deepCopy());
            }
        }
        for (String part :
                tree.has("design") ? List.of("plant", "design", "schedule", "simulation") : List.of("plant")) {
            if (patch.has(part)) {
                tree.set(part, MergePatch.apply(tree.path(part), patch.path(part)));
            }
        }
        return (resized ? sizeNote(tree) : "") + pins + ControllerSettings.fitToTask(tree);
    }

    /** Puts a whole plant in place of the tree's. */
    public static String replace(ObjectNode tree, Plant plant) {
        ObjectNode next = PlantFile.tree(plant);
        JsonNode oldCentre = Trees.get(tree, Dimension.STATES.operatingPoint());
        Resizing.to(tree, plant.stateCount(), plant.inputCount());
        boolean hadTask = tree.has("schedule");
        // They speak of the old plant's signals.
        TaskPart.removeAll(tree, "schedule", "simulation.disturbance", "simulation.recorded", "simulation.u0");
        TaskPart.removeAll(tree, "plant.parameters", "simulation.linearised", LimitRisks.ALL);
        tree.set("plant", next);
        if (!tree.has("design")) {
            return "";
        }
        Resizing.fit(tree);
        if (!oldCentre.equals(Trees.get(tree, Dimension.STATES.operatingPoint()))
                || !plant.limits(Side.STATE).surroundOrigin()) {
            Trees.put(tree, "simulation.x0", Json.of(startFor(plant)));
        }
        return "The weights and the start were fitted to this plant."
                + (hadTask ? " The old plant’s schedule was removed." : "") + releasePins(tree)
                + ControllerSettings.fitToTask(tree);
    }

    /**
     * The operating point, with its first state a quarter of the way to a limit, or off by 1 where it has none. A state
     * whose operating point is not inside its limits starts a little inside them.
     */
    public static Vector startFor(Plant plant) {
        Vector point = plant.operatingPoint().x();
        HalfSpaces limits = plant.limits(Side.STATE);
        return Vector.of(point.size(), state -> {
            double low = Double.NEGATIVE_INFINITY;
            double high = Double.POSITIVE_INFINITY;
            for (int row = 0; row < limits.count(); row++) {
                double factor = limits.normals().get(row, state);
                low = factor < 0 ? Math.max(low, limits.bounds().get(row) / factor) : low;
                high = factor > 0 ? Math.min(high, limits.bounds().get(row) / factor) : high;
            }
            boolean isInside = low < 0 && high > 0;
            if (isInside && state > 0) {
                return point.get(state);
            }
            double room = isInside ? Math.min(-low, high) : high - low;
            double step = Double.isFinite(room) ? room / 4 : 1;
            return Numbers.rounded(point.get(state) + (isInside ? step : low >= 0 ? low + step : high - step));
        });
    }

    /** Removes the fields that cannot be given together with those of the patch. */
    private static void removeConflicts(ObjectNode tree, JsonNode patch) {
        JsonNode noise = Trees.get(patch, "plant.noise");
        if (noise.has("samples")
                || (noise.has("covariance") && Trees.get(tree, "plant.noise").has("samples"))) {
            List.of("samples", "covariance", "degrees", "distribution")
                    .forEach(field -> Trees.remove(tree, "plant.noise." + field));
        }
        for (Dimension signals : Dimension.values()) {
            if (Trees.isGiven(Trees.get(patch, signals.limits()))
                    && LimitFields.isPolytope(Trees.get(patch, signals.limits()))
                            != LimitFields.isPolytope(Trees.get(tree, signals.limits()))) {
                Trees.remove(tree, signals.limits());
            }
        }
    }

    static void refuseBeyondLimit(Dimension signals, int count) {
        if (count > signals.most()) {
            throw new InvalidInputException(
                    "",
                    "That makes " + Words.count(count, signals.noun()) + ", but the limit is " + signals.most()
                            + ". Reduce the model.");
        }
    }

    static String sizeNote(ObjectNode tree) {
        return "The plant now has " + Words.count(Dimension.STATES.count(tree), Dimension.STATES.noun()) + " and "
                + Words.count(Dimension.INPUTS.count(tree), Dimension.INPUTS.noun()) + ".";
    }

    private static String resizedNote(ObjectNode tree) {
        return " The " + (tree.has("design") ? "limits, noise, weights and start" : "limits and noise")
                + " were resized: check that they suit it.";
    }

    /** Removes what was chosen for the old A and B. */
    static String releasePins(ObjectNode tree) {
        String truePlant = TaskPart.TRUE_PLANT.isIn(tree) ? " The true plant is the model again." : "";
        TaskPart.TRUE_PLANT.removeFrom(tree);
        List<Fields.Placed> pinned = DesignCard.pins(tree);
        pinned.forEach(pin -> pin.path().remove(tree));
        if (pinned.isEmpty()) {
            return truePlant;
        }
        Trees.remove(tree, "design.tube");
        return truePlant + " What was pinned for the old plant (" + DesignCard.symbols(pinned)
                + ") is automatic again.";
    }
}
