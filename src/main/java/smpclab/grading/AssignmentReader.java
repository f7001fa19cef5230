package smpclab.grading;

import static java.util.Objects.requireNonNull;

import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import smpclab.engine.model.Experiment;
import smpclab.engine.text.Spelling;
import smpclab.engine.text.Words;
import smpclab.engine.validation.InvalidInputException;
import smpclab.engine.validation.Problem;
import smpclab.engine.validation.Problems;
import smpclab.engine.validation.SizeLimits;
import smpclab.formats.ExperimentFile;
import smpclab.formats.Field;
import smpclab.formats.FieldPath;
import smpclab.formats.Fields;
import smpclab.formats.Json;
import smpclab.formats.MergePatch;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** Reads an assignment, and finds all of its errors at once. */
final class AssignmentReader {
    private static final int MAX_ITEMS = 100;
    private static final int MAX_INSTRUCTIONS = 50_000;
    private static final double MAX_POINTS = 1e6;
    private static final Pattern NAME = Pattern.compile("[\\w.-]{1,80}");

    private final Problems problems = new Problems();
    private final Field root;

    AssignmentReader(JsonNode tree) {
        root = Field.root(tree, problems);
    }

    Assignment read() {
        root.requireFormat();
        if (root.get("experiment").isAbsent() && !root.get("plant").isAbsent()) {
            throw new InvalidInputException(
                    "experiment", "The file is an experiment, not an assignment: it has no \"criteria\".");
        }
        root.object(
                "format",
                "title",
                "instructions",
                "experiment",
                "editable",
                "variants",
                "solution",
                "criteria",
                "questions",
                "figures",
                "$schema");
        String title = title(root.get("title"), "");
        String instructions = markdown(root.get("instructions"));
        Experiment experiment =
                experiment(root.get("experiment"), root.get("experiment").node());
        List<FieldPath> editable = present(root.get("editable").list(MAX_ITEMS, path -> editable(path, experiment)));
        List<Variant> variants = variants(experiment);
        ObjectNode solution = solution(experiment);
        List<Criterion> criteria = criteria(experiment);
        List<Question> questions = questions();
        List<TaskFigure> figures = figures();
        problems.throwIfAny();
        return new Assignment(
                title,
                instructions,
                requireNonNull(experiment),
                editable.stream().distinct().toList(),
                variants,
                solution,
                criteria,
                questions,
                figures);
    }

    static String title(Field field, String fallback) {
        String title = field.name(fallback);
        if (title.isEmpty()) {
            field.refuse("is missing. Give the assignment a title.");
        } else if (title.length() > SizeLimits.NAME_LENGTH || title.chars().anyMatch(Character::isISOControl)) {
            field.refuse("must be one line of at most " + SizeLimits.NAME_LENGTH + " characters.");
        }
        return title;
    }

    /** Reads an experiment, and notes its faults under the name of the field that it came from. */
    private @Nullable Experiment experiment(Field field, JsonNode tree) {
        if (!tree.isObject()) {
            field.refuse("must be an experiment, as in an experiment file.");
            return null;
        }
        try {
            return ExperimentFile.read(tree);
        } catch (InvalidInputException e) {
            for (Problem problem : e.problems()) {
                boolean startsWithPath =
                        !problem.path().isEmpty() && problem.message().startsWith(problem.path());
                problems.add(new Problem(
                        problem.path().isEmpty() ? field.path() : field.path() + "." + problem.path(),
                        field.path() + (startsWithPath ? "." : ": ") + problem.message()));
            }
            return null;
        }
    }

    static Optional<FieldPath> path(Field field) {
        String typed = field.text();
        Optional<FieldPath> path = FieldPath.tryParse(typed);
        if (path.isEmpty()) {
            field.refuse("is " + Words.quote(typed) + ", which is not a path. Write it like simulation.x0[1].");
        }
        return path;
    }

    private static Optional<FieldPath> editable(Field field, @Nullable Experiment experiment) {
        Optional<FieldPath> path = path(field);
        if (path.isEmpty() || experiment == null) {
            return path;
        }
        JsonNode tree = ExperimentFile.tree(experiment);
        List<String> known = Fields.in(tree).stream()
                .map(declared -> declared.path().toString())
                .toList();
        if (path.get().get(tree).isMissingNode() && !known.contains(path.get().toString())) {
            field.refuse("is " + Words.quote(path.get().toString()) + ", which is not a field of the experiment. "
                    + Spelling.nearest(path.get().toString(), known)
                            .map(meant -> "Did you mean " + meant + "?")
                            .orElse("Name one such as design.horizon or controllers."));
        }
        return path;
    }

    private List<Variant> variants(@Nullable Experiment experiment) {
        Set<FieldPath> seen = new HashSet<>();
        return present(root.get("variants").list(MAX_ITEMS, field -> {
            field.object("path", "min", "max");
            double min = field.get("min").number();
            double max = field.get("max").number();
            Optional<Variant> variant = path(field.get("path")).map(path -> new Variant(path, min, max));
            if (min > max) {
                field.get("max").refuse("is less than min. Swap the two.");
            } else if (variant.isPresent() && !seen.add(variant.get().path())) {
                field.get("path").refuse("names the same field as an earlier variant. Remove one of them.");
            } else if (variant.isPresent() && experiment != null && min <= max) {
                tryOut(
                        field,
                        "min",
                        experiment,
                        new Task.DrawnValue(variant.get().path(), min));
                tryOut(
                        field,
                        "max",
                        experiment,
                        new Task.DrawnValue(variant.get().path(), max));
            }
            return variant;
        }));
    }

