package smpclab.engine.review;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import smpclab.engine.algebra.Vector;
import smpclab.engine.control.ControlLaw;
import smpclab.engine.control.FirstSolve;
import smpclab.engine.control.MissedTarget;
import smpclab.engine.control.ScaledModel;
import smpclab.engine.control.StartObstacle;
import smpclab.engine.design.Checks;
import smpclab.engine.design.Design;
import smpclab.engine.model.ControllerSpec;
import smpclab.engine.model.ControllerSpec.Sets;
import smpclab.engine.model.ControllerSpec.Terminal;
import smpclab.engine.model.Experiment;
import smpclab.engine.model.Side;
import smpclab.engine.result.Warning;
import smpclab.engine.text.Numbers;
import smpclab.engine.text.Words;
import smpclab.engine.validation.SizeLimits;

/** What the first plans show, before any run. */
public final class StartReview {
    final ScaledModel model;
    final Experiment experiment;

    /** The controllers that plan, with what the lab chose for them at the start. */
    final List<ControllerSpec> planning;

    private final Map<ControllerSpec, StartObstacle> obstacles = new LinkedHashMap<>();

    /** @param resolved the experiment's controllers, with what the lab chose for them at the start */
    public StartReview(ScaledModel model, List<ControllerSpec> resolved) {
        this.model = model;
        experiment = model.experiment();
        planning = resolved.stream().filter(each -> each.scheme().plans()).toList();
        planning.forEach(each -> StartObstacle.of(model, each).ifPresent(obstacle -> obstacles.put(each, obstacle)));
    }

    static StartReview of(Experiment experiment, Design design) {
        ScaledModel model = new ScaledModel(experiment, design);
        return new StartReview(
                model,
                experiment.controllers().stream()
                        .map(each -> ControlLaw.resolved(model, each))
                        .toList());
    }

    public List<Warning> warnings() {
        return Stream.of(
                        Fairness.inputRules(experiment),
                        Fairness.settings(model, planning),
                        noRoom(),
                        limitsOutOfReach(),
                        terminalOutOfReach(),
                        horizonTooShort(),
                        muTooSmall(),
                        targetOutOfReach())
                .flatMap(Optional::stream)
                .toList();
    }

    List<ControllerSpec> heldBackBy(StartObstacle.Cause... causes) {
        return obstacles.entrySet().stream()
                .filter(entry -> List.of(causes).contains(entry.getValue().cause()))
                .map(Map.Entry::getKey)
                .toList();
    }

    boolean hasPlan(ControllerSpec spec) {
        return FirstSolve.of(model, spec, model.horizon()).hasPlan();
    }

    private String detail(List<ControllerSpec> held) {
        return Objects.requireNonNull(obstacles.get(held.getFirst())).detail();
    }

    /** What an obstacle means for those that it holds back. */
    private String consequences(List<ControllerSpec> held) {
        return Warnings.names(held, spec -> !hasPlan(spec))
                        .map(names -> " That leaves " + names + " with no plan.")
                        .orElse("")
                + Warnings.names(held, spec -> spec.promises() && hasPlan(spec))
                        .map(names -> " The promise of " + names + " does not apply.")
                        .orElse("");
    }

    /** Where the tube does not fit, that check says so. */
    private Optional<Warning> noRoom() {
        List<ControllerSpec> held = heldBackBy(StartObstacle.Cause.NO_ROOM).stream()
                .filter(spec -> Checks.failedFor(experiment, model.design(), spec).stream()
                        .noneMatch(check -> check.name().equals(Checks.FIT)))
                .toList();
        return held.stream()
                .findFirst()
                .map(first -> new Warning(
                        Warnings.NO_ROOM,
                        "The margins for the noise leave no room between the limits: " + detail(held) + "."
                                + consequences(held)));
    }

    private Optional<Warning> limitsOutOfReach() {
        List<ControllerSpec> lost = heldBackBy(StartObstacle.Cause.LIMITS);
        List<ControllerSpec> held = heldBackBy(StartObstacle.Cause.LIMITS, StartObstacle.Cause.MARGINS);
        return held.stream()
                .findFirst()
                .map(first -> new Warning(
                        Warnings.LIMITS_OUT_OF_REACH,
                        limitBehindTheStart()
                                        .map(limit -> "The start lies outside the limit " + limit + ". ")
                                        .orElse("")
                                + (lost.isEmpty()
                                        ? "The limits can be kept, but not the tightened sets. " + detail(held)
                                        : detail(lost))
                                + consequences(held)));
    }

    private Optional<String> limitBehindTheStart() {
        Vector values = model.limitRows(Side.STATE)
                .times(model.scaledState(experiment.simulation().x0()));
        double[] bounds = model.timeline().at(0).bounds(Side.STATE);
        return IntStream.range(0, values.size())
                .filter(row -> values.get(row) > bounds[row] + ScaledModel.INSIDE)
                .mapToObj(row -> experiment.limitLabel(Side.STATE, row, 0))
                .findFirst();
    }

