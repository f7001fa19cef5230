package smpclab.engine.audit;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import smpclab.engine.algebra.Vector;
import smpclab.engine.design.Checks;
import smpclab.engine.design.Design;
import smpclab.engine.model.CalibrationSpec;
import smpclab.engine.model.ControllerSpec;
import smpclab.engine.model.ControllerSpec.FirstInput;
import smpclab.engine.model.ControllerSpec.Sets;
import smpclab.engine.model.ControllerSpec.Terminal;
import smpclab.engine.model.ControllerSpec.Tightening;
import smpclab.engine.model.Experiment;
import smpclab.engine.model.Schedule;
import smpclab.engine.model.Scheme;
import smpclab.engine.model.Side;
import smpclab.engine.model.SimulationSpec;
import smpclab.engine.result.Check;
import smpclab.engine.result.Plan;
import smpclab.engine.text.Numbers;
import smpclab.engine.text.Words;

/** What the theory promises for one controller, and why its closed loop might fall short of that. */
public final class Promises {
    /** A Δr below this share of rN is the solver's rounding. */
    private static final double RELAXED = 1e-6;

    /** What the controller did that bears on its promise. All but the diverged runs are counts of steps, over all runs. */
    public record Events(@Nullable Plan firstPlan, long fallbacks, long infeasibleSteps, int diverged) {}

    private final Experiment experiment;
    private final Design design;
    private final ControllerSpec controller;
    private final Scheme scheme;
    private final Tightening tightening;
    private final Events events;
    private final List<Check> failed;

    public Promises(Experiment experiment, Design design, ControllerSpec controller, Events events) {
        this.experiment = experiment;
        this.design = design;
        this.controller = controller;
        this.events = events;
        scheme = controller.scheme();
        tightening = controller.tightening();
        failed = Checks.failedFor(experiment, design, controller);
    }

    /** What the controller was tuned to, if it was. */
    Optional<CalibrationSpec> calibration() {
        return Optional.ofNullable(experiment.calibration()).filter(spec -> scheme.has(Scheme.Option.MARGIN_SCALE));
    }

    /** Whether there is a promise for each limit alone, or else for those of a side together. */
    boolean covers(Side side, boolean together) {
        return (controller.promises() || scheme.isExternal())
                && calibration().isEmpty()
                && !(together
                        && tightening.isForEachLimit()
                        && design.plant().limits(side).count() > 1);
    }

    /** Whether the applied input is clipped, or is always the first of a plan that must keep these limits. */
    boolean holdsByConstruction(Side side) {
        boolean isClipped = side == Side.INPUT && experiment.simulation().saturate();
        boolean isPlanned = side != Side.STATE
                && controller.firstInput() == FirstInput.HARD
                && scheme.start().triesMeasured()
                && !scheme.fallsBack()
                && events.infeasibleSteps() == 0;
        return (scheme.isStochastic() || scheme.isExternal()) && (isClipped || isPlanned);
    }

    /** Whether a margin can put a frequency right at its promise. */
    boolean isExact() {
        return tightening != Tightening.JOINT || scheme.isExternal();
    }

    /**
     * 1 − ε for k = 0…steps. Where ε is a list, it goes by the time since the plan left the measured state. That is
     * always 1 where each step starts afresh, k where none does, and anything between after a fallback.
     */
    double[] byStep(Side side, @Nullable Integer row) {
        double[] promised = new double[experiment.simulation().steps() + 1];
        double loosest = 0;
        for (int k = 0; k < promised.length; k++) {
            double risk = risk(side, row, k);
            loosest = Math.max(loosest, risk);
            promised[k] = tightening == Tightening.WORST_CASE && !scheme.drawsScenarios()
                    ? 1
                    : 1
                            - switch (scheme.start()) {
                                case PREDICTED, PREDICTED_WITH_MEASURED_COST -> risk;
                                case MEASURED_OR_PREDICTED, PROGRAM -> loosest;
                                case MEASURED, NO_PLAN -> risk(side, row, 1);
                            };
        }
        return promised;
    }

    /** Of one limit, or else of its side, whose limits may have risks of their own. */
    private double risk(Side side, @Nullable Integer row, int t) {
        if (scheme.drawsScenarios()) {
            // The bound is for one limit, and Boole's inequality adds them up.
            int limits = row == null ? design.plant().limits(side).count() : 1;
            return Math.min(1, limits / (experiment.design().scenarios(controller) + 1.0));
        }
        if (scheme.isStochastic() && !tightening.isForEachLimit()) {
            return design.risk().epsilon(side, t);
        }
        IntStream rows =
                row == null ? IntStream.range(0, design.plant().limits(side).count()) : IntStream.of(row);
        return rows.mapToDouble(each -> design.risk().epsilon(side, each, t))
                .max()
                .orElseThrow();
    }

