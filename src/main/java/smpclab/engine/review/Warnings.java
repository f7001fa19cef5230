package smpclab.engine.review;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import smpclab.engine.design.Checks;
import smpclab.engine.design.Design;
import smpclab.engine.design.Designer;
import smpclab.engine.model.AppliedInputs;
import smpclab.engine.model.ControllerSpec;
import smpclab.engine.model.Experiment;
import smpclab.engine.result.Check;
import smpclab.engine.result.ControllerResult;
import smpclab.engine.result.EquationRuns;
import smpclab.engine.result.Result;
import smpclab.engine.result.Warning;
import smpclab.engine.text.Words;

/** What a reader should know before trusting a result, and the buttons that fix each thing. */
public final class Warnings {
    public static final String DIFFERENT_INPUT_RULES = "different-input-rules";
    public static final String DIFFERENT_SETTINGS = "different-settings";
    public static final String TERMINAL_OUT_OF_REACH = "terminal-out-of-reach";
    public static final String HORIZON_TOO_SHORT = "horizon-too-short";
    public static final String MU_TOO_SMALL = "mu-too-small";
    public static final String TARGET_OUT_OF_REACH = "target-out-of-reach";
    public static final String UNCERTIFIED_DESIGN = "uncertified-design";
    public static final String NO_ROOM = "no-room";
    public static final String LIMITS_OUT_OF_REACH = "limits-out-of-reach";
    public static final String FAILED_SOLVES = "failed-solves";
    public static final String DIVERGED_RUNS = "diverged-runs";
    public static final String FAR_FROM_OPERATING_POINT = "far-from-operating-point";
    public static final String UNSOLVED_EQUATIONS = "unsolved-equations";
    public static final String INPUTS_FROM_FILE = "inputs-from-file";

    private Warnings() {}

    /**
     * The warnings of a result. With no runs, they are those that can be given before a run.
     *
     * @param atStart those of a {@link StartReview}
     */
    public static List<Warning> of(
            Experiment experiment,
            Design design,
            List<ControllerResult> results,
            @Nullable EquationRuns onEquations,
            List<Warning> atStart) {
        List<Warning> warnings = new ArrayList<>(atStart);
        uncertified(experiment, design).ifPresent(warnings::add);
        EquationReview.failures(experiment, onEquations).ifPresent(warnings::add);
        warnings.addAll(new RunReview(experiment, design, results).warnings());
        inputsFromFile(experiment).ifPresent(warnings::add);
        return List.copyOf(warnings);
    }

    /** A result from elsewhere. This lab did not see the inputs of its external controllers arrive. */
    public static Result withInputsFromFile(Result result) {
        Experiment marked = result.experiment().withInputsFromFile();
        Stream<Warning> others =
                result.warnings().stream().filter(each -> !each.code().equals(INPUTS_FROM_FILE));
        return result.withExperiment(marked)
                .withWarnings(
                        Stream.concat(others, inputsFromFile(marked).stream()).toList());
    }

    private static Optional<Warning> inputsFromFile(Experiment experiment) {
        return names(experiment.controllers(), each -> each.hasInputsFrom(AppliedInputs.Source.FILE))
                .map(names -> new Warning(
                        INPUTS_FROM_FILE,
                        "The inputs of " + names + " came from a file, and not step by step from a program."
                                + " Nothing shows that they were chosen without seeing the noise."));
    }

    /** Whether it says why a controller is not certified. */
    public static boolean isAboutTheCertificate(Warning warning) {
        return Set.of(
                        UNCERTIFIED_DESIGN,
                        NO_ROOM,
                        LIMITS_OUT_OF_REACH,
                        TERMINAL_OUT_OF_REACH,
                        HORIZON_TOO_SHORT,
                        MU_TOO_SMALL)
                .contains(warning.code());
    }

