package smpclab.engine.model;

import static smpclab.engine.text.Numbers.typed;
import static smpclab.engine.text.Words.keyword;
import static smpclab.engine.text.Words.quote;

import java.util.List;
import smpclab.engine.algebra.Matrix;
import smpclab.engine.algebra.Vector;
import smpclab.engine.model.ControllerSpec.FirstInput;
import smpclab.engine.model.ControllerSpec.Relax;
import smpclab.engine.model.ControllerSpec.Sets;
import smpclab.engine.model.ControllerSpec.Terminal;
import smpclab.engine.model.ControllerSpec.Tightening;
import smpclab.engine.model.Scheme.Option;
import smpclab.engine.validation.Definiteness;
import smpclab.engine.validation.FieldRules;
import smpclab.engine.validation.FieldRules.Size;
import smpclab.engine.validation.Problems;
import smpclab.engine.validation.SizeLimits;

/** What makes an experiment valid, part by part, so that a reader can judge the rest where the plant is faulty. */
public final class ExperimentRules {
    private final FieldRules rules;
    private final PlantRules plantRules;
    private final Size states;
    private final Size inputs;

    /** A count is 0 where it is not known. */
    public ExperimentRules(Problems problems, int stateCount, int inputCount) {
        rules = new FieldRules(problems);
        plantRules = new PlantRules(problems, stateCount, inputCount);
        states = Size.states(stateCount);
        inputs = Size.inputs(inputCount);
    }

    public void labels(String name, List<String> tags) {
        rules.name("name", name);
        if (rules.atMost("tags", tags.size(), SizeLimits.TAGS, "tag", "Leave some out.")) {
            for (int i = 0; i < tags.size(); i++) {
                rules.name("tags[" + i + "]", tags.get(i));
            }
        }
    }

    public void design(DesignSpec design, boolean hasPrices) {
        rules.semidefinite("design.Q", design.q(), states, "no state may earn a negative cost.");
        inputWeights(design, hasPrices);
        if (design.costUnit() != null) {
            rules.label("design.costUnit", design.costUnit());
        }
        rules.between("design.horizon", design.horizon(), 1, SizeLimits.HORIZON, "step");
        risk("design.epsilon", design.epsilon());
        if (design.epsilonInput() != null) {
            risk("design.epsilonInput", design.epsilonInput());
        }
        if (design.k() != null) {
            gain(design.k());
        }
        Double lambda = design.lambda();
        if (lambda != null) {
            rules.require("design.lambda", lambda, lambda >= 0 && lambda < 1, "must be at least 0 and below 1.");
        }
        if (design.wx() != null) {
            rules.definite("design.Wx", design.wx(), states, "it must shape an ellipsoid.");
        }
        if (design.wu() != null) {
            rules.semidefinite("design.Wu", design.wu(), inputs, "it must shape an ellipsoid.");
        }
    }

    private void inputWeights(DesignSpec design, boolean hasPrices) {
        Matrix rateWeight = design.rateWeight();
        if (rateWeight == null && !hasPrices) {
            rules.definite(
                    "design.R",
                    design.r(),
                    inputs,
                    "with no design.rateWeight and no prices, every input must cost something.");
            return;
        }
        boolean hasR = rules.semidefinite("design.R", design.r(), inputs, "no input may earn a negative cost.");
        boolean hasRate = rateWeight != null
                && rules.semidefinite(
                        "design.rateWeight", rateWeight, inputs, "no change of an input may earn a negative cost.");
        if (hasR && hasRate && !hasPrices && inputs.isKnown() && !Definiteness.isDefinite(design.totalInputWeight())) {
            rules.refuse(
                    "design.R",
                    "plus design.rateWeight is not positive definite: every input, or its change, must cost something. Add a little to the diagonal of either.");
        }
    }

