package smpclab.formats;

import static smpclab.formats.Dimension.DISTURBANCES;
import static smpclab.formats.Dimension.INPUTS;
import static smpclab.formats.Dimension.OUTPUTS;
import static smpclab.formats.Dimension.READINGS;
import static smpclab.formats.Dimension.STATES;
import static smpclab.formats.FieldSpec.Trait.DATA;
import static smpclab.formats.FieldSpec.Trait.PIN;
import static smpclab.formats.FieldSpec.Trait.RARE;
import static smpclab.formats.FieldSpec.Trait.RESET_BY_GRADING;
import static smpclab.formats.FieldSpecs.bounds;
import static smpclab.formats.FieldSpecs.choice;
import static smpclab.formats.FieldSpecs.diagonal;
import static smpclab.formats.FieldSpecs.integer;
import static smpclab.formats.FieldSpecs.list;
import static smpclab.formats.FieldSpecs.matrix;
import static smpclab.formats.FieldSpecs.number;
import static smpclab.formats.FieldSpecs.object;
import static smpclab.formats.FieldSpecs.sameAs;
import static smpclab.formats.FieldSpecs.scalar;
import static smpclab.formats.FieldSpecs.symmetric;
import static smpclab.formats.FieldSpecs.vector;
import static smpclab.formats.Shape.Scalar.FLAG;
import static smpclab.formats.Shape.Scalar.LONG;
import static smpclab.formats.Shape.Scalar.NAME;
import static smpclab.formats.Shape.Scalar.RISK;
import static smpclab.formats.Shape.Scalar.TEXT;

import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;
import smpclab.engine.algebra.Vector;
import smpclab.engine.model.AppliedInputs;
import smpclab.engine.model.CalibrationSpec;
import smpclab.engine.model.ControllerSpec;
import smpclab.engine.model.DesignSpec;
import smpclab.engine.model.Experiment;
import smpclab.engine.model.RiskByLimit;
import smpclab.engine.model.RiskMeasure;
import smpclab.engine.model.Schedule;
import smpclab.engine.model.Scheme;
import smpclab.engine.model.Scheme.Option;
import smpclab.engine.model.SimulationSpec;
import smpclab.engine.model.SweepAxis;
import smpclab.engine.validation.SizeLimits;
import tools.jackson.databind.JsonNode;

/** The declarations of an experiment's fields, in the order of its file. */
final class ExperimentFields {
    private static final String AUTOMATIC = "automatic";