    private void tryOut(Field variant, String end, Experiment experiment, Task.DrawnValue value) {
        try {
            Task.with(experiment, List.of(value));
        } catch (InvalidInputException e) {
            Problem first = e.problems().getFirst();
            if (first.path().startsWith("sweep")) {
                variant.get("path")
                        .refuse(first.message().substring(first.path().length()).strip());
            } else {
                variant.get(end).refuse("makes no valid experiment: " + first.message());
            }
        }
    }

    private ObjectNode solution(@Nullable Experiment experiment) {
        Field field = root.get("solution");
        if (!(field.node() instanceof ObjectNode patch)) {
            if (!field.isAbsent()) {
                field.refuse("must be an object with the fields in which the solution differs from the experiment.");
            }
            return Json.object();
        }
        if (experiment != null) {
            experiment(field, MergePatch.apply(ExperimentFile.tree(experiment), patch));
        }
        return patch;
    }

    private List<Criterion> criteria(@Nullable Experiment experiment) {
        Field list = root.get("criteria");
        Set<String> titles = new HashSet<>();
        List<Criterion> criteria = list.list(MAX_ITEMS, field -> {
            Criterion criterion = CriterionReader.read(field);
            if (criterion.metric() == Metric.RATE_VIOLATION
                    && experiment != null
                    && experiment.plant().rateLimits() == null) {
                field.get("metric")
                        .refuse(
                                "is rateViolation, but the plant has no rate limits. Add them, or measure something else.");
            }
            if (!titles.add(criterion.title())) {
                field.get("title").refuse("is the same as an earlier criterion's. Give each its own.");
            }
            return criterion;
        });
        if (criteria.isEmpty()) {
            list.refuse("is missing. Give at least one criterion.");
        } else if (criteria.stream().allMatch(criterion -> criterion.points() == 0)) {
            list.refuse("are worth no points. Give at least one of them some.");
        }
        if (Criterion.needSolution(criteria) && root.get("solution").isAbsent()) {
            root.get("solution")
                    .refuse("is missing, but a criterion has atMostTimesSolution. Give one, or use atMost.");
        }
        if (experiment != null
                && experiment.simulation().runs() == 0
                && criteria.stream()
                        .anyMatch(
                                criterion -> criterion.metric().isShare() || criterion.metric() == Metric.MEAN_COST)) {
            problems.add("experiment.simulation.runs", "is 0, but the criteria measure runs. Set it to 1000, say.");
        }
        return criteria;
    }

    private List<Question> questions() {
        Set<String> ids = new HashSet<>();
        return root.get("questions").list(MAX_ITEMS, field -> {
            field.object("id", "text", "points");
            String id = uniqueName(field.get("id"), "q" + (ids.size() + 1), ids);
            String text = markdown(field.get("text"));
            if (text.isBlank()) {
                field.get("text").refuse("is missing. Write the question, or remove it.");
            }
            return new Question(id, text, points(field.get("points")));
        });
    }

    private List<TaskFigure> figures() {
        Set<String> names = new HashSet<>();
        List<TaskFigure> figures = root.get("figures").list(MAX_ITEMS, field -> {
            field.object("name", "data");
            TaskFigure figure = new TaskFigure(
                    uniqueName(field.get("name"), "", names), field.get("data").text());
            if (!figure.isImage()) {
                field.get("data")
                        .refuse(
                                "must be a PNG, JPEG or SVG image as a data URL, such as data:image/png;base64,iVBOR….");
            }
            return figure;
        });
        if (figures.stream().mapToLong(TaskFigure::bytes).sum() > TaskFigure.MAX_TOTAL_BYTES) {
            root.get("figures").refuse("are larger than the limit of 2 MB in all. Remove one, or scale them down.");
        }
        return figures;
    }

    private static String uniqueName(Field field, String fallback, Set<String> taken) {
        String name = field.name(fallback);
        if (!NAME.matcher(name).matches()) {
            field.refuse("must have 1 to 80 letters, digits, dots and hyphens, and no space.");
        } else if (!taken.add(name)) {
            field.refuse("is the same as an earlier one. Give each its own.");
        }
        return name;
    }

    private static String markdown(Field field) {
        String text = field.or("", Field::text);
        if (text.length() > MAX_INSTRUCTIONS) {
            field.refuse("is longer than the limit of 50,000 characters. Shorten it.");
        }
        return text;
    }

    static double points(Field field) {
        double points = field.number();
        if (points < 0 || points > MAX_POINTS) {
            field.refuse("must be from 0 to 1,000,000.");
        }
        return points;
    }

    private static <T> List<T> present(List<Optional<T>> items) {
        return items.stream().flatMap(Optional::stream).toList();
    }
}