    private void risk(String path, Vector risk) {
        if (risk.size() == 0) {
            rules.refuse(path, "is empty. Give a risk, such as 0.1.");
        }
        int longest = SizeLimits.STEPS + SizeLimits.HORIZON;
        if (rules.atMost(path, risk.size(), longest, "value", "Shorten it: its last value repeats.")) {
            for (int i = 0; i < risk.size(); i++) {
                risk(rules, risk.size() == 1 ? path : path + "[" + i + "]", risk.get(i));
            }
        }
    }

    static void risk(FieldRules rules, String path, double value) {
        rules.require(
                path, value, value > 0 && value < 1, "a risk must lie strictly between 0 and 1." + percentHint(value));
    }

    /** A risk from 1 to 100 was probably meant in per cent. */
    static String percentHint(double value) {
        return value >= 1 && value < 100 ? " For " + typed(value) + " %, write " + typed(value / 100) + "." : "";
    }

    private void gain(Matrix k) {
        if (rules.columns("design.K", k, states) && !inputs.admits(k.rows())) {
            rules.refuse("design.K", "is " + k.shape() + ", but " + inputs.fact() + ". Give it a row for each input.");
        }
    }

    public void controllers(List<ControllerSpec> controllers) {
        if (controllers.isEmpty()) {
            rules.refuse("controllers", "is empty. Add one, such as {\"scheme\": \"ms-smpc\"}.");
        }
        if (!rules.atMost("controllers", controllers.size(), SizeLimits.CONTROLLERS, "controller", "Leave some out.")) {
            return;
        }
        List<String> names = controllers.stream().map(ControllerSpec::name).toList();
        for (int i = 0; i < controllers.size(); i++) {
            String path = "controllers[" + i + "]";
            rules.name(path + ".name", names.get(i));
            int first = names.indexOf(names.get(i));
            if (first < i) {
                rules.refuse(
                        path + ".name",
                        "is " + quote(names.get(i)) + ", like controllers[" + first + "]. Give each its own name.");
            }
            options(path, controllers.get(i));
            tightening(path, controllers.get(i));
            relaxation(path, controllers.get(i));
        }
    }

    private void options(String path, ControllerSpec controller) {
        Scheme scheme = controller.scheme();
        ControllerSpec plain = scheme.named(controller.name());
        if (!scheme.plans()) {
            String reason = "which makes no plan";
            unused(path + ".sets", controller.sets() != plain.sets(), scheme, reason);
            unused(path + ".firstInput", controller.firstInput() != plain.firstInput(), scheme, reason);
            unused(path + ".terminal", controller.terminal() != plain.terminal(), scheme, reason);
        }
        if (controller.terminal() == Terminal.STEADY && controller.sets() == Sets.ELLIPSOID) {
            rules.refuse(
                    path + ".terminal",
                    "is steady, which needs polytopes, but sets is ellipsoid. Choose polytope, or the terminal condition auto.");
        }
        Double offsetFree = controller.offsetFree();
        if (offsetFree != null) {
            rules.require(
                    path + ".offsetFree",
                    offsetFree,
                    offsetFree > 0 && offsetFree <= 1,
                    "must be above 0 and at most 1. Remove it for no estimate of the offset.");
        }
        unused(
                path + ".exactPenalty",
                controller.exactPenalty() && !scheme.isPenalised(),
                scheme,
                "which puts no penalty on a relaxation");
        double scale = controller.marginScale();
        if (scale != 1
                && !unused(
                        path + ".marginScale",
                        !scheme.has(Option.MARGIN_SCALE),
                        scheme,
                        "which leaves no margin for the noise")) {
            rules.require(
                    path + ".marginScale", scale, scale >= 0, "must be at least 0. Remove it for the whole margins.");
        }
        Integer scenarios = controller.scenarios();
        if (scenarios != null
                && !unused(path + ".scenarios", !scheme.has(Option.SCENARIOS), scheme, "which draws none")) {
            rules.between(path + ".scenarios", scenarios, 1, SizeLimits.SCENARIOS, "scenario");
        }
        if (scheme.drawsScenarios() && controller.sets() == Sets.ELLIPSOID) {
            rules.refuse(
                    path + ".sets",
                    "is ellipsoid, but scenarios give margins to the limits themselves. Choose polytope.");
        }
        Double mu = controller.mu();
        if (mu != null
                && !unused(path + ".mu", !scheme.isPenalised(), scheme, "which puts no penalty on a relaxation")) {
            rules.require(path + ".mu", mu, mu > 0, "must be positive. Remove it to get the default.");
        }
    }