    private static final FieldSpec DESIGN = object(
            "design",
            DesignSpec.class,
            "The whole design",
            symmetric("Q", STATES, "State weights")
                    .symbol("Q")
                    .entryLabel("Weight Q")
                    .help("A step costs xᵀQx + uᵀRu. A larger Q brings the state back faster."),
            symmetric("R", INPUTS, "Input weights")
                    .symbol("R")
                    .entryLabel("Weight R")
                    .help("A step costs xᵀQx + uᵀRu. A larger R makes the inputs smaller."),
            integer("horizon", "Horizon", 1, SizeLimits.HORIZON)
                    .symbol("N")
                    .help("The number of steps that a controller plans ahead."),
            scalar("epsilon", RISK, "Risk")
                    .symbol("ε")
                    .range("(0, 1)")
                    .help(
                            "The probability of a violation that the design accepts at each step. A list gives it step by step, and its last value repeats."),
            scalar("epsilonInput", RISK, "Risk for inputs")
                    .optional("the same")
                    .range("(0, 1)")
                    .help("The risk for the input limits, where it differs from that for the states."),
            object(
                            "epsilonByLimit",
                            RiskByLimit.class,
                            "Risk by limit",
                            risks("state"),
                            risks("output"),
                            risks("input"),
                            risks("rate"))
                    .optional("none")
                    .help("Gives limits risks of their own, under the tightenings each and sampled."),
            choice("bound", DesignSpec.Bound.class, "Probability bound")
                    .optional("what the noise allows")
                    .help(
                            "What turns the risk into a margin. Chebyshev’s bound holds for any distribution, and gives much wider margins."),
            choice("tube", DesignSpec.TubeKind.class, "Tube")
                    .optional("auto, or contractive where Wx is pinned")
                    .help(
                            "The region around the plan that holds the state with the promised probability. The contractive tube is the paper’s, and holds for correlated noise; the covariance tube is narrower."),
            matrix("K", INPUTS, STATES, "Gain")
                    .symbol("K")
                    .optional(AUTOMATIC)
                    .with(PIN)
                    .help("The fixed feedback u = v + K(x − z) that steers the state towards the plan."),
            number("lambda", "Contraction")
                    .symbol("λ")
                    .optional(AUTOMATIC)
                    .range("[0, 1)")
                    .with(PIN, RARE)
                    .help("The factor by which the gain K shrinks an error at each step, at the least."),
            symmetric("Wx", STATES, "Shape of the state ellipsoid")
                    .symbol("Wx")
                    .optional(AUTOMATIC)
                    .with(PIN)
                    .help("The tube and the sets are ellipsoids zᵀWx⁻¹z ≤ r²."),
            symmetric("Wu", INPUTS, "Shape of the input ellipsoid")
                    .symbol("Wu")
                    .optional(AUTOMATIC)
                    .with(PIN)
                    .help("It must contain the state ellipsoid’s image under the gain: K·Wx·Kᵀ ⪯ Wu."),
            symmetric("outputWeight", OUTPUTS, "Output weights")
                    .entryLabel("Output weight")
                    .optional("0", diagonal(OUTPUTS, 0))
                    .help(
                            "Weights on the outputs’ distance from their target. They add Cᵀ·outputWeight·C to Q, which may then be left out."),
            symmetric("rateWeight", INPUTS, "Rate weights")
                    .entryLabel("Rate weight")
                    .optional("0", diagonal(INPUTS, 0))
                    .help("Weights on the change of the inputs, u(k) − u(k−1). With them, R may be 0."),
            scalar("costUnit", NAME, "Unit of the cost")
                    .optional("none")
                    .help("What the cost is counted in, such as €. It labels results, and changes no number."),
            object(
                            "centre",
                            DesignSpec.Centre.class,
                            "Centre",
                            vector("x", STATES, "State at the centre")
                                    .entryLabel("Centre")
                                    .optional(AUTOMATIC),
                            vector("u", INPUTS, "Input at the centre")
                                    .entryLabel("Centre")
                                    .optional(AUTOMATIC))
                    .optional(AUTOMATIC)
                    .with(PIN)
                    .help(
                            "A point strictly inside the limits, from which the design measures the room to each. It is the operating point where that lies inside."));

    private static final FieldSpec SCHEDULE = object(
                    "schedule",
                    Schedule.class,
                    "Schedule",
                    steps(
                                    "reference",
                                    Schedule.Value.class,
                                    "Set points",
                                    new FieldSpec("value", new Shape.VectorOf(OUTPUTS, Double.NaN), "Set point")
                                            .help("One for each output; null leaves an output free."))
                            .help(
                                    "The references of the outputs. Before the first, the target is the operating point."),
                    steps("disturbance", Schedule.Value.class, "Forecast", vector("value", DISTURBANCES, "Forecast"))
                            .help(
                                    "What the controllers are told of the disturbance d. It is 0 before the first entry."),
                    movingLimits(STATES),
                    movingLimits(OUTPUTS),
                    steps("inputPrice", Schedule.Value.class, "Input prices", vector("value", INPUTS, "Input price"))
                            .help(
                                    "What a unit of each input costs for one step; a negative price earns. It is 0 before the first entry. With prices, Q and R may be 0 or left out."),
                    steps("statePrice", Schedule.Value.class, "State prices", vector("value", STATES, "State price"))
                            .help(
                                    "What a unit of each state costs for one step, such as for holding a stock. It is 0 before the first entry."),
                    scalar("preview", FLAG, "The controllers know the schedule ahead (preview)")
                            .byDefault(true)
                            .help("Without preview, a plan takes the present values to last."))
            .byDefault(Schedule.NONE)
            .optional("none")
            .help("What the controllers are told. An entry holds from its step until the next entry.");

