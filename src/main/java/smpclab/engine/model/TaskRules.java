package smpclab.engine.model;

import static smpclab.engine.text.Words.count;
import static smpclab.engine.text.Words.keyword;

import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import smpclab.engine.algebra.Matrix;
import smpclab.engine.algebra.Vector;
import smpclab.engine.model.ControllerSpec.Tightening;
import smpclab.engine.text.Numbers;
import smpclab.engine.validation.FieldRules;
import smpclab.engine.validation.FieldRules.Size;
import smpclab.engine.validation.Problems;
import smpclab.engine.validation.SizeLimits;

/** The rules that hold an experiment's parts against its plant, and against each other. The plant must be valid. */
public final class TaskRules {
    /** The tightening {@code sampled} draws so many paths that about this many lie beyond the margin. */
    public static final int SAMPLES_IN_TAIL = 200;

    static final double LEAST_SAMPLED_RISK = (double) SAMPLES_IN_TAIL / SizeLimits.ERROR_SAMPLES;

    private final FieldRules rules;
    private final LimitRules limitRules;
    private final Plant plant;
    private final Size states;
    private final Size inputs;
    private final Size outputs;
    private final Size disturbances;

    public TaskRules(Problems problems, Plant plant) {
        this.plant = plant;
        rules = new FieldRules(problems);
        limitRules = new LimitRules(rules);
        states = Size.states(plant.stateCount());
        inputs = Size.inputs(plant.inputCount());
        outputs = plant.c() == null
                ? states.inPlaceOf("output", "C")
                : new Size(plant.c().rows(), "output", "C");
        disturbances = plant.e() == null
                ? states.inPlaceOf("disturbance", "E")
                : new Size(plant.e().columns(), "disturbance", "the plant");
    }

    public void check(
            DesignSpec design, Schedule schedule, List<ControllerSpec> controllers, SimulationSpec simulation) {
        design(design);
        riskByLimit(design, controllers);
        schedule(schedule);
        truth(simulation);
        if (schedule.isEmpty() && design.centre() == null) {
            somethingWithinTheLimits(design, simulation.x0());
        }
        if (simulation.recorded() != null) {
            recorded(simulation.recorded(), simulation);
        }
        Optional<String> obstacle = Anchoring.obstacle(plant, design, schedule, Anchoring.anyOffsetFree(controllers));
        for (int i = 0; i < controllers.size(); i++) {
            String path = "controllers[" + i + "]";
            ControllerSpec controller = controllers.get(i);
            obstacle.ifPresent(reason -> notAnchored(path, controller, reason));
            margins(path, controller.tightening(), design);
            if (controller.scheme().drawsScenarios() && design.scenarios(controller) > SizeLimits.SCENARIOS) {
                rules.refuse(
                        path + ".scenarios",
                        "is left out, and a risk of " + Numbers.typed(design.leastRisk())
                                + " would take more than the limit of " + count(SizeLimits.SCENARIOS, "scenario")
                                + ". Raise the risk, or give a number.");
            }
            if (controller.offsetFree() != null && schedule.reference().isEmpty()) {
                rules.refuse(
                        path + ".offsetFree",
                        "needs a reference, to know which outputs must have no offset. Add schedule.reference.");
            }
        }
    }

    private void design(DesignSpec design) {
        if (design.outputWeight() != null) {
            rules.semidefinite(
                    "design.outputWeight", design.outputWeight(), outputs, "no output may earn a negative cost.");
        }
        DesignSpec.Centre centre = design.centre();
        if (centre != null) {
            centre(
                    "design.centre.x",
                    centre.x(),
                    Side.STATE,
                    plant.operatingPoint().x());
            centre(
                    "design.centre.u",
                    centre.u(),
                    Side.INPUT,
                    plant.operatingPoint().u());
        }
        if (design.tube() == DesignSpec.TubeKind.CONTRACTIVE && (plant.sensor() != null || plant.hasRateLimits())) {
            rules.refuse(
                    "design.tube",
                    "is contractive, which has no margins for " + (plant.sensor() != null ? "a sensor" : "rate limits")
                            + ". Choose covariance, or leave it out.");
        }
        if (plant.sensor() != null && plant.noise().correlation() != 0) {
            rules.refuse(
                    "plant.noise.correlation",
                    "is not 0, but the Kalman filter of plant.sensor needs white noise. Make it 0, or model the correlation as more states.");
        }
    }

    private void riskByLimit(DesignSpec design, List<ControllerSpec> controllers) {
        RiskByLimit risks = design.riskByLimit();
        risks("stateLimits", risks.stateLimits(), plant.stateLimits(), states);
        risks("outputLimits", risks.outputLimits(), plant.outputLimits(), outputs);
        risks("inputLimits", risks.inputLimits(), plant.inputLimits(), inputs);
        risks("rateLimits", risks.rateLimits(), plant.rateLimits(), inputs);
        List<Tightening> tightenings = controllers.stream()
                .filter(each -> each.scheme().isStochastic())
                .map(ControllerSpec::tightening)
                .toList();
        if (design.hasRiskByLimit()
                && !tightenings.isEmpty()
                && tightenings.stream().noneMatch(Tightening::isForEachLimit)) {
            rules.refuse(
                    "design.epsilonByLimit",
                    "needs the tightening each or sampled, which no controller has. Choose one of them, or remove it.");
        }
    }