    String theory() {
        if (scheme.isExternal()) {
            return "The lab knows only the inputs of this controller, so it has no plan and no certificate. Its runs are held to the experiment’s 1 − ε, for each limit alone and for all together.";
        }
        if (!scheme.isStochastic()) {
            return (scheme.plans() ? "It plans as if there were no noise" : "It knows nothing of the limits")
                    + ", and promises no probability. Its frequencies stand beside 1 − ε for comparison only.";
        }
        if (calibration().isPresent()) {
            return "Its margins were tuned on runs of the true plant, so its risk is measured and not proven. It holds for this plant, noise, start and length of a run.";
        }
        if (controller.marginScale() < 1) {
            return "Its margins are " + Numbers.significant(controller.marginScale(), 3)
                    + " times those that ε asks for, so it promises nothing in advance. Its risk is what the runs measure.";
        }
        if (!scheme.promises()) {
            return ofScheme();
        }
        return Stream.of(ofScheme(), ofMargins(), ofFirstInput(), ofTerminal(), ofTask(), ofCertificate())
                .filter(sentence -> !sentence.isEmpty())
                .collect(Collectors.joining(" "));
    }

    private String ofScheme() {
        String promise =
                "The theory promises " + (tightening == Tightening.WORST_CASE ? "no violation at all" : "1 − ε");
        return switch (scheme.promise()) {
            case NONE -> throw new IllegalStateException("There is no promise.");
            case UNRELAXED_STEP ->
                "With " + Words.count(experiment.design().scenarios(controller), "scenario")
                        + ", expect a limit that binds to be broken at "
                        + Numbers.percent(1.0 / (experiment.design().scenarios(controller) + 1))
                        + " of the steps, or fewer: the theory bounds that chance by 1/(scenarios + 1) for a step whose plan is not relaxed."
                        + " It says nothing of relaxed steps, so this is no promise, and the controller is not certified.";
            case PLAN ->
                promise
                        + " for a plan that needs no relaxation (Δr = 0), if that plan is followed. A relaxed plan has only its"
                        + " predicted bounds. It promises nothing for the closed loop, which plans again from each"
                        + " measured state and may relax at any step.";
            case UNIMODAL_CLOSED_LOOP ->
                promise + " for every plan"
                        + switch (tightening) {
                            case JOINT ->
                                ". For the closed loop it does so only where the noise is white, symmetric and unimodal, as white Gaussian noise is.";
                            case EACH, SPLIT, SAMPLED ->
                                ". For the closed loop it does so only until a fallback: that picks out the large errors, and an exact margin has no room for them.";
                            case WORST_CASE -> ", and for the closed loop too.";
                        };
            case CLOSED_LOOP ->
                promise
                        + " for every plan, and for the closed loop too: the plan never restarts from the measured state, so the"
                        + " error stays the one that the margins allow for.";
        };
    }

    private String ofMargins() {
        if (controller.sets() == Sets.ELLIPSOID) {
            return "The promise is for the ellipsoids, which lie within the limits unless they are relaxed.";
        }
        return tightening.isForEachLimit()
                ? "The promise is for each real limit alone, and not for all together."
                : "The promise is for the real limits, all together.";
    }

    private String ofFirstInput() {
        if (design.plant().inputLimits().count() + design.plant().rateLimits().count() == 0) {
            return "";
        }
        return switch (controller.firstInput()) {
            case FREE -> "The first input is free, so no promise covers the input that is applied.";
            case SOFT -> "The first input is soft, so the applied input is covered only while Δr = 0.";
            case HARD -> "The first input is hard, so it is never relaxed.";
        };
    }

    private String ofTerminal() {
        boolean guaranteed = switch (controller.terminal()) {
            case TIGHT, CLASSICAL, MAXIMAL -> true;
            case STEADY ->
                scheme.relaxes()
                        || (experiment.schedule().disturbance().size() <= 1
                                && !experiment.schedule().movesLimits()
                                && controller.offsetFree() == null);
            case TARGET -> experiment.regulates() && !scheme.relaxes();
            case NONE, MAXIMAL_OR_NONE, AUTO -> scheme.relaxes();
        };
        if (events.infeasibleSteps() > 0) {
            return "The promise holds only while there is a plan, and at "
                    + Words.count(events.infeasibleSteps(), "step") + " there was none.";
        }
        return guaranteed
                ? ""
                : "Its terminal condition does not guarantee a next plan, and the promise holds only while there is one. In these runs there always was.";
    }