    private void tightening(String path, ControllerSpec controller) {
        Scheme scheme = controller.scheme();
        if (controller.tightening() == Tightening.JOINT
                || unused(
                        path + ".tightening",
                        !scheme.has(Option.TIGHTENING),
                        scheme,
                        "which leaves no margin for the noise")) {
            return;
        }
        String conflict =
                ", which needs the tightening joint, but that is " + keyword(controller.tightening()) + ". Choose ";
        if (controller.sets() == ControllerSpec.Sets.ELLIPSOID) {
            rules.refuse(path + ".sets", "is ellipsoid" + conflict + "polytope.");
        }
        if (controller.terminal().isEllipsoid()) {
            rules.refuse(
                    path + ".terminal",
                    "is " + keyword(controller.terminal()) + conflict + "auto, steady, maximal, target or none.");
        }
        if (controller.relax() == Relax.PROBABILITY) {
            rules.refuse(path + ".relax", "is probability" + conflict + "radius.");
        }
    }

    private void relaxation(String path, ControllerSpec controller) {
        Scheme scheme = controller.scheme();
        boolean byProbability = controller.relax() == Relax.PROBABILITY;
        Double beta = controller.beta();
        if (!scheme.has(Option.RELAX)) {
            unused(path + ".relax", byProbability, scheme, "since only ms-smpc has that option");
            unused(path + ".beta", beta != null, scheme, "since only ms-smpc has that option");
            return;
        }
        if (byProbability && controller.firstInput() == FirstInput.SOFT) {
            rules.refuse(
                    path + ".firstInput",
                    "is soft, which needs a relaxed radius, but relax is probability. Choose hard or free.");
        }
        if (beta != null) {
            rules.require(path + ".beta", beta, beta >= 1, "must be at least 1, or the problem is not convex.");
        }
    }

    private boolean unused(String path, boolean isUnused, Scheme scheme, String reason) {
        if (isUnused) {
            rules.refuse(path, "means nothing for " + keyword(scheme) + ", " + reason + ". Remove it.");
        }
        return isUnused;
    }

    public void simulation(SimulationSpec simulation, Limits inputLimits) {
        rules.vector("simulation.x0", simulation.x0(), states);
        rules.between("simulation.steps", simulation.steps(), 1, SizeLimits.STEPS, "step");
        rules.between("simulation.runs", simulation.runs(), 0, SizeLimits.RUNS, "run");
        if (simulation.noise() != null) {
            plantRules.noise("simulation.noise", simulation.noise());
        }
        double scale = simulation.noiseScale();
        rules.require("simulation.noiseScale", scale, scale >= 0, "must be at least 0.");
        if (simulation.saturate() && inputLimits instanceof Limits.Polytope) {
            rules.refuse(
                    "simulation.saturate",
                    "clips inputs to a box, but plant.inputLimits has H and h. Give lower and upper, or turn it off.");
        }
    }

    public void sweep(List<SweepAxis> axes) {
        if (axes.size() > SizeLimits.SWEEP_AXES) {
            rules.refuse("sweep", "has " + axes.size() + " axes, but the limit is 2. Leave some out.");
            return;
        }
        long points = 1;
        for (int i = 0; i < axes.size(); i++) {
            String path = "sweep[" + i + "].values";
            if (axes.get(i).values().size() == 0) {
                rules.refuse(path, "is empty. List the values to try.");
            }
            rules.finite(path, axes.get(i).values());
            points *= axes.get(i).values().size();
        }
        rules.atMost("sweep", points, SizeLimits.SWEEP_POINTS, "point", "Use fewer values.");
    }
}
