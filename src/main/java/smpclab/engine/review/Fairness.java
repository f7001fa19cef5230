package smpclab.engine.review;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import smpclab.engine.control.ControlLaw;
import smpclab.engine.control.FirstSolve;
import smpclab.engine.control.ScaledModel;
import smpclab.engine.design.Design;
import smpclab.engine.model.ControllerDefaults;
import smpclab.engine.model.ControllerSpec;
import smpclab.engine.model.ControllerSpec.FirstInput;
import smpclab.engine.model.ControllerSpec.Sets;
import smpclab.engine.model.ControllerSpec.Tightening;
import smpclab.engine.model.DesignSpec.TubeKind;
import smpclab.engine.model.Experiment;
import smpclab.engine.model.Scheme;
import smpclab.engine.model.Side;
import smpclab.engine.result.Warning;
import smpclab.engine.text.Words;

/** Finds settings that keep a gap in cost from being credited to the schemes, and evens them out. */
public final class Fairness {
    private Fairness() {}

    /** Whether two schemes that plan differ in their sets, their tightening or their terminal condition. */
    public static boolean differInSettings(ControllerSpec a, ControllerSpec b, TubeKind tube) {
        return !differences(a, b, tube).isEmpty();
    }

    private static List<String> differences(ControllerSpec a, ControllerSpec b, TubeKind tube) {
        List<String> found = new ArrayList<>();
        if (a.scheme() == b.scheme() || !a.scheme().plans() || !b.scheme().plans()) {
            return found;
        }
        boolean bothTighten = a.scheme().isStochastic() && b.scheme().isStochastic();
        // The two terminal ellipsoids differ only by the contractive tube's margins.
        boolean sameEllipsoid = a.terminal().isEllipsoid()
                && b.terminal().isEllipsoid()
                && (tube == TubeKind.COVARIANCE || !bothTighten);
        note("sets", a.sets(), b.sets(), true, found);
        note("tightening", a.tightening(), b.tightening(), bothTighten, found);
        note("terminal condition", a.terminal(), b.terminal(), !sameEllipsoid, found);
        return found;
    }

    private static void note(String setting, Enum<?> a, Enum<?> b, boolean matters, List<String> found) {
        if (matters && a != b) {
            found.add(setting + " (" + Words.keyword(a) + " against " + Words.keyword(b) + ")");
        }
    }

    /** Controllers with other margins may get other terminal conditions from {@code auto}, and that is no fault. */
    static Optional<Warning> settings(ScaledModel model, List<ControllerSpec> controllers) {
        TubeKind tube = model.design().tube().kind();
        List<String> pairs = new ArrayList<>();
        for (int a = 0; a < controllers.size(); a++) {
            for (ControllerSpec other : controllers.subList(a + 1, controllers.size())) {
                ControllerSpec one = controllers.get(a);
                boolean byAuto = one.terminal() != other.terminal()
                        && one.marginFactor() != other.marginFactor()
                        && Stream.of(one, other).allMatch(each -> each.terminal() == model.autoTerminal(each));
                List<String> differences = differences(one, byAuto ? other.withTerminal(one.terminal()) : other, tube);
                if (!differences.isEmpty()) {
                    pairs.add(one.name() + " and " + other.name() + " differ in their "
                            + Words.series(differences, "and"));
                }
            }
        }
        return pairs.stream()
                .findFirst()
                .map(first -> new Warning(
                        Warnings.DIFFERENT_SETTINGS,
                        first
                                + (pairs.size() > 1
                                        ? ", and " + Words.count(pairs.size() - 1L, "more pair") + " also "
                                                + (pairs.size() == 2 ? "differs" : "differ")
                                        : "")
                                + ". A gap in cost may come from that, and not from the scheme."));
    }

    /**
     * The first settings under which all have a plan: those of a controller, polytopes first, and then the lab's own.
     */
    static Optional<Remedy> sameSettings(Experiment experiment, Design design) {
        Stream<ControllerSpec> own = experiment.controllers().stream()
                .filter(each -> each.scheme().isStochastic())
                .sorted(Comparator.comparing(each -> each.sets() == Sets.ELLIPSOID));
        return Stream.concat(
                        own,
                        ControllerDefaults.of(experiment.plant(), experiment.design()).pair().stream()
                                .limit(1))
                .map(pattern -> experiment.withEachController(each -> like(pattern, each, design)))
                .filter(changed -> allStartAlike(changed, design))
                .findFirst()
                .map(changed -> new Remedy("Run all with the same settings", changed));
    }

    private static ControllerSpec like(ControllerSpec pattern, ControllerSpec controller, Design design) {
        Scheme scheme = controller.scheme();
        if (!scheme.plans()) {
            return controller;
        }
        boolean defaultMu =
                scheme.isPenalised() && (controller.mu() == null || controller.mu() == design.defaultMu(controller));
        return controller
                .withSets(scheme.drawsScenarios() ? Sets.POLYTOPE : pattern.sets())
                .withTerminal(pattern.terminal())
                .withTightening(scheme.isStochastic() ? pattern.tightening() : controller.tightening())
                .withRelax(pattern.tightening() == Tightening.JOINT ? controller.relax() : ControllerSpec.Relax.RADIUS)
                .withMu(defaultMu ? null : controller.mu())
                .withExactPenalty(defaultMu || controller.exactPenalty());
    }

    private static boolean allStartAlike(Experiment experiment, Design design) {
        ScaledModel model = new ScaledModel(experiment, design);
        List<ControllerSpec> resolved = experiment.controllers().stream()
                .filter(each -> each.scheme().plans())
                .map(each -> ControlLaw.resolved(model, each))
                .toList();
        return settings(model, resolved).isEmpty()
                && resolved.stream()
                        .allMatch(each ->
                                FirstSolve.of(model, each, model.horizon()).hasPlan());
    }

    static Optional<Warning> inputRules(Experiment experiment) {
        List<String> rules = Arrays.stream(FirstInput.values())
                .flatMap(rule -> Warnings.names(
                        experiment.controllers(), each -> each.scheme().plans() && each.firstInput() == rule)
                        .map(names -> Words.keyword(rule) + " for " + names)
                        .stream())
                .toList();
        if (rules.size() < 2
                || (experiment.plant().limits(Side.INPUT).count() == 0
                        && !experiment.plant().hasRateLimits())) {
            return Optional.empty();
        }
        return Optional.of(new Warning(
                Warnings.DIFFERENT_INPUT_RULES,
                "The first input is " + String.join("; ", rules)
                        + ". Only a hard one must stay within the input limits,"
                        + " so a lower cost may come from the rule and not from the scheme."));
    }

    static Remedy sameInputRule(Experiment experiment) {
        return new Remedy(
                "Run all under one rule",
                experiment.withEachController(
                        each -> each.scheme().plans() ? each.withFirstInput(FirstInput.HARD) : each));
    }
}
