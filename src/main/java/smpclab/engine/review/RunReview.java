package smpclab.engine.review;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.ToLongFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import smpclab.engine.control.ScaledModel;
import smpclab.engine.design.Assumptions;
import smpclab.engine.design.Cancellation;
import smpclab.engine.design.Design;
import smpclab.engine.design.Designer;
import smpclab.engine.model.ControllerSpec;
import smpclab.engine.model.ControllerSpec.Terminal;
import smpclab.engine.model.Experiment;
import smpclab.engine.model.Schedule;
import smpclab.engine.result.ControllerResult;
import smpclab.engine.result.Warning;
import smpclab.engine.simulation.Simulation;
import smpclab.engine.simulation.Summary;
import smpclab.engine.text.Words;
import smpclab.engine.validation.SizeLimits;

/** Runs that diverged or had steps with no plan, and the likely cause. Each remedy is simulated before it is offered. */
final class RunReview {
    /** Of each controller, over the runs that try a remedy. */
    private static final int TRIAL_STEPS = 20_000;

    private final Experiment experiment;
    private final Design design;
    private final List<ControllerResult> results;

    /** The controllers that plan, and diverged or lacked a plan, with the terminal condition that they used. */
    private final List<ControllerSpec> failing;

    RunReview(Experiment experiment, Design design, List<ControllerResult> results) {
        this.experiment = experiment;
        this.design = design;
        this.results = results;
        List<ControllerSpec> specs = experiment.controllers();
        failing = IntStream.range(0, results.size())
                .filter(i -> specs.get(i).scheme().plans() && failures(results.get(i)) > 0)
                .mapToObj(i -> specs.get(i)
                        .withTerminal(Objects.requireNonNullElse(
                                results.get(i).terminal(), specs.get(i).terminal())))
                .toList();
    }

    private static long stepsWithNoPlan(ControllerResult result) {
        return Objects.requireNonNullElse(result.infeasibleSteps(), 0L);
    }

    /** In steps. A run that diverged counts whole. */
    private long failures(ControllerResult result) {
        return stepsWithNoPlan(result)
                + (long) result.diverged() * experiment.simulation().steps();
    }

    /** The advice stands once, after the last fault that it is about. */
    List<Warning> warnings() {
        Optional<String> noPlan = counted(RunReview::stepsWithNoPlan, "step")
                .map(steps -> "No plan existed at " + steps
                        + ". Those steps followed the last plan, and no promise covers them." + advice());
        Optional<String> unconfirmed = counted(result -> result.failedSolves() - stepsWithNoPlan(result), "step")
                .map(
                        steps -> "The solver could not confirm an optimum at " + steps
                                + ". Those steps followed the last plan. States that grow very large, or a very large μ, are the usual causes.");
        List<Warning> warnings = new ArrayList<>();
        counted(ControllerResult::diverged, "run")
                .ifPresent(runs -> warnings.add(new Warning(
                        Warnings.DIVERGED_RUNS,
                        "Some runs grew without bound"
                                + (experiment.trueEquations() == null ? ": " : ", or had no solution: ") + runs
                                + ". They go on breaking the state limits that they broke last,"
                                + " and are left out of the costs, which therefore look better than they are."
                                + (noPlan.isPresent() ? "" : advice()))));
        String failedSolves =
                Stream.concat(noPlan.stream(), unconfirmed.stream()).collect(Collectors.joining(" "));
        if (!failedSolves.isEmpty()) {
            warnings.add(new Warning(Warnings.FAILED_SOLVES, failedSolves));
        }
        return warnings;
    }

    private Optional<String> counted(ToLongFunction<ControllerResult> count, String noun) {
        return Warnings.series(results.stream()
                .filter(result -> count.applyAsLong(result) > 0)
                .map(result -> Words.count(count.applyAsLong(result), noun) + " of " + result.name())
                .toList());
    }