    private static final FieldSpec CONTROLLER = object(
            "",
            ControllerSpec.class,
            "All options",
            scalar("name", NAME, "Name").optional(""),
            choice("scheme", Scheme.class, "Scheme"),
            choice("tightening", ControllerSpec.Tightening.class, "Tightening")
                    .optional("each; sampled for noise that is not Gaussian; joint for an ellipsoid")
                    .onlyWhere(has(Option.TIGHTENING))
                    .help(
                            "How the margin to a limit is found. Each: the risk holds for each limit alone. Split: it is shared among the limits. Joint: it holds for all together, by a tube. Sampled: as each, from simulated errors. Worst case: no violation at all, for bounded noise."),
            choice("sets", ControllerSpec.Sets.class, "Sets")
                    .optional("polytope")
                    .onlyWhere(has(Option.SETS))
                    .help(
                            "What the plan stays in: the largest ellipsoid that fits within the limits, or the polytope of the limits themselves."),
            choice("firstInput", ControllerSpec.FirstInput.class, "First input")
                    .optional("hard")
                    .onlyWhere(has(Option.FIRST_INPUT))
                    .help(
                            "The constraint on the input that is applied. Free: none, so it may break its limit. Hard: the limit. Soft: the limit, relaxed by Δr like the rest of the plan."),
            choice("terminal", ControllerSpec.Terminal.class, "Terminal condition")
                    .optional("auto")
                    .onlyWhere(has(Option.TERMINAL))
                    .help(
                            "Where a plan must end. Steady: where it can go on for ever within the limits, towards any steady state. Maximal: the same, towards the operating point. Target: at the target. None: anywhere within the limits. Auto: the first of maximal, steady and none that a run without noise can keep. Tight and classical: in an ellipsoid."),
            number("marginScale", "Margin scale")
                    .byDefault(1.0)
                    .range("[0, )")
                    .onlyWhere(has(Option.MARGIN_SCALE))
                    .with(RARE)
                    .help("Multiplies every margin for the noise. Below 1 the controller promises nothing in advance."),
            integer("scenarios", "Scenarios", 1, SizeLimits.SCENARIOS)
                    .optional("1/ε − 1")
                    .onlyWhere(has(Option.SCENARIOS))
                    .help(
                            "How many paths of the noise each step draws. A step then breaks a limit with a chance of at most 1/(scenarios + 1), unless its plan is relaxed."),
            number("mu", "Relaxation penalty")
                    .symbol("μ")
                    .optional(AUTOMATIC)
                    .range("(0, )")
                    .onlyWhere(has(Option.MU))
                    .with(RARE)
                    .help(
                            "What each unit of the relaxation Δr adds to the plan’s cost. If it is too small, the controller relaxes where it need not."),
            scalar("exactPenalty", FLAG, "Relax only where no plan is feasible")
                    .byDefault(true)
                    .onlyWhere(has(Option.EXACT_PENALTY))
                    .help(
                            "Where μ is left out, the lab chooses it so high that the penalty is exact. With β above 1 no penalty is, and the default is false."),
            choice("relax", ControllerSpec.Relax.class, "What is relaxed")
                    .byDefault(ControllerSpec.Relax.RADIUS)
                    .onlyWhere(has(Option.RELAX))
                    .help(
                            "Where no plan is feasible, the controller widens the radius of its sets, or lowers the probability that it promises."),
            number("beta", "Penalty exponent")
                    .symbol("β")
                    .optional("none")
                    .range("[1, )")
                    .onlyWhere(has(Option.BETA))
                    .with(RARE)
                    .help("With β ≥ 1, states and inputs are relaxed separately, with the penalty μ(Δx^β + Δu^β)."),
            number("offsetFree", "Offset-free gain")
                    .symbol("α")
                    .optional("none")
                    .range("(0, 1]")
                    .onlyWhere(scheme(Predicate.not(Scheme::isExternal)))
                    .with(RARE)
                    .help(
                            "The controller estimates a constant disturbance from its prediction errors, with this gain, and so ends at the set point without an offset. It needs a set point."),
            object(
                            "applied",
                            AppliedInputs.class,
                            "Applied inputs",
                            choice("source", AppliedInputs.Source.class, "Source of the inputs")
                                    .byDefault(AppliedInputs.Source.FILE)
                                    .help(
                                            "Program where they reached this lab step by step. The lab sets it to file for all that it reads from a file."),
                            scalar("inputs", TEXT, "Inputs")
                                    .with(DATA)
                                    .help(
                                            "Absolute values by run, then step, then input, as little-endian doubles in Base64."),
                            vector("endState", STATES, "End of run 0")
                                    .optional("not checked")
                                    .with(DATA)
                                    .help(
                                            "Where the inputs took run 0, or its estimate. The lab refuses them where they lead elsewhere."))
                    .optional("the job waits for the program")
                    .onlyWhere(scheme(Scheme::isExternal))
                    .with(DATA)
                    .help(
                            "The inputs that an external controller’s program gave. With them the experiment runs with no program."));

