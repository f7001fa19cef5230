package smpclab.formats;

import static smpclab.formats.Dimension.DISTURBANCES;
import static smpclab.formats.Dimension.INPUTS;
import static smpclab.formats.Dimension.OUTPUTS;
import static smpclab.formats.Dimension.READINGS;
import static smpclab.formats.Dimension.STATES;
import static smpclab.formats.FieldSpec.Trait.DATA;
import static smpclab.formats.FieldSpecs.bounds;
import static smpclab.formats.FieldSpecs.choice;
import static smpclab.formats.FieldSpecs.diagonal;
import static smpclab.formats.FieldSpecs.list;
import static smpclab.formats.FieldSpecs.matrix;
import static smpclab.formats.FieldSpecs.number;
import static smpclab.formats.FieldSpecs.object;
import static smpclab.formats.FieldSpecs.scalar;
import static smpclab.formats.FieldSpecs.symmetric;
import static smpclab.formats.FieldSpecs.vector;
import static smpclab.formats.Shape.Scalar.FLAG;
import static smpclab.formats.Shape.Scalar.NAME;
import static smpclab.formats.Shape.Scalar.TEXT;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import smpclab.engine.equations.EquationSystem;
import smpclab.engine.equations.Parameter;
import smpclab.engine.equations.Term;
import smpclab.engine.model.Limits;
import smpclab.engine.model.Noise;
import smpclab.engine.model.Noise.Distribution;
import smpclab.engine.model.OperatingPoint;
import smpclab.engine.model.Plant;
import smpclab.engine.model.PlantEquations;
import smpclab.engine.model.Sensor;
import smpclab.engine.model.Signal;
import smpclab.engine.text.Words;
import smpclab.engine.validation.SizeLimits;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.NullNode;

/** The declarations of a plant's fields, in the order of its file. */
final class PlantFields {
    static final FieldSpec RANGE = vector("range", null, "Range")
            .optional("every run has the value")
            .help("The least and the greatest value. Each run draws its own uniformly between them.");

    private static final FieldSpec PARAMETER = object(
            "",
            Parameter.class,
            "Parameter",
            scalar("name", NAME, "Name"),
            number("value", "Value").help("What the model has."),
            RANGE);

    private static final FieldSpec TERM =
            object("", Term.class, "Term", scalar("name", NAME, "Name"), scalar("value", TEXT, "Expression"));

    static final FieldSpec PLANT = object(
            "plant",
            Plant.class,
            "The whole plant",
            scalar("name", NAME, "Name of the plant").byDefault("Plant"),
            matrix("A", STATES, STATES, "Dynamics").symbol("A"),
            matrix("B", STATES, INPUTS, "Input matrix").symbol("B"),
            scalar("continuous", FLAG, "Time")
                    .byDefault(false)
                    .help("Whether the matrices or the equations give ẋ, to be sampled with a zero-order hold."),
            number("sampleTime", "Sample time")
                    .optional("")
                    .range("(0, )")
                    .help(
                            "The time between two steps. A continuous plant is sampled at it; a discrete one needs none."),
            signals("states", STATES, "States"),
            signals("inputs", INPUTS, "Inputs"),
            list("parameters", PARAMETER, SizeLimits.PARAMETERS, "Parameters")
                    .byDefault(List.of())
                    .help("Named numbers of the equations."),
            list("terms", TERM, SizeLimits.PARAMETERS, "Terms")
                    .byDefault(List.of())
                    .help("Named parts of the equations. Each may use those before it."),
            list("equations", scalar("", TEXT, "Equation"), SizeLimits.STATES, "Equations")
                    .optional("A and B give the plant")
                    .help(
                            "For each state, its derivative, or its next value where the plant is not continuous. They are in absolute values, and stand in place of A, B and E."),
            object(
                            "operatingPoint",
                            OperatingPoint.class,
                            "Operating point",
                            vector("x", STATES, "State at the operating point")
                                    .entryLabel("Operating point")
                                    .byDefault(0.0),
                            vector("u", INPUTS, "Input at the operating point")
                                    .entryLabel("Operating point")
                                    .byDefault(0.0))
                    .optional("0")
                    .help(
                            "What the model deviates from. Limits, the start and all results are absolute. With equations it is an equilibrium, and the lab solves for each null."),
            noise("Noise"),
            limits(STATES, "State"),
            limits(INPUTS, "Input"),
            limits(INPUTS, "Rate")
                    .help(
                            "Limits on the change of an input in one step, u(k) − u(k−1). They must hold 0 strictly inside."),
            matrix("C", OUTPUTS, STATES, "Output matrix")
                    .symbol("C")
                    .optional("the identity", diagonal(STATES, 1))
                    .help("The outputs are y = C·x, of the absolute state."),
            signals("outputs", OUTPUTS, "Outputs"),
            limits(OUTPUTS, "Output"),
            matrix("E", STATES, DISTURBANCES, "Disturbance matrix")
                    .symbol("E")
                    .optional("the identity", diagonal(STATES, 1))
                    .help("A disturbance d adds E·d to the dynamics. For a continuous plant, E is sampled like B."),
            signals("disturbances", DISTURBANCES, "Disturbances"),
            object(
                            "sensor",
                            Sensor.class,
                            "Sensor",
                            matrix("C", READINGS, STATES, "Sensor matrix")
                                    .optional(
                                            "the plant’s C",
                                            tree -> tree.path("plant").has("C")
                                                    ? Trees.get(tree, "plant.C")
                                                    : diagonal(STATES, 1).apply(tree))
                                    .help("What the sensor reads of the state, one reading a row."),
                            symmetric("covariance", READINGS, "Sensor noise covariance")
                                    .symbol("V")
                                    .entryLabel("Sensor noise variance")
                                    .help("Of the Gaussian noise on the readings. Its diagonal holds the variances."))
                    .optional("the state is measured exactly")
                    .help("The controllers then work on the estimate of a steady-state Kalman filter."));