    private String advice() {
        if (failing.isEmpty()) {
            return "";
        }
        if (lacksPreview()) {
            return " Without preview, no plan can prepare for a change of the limits or the disturbance. Try it with preview.";
        }
        Optional<Change> terminal = terminalCondition();
        if (terminal.isEmpty()) {
            return " From this start, no plan keeps the tightened limits for good, so a longer horizon will not help.";
        }
        if (failing.stream().anyMatch(spec -> spec.terminal() == Terminal.NONE)) {
            return " Under the terminal condition none, a plan may end in a state from which the plant cannot be held. Try "
                    + terminal.get().words + ".";
        }
        if (!Assumptions.mismatches(experiment, design, failing).isEmpty()) {
            return " The runs do not meet the design's assumptions, so the plant does not go where the plans expect it.";
        }
        if (failing.stream().anyMatch(spec -> spec.terminal() == Terminal.TARGET)) {
            return " Under the terminal condition target, a plan must get there within its horizon. Try "
                    + terminal.get().words + ".";
        }
        Schedule schedule = experiment.schedule();
        if (schedule.movesLimits() || schedule.disturbance().stream().anyMatch(entry -> entry.from() > 0)) {
            return " A change of the limits or the disturbance may come into view too late for a plan. Try a longer horizon.";
        }
        return " The noise takes the plant to states from which the inputs cannot bring it back. Give the inputs more room, or keep the plant from those states with a limit.";
    }

    private boolean lacksPreview() {
        return Assumptions.mismatches(experiment, design, failing).contains(Assumptions.Mismatch.NO_PREVIEW);
    }

    /** A changed experiment, and words that follow "Use" or "Try". */
    private record Change(String words, Experiment experiment) {}

    /** One that makes a plan end where the plant can stay, with the shortest horizon that meets it from the start. */
    private Optional<Change> terminalCondition() {
        List<Terminal> lasting = StartReview.lastingTerminals(experiment);
        Terminal terminal = lasting.isEmpty() ? Terminal.MAXIMAL : lasting.getLast();
        List<ControllerSpec> specs =
                failing.stream().map(spec -> spec.withTerminal(terminal)).toList();
        return StartReview.shortestHorizon(new ScaledModel(experiment, design), specs).stream()
                .mapToObj(horizon -> new Change(
                        "the terminal condition " + Words.keyword(terminal)
                                + (horizon == experiment.design().horizon() ? "" : " with a horizon of " + horizon),
                        Edits.withTerminal(withHorizon(horizon), terminal)))
                .findFirst();
    }

    private Experiment withHorizon(int horizon) {
        return experiment.withDesign(experiment.design().withHorizon(horizon));
    }

    /** For the warning that has the advice. */
    List<Remedy> remedies(Warning warning) {
        boolean lackedPlans = results.stream().anyMatch(result -> stepsWithNoPlan(result) > 0);
        if (failing.isEmpty() || lackedPlans != warning.code().equals(Warnings.FAILED_SOLVES)) {
            return List.of();
        }
        List<Change> changes = new ArrayList<>();
        if (lacksPreview()) {
            changes.add(new Change(
                    "preview", experiment.withSchedule(experiment.schedule().withPreview(true))));
        }
        terminalCondition().ifPresent(changes::add);
        int longer = Math.min(2 * experiment.design().horizon(), SizeLimits.HORIZON);
        changes.add(new Change("a horizon of " + longer, withHorizon(longer)));
        return changes.stream()
                .filter(change -> helps(change.experiment))
                .limit(1)
                .map(change -> new Remedy("Use " + change.words, change.experiment))
                .toList();
    }

    /** Whether the failing controllers still start, and fail at most a tenth as often in the first runs. */
    private boolean helps(Experiment changed) {
        List<String> names = failing.stream().map(ControllerSpec::name).toList();
        Experiment trial = changed.withSweep(List.of())
                .withControllers(changed.controllers().stream()
                        .filter(each -> names.contains(each.name()))
                        .toList());
        int allRuns = experiment.simulation().runs();
        int runs = Math.min(allRuns, TRIAL_STEPS / experiment.simulation().steps());
        List<ControllerResult> tried = new Summary(
                        new Simulation(trial, Designer.design(trial), false).tally(0, runs, Cancellation::isRequested))
                .controllers();
        double before = results.stream()
                .filter(result -> names.contains(result.name()))
                .mapToLong(this::failures)
                .sum();
        double after = tried.stream().mapToLong(this::failures).sum();
        return tried.stream().allMatch(result -> result.plan() != null) && after / runs <= before / allRuns / 10;
    }
}
