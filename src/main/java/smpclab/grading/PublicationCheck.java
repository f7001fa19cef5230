package smpclab.grading;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import smpclab.engine.model.Experiment;
import smpclab.engine.result.Result;
import smpclab.engine.text.Numbers;
import smpclab.engine.text.Words;
import smpclab.engine.validation.InvalidInputException;
import smpclab.engine.validation.Problem;

/** Tries an assignment out before students get it: its solution, its start and other answers, across the variants. */
public final class PublicationCheck {
    private static final int VARIANTS = 16;
    private static final int MAX_CORNERS = 8;

    /** A result, or the reason why an experiment has none. */
    public record RunOutcome(@Nullable Result result, String failure) {}

    /**
     * What the check found.
     *
     * @param faults what keeps the assignment from being published
     * @param closest for each criterion, the solution's mark in the variant where it has the smallest margin
     * @param bestStart the most that the starting point earned; null where it has no result, as a program has none
     * @param others null where none were tried, as in a report of the first release
     */
    public record CheckReport(
            int variants,
            List<String> faults,
            List<String> warnings,
            List<Grade.Mark> closest,
            @Nullable Double bestStart,
            OtherAnswers.@Nullable Findings others) {

        /** The report on an assignment that cannot even be tried. */
        public static CheckReport refusing(String fault) {
            return new CheckReport(0, List.of(fault), List.of(), List.of(), null, null);
        }
    }

    /** One variant: the solution's result and grade, and the start's grade. */
    private record Tried(Task task, Result result, Grade solution, Optional<Grade> start) {}

    private final Assignment assignment;
    private final long seed;
    private final List<Task> tasks;
    private final OtherAnswers others;

    /** Takes the corners of the variants' ranges, where trouble is likeliest, and some values from within. */
    public PublicationCheck(Assignment written, long seed) {
        this.seed = seed;
        this.assignment = written.withEditable(Task.editableInSolution(written.editable(), written.experiment()));
        List<Variant> variants = assignment.variants();
        int corners = Math.min(MAX_CORNERS, 1 << Math.min(variants.size(), MAX_CORNERS));
        Stream<Task> atCorners = IntStream.range(0, corners)
                .mapToObj(corner -> IntStream.range(0, variants.size())
                        .mapToObj(i -> ((corner >> (i % 3)) & 1) == 0
                                ? variants.get(i).min()
                                : variants.get(i).max())
                        .toList())
                .map(values -> new Task(assignment, values));
        Stream<Task> within = IntStream.range(corners, variants.isEmpty() ? 0 : VARIANTS)
                .mapToObj(i -> assignment.task("student" + i));
        this.tasks = Stream.concat(atCorners, within).toList();
        // Both ends of the variants meet the seed of the grades, and each meets one more.
        Task low = tasks.getFirst();
        Task high = tasks.get(corners - 1);
        this.others = new OtherAnswers(
                assignment,
                Stream.of(
                                new OtherAnswers.Trial(low, seed),
                                new OtherAnswers.Trial(high, seed),
                                new OtherAnswers.Trial(low, seed + 1),
                                new OtherAnswers.Trial(high, seed + 2))
                        .distinct()
                        .toList());
    }

    /** For each variant its solution, and then its start unless that needs a program. All must be able to run. */
    public List<Experiment> requiredExperiments() {
        return tasks.stream()
                .flatMap(task -> Stream.of(task.solution(), task.start())
                        .filter(experiment -> !Task.isProgram(experiment))
                        .map(experiment -> task.forGrading(experiment, seed)))
                .toList();
    }

    /** The other answers, some of which may have no design. */
    public List<Experiment> otherExperiments() {
        return others.experiments().toList();
    }