    private Optional<Warning> terminalOutOfReach() {
        List<ControllerSpec> held = heldBackBy(StartObstacle.Cause.TERMINAL);
        if (held.isEmpty()) {
            return Optional.empty();
        }
        OptionalInt horizon = shortestHorizon(model, held);
        Terminal other = otherTerminal(held);
        return Optional.of(new Warning(
                Warnings.TERMINAL_OUT_OF_REACH,
                "The terminal condition cannot be met from this start within the horizon of "
                        + Words.count(model.horizon(), "step") + "." + consequences(held)
                        + Warnings.names(held, this::hasPlan)
                                .map(names -> " To meet it, the plan of " + names + " loosens the real limits.")
                                .orElse("")
                        + (horizon.isPresent()
                                ? " The shortest horizon that has a plan is " + horizon.getAsInt() + "."
                                : " No horizon up to " + SizeLimits.HORIZON + " has a plan.")
                        + " With the terminal condition " + Words.keyword(other) + " there is one now"
                        + (other == Terminal.NONE ? ", but it may end where the limits can no longer be kept." : ".")));
    }

    /**
     * From the model's own horizon on. A plan that meets its terminal condition can stay there, so a longer horizon has
     * one too.
     */
    static OptionalInt shortestHorizon(ScaledModel model, List<ControllerSpec> specs) {
        IntPredicate enough = horizon -> specs.stream()
                .allMatch(spec -> FirstSolve.strict(model, spec, horizon).hasPlan());
        int tooShort = model.horizon() - 1;
        int longEnough = model.horizon();
        while (!enough.test(longEnough)) {
            if (longEnough == SizeLimits.HORIZON) {
                return OptionalInt.empty();
            }
            tooShort = longEnough;
            longEnough = Math.min(2 * tooShort, SizeLimits.HORIZON);
        }
        while (longEnough - tooShort > 1) {
            int middle = (tooShort + longEnough) / 2;
            if (enough.test(middle)) {
                longEnough = middle;
            } else {
                tooShort = middle;
            }
        }
        return OptionalInt.of(longEnough);
    }

    /** The first that has a plan now, in the order of {@code auto}. */
    Terminal otherTerminal(List<ControllerSpec> held) {
        return lastingTerminals(experiment).stream()
                .filter(terminal -> held.stream()
                        .allMatch(spec -> FirstSolve.strict(model, spec.withTerminal(terminal), model.horizon())
                                .hasPlan()))
                .findFirst()
                .orElse(Terminal.NONE);
    }

    /** Those under which a plan can go on for ever, and that all controllers of an experiment can have. */
    static List<Terminal> lastingTerminals(Experiment experiment) {
        boolean polytopes = experiment.controllers().stream().allMatch(each -> each.sets() == Sets.POLYTOPE);
        return Stream.of(Terminal.MAXIMAL, Terminal.STEADY)
                .filter(terminal -> terminal == Terminal.STEADY ? polytopes : experiment.regulates())
                .toList();
    }

    private Optional<Warning> horizonTooShort() {
        return Warnings.names(planning, spec -> StartObstacle.overlooksALimit(model, spec))
                .map(names -> {
                    int row = IntStream.range(0, model.limits(Side.STATE).count())
                            .filter(each -> model.firstReached(Side.STATE, each) == model.longestDeadTime())
                            .findFirst()
                            .orElseThrow();
                    return new Warning(
                            Warnings.HORIZON_TOO_SHORT,
                            "An input takes " + model.longestDeadTime() + " steps to reach "
                                    + experiment.limitLabel(Side.STATE, row, 0) + ", and the horizon is "
                                    + model.horizon() + ". So under the terminal condition none, the plans of " + names
                                    + " do nothing to keep that limit.");
                });
    }

    List<ControllerSpec> relaxingNeedlessly() {
        return planning.stream()
                .filter(spec -> FirstSolve.of(model, spec, model.horizon()).relaxesNeedlessly())
                .toList();
    }

    double sufficientMu() {
        return relaxingNeedlessly().stream()
                .mapToDouble(spec -> ControlLaw.sufficientMu(model, spec))
                .max()
                .orElseThrow();
    }

    private Optional<Warning> muTooSmall() {
        return Warnings.names(relaxingNeedlessly(), each -> true)
                .map(names -> new Warning(
                        Warnings.MU_TOO_SMALL,
                        "μ is too small for " + names
                                + ": the first plan relaxes the limits (Δr > 0) to save cost, although one exists that keeps them. With μ = "
                                + Numbers.typed(sufficientMu()) + " it keeps them."));
    }

    Optional<Warning> targetOutOfReach() {
        Map<ControllerSpec, MissedTarget> missed = new LinkedHashMap<>();
        if (!experiment.regulates()) {
            planning.stream()
                    .filter(spec -> !heldBackBy(StartObstacle.Cause.NO_ROOM).contains(spec))
                    .forEach(spec -> MissedTarget.of(model, spec).ifPresent(target -> missed.put(spec, target)));
        }
        return missed.entrySet().stream()
                .findFirst()
                .map(first -> new Warning(
                        Warnings.TARGET_OUT_OF_REACH,
                        (experiment.schedule().reference().isEmpty()
                                        ? "The operating point, which is the target,"
                                        : "The target from step "
                                                + first.getValue().step())
                                + " lies outside the sets of "
                                + Warnings.names(planning, missed::containsKey).orElseThrow()
                                + ": it does not keep " + first.getValue().constraint()
                                + (first.getKey().marginFactor() > 0 ? ", with its margin for the noise" : "")
                                + ". A run without noise stays short of it."));
    }
}