    private String ofTask() {
        Schedule schedule = experiment.schedule();
        List<String> sentences = new ArrayList<>();
        if (design.filter() != null) {
            sentences.add(
                    "With the sensor the promise is for the true state, since the margins cover the estimate's error.");
        }
        if (!schedule.reference().isEmpty() && controller.terminal() != Terminal.TARGET) {
            sentences.add("A reference moves only the cost, so the promise stands for any.");
        }
        if (!schedule.disturbance().isEmpty() || schedule.movesLimits()) {
            sentences.add(
                    "The promise stands under a schedule as long as that is known in advance and its forecast is right.");
        }
        return String.join(" ", sentences);
    }

    private String ofCertificate() {
        return failed.isEmpty()
                ? ""
                : "All of this presumes a certified design, and this controller fails "
                        + Checks.named(failed.stream().map(Check::name).toList()) + ".";
    }

    /** For a controller that has passed an input limit. */
    public Optional<String> whyAHardInputPasses() {
        boolean addsFeedback = !scheme.start().triesMeasured() || events.fallbacks() + events.infeasibleSteps() > 0;
        if (!scheme.plans() || controller.firstInput() != FirstInput.HARD || !addsFeedback) {
            return Optional.empty();
        }
        return Optional.of("A hard first input holds the planned input v₀ within the limits. "
                + (scheme.start().triesMeasured() ? "Where the measured state has no plan, the" : "The")
                + " input that is applied adds the feedback K(x − z₀) to it, and so can pass them.");
    }

    String cause(Side side) {
        if (events.firstPlan() == null) {
            return "Under the program’s inputs, more runs are outside than ε allows. A scheme that promises 1 − ε only for each limit alone should be judged by the audit of each limit.";
        }
        List<String> found = new ArrayList<>();
        if (side == Side.STATE && events.diverged() > 0) {
            found.add("It lost the plant in " + Words.count(events.diverged(), "run") + ".");
        }
        if (side != Side.STATE && controller.firstInput() == FirstInput.FREE) {
            found.add("The first input is free: nothing holds the input that is applied to its limits.");
        }
        double deltaR = events.firstPlan().deltaR();
        if ((side == Side.STATE || controller.firstInput() == FirstInput.SOFT) && deltaR > RELAXED * design.rN()) {
            found.add((side == Side.STATE && startsOutside()
                            ? "The start is outside the limits, so the first plan is relaxed"
                            : "The start is relaxed")
                    + " (Δr = " + Numbers.significant(deltaR, 3)
                    + "): from there the plan gives up some of the promise, in order to have a solution.");
        }
        failed.stream()
                .filter(check -> check.name().equals(Checks.ASSUMPTIONS))
                .forEach(check -> found.add(check.message()));
        if (events.infeasibleSteps() > 0) {
            found.add("At " + Words.count(events.infeasibleSteps(), "step")
                    + " there was no plan, and the last one was followed past its end.");
        }
        if (events.fallbacks() > 0 && hasNoise() && isExact() && tightening != Tightening.WORST_CASE) {
            found.add(
                    "It fell back at " + Words.count(events.fallbacks(), "step")
                            + ". Fallbacks pick out the large errors, and an exact margin has no room for that. Indirect feedback keeps this promise.");
        }
        if (found.isEmpty() && !failed.isEmpty()) {
            found.add("The design is not certified: it fails "
                    + Checks.named(failed.stream().map(Check::name).toList()) + ".");
        }
        if (found.isEmpty() && !hasNoise()) {
            found.add(
                    "There is no noise, so the plans themselves lead there: a later plan cannot keep the limits that an earlier one did not look far enough to see.");
        }
        if (found.isEmpty()) {
            found.add(
                    scheme.relaxes()
                            ? "The closed loop plans again at each step, and relaxes its limits wherever the noise has pushed it too far. The promise was for the plan."
                            : "Nothing in the set-up explains it. Look for failed solves, and try another seed: by chance alone, up to one such verdict in forty is wrong.");
        }
        return String.join(" ", found);
    }

    private boolean startsOutside() {
        Vector bounds = experiment.stateBounds(0);
        Vector start = design.plant()
                .stateLimits()
                .normals()
                .times(experiment.simulation().x0());
        return IntStream.range(0, bounds.size()).anyMatch(row -> start.get(row) > bounds.get(row));
    }

    private boolean hasNoise() {
        SimulationSpec simulation = experiment.simulation();
        return simulation.recorded() != null
                || design.filter() != null
                || simulation.noiseScale() * experiment.trueNoise().covariance().largestMagnitude() > 0;
    }
}