    private PlantFields() {}

    /** What a file has of a plant. It keeps equations as they were given, and none of what follows from them. */
    static Map<String, @Nullable Object> values(Plant plant) {
        Map<String, @Nullable Object> values = Records.values(plant);
        if (plant.equations() instanceof PlantEquations(EquationSystem system, OperatingPoint givenPoint)) {
            List.of("A", "B", "E").forEach(values::remove);
            values.put("parameters", system.source().parameters());
            values.put("terms", system.source().terms());
            values.put("equations", system.source().lines());
            values.put("operatingPoint", givenPoint);
        }
        return values;
    }

    private static FieldSpec signals(String name, Dimension size, String label) {
        FieldSpec signal = object(
                "",
                Signal.class,
                label,
                scalar("name", NAME, "Name").optional(""),
                scalar("unit", NAME, "Unit").byDefault(""));
        return new FieldSpec(name, new Shape.ListOf(signal, size, size.most()), label).optional("");
    }

    static FieldSpec noise(String label) {
        return object(
                "noise",
                Noise.class,
                label,
                choice("distribution", Distribution.class, label + " distribution")
                        .optional("gaussian"),
                symmetric("covariance", STATES, label + " covariance")
                        .symbol("Γ")
                        .onlyWhere(noise -> !has(noise, Distribution.SAMPLES))
                        .help(
                                "The noise’s covariance per step. Its diagonal holds the variances, and it may be singular."),
                matrix("samples", null, STATES, label + " samples")
                        .optional("")
                        .with(DATA)
                        .help(
                                "Measured noise, one sample a row, in place of the covariance. It is centred, and the runs draw from it."),
                number("degrees", label + " degrees of freedom")
                        .optional("")
                        .range("(2, )")
                        .onlyWhere(noise -> has(noise, Distribution.STUDENT_T))
                        .help("Of Student’s t: more than 2. The fewer, the heavier the tails."),
                number("correlation", label + " correlation")
                        .byDefault(0.0)
                        .range("(-1, 1)")
                        .help(
                                "The correlation between the noise of one step and the next, between −1 and 1. White noise has 0."));
    }

    private static boolean has(JsonNode noise, Distribution distribution) {
        return noise.path("distribution").stringValue("").equalsIgnoreCase(Words.keyword(distribution));
    }

    private static FieldSpec limits(Dimension size, String label) {
        String noun = label.toLowerCase(Locale.ROOT);
        return object(
                        noun + "Limits",
                        Limits.class,
                        label + " limits",
                        bounds("lower", size, noun)
                                .byDefault(Double.NEGATIVE_INFINITY)
                                .optional("none"),
                        bounds("upper", size, noun)
                                .byDefault(Double.POSITIVE_INFINITY)
                                .optional("none"),
                        matrix("H", null, size, label + " limits").symbol("H"),
                        vector("h", null, label + " bounds").symbol("h").entryLabel("Bound"))
                .optional("none", tree -> {
                    JsonNode none = Trees.list(size.count(tree), i -> NullNode.instance);
                    return Json.object().set("lower", none).set("upper", none);
                })
                .help("A box, with lower and upper; or the rows of H·" + size.letter() + " ≤ h.");
    }
}
