package smpclab.engine.model;

import io.soabase.recordbuilder.core.RecordBuilder;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import smpclab.engine.algebra.Decompositions;
import smpclab.engine.algebra.Matrix;
import smpclab.engine.algebra.Vector;
import smpclab.engine.equations.Parameter;
import smpclab.engine.validation.Problems;
import smpclab.engine.validation.SizeLimits;

/**
 * x⁺ = Ax + Bu + E·d + w, or ẋ = Ax + Bu + E·d where it is continuous, as the user gave it. It is valid once built.
 *
 * @param c of the outputs y = C·x, for the absolute state; null for the identity, as is {@code e}
 * @param rateLimits on u(k) − u(k−1)
 * @param sensor null where the state is measured exactly
 * @param equations null where the user gave the matrices; otherwise those and the operating point are their {@link Linearisation}
 */
@RecordBuilder
public record Plant(
        String name,
        Matrix a,
        Matrix b,
        boolean continuous,
        @Nullable Double sampleTime,
        List<Signal> states,
        List<Signal> inputs,
        OperatingPoint operatingPoint,
        Noise noise,
        Limits stateLimits,
        Limits inputLimits,
        @Nullable Matrix c,
        @Nullable List<Signal> outputs,
        @Nullable Limits outputLimits,
        @Nullable Matrix e,
        @Nullable List<Signal> disturbances,
        @Nullable Limits rateLimits,
        @Nullable Sensor sensor,
        @Nullable PlantEquations equations)
        implements PlantBuilder.With {

    public Plant {
        states = List.copyOf(states);
        inputs = List.copyOf(inputs);
        outputs = outputs == null ? null : List.copyOf(outputs);
        disturbances = disturbances == null ? null : List.copyOf(disturbances);
        Problems problems = new Problems();
        PlantRules rules = new PlantRules(problems, stateCount(a), inputCount(a, b));
        rules.name(name);
        rules.dynamics(a, b);
        rules.sampling(continuous, sampleTime);
        rules.signals(states, inputs);
        rules.noise("plant.noise", noise);
        rules.operatingPoint(operatingPoint);
        rules.limits(stateLimits, inputLimits);
        rules.outputs(c, outputs, outputLimits);
        rules.disturbances(e, disturbances);
        rules.rateLimits(rateLimits);
        rules.sensor(sensor, c);
        problems.throwIfAny();
    }

    /** A discrete plant with no limits, whose signals are x1, x2, … and u1, u2, … */
    public static Plant of(String name, Matrix a, Matrix b, Noise noise) {
        return PlantBuilder.builder()
                .name(name)
                .a(a)
                .b(b)
                .states(Signal.numbered("x", a.rows()))
                .inputs(Signal.numbered("u", b.columns()))
                .operatingPoint(new OperatingPoint(Vector.zeros(a.rows()), Vector.zeros(b.columns())))
                .noise(noise)
                .stateLimits(Limits.none(a.rows()))
                .inputLimits(Limits.none(b.columns()))
                .build();
    }

    /** The number of states that this A gives a plant, or 0 where it gives none that is valid. */
    public static int stateCount(Matrix a) {
        return a.rows() == a.columns() && a.rows() <= SizeLimits.STATES ? a.rows() : 0;
    }

    public int stateCount() {
        return a.rows();
    }

    /** The number of inputs that this B gives a plant, or 0 where it gives none that is valid. */
    public static int inputCount(Matrix a, Matrix b) {
        return b.rows() == a.rows() && b.columns() <= SizeLimits.INPUTS ? b.columns() : 0;
    }

    public int inputCount() {
        return b.columns();
    }

    public Matrix outputMatrix() {
        return c == null ? Matrix.identity(stateCount()) : c;
    }

    /** Without a C, the outputs are the states. An output with no name has that of the state that it picks. */
    public List<Signal> outputSignals() {
        if (c == null) {
            return outputs != null ? outputs : states;
        }
        List<Signal> numbered = Signal.numbered("y", c.rows());
        List<Signal> unnamedStates = Signal.numbered("x", states.size());
        List<Signal> signals = new ArrayList<>(outputs != null ? outputs : numbered);
        for (int i = 0; i < signals.size(); i++) {
            int state = pickedState(c.row(i));
            if (signals.get(i).equals(numbered.get(i)) && state >= 0 && !unnamedStates.contains(states.get(state))) {
                signals.set(i, states.get(state));
            }
        }
        return List.copyOf(signals);
    }

    /** The place of the 1 in a row that has only zeros besides; −1 for any other row. */
    public static int pickedState(Vector row) {
        int[] used = IntStream.range(0, row.size()).filter(j -> row.get(j) != 0).toArray();
        return used.length == 1 && row.get(used[0]) == 1 ? used[0] : -1;
    }

    public Matrix disturbanceMatrix() {
        return e == null ? Matrix.identity(stateCount()) : e;
    }

    public List<Signal> disturbanceSignals() {
        return disturbances != null
                ? disturbances
                : Signal.numbered("d", disturbanceMatrix().columns());
    }

    /** The changes of the inputs from one step to the next. */
    public List<Signal> rateSignals() {
        return inputs.stream()
                .map(input -> new Signal("Δ" + input.name(), input.unit()))
                .toList();
    }

    /** What the sensor reads of the state. */
    public Matrix sensorMatrix() {
        return sensor == null || sensor.c() == null ? outputMatrix() : sensor.c();
    }

    /** The limits of a side, in deviations from the operating point. Output limits are more rows of the states'. */
    public HalfSpaces limits(Side side) {
        return switch (side) {
            case STATE -> {
                HalfSpaces own = HalfSpaces.of(stateLimits, states);
                yield (outputLimits == null
                                ? own
                                : own.and(HalfSpaces.of(outputLimits, outputSignals())
                                        .through(outputMatrix())))
                        .about(operatingPoint.x());
            }
            case INPUT -> HalfSpaces.of(inputLimits, inputs).about(operatingPoint.u());
            case RATE -> HalfSpaces.of(rateLimits == null ? Limits.none(inputCount()) : rateLimits, rateSignals());
        };
    }

    /** The rows of {@link #limits} on these sides, without the cost of making them. */
    public int limitCount(Side... sides) {
        return (int) Stream.of(sides)
                .flatMap(side -> switch (side) {
                    case STATE -> Stream.concat(Stream.of(stateLimits), Stream.ofNullable(outputLimits));
                    case INPUT -> Stream.of(inputLimits);
                    case RATE -> Stream.ofNullable(rateLimits);
                })
                .flatMapToInt(HalfSpaces::entries)
                .count();
    }

    /** The parameters of which each run draws its own value. */
    public List<Parameter> uncertainParameters() {
        return equations == null ? List.of() : equations.system().uncertain();
    }

    /** The sample time over the shortest time constant; 0 for a discrete plant. */
    public double stiffness() {
        return continuous ? Decompositions.spectralRadius(a) * Objects.requireNonNull(sampleTime) : 0;
    }

    /** With the operating point that was found, as if it had been typed. */
    public Plant pinned() {
        return equations == null ? this : withEquations(new PlantEquations(equations.system(), operatingPoint));
    }

    public boolean hasRateLimits() {
        return rateLimits != null && limits(Side.RATE).count() > 0;
    }
}
