package smpclab.formats;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import smpclab.engine.algebra.Matrix;
import smpclab.engine.algebra.Vector;
import smpclab.engine.equations.EquationSet;
import smpclab.engine.equations.Parameter;
import smpclab.engine.equations.ParsedEquations;
import smpclab.engine.equations.Term;
import smpclab.engine.model.Linearisation;
import smpclab.engine.model.OperatingPoint;
import smpclab.engine.model.Plant;
import smpclab.engine.model.PlantEquations;
import smpclab.engine.model.Signal;
import smpclab.engine.validation.Problems;

/**
 * Reads the part of a plant that equations give. The rest is read as for matrices, with zeros of the right sizes in
 * their place, so that its faults are found even where the equations have some.
 */
final class EquationsReader {
    final ParsedEquations parsed;

    private final ObjectReader plant;
    private final OperatingPoint givenPoint;

    EquationsReader(ObjectReader plant) {
        this.plant = plant;
        parsed = new ParsedEquations(new EquationSet(
                names(Dimension.STATES),
                names(Dimension.INPUTS),
                names(Dimension.DISTURBANCES),
                plant.list("parameters", Parameter.class),
                plant.list("terms", Term.class),
                plant.has("equations") ? plant.list("equations", String.class) : List.of()));
        parsed.faults().forEach(fault -> problems().add(fault.problem()));
        int n = parsed.stateCount();
        int disturbances = parsed.disturbanceCount();
        standIn("A", Matrix.zeros(n, n));
        standIn("B", Matrix.zeros(n, parsed.inputCount()));
        standIn("E", disturbances == 0 ? null : Matrix.zeros(n, disturbances));
        plant.put("equations", null);

        Field point = plant.object("operatingPoint").field();
        double omitted = point.get("x").isAbsent() && point.get("u").isAbsent() ? 0 : Double.NaN;
        givenPoint = new OperatingPoint(
                entries(point.get("x"), n, omitted), entries(point.get("u"), parsed.inputCount(), omitted));
    }

    private Problems problems() {
        return plant.field().problems();
    }

    private List<String> names(Dimension dimension) {
        return PlantReader.signals(plant.field(), dimension, 0).stream()
                .map(Signal::name)
                .toList();
    }

    private void standIn(String name, @Nullable Matrix zeros) {
        Field matrix = plant.field().get(name);
        if (!matrix.isAbsent()) {
            matrix.refuse("is given, but plant.equations stand in its place. Remove one of the two.");
        } else if (parsed.stateCount() == 0) {
            problems().giveUp(matrix.path());
        }
        plant.put(name, zeros);
    }

    private static Vector entries(Field field, int size, double omitted) {
        return field.isAbsent() ? Vector.of(size, i -> omitted) : NumberArrays.withBlanks(field, Double.NaN);
    }

    /** The given point, with 0 for each null. */
    OperatingPoint standInPoint() {
        return new OperatingPoint(withoutBlanks(givenPoint.x()), withoutBlanks(givenPoint.u()));
    }

    private static Vector withoutBlanks(Vector entries) {
        return Vector.of(Arrays.stream(entries.toArray())
                .map(entry -> Double.isNaN(entry) ? 0 : entry)
                .toArray());
    }

    /** Empty where a fault is known already: its placeholder would only lead to false ones. */
    Optional<Plant> linearise(Plant withStandIns, @Nullable Vector x0) {
        return problems().hasAnyIn("plant")
                ? Optional.empty()
                : Optional.of(Linearisation.of(withStandIns, new PlantEquations(parsed.compile(), givenPoint), x0));
    }
}