    private void risks(String name, @Nullable Vector risks, @Nullable Limits limits, Size signals) {
        String path = "design.epsilonByLimit." + name;
        if (risks == null) {
            return;
        }
        if (limits instanceof Limits.Polytope(Matrix normals, Vector bounds) && risks.size() != bounds.size()) {
            rules.refuse(
                    path,
                    "has " + count(risks.size(), "value") + ", but plant." + name + ".H has "
                            + count(normals.rows(), "row") + ". Give a risk, or null, for each row.");
        } else if (limits instanceof Limits.Polytope || rules.length(path, risks.size(), signals)) {
            IntStream.range(0, risks.size())
                    .filter(i -> !Double.isNaN(risks.get(i)))
                    .forEach(i -> ExperimentRules.risk(rules, path + "[" + i + "]", risks.get(i)));
        }
    }

    private void centre(String path, @Nullable Vector centre, Side side, Vector origin) {
        if (centre != null && rules.vector(path, centre, side == Side.STATE ? states : inputs)) {
            HalfSpaces limits = plant.limits(side).about(centre.minus(origin));
            IntStream.range(0, limits.count())
                    .filter(i -> !(limits.bounds().get(i) > 0))
                    .findFirst()
                    .ifPresent(i -> rules.refuse(
                            path,
                            "must lie strictly inside the limit "
                                    + limits.labels().get(i) + ". Move it, or leave it out."));
        }
    }

    /**
     * Where the plant starts beyond a limit and its cost pulls it to an origin beyond the same limit, the likely cause is
     * a wrong sign or a forgotten operating point. A pinned centre says that it is meant.
     */
    private void somethingWithinTheLimits(DesignSpec design, Vector x0) {
        if (x0.size() != states.value()
                || plant.operatingPoint().x().norm() > 0
                || design.q().largestMagnitude() == 0) {
            return;
        }
        HalfSpaces limits = HalfSpaces.of(plant.stateLimits(), plant.states());
        Vector fromStart = limits.about(x0).bounds();
        IntStream.range(0, limits.count())
                .filter(i -> limits.bounds().get(i) < 0 && fromStart.get(i) < 0)
                .findFirst()
                .ifPresent(
                        i -> rules.refuse(
                                "plant.stateLimits",
                                "has " + limits.labels().get(i)
                                        + ", but both the start and the origin, which the controllers steer to, lie beyond that."
                                        + " Check its sign, or set plant.operatingPoint or schedule.reference. If it is meant, pin design.centre."));
    }

    private void schedule(Schedule schedule) {
        entries("schedule.reference", schedule.reference(), (path, entry) -> {
            Vector value = entry.value();
            rules.vector(
                    path + ".value",
                    Vector.of(value.size(), i -> Double.isNaN(value.get(i)) ? 0 : value.get(i)),
                    outputs);
        });
        values("schedule.disturbance", schedule.disturbance(), disturbances);
        values("schedule.inputPrice", schedule.inputPrice(), inputs);
        values("schedule.statePrice", schedule.statePrice(), states);
        entries(
                "schedule.stateLimits",
                schedule.stateLimits(),
                (path, move) -> limitRules.move(path, move, "plant.stateLimits", plant.stateLimits(), states));
        Limits outputLimits = plant.outputLimits() == null ? Limits.none(outputs.value()) : plant.outputLimits();
        entries(
                "schedule.outputLimits",
                schedule.outputLimits(),
                (path, move) -> limitRules.move(path, move, "plant.outputLimits", outputLimits, outputs));
    }

    private void values(String list, List<Schedule.Value> entries, Size size) {
        entries(list, entries, (path, entry) -> rules.vector(path + ".value", entry.value(), size));
    }

    private <E extends Schedule.Entry> void entries(String list, List<E> entries, BiConsumer<String, E> rule) {
        if (!rules.atMost(
                list, entries.size(), SizeLimits.SCHEDULE_ENTRIES, "item", "Leave out those that change little.")) {
            return;
        }
        for (int i = 0; i < entries.size(); i++) {
            String path = list + "[" + i + "]";
            int from = entries.get(i).from();
            rules.between(path + ".from", from, 0, SizeLimits.STEPS + SizeLimits.HORIZON, "step");
            if (i > 0 && from <= entries.get(i - 1).from()) {
                rules.refuse(
                        path + ".from",
                        "is " + from + ", but the entry before it starts at step "
                                + entries.get(i - 1).from()
                                + ": the schedule is out of order. Sort it by step, with one entry for each.");
            }
            rule.accept(path, entries.get(i));
        }
    }

    private void truth(SimulationSpec simulation) {
        if (simulation.u0() != null) {
            rules.vector("simulation.u0", simulation.u0(), inputs);
        }
        PlantEquations equations = plant.equations();
        if (equations != null && !simulation.linearised() && !equations.equalTheirModel()) {
            notTooStiff();
        }
        sameShape("A", simulation.a(), plant.a());
        sameShape("B", simulation.b(), plant.b());
        if (simulation.disturbance() != null) {
            values("simulation.disturbance", simulation.disturbance(), disturbances);
        }
    }

