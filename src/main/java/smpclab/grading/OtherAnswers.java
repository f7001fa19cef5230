package smpclab.grading;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import smpclab.engine.model.ControllerSpec;
import smpclab.engine.model.Experiment;
import smpclab.engine.model.Scheme;
import smpclab.engine.result.Result;
import smpclab.engine.text.Words;
import smpclab.engine.validation.InvalidInputException;
import smpclab.formats.ExperimentFile;
import smpclab.formats.FieldPath;
import smpclab.formats.FieldSpec;
import smpclab.formats.Fields;
import smpclab.formats.Json;
import smpclab.formats.Shape;
import smpclab.formats.Trees;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;
import tools.jackson.databind.node.StringNode;

/**
 * The obvious answers: the solution with each other scheme, each other option, and each
 * editable number at a low and a high value. Each scheme is also tried with each such value of the design.
 */
public final class OtherAnswers {
    private static final int MAX_ANSWERS = 40;
    private static final FieldPath CONTROLLER = FieldPath.parse("controllers[0]");

    /** An answer that earned full marks in so many trials. With 0, it missed them only within Monte Carlo noise. */
    public record PassingAnswer(String description, int fullMarks) {}

    /** So many answers were tried, each in so many trials. */
    public record Findings(int answers, int trials, List<PassingAnswer> passing) {}

    /** A variant and a seed. */
    record Trial(Task task, long seed) {}

    private record Edit(String description, Consumer<ObjectNode> change) {
        Edit and(Edit other) {
            return new Edit(description + ", " + other.description, change.andThen(other.change));
        }
    }

    private final List<Criterion> criteria;
    private final List<Trial> trials;
    private final List<Edit> answers;

    OtherAnswers(Assignment assignment, List<Trial> trials) {
        this.criteria = assignment.criteria();
        this.trials = trials;
        Experiment solution = trials.getFirst().task().solution();
        ObjectNode tree = ExperimentFile.tree(solution);
        List<Edit> schemes = schemes(solution.controllers().getFirst());
        List<Edit> singles = new ArrayList<>(schemes);
        List<Edit> pairs = new ArrayList<>();
        Locks locks = new Locks(assignment.unlocked());
        for (Fields.Placed field : Fields.in(tree)) {
            for (JsonNode value : locks.isEditable(field.path()) ? otherValues(field, tree) : List.<JsonNode>of()) {
                Edit edit = new Edit(
                        field.spec().title() + " = " + RequiredSetting.shown(value.asString()),
                        changed -> Trees.put(changed, field.path(), value));
                singles.add(edit);
                if (value.isNumber() && !field.path().startsWith(CONTROLLER)) {
                    schemes.forEach(scheme -> pairs.add(scheme.and(edit)));
                }
            }
        }
        this.answers = Stream.concat(singles.stream(), pairs.stream())
                .filter(answer -> isAllowed(answer) && !isSolution(answer))
                .limit(MAX_ANSWERS)
                .toList();
    }

    private static List<Edit> schemes(ControllerSpec solution) {
        return Scheme.builtIn().stream()
                .filter(scheme -> scheme != solution.scheme())
                .map(scheme -> new Edit(scheme.title(), tree -> changeScheme(tree, scheme)))
                .toList();
    }

    /** As in the editor, the controller keeps the options that its new scheme has. */
    private static void changeScheme(ObjectNode tree, Scheme scheme) {
        ObjectNode controller = ((ObjectNode) CONTROLLER.get(tree)).put("scheme", Words.keyword(scheme));
        Fields.get(CONTROLLER.toString()).fields().stream()
                .filter(option -> !option.appliesIn(controller))
                .forEach(option -> controller.remove(option.name()));
    }

    private static List<JsonNode> otherValues(Fields.Placed field, ObjectNode tree) {
        FieldSpec spec = field.spec();
        if (!RequiredSetting.canBeAt(field.path())
                || spec.name().equals("scheme")
                || !spec.appliesIn(field.path().parent().get(tree))) {
            return List.of();
        }
        JsonNode own = field.path().get(tree);
        double size = own.asDouble(0);
        DoubleStream ends = switch (spec.shape()) {
            case Shape.Scalar.INTEGER -> DoubleStream.of(1, 3 * size);
            case Shape.Scalar.RISK -> DoubleStream.of(0.001, 0.99);
            case Shape.Scalar.NUMBER -> own.isNumber() ? DoubleStream.of(size / 100, size * 100) : DoubleStream.empty();
            default -> DoubleStream.empty();
        };
        return Stream.<JsonNode>concat(
                        ends.mapToObj(Json::number),
                        RequiredSetting.choices(spec).stream().map(StringNode::valueOf))
                .filter(value -> !value.asString().equals(own.asString("")))
                .toList();
    }

    /** Whether it is a valid experiment that keeps the locks. */
    private boolean isAllowed(Edit answer) {
        try {
            trials.forEach(trial -> submit(answer, trial));
            return true;
        } catch (InvalidInputException refused) {
            return false;
        }
    }

    /** Whether it only writes out one of the solution's defaults. */
    private boolean isSolution(Edit answer) {
        Task task = trials.getFirst().task();
        return new Locks(List.of())
                .changes(task.solution(), task.solution(), edited(answer, task))
                .isEmpty();
    }

    private static Experiment submit(Edit answer, Trial trial) {
        return trial.task().forGrading(trial.task().accept(edited(answer, trial.task())), trial.seed());
    }

    private static Experiment edited(Edit answer, Task task) {
        ObjectNode tree = ExperimentFile.tree(task.solution());
        answer.change().accept(tree);
        return ExperimentFile.read(tree);
    }

    /** For each trial the solution, and then each answer. */
    Stream<Experiment> experiments() {
        return trials.stream()
                .flatMap(trial -> Stream.concat(
                        Stream.of(trial.task().forGrading(trial.task().solution(), trial.seed())),
                        answers.stream().map(answer -> submit(answer, trial))));
    }

    /** Takes the outcomes of the {@link #experiments}, in their order. */
    Findings findings(Iterator<PublicationCheck.RunOutcome> outcomes) {
        int[] fullMarks = new int[answers.size()];
        boolean[] couldPass = new boolean[answers.size()];
        for (int trial = 0; trial < trials.size(); trial++) {
            Result solution = outcomes.next().result();
            for (int i = 0; i < answers.size(); i++) {
                Result result = outcomes.next().result();
                if (result != null && solution != null && Grade.fault(solution).isEmpty()) {
                    Grade grade = Grade.of(criteria, result, solution);
                    fullMarks[i] += grade.hasFullMarks() ? 1 : 0;
                    couldPass[i] |= grade.criteria().stream().allMatch(mark -> couldEarnAll(mark, result));
                }
            }
        }
        return new Findings(
                answers.size(),
                trials.size(),
                IntStream.range(0, answers.size())
                        .filter(i -> couldPass[i])
                        .mapToObj(i -> new PassingAnswer(answers.get(i).description(), fullMarks[i]))
                        .toList());
    }

    private static boolean couldEarnAll(Grade.Mark mark, Result result) {
        Double value = mark.value();
        return mark.earned() == mark.points()
                || (value != null && mark.metric().interval(value, result).low() <= mark.limit());
    }
}