    /** A few words to stand before the message. */
    public static String headline(Warning warning) {
        return switch (warning.code()) {
            case DIFFERENT_INPUT_RULES -> "The controllers were held to different rules.";
            case DIFFERENT_SETTINGS -> "The schemes have different settings.";
            case TERMINAL_OUT_OF_REACH -> "The terminal condition is out of reach.";
            case HORIZON_TOO_SHORT -> "The horizon is shorter than the dead time.";
            case MU_TOO_SMALL -> "Relaxing is too cheap.";
            case TARGET_OUT_OF_REACH -> "A target is out of reach.";
            case UNCERTIFIED_DESIGN -> "The design is not certified.";
            case NO_ROOM -> "The noise is too wide for the limits.";
            case LIMITS_OUT_OF_REACH -> "This start is too far out.";
            case FAILED_SOLVES -> "Some steps had no new plan.";
            case DIVERGED_RUNS -> "Some runs diverged.";
            case FAR_FROM_OPERATING_POINT -> "The plant goes where its linear model does not hold.";
            case UNSOLVED_EQUATIONS -> "Some runs had no solution of the equations.";
            case INPUTS_FROM_FILE -> "Some inputs came from a file.";
            default -> "Take care.";
        };
    }

    /** The changes that fix a warning, the best first. Trying them may take a few designs, or some runs. */
    public static List<Remedy> remedies(Experiment experiment, List<ControllerResult> results, Warning warning) {
        Supplier<Design> design = () -> Designer.design(experiment);
        List<Remedy> remedies = switch (warning.code()) {
            case DIFFERENT_INPUT_RULES -> List.of(Fairness.sameInputRule(experiment));
            case DIFFERENT_SETTINGS ->
                Fairness.sameSettings(experiment, design.get()).stream().toList();
            case TERMINAL_OUT_OF_REACH -> new StartRemedies(experiment, design.get()).reachTerminal();
            case HORIZON_TOO_SHORT -> new StartRemedies(experiment, design.get()).seeEveryLimit();
            case MU_TOO_SMALL -> new StartRemedies(experiment, design.get()).raiseMu();
            case TARGET_OUT_OF_REACH -> new StartRemedies(experiment, design.get()).reachTarget();
            case UNCERTIFIED_DESIGN -> certify(experiment, design.get());
            case NO_ROOM -> new StartRemedies(experiment, design.get()).makeRoom();
            case LIMITS_OUT_OF_REACH -> new StartRemedies(experiment, design.get()).reachLimits();
            case FAILED_SOLVES, DIVERGED_RUNS -> new RunReview(experiment, design.get(), results).remedies(warning);
            default -> List.of();
        };
        return remedies.stream()
                .filter(remedy -> !remedy.experiment().equals(experiment))
                .map(Remedy::namingWhoCannotStart)
                .toList();
    }

    /** The checks that fail, of those that the promise of some controller rests on. */
    public static List<Check> failedChecks(Experiment experiment, Design design) {
        Set<String> failed = experiment.controllers().stream()
                .flatMap(controller -> failedFor(experiment, design, controller).stream())
                .map(Check::name)
                .collect(Collectors.toSet());
        return design.checks().stream()
                .filter(check -> failed.contains(check.name()))
                .toList();
    }

    /** A tuned controller is held to the risk that was measured, and no check bears on that. */
    private static List<Check> failedFor(Experiment experiment, Design design, ControllerSpec controller) {
        return experiment.tunedControllers().contains(controller)
                ? List.of()
                : Checks.failedFor(experiment, design, controller);
    }

    private static Optional<Warning> uncertified(Experiment experiment, Design design) {
        List<Check> failed = failedChecks(experiment, design);
        return names(
                        experiment.controllers(),
                        controller -> !failedFor(experiment, design, controller).isEmpty())
                .map(names -> new Warning(
                        UNCERTIFIED_DESIGN,
                        "The design fails "
                                + Checks.named(failed.stream().map(Check::name).toList()) + ", so the promises of "
                                + names + " may not hold. "
                                + failed.stream().map(Check::message).collect(Collectors.joining(" "))));
    }

    private static List<Remedy> certify(Experiment experiment, Design design) {
        return Remedies.first(experiment, design, failedChecks(experiment, design)).stream()
                .toList();
    }

    static Optional<String> names(List<ControllerSpec> controllers, Predicate<ControllerSpec> which) {
        return series(
                controllers.stream().filter(which).map(ControllerSpec::name).toList());
    }

    static Optional<String> series(List<String> items) {
        return items.isEmpty() ? Optional.empty() : Optional.of(Words.series(items, "and"));
    }
}