    private static final FieldSpec SIMULATION = object(
            "simulation",
            SimulationSpec.class,
            "The whole simulation",
            vector("x0", STATES, "Start").symbol("x₀"),
            integer("steps", "Steps of a run", 1, SizeLimits.STEPS).with(RESET_BY_GRADING),
            integer("runs", "Runs", 0, SizeLimits.RUNS)
                    .with(RESET_BY_GRADING)
                    .help("More runs give narrower intervals. With 0 you get the design and the first plans only."),
            scalar("seed", LONG, "Seed")
                    .byDefault(1L)
                    .help(
                            "The number that all noise is drawn from. The same experiment with the same seed gives the same result."),
            PlantFields.noise("True noise")
                    .optional("the plant’s")
                    .with(RESET_BY_GRADING)
                    .help("The noise of the runs, where it differs from the plant’s."),
            number("noiseScale", "Noise level")
                    .byDefault(1.0)
                    .range("[0, )")
                    .with(RESET_BY_GRADING, RARE)
                    .help(
                            "Multiplies the standard deviation of the noise in the runs. The design does not know of it."),
            scalar("saturate", FLAG, "Clip the inputs to their limits").byDefault(false),
            vector("u0", INPUTS, "Input before the start")
                    .symbol("u₋₁")
                    .optional("the operating point’s, clipped to the limits", ExperimentFields::clippedInput)
                    .help("What the first change of the input is measured from."),
            matrix("A", STATES, STATES, "True dynamics")
                    .symbol("A")
                    .optional("the model’s", sameAs("plant.A"))
                    .with(RESET_BY_GRADING)
                    .help("Of the plant in the runs. It is continuous if the model is."),
            matrix("B", STATES, INPUTS, "True input matrix")
                    .symbol("B")
                    .optional("the model’s", sameAs("plant.B"))
                    .with(RESET_BY_GRADING)
                    .help("Of the plant in the runs. It is continuous if the model is."),
            list(
                            "disturbance",
                            step(
                                    Schedule.Value.class,
                                    "True disturbance",
                                    vector("value", DISTURBANCES, "True disturbance")),
                            SizeLimits.SCHEDULE_ENTRIES,
                            "True disturbance")
                    .optional("the forecast", sameAs("schedule.disturbance"))
                    .with(RESET_BY_GRADING)
                    .help("The disturbance d in the runs, where it differs from the forecast."),
            scalar("linearised", FLAG, "Run on the linear model")
                    .byDefault(false)
                    .with(RESET_BY_GRADING)
                    .help("For a plant with equations: the runs meet its linear model, and not the equations."),
            object(
                            "recorded",
                            SimulationSpec.Recorded.class,
                            "Recorded noise",
                            matrix("noise", null, STATES, "Recorded process noise")
                                    .optional("drawn")
                                    .with(DATA)
                                    .help("Row i·steps + k is w at step k of run i."),
                            matrix("sensorNoise", null, READINGS, "Recorded sensor noise")
                                    .optional("drawn")
                                    .with(DATA)
                                    .help("Row i·steps + k is the sensor’s noise at step k of run i."),
                            matrix("startError", null, STATES, "Recorded start error")
                                    .optional("drawn")
                                    .with(DATA)
                                    .help("Row i is the true start of run i, less x0."),
                            matrix("parameters", null, null, "Recorded parameters")
                                    .optional("drawn")
                                    .with(DATA)
                                    .help("Row i has run i’s values of the parameters that have a range."))
                    .optional("none")
                    .with(RESET_BY_GRADING)
                    .help("Takes the place of the random draws, to replay a log or to match another tool."));