    private void notTooStiff() {
        double stiffness = plant.stiffness();
        if (stiffness > SizeLimits.STIFFNESS) {
            rules.refuse(
                    "plant.equations",
                    "are too stiff to integrate: a sample is " + Numbers.significant(stiffness, 3)
                            + " times their shortest time constant, but the limit is "
                            + Numbers.count(SizeLimits.STIFFNESS)
                            + ". Replace the fastest state by its steady value, sample faster, or set simulation.linearised.");
        }
    }

    private void sameShape(String name, @Nullable Matrix truth, Matrix model) {
        if (truth != null && plant.equations() != null) {
            rules.refuse(
                    "simulation." + name,
                    "is given, but the true plant is plant.equations. Remove it, and give a parameter a range.");
        } else if (truth != null
                && rules.finite("simulation." + name, truth)
                && !truth.shape().equals(model.shape())) {
            rules.refuse(
                    "simulation." + name,
                    "is " + truth.shape() + ", but plant." + name + " is " + model.shape()
                            + ". The true plant has the states and inputs of the model.");
        }
    }

    private void recorded(SimulationSpec.Recorded recorded, SimulationSpec simulation) {
        if (!rules.atMost(
                "simulation.recorded",
                recorded.numbers(),
                SizeLimits.RECORDED_NUMBERS,
                "number",
                "Record fewer runs or steps.")) {
            return;
        }
        long steps = (long) simulation.runs() * simulation.steps();
        recordedPart("noise", recorded.noise(), states, steps, "step of each run");
        int uncertain = plant.uncertainParameters().size();
        if (uncertain > 0) {
            Size columns = new Size(uncertain, "range", "plant.parameters");
            recordedPart("parameters", recorded.parameters(), columns, simulation.runs(), "run");
        } else if (recorded.parameters() != null) {
            rules.refuse(
                    "simulation.recorded.parameters",
                    "belongs to parameters that have a range. Give one a range, or remove it.");
        }
        if (plant.sensor() != null) {
            recordedPart(
                    "sensorNoise",
                    recorded.sensorNoise(),
                    new Size(plant.sensorMatrix().rows(), "reading", "the sensor"),
                    steps,
                    "step of each run");
            recordedPart("startError", recorded.startError(), states, simulation.runs(), "run");
        } else if (recorded.sensorNoise() != null || recorded.startError() != null) {
            rules.refuse(
                    "simulation.recorded." + (recorded.sensorNoise() != null ? "sensorNoise" : "startError"),
                    "belongs to a sensor. Add plant.sensor, or remove it.");
        }
    }

    private void recordedPart(String name, @Nullable Matrix part, Size columns, long rows, String unit) {
        String path = "simulation.recorded." + name;
        if (part != null && rules.columns(path, part, columns) && part.rows() < rows) {
            rules.refuse(
                    path,
                    "has " + count(part.rows(), "row") + ", but needs " + count(rows, "row") + ": one for each " + unit
                            + ". Add rows, or lower simulation.runs.");
        }
    }

    private void notAnchored(String path, ControllerSpec controller, String reason) {
        if (!controller.scheme().plans()) {
            return;
        }
        String fault = ", which is a set around an operating point that the feedback alone can hold, but " + reason
                + ". Choose ";
        if (controller.sets() == ControllerSpec.Sets.ELLIPSOID) {
            rules.refuse(path + ".sets", "is ellipsoid" + fault + "polytope.");
        }
        if (controller.terminal().isEllipsoid() || controller.terminal() == ControllerSpec.Terminal.MAXIMAL) {
            rules.refuse(
                    path + ".terminal",
                    "is " + keyword(controller.terminal()) + fault + "auto, steady, target or none.");
        }
    }

    private void margins(String path, Tightening tightening, DesignSpec design) {
        Noise.Distribution distribution = plant.noise().distribution();
        if (tightening == Tightening.WORST_CASE && plant.sensor() != null) {
            rules.refuse(
                    path + ".tightening",
                    "is worst-case, but the Gaussian noise of plant.sensor has no worst case. Choose each, or remove the sensor.");
        } else if (tightening == Tightening.WORST_CASE
                && distribution != Noise.Distribution.UNIFORM
                && distribution != Noise.Distribution.SAMPLES) {
            rules.refuse(
                    path + ".tightening",
                    "is worst-case, which needs bounded noise, but plant.noise is " + keyword(distribution)
                            + ". Make it uniform or samples, or choose each.");
        }
        if (tightening == Tightening.SAMPLED && design.leastRisk() < LEAST_SAMPLED_RISK) {
            rules.refuse(
                    path + ".tightening",
                    "is sampled, and a risk below " + Numbers.typed(LEAST_SAMPLED_RISK)
                            + " would take more than the limit of " + count(SizeLimits.ERROR_SAMPLES, "sample")
                            + ". Raise the risk, or choose each.");
        }
    }
}