    /** Takes the outcomes of the required experiments and then of the others, one at a time, since results are large. */
    public CheckReport report(Iterator<RunOutcome> outcomes) {
        List<String> faults = new ArrayList<>();
        List<Tried> tried = new ArrayList<>();
        for (Task task : tasks) {
            RunOutcome solved = outcomes.next();
            Result started =
                    assignment.asksForProgram() ? null : outcomes.next().result();
            Result result = solved.result();
            Optional<String> fault = result == null ? Optional.of(solved.failure()) : Grade.fault(result);
            if (result != null && fault.isEmpty()) {
                Optional<Grade> start =
                        Optional.ofNullable(started).map(own -> Grade.of(assignment.criteria(), own, result));
                tried.add(new Tried(task, result, Grade.of(assignment.criteria(), result, result), start));
            } else if (faults.isEmpty()) {
                faults.add("The solution earns nothing" + where(task) + ". " + fault.orElse(""));
            }
        }
        changedLocks().ifPresent(faults::add);
        assignment.variants().stream()
                .filter(variant -> variant.min() == variant.max())
                .forEach(variant -> faults.add("The variant of " + variant.path() + " gives every student the value "
                        + Numbers.typed(variant.min()) + ". Widen its range, or remove it."));
        List<String> warnings = new ArrayList<>(EditableFieldWarnings.of(assignment));
        if (assignment.experiment().simulation().recorded() != null) {
            warnings.add(
                    "The starting point holds recorded noise, so students see the noise that grades them. Remove it to grade on hidden noise.");
        }
        List<Grade.Mark> closest = new ArrayList<>();
        for (int i = 0; i < assignment.criteria().size() && !tried.isEmpty(); i++) {
            closest.add(examine(i, tried, faults, warnings));
        }
        tried.stream()
                .filter(one -> one.start().filter(Grade::hasFullMarks).isPresent())
                .findFirst()
                .ifPresent(one -> faults.add("The starting point already earns full marks" + where(one.task())
                        + ". Tighten a limit, or start from a worse controller."));
        Double bestStart = tried.stream()
                .flatMap(one -> one.start().stream())
                .map(Grade::score)
                .max(Double::compare)
                .orElse(null);
        return new CheckReport(tasks.size(), faults, warnings, closest, bestStart, others.findings(outcomes));
    }

    private Optional<String> changedLocks() {
        try {
            tasks.forEach(task -> task.accept(task.solution()));
            return Optional.empty();
        } catch (InvalidInputException e) {
            List<String> paths = e.problems().stream().map(Problem::path).toList();
            return Optional.of("The solution changes " + Words.series(paths, "and")
                    + ", which students may not. Let them, or leave it as it is in the solution.");
        }
    }

    private Grade.Mark examine(int criterion, List<Tried> tried, List<String> faults, List<String> warnings) {
        Function<Tried, Grade.Mark> markOf = one -> one.solution().criteria().get(criterion);
        Tried worst = Collections.min(tried, Comparator.comparing(markOf.andThen(PublicationCheck::margin)));
        Grade.Mark mark = markOf.apply(worst);
        if (!mark.passed()) {
            faults.add("The solution fails " + Words.quote(mark.title()) + where(worst.task()) + ": " + values(mark)
                    + ". Change the criterion, or improve the solution.");
        } else {
            tried.stream()
                    .filter(one -> markOf.apply(one).limit() < upperBound(markOf.apply(one), one.result()))
                    .findFirst()
                    .ifPresent(
                            one -> warnings.add(
                                    "The limit of " + Words.quote(mark.title())
                                            + " lies within Monte Carlo noise of the solution's value"
                                            + where(one.task()) + ": "
                                            + values(markOf.apply(one))
                                            + ". An answer as good as yours may pass or fail by chance. Loosen the limit, or use more runs."));
        }
        return mark;
    }

    private static double margin(Grade.Mark mark) {
        double value = requireNonNull(mark.value());
        return (mark.limit() - value) / Math.max(Math.abs(mark.limit()), Double.MIN_NORMAL);
    }

    private static double upperBound(Grade.Mark mark, Result result) {
        return mark.metric().interval(requireNonNull(mark.value()), result).high();
    }

    private static String values(Grade.Mark mark) {
        return "it has " + mark.shownValue() + (mark.setting() == null ? ", and the limit is " : ", and must have ")
                + mark.shownLimit();
    }

    private static String where(Task task) {
        List<String> values = task.values().stream()
                .map(value -> value.path() + " = " + Numbers.typed(value.value()))
                .toList();
        return values.isEmpty() ? "" : " at " + Words.series(values, "and");
    }
}
