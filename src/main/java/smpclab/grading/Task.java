package smpclab.grading;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import smpclab.engine.algebra.Vector;
import smpclab.engine.model.ControllerSpec;
import smpclab.engine.model.Experiment;
import smpclab.engine.model.Scheme;
import smpclab.engine.model.SweepAxis;
import smpclab.engine.result.Result;
import smpclab.engine.validation.InvalidInputException;
import smpclab.engine.validation.Problem;
import smpclab.formats.Dimension;
import smpclab.formats.ExperimentFile;
import smpclab.formats.FieldPath;
import smpclab.formats.FieldSpec;
import smpclab.formats.Fields;
import smpclab.formats.Json;
import smpclab.formats.MergePatch;
import smpclab.formats.Sweeps;
import smpclab.formats.Trees;
import tools.jackson.databind.node.NullNode;
import tools.jackson.databind.node.ObjectNode;

/** An assignment as one student gets it. */
public final class Task {
    /** The value that was drawn for a variant. */
    public record DrawnValue(FieldPath path, double value) {}

    private final Assignment assignment;
    private final List<DrawnValue> values;
    private final Locks locks;
    private final Experiment start;

    /** Takes a value for each variant, or none at all. */
    Task(Assignment assignment, List<Double> drawn) {
        this.assignment = assignment;
        this.values = IntStream.range(0, drawn.size())
                .mapToObj(i -> new DrawnValue(assignment.variants().get(i).path(), drawn.get(i)))
                .toList();
        this.locks = new Locks(assignment.unlocked());
        this.start = with(assignment.experiment(), values);
    }

    public List<DrawnValue> values() {
        return values;
    }

    public Experiment start() {
        return start;
    }

    public Experiment solution() {
        Experiment solution =
                withOwnValues(ExperimentFile.read(MergePatch.apply(ExperimentFile.tree(start), assignment.solution())));
        if (isProgram(solution)) {
            throw new InvalidInputException(
                    "solution",
                    "The solution's first controller must have a built-in scheme, since the lab runs it for each attempt.");
        }
        return solution;
    }

    /** What the solution may change: what students may, and in place of their program, what sets up a built-in scheme. */
    public static List<FieldPath> editableInSolution(List<FieldPath> editable, Experiment start) {
        Stream<String> ofScheme = Stream.of(
                "controllers",
                "design.horizon",
                "design.epsilon",
                "design.epsilonInput",
                "design.bound",
                "design.tube");
        return isProgram(start)
                ? Stream.concat(editable.stream(), ofScheme.map(FieldPath::parse))
                        .distinct()
                        .toList()
                : editable;
    }

    /** Refuses a program where the assignment asks for none, since it would see the hidden noise, and the reverse. */
    public void requireKindOfController(Experiment submission) {
        if (isProgram(submission) != isProgram(start)) {
            throw new InvalidInputException(
                    "controllers[0].scheme",
                    isProgram(start)
                            ? "This assignment grades your own program. Move the controller with the scheme external to the top."
                            : "This assignment grades the built-in schemes, and not your own program. Move one of them to the top.");
        }
    }

    /** Whether the graded controller is a user's program. */
    public static boolean isProgram(Experiment experiment) {
        return experiment.controllers().getFirst().scheme().isExternal();
    }

    /**
     * Holds a submission to the locks. A field that varies by student may hold their value or the assignment's own.
     *
     * @return the submission with the student's values
     * @throws InvalidInputException that names each locked field that was changed
     */
    public Experiment accept(Experiment submission) {
        List<Problem> changes = locks.changes(start, assignment.experiment(), submission);
        if (!changes.isEmpty()) {
            throw new InvalidInputException(changes);
        }
        return withOwnValues(submission);
    }

    /** What a submission to an earlier version of the assignment chose, set into this one. */
    public Experiment carryOver(Experiment earlier) {
        return locks.changes(start, start, earlier).isEmpty() ? earlier : locks.transfer(earlier, start);
    }