    private static final FieldSpec CALIBRATION = object(
                    "calibration",
                    CalibrationSpec.class,
                    "Calibration",
                    number("risk", "Target risk")
                            .range("[0.0001, 1)")
                            .help("The measured risk that each controller’s margins are tuned to. 0.05 is 5 %."),
                    choice("measure", RiskMeasure.class, "Measure of risk")
                            .byDefault(RiskMeasure.RUN)
                            .help(
                                    "Run: the share of runs that break any limit. Average: the share of steps that break the worst limit. Step: the share of runs that break it at its worst step."))
            .optional("none")
            .help(
                    "Has the lab find each controller’s margin scale, so that all are compared at the same measured risk.");

    private static final FieldSpec AXIS = object(
            "",
            SweepAxis.class,
            "Axis",
            scalar("path", NAME, "Number to vary")
                    .help("Its path in the file, such as design.epsilon or plant.A[0][1]. Indices count from 0."),
            vector("values", null, "Values")
                    .help("In the editor, type a list such as 5, 10, 20, or a range such as 5:5:30."));

    static final FieldSpec EXPERIMENT = object(
            "",
            Experiment.class,
            "Experiment",
            scalar("name", NAME, "Name of the experiment").byDefault("Experiment"),
            scalar("description", TEXT, "Description").byDefault(""),
            list("tags", scalar("", NAME, "Tag").byDefault(""), SizeLimits.TAGS, "Tags")
                    .byDefault(List.of()),
            PlantFields.PLANT,
            DESIGN,
            SCHEDULE,
            list("controllers", CONTROLLER, SizeLimits.CONTROLLERS, "Controllers")
                    .optional("MS-SMPC and IS-SMPC"),
            SIMULATION,
            CALIBRATION,
            list("sweep", AXIS, SizeLimits.SWEEP_AXES, "Sweep")
                    .byDefault(List.of())
                    .help("One or two axes, with at most " + SizeLimits.SWEEP_POINTS + " points in all."));

    private ExperimentFields() {}

    private static FieldSpec risks(String noun) {
        return new FieldSpec(noun + "Limits", new Shape.VectorOf(null, Double.NaN), "Risks of the " + noun + " limits")
                .entryLabel("Risk of " + noun + " limit")
                .optional("ε")
                .help("One for each " + noun + " of a box, or for each row of H; null keeps ε.");
    }

    private static FieldSpec steps(String name, Class<?> type, String label, FieldSpec... values) {
        return list(name, step(type, label, values), SizeLimits.SCHEDULE_ENTRIES, label)
                .byDefault(List.of());
    }

    private static FieldSpec step(Class<?> type, String label, FieldSpec... values) {
        FieldSpec from = integer("from", label + " from step", 0, SizeLimits.STEPS + SizeLimits.HORIZON);
        return object(
                "",
                type,
                label,
                Stream.concat(Stream.of(from), Stream.of(values)).toArray(FieldSpec[]::new));
    }

    private static FieldSpec movingLimits(Dimension size) {
        String unchanged = "the plant’s";
        return steps(
                        size.noun() + "Limits",
                        Schedule.Bounds.class,
                        "Moving " + size.noun() + " limits",
                        bounds("lower", size, size.noun()).optional(unchanged),
                        bounds("upper", size, size.noun()).optional(unchanged),
                        vector("h", null, "Bounds").symbol("h").optional(unchanged))
                .help("New bounds for the limits that the plant has: lower and upper for a box, and else h.");
    }

    private static JsonNode clippedInput(JsonNode tree) {
        JsonNode point = ExperimentFile.operatingPoint(tree, INPUTS);
        JsonNode limits = Trees.get(tree, INPUTS.limits());
        return Json.of(Vector.of(
                INPUTS.count(tree),
                i -> Math.min(
                        Math.max(
                                point.path(i).doubleValue(0),
                                limits.path("lower").path(i).doubleValue(Double.NEGATIVE_INFINITY)),
                        limits.path("upper").path(i).doubleValue(Double.POSITIVE_INFINITY))));
    }

    private static Predicate<JsonNode> has(Option option) {
        return scheme(scheme -> scheme.has(option));
    }

    private static Predicate<JsonNode> scheme(Predicate<Scheme> test) {
        return controller -> Scheme.withKeyword(controller.path("scheme").stringValue(""))
                .filter(test)
                .isPresent();
    }
}
