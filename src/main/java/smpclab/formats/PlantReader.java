package smpclab.formats;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import smpclab.engine.algebra.Matrix;
import smpclab.engine.algebra.Vector;
import smpclab.engine.equations.ParsedEquations;
import smpclab.engine.model.Limits;
import smpclab.engine.model.Noise;
import smpclab.engine.model.Noise.Distribution;
import smpclab.engine.model.Plant;
import smpclab.engine.model.Sensor;
import smpclab.engine.model.Signal;
import smpclab.engine.validation.InvalidInputException;

/** Reads a plant. Where it is invalid, what could be read of it still serves to judge the rest of an experiment. */
final class PlantReader implements ObjectReader.Context {
    private final ObjectReader plant;
    private final @Nullable EquationsReader equations;

    PlantReader(Field field) {
        plant = new ObjectReader(PlantFields.PLANT, field, this, "format", "$schema");
        field.requireFormat();
        equations = plant.has("equations") ? new EquationsReader(plant) : null;
        for (String part : List.of("parameters", "terms")) {
            if (equations == null && plant.has(part)) {
                field.get(part).refuse("belong to plant.equations. Give those in place of A and B, or remove these.");
            }
        }
    }

    @Override
    public int count(Dimension dimension) {
        Matrix a = plant.get("A", Matrix.class);
        return switch (dimension) {
            case STATES -> Plant.stateCount(a);
            case INPUTS -> Plant.inputCount(a, plant.get("B", Matrix.class));
            case OUTPUTS ->
                plant.find("C") instanceof Matrix c ? Math.min(c.rows(), dimension.most()) : count(Dimension.STATES);
            case DISTURBANCES ->
                plant.find("E") instanceof Matrix e ? Math.min(e.columns(), dimension.most()) : count(Dimension.STATES);
            case READINGS ->
                plant.find("sensor") instanceof Sensor sensor && sensor.c() != null
                        ? sensor.c().rows()
                        : count(Dimension.OUTPUTS);
        };
    }

    Limits inputLimits() {
        return plant.get("inputLimits", Limits.class);
    }

    Optional<ParsedEquations> equations() {
        return Optional.ofNullable(equations).map(reader -> reader.parsed);
    }

    /**
     * The plant, or nothing where it breaks a rule, which is then among the problems.
     *
     * @param x0 where the search for an equilibrium starts
     */
    Optional<Plant> plant(@Nullable Vector x0) {
        for (Dimension dimension : List.of(Dimension.STATES, Dimension.INPUTS)) {
            plant.put(dimension.noun() + "s", signals(dimension));
            plant.byDefault(dimension.noun() + "Limits", Limits.none(count(dimension)));
        }
        for (Dimension dimension : List.of(Dimension.OUTPUTS, Dimension.DISTURBANCES)) {
            boolean isUsed = dimension == Dimension.DISTURBANCES && equations != null && plant.find("E") != null;
            plant.put(dimension.noun() + "s", isUsed || plant.has(dimension.noun() + "s") ? signals(dimension) : null);
        }
        plant.put(
                "operatingPoint",
                equations == null ? plant.object("operatingPoint").build() : equations.standInPoint());
        try {
            Plant built = (Plant) plant.build();
            return equations == null ? Optional.of(built) : equations.linearise(built, x0);
        } catch (InvalidInputException e) {
            e.problems().forEach(plant.field().problems()::add);
            return Optional.empty();
        }
    }

    @Override
    public Object record(ObjectReader object) {
        if (object.type() == Noise.class) {
            return noise(object);
        }
        return object.type() == Limits.class ? limits(object) : object.build();
    }

    private List<Signal> signals(Dimension dimension) {
        return signals(plant.field(), dimension, count(dimension));
    }

    /** A signal may be given by its name alone. Without the list, there are so many numbered ones. */
    static List<Signal> signals(Field plant, Dimension dimension, int count) {
        Field given = plant.get(dimension.noun() + "s");
        List<Field> items =
                given.isAbsent() ? Collections.nCopies(count, given) : given.list(dimension.most(), item -> item);
        List<Signal> signals = new ArrayList<>();
        for (Field item : items) {
            Field name = item.node().isString() || item.isAbsent()
                    ? item
                    : item.object("name", "unit").get("name");
            signals.add(new Signal(
                    name.name(dimension.symbol(signals.size())),
                    item.get("unit").name("")));
        }
        return signals;
    }

    private Object noise(ObjectReader noise) {
        int states = count(Dimension.STATES);
        Matrix samples = (Matrix) noise.find("samples");
        if (noise.find("distribution") == null || noise.isUnreadable("distribution")) {
            noise.put("distribution", samples == null ? Distribution.GAUSSIAN : Distribution.SAMPLES);
        }
        if (noise.isUnreadable("distribution")) {
            noise.field().problems().giveUp(noise.field().get("degrees").path());
        }
        if (noise.find("distribution") == Distribution.SAMPLES) {
            if (samples != null && noise.has("covariance")) {
                noise.field().get("covariance").refuse("is given, but the samples give the covariance. Remove it.");
            }
            noise.put(
                    "covariance",
                    samples != null && samples.columns() == states
                            ? Noise.covarianceOf(samples)
                            : Matrix.zeros(states, states));
        } else if (!noise.field().path().equals("plant.noise")) {
            // The true noise has the plant's covariance unless it gives its own.
            Matrix covariance = plant.get("noise", Noise.class).covariance();
            boolean fits = covariance.rows() == states && covariance.columns() == states;
            noise.byDefault("covariance", fits ? covariance : Matrix.zeros(states, states));
        }
        return noise.build();
    }

    private static Limits limits(ObjectReader limits) {
        Field given = limits.field();
        if (!limits.has("H") && !limits.has("h")) {
            return new Limits.Box(limits.get("lower", Vector.class), limits.get("upper", Vector.class));
        }
        if (hasBound(given.get("lower")) || hasBound(given.get("upper"))) {
            given.refuse("has both a box (lower, upper) and half-spaces (H, h). Write the box as rows of H and h.");
        }
        return new Limits.Polytope(limits.get("H", Matrix.class), limits.get("h", Vector.class));
    }

    private static boolean hasBound(Field side) {
        return side.node().isArray() ? !side.node().valueStream().allMatch(entry -> entry.isNull()) : !side.isAbsent();
    }
}