    /**
     * The experiment that grades a submission's first controller. Students may be free to change the runs, the steps
     * and the noise for practice, but fewer runs or less noise would pass any criterion, so these are the assignment's.
     */
    public Experiment forGrading(Experiment submission, long seed) {
        List<ControllerSpec> kept =
                new ArrayList<>(List.of(submission.controllers().getFirst()));
        // A program may use the margins of the built-in controllers beside it, as it did in practice.
        if (isProgram(submission)) {
            submission.controllers().stream()
                    .filter(other -> !other.scheme().isExternal())
                    .forEach(kept::add);
        }
        ObjectNode tree = ExperimentFile.tree(submission.withControllers(kept).withSweep(List.of()));
        boolean hasOwnNoise = !submission.plant().noise().equals(start.plant().noise());
        ObjectNode set = ExperimentFile.tree(
                hasOwnNoise ? start.withSimulation(start.simulation().withNoise(start.trueNoise())) : start);
        boolean fits = Stream.of(Dimension.values()).allMatch(size -> size.count(tree) == size.count(set));
        for (Fields.Placed field : Fields.in(set)) {
            if (field.spec().is(FieldSpec.Trait.RESET_BY_GRADING)) {
                Trees.put(
                        tree,
                        field.path(),
                        fits || field.spec().isNumber() ? field.path().get(set) : NullNode.instance);
            }
        }
        Trees.put(tree, "simulation.seed", Json.number(seed));
        return ExperimentFile.read(tree);
    }

    /** Grades a submission here and now. That of a program must hold the inputs that it gave on this seed. */
    public Grade grade(Experiment submission, long seed, Function<Experiment, Result> run) {
        requireKindOfController(submission);
        // A result pins the design that the lab chose, which does not matter to inputs that are given.
        Experiment accepted = accept(
                isProgram(submission) ? submission.withoutAppliedInputs().withDesign(start.design()) : submission);
        Result result = run.apply(forGrading(
                isProgram(submission) ? accepted.withControllers(submission.controllers()) : accepted, seed));
        List<Criterion> criteria = assignment.criteria();
        return Grade.of(criteria, result, Criterion.needSolution(criteria) ? runSolution(seed, run) : null);
    }

    private Result runSolution(long seed, Function<Experiment, Result> run) {
        try {
            return run.apply(forGrading(solution(), seed));
        } catch (InvalidInputException e) {
            throw new InvalidInputException("solution", "solution cannot be run: " + e.getMessage());
        }
    }

    private Experiment withOwnValues(Experiment experiment) {
        ObjectNode tree = ExperimentFile.tree(experiment);
        return with(
                experiment,
                values.stream()
                        .filter(value -> !locks.isEditable(value.path()))
                        .filter(value -> !value.path().get(tree).isMissingNode() || !isOption(value.path()))
                        .toList());
    }

    // A controller's option is gone where the student has chosen a scheme without it.
    private static boolean isOption(FieldPath path) {
        return path.startsWith(Locks.CONTROLLERS);
    }

    /** A sweep's point is just such an experiment: it finds a number however it is spelt, and keeps symmetry. */
    static Experiment with(Experiment experiment, List<DrawnValue> values) {
        // No experiment with a program has a sweep, so the LQR stands in for each.
        Experiment changed = experiment.withEachController(
                each -> each.scheme().isExternal() ? Scheme.LQR.named(each.name()) : each);
        for (DrawnValue value : values) {
            Vector point = Vector.of(value.value());
            changed = Sweeps.at(
                    changed.withSweep(List.of(new SweepAxis(value.path().toString(), point))), point);
        }
        List<ControllerSpec> controllers = new ArrayList<>(changed.controllers());
        for (int i = 0; i < controllers.size(); i++) {
            if (experiment.controllers().get(i).scheme().isExternal()) {
                controllers.set(i, experiment.controllers().get(i));
            }
        }
        return changed.withControllers(controllers).withSweep(experiment.sweep());
    }
}
