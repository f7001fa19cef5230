package smpclab.grading;

import java.util.List;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import smpclab.engine.algebra.Vector;
import smpclab.engine.model.ControllerDefaults;
import smpclab.engine.model.ControllerSpec;
import smpclab.engine.model.DesignSpec;
import smpclab.engine.model.Experiment;
import smpclab.engine.model.Noise;
import smpclab.engine.model.Plant;
import smpclab.engine.text.Words;
import smpclab.engine.validation.Problem;
import smpclab.formats.Difference;
import smpclab.formats.ExperimentFile;
import smpclab.formats.FieldPath;
import smpclab.formats.FieldPath.Index;
import smpclab.formats.FieldPath.Name;
import smpclab.formats.FieldSpec;
import smpclab.formats.Fields;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** Finds what a submission changed outside the editable fields. It compares meaning, and not spelling. */
record Locks(List<FieldPath> editable) {
    static final FieldPath CONTROLLERS = FieldPath.parse("controllers");
    private static final Pattern LABELS = Pattern.compile("name|description|tags|controllers\\[\\d+]\\.name");
    private static final int SHORT_VALUE = 60;

    boolean isEditable(FieldPath path) {
        return editable.stream().anyMatch(path::startsWith);
    }

    /** Each locked field of a submission that is neither as in the student's start nor as in the assignment's own. */
    List<Problem> changes(Experiment start, Experiment shared, Experiment submission) {
        Spellings before = Spellings.of(start);
        Spellings unvaried = Spellings.of(shared);
        Spellings after = Spellings.of(submission);
        Predicate<FieldPath> isHarmless = path -> isEditable(path)
                || LABELS.matcher(path.toString()).matches()
                || after.agrees(before, path)
                || after.agrees(unvaried, path)
                || followsScheme(path, start, submission);
        return locked(new Difference(FieldPath.ROOT, List.of(before.written(), after.written())), isHarmless).stream()
                .map(path -> new Problem(
                        path.toString(), path + " is locked in this assignment. " + remedy(path.get(before.written()))))
                .toList();
    }

    /** The target, with the editable fields of the source. */
    Experiment transfer(Experiment source, Experiment target) {
        ObjectNode from = ExperimentFile.tree(source);
        ObjectNode tree = ExperimentFile.tree(target);
        for (FieldPath path : editable) {
            boolean bringsOptions = path.toString().matches(".*\\.(scheme|tightening)")
                    && !path.get(from).equals(path.get(tree));
            FieldPath moved = bringsOptions ? path.parent() : path;
            JsonNode value = moved.get(from);
            if (!value.isMissingNode()) {
                moved.set(tree, value);
            } else if (moved.steps().getLast() instanceof Name) {
                moved.remove(tree);
            }
        }
        return ExperimentFile.read(tree);
    }

    private List<FieldPath> locked(Difference change, Predicate<FieldPath> isHarmless) {
        FieldPath path = change.path();
        if (isHarmless.test(path)) {
            return List.of();
        }
        if (!change.values().stream().allMatch(JsonNode::isObject) && !change.areListsOfOneLength()) {
            return List.of(path);
        }
        List<FieldPath> found = change.parts()
                .flatMap(part -> locked(part, isHarmless).stream())
                .toList();
        JsonNode old = change.values().getFirst();
        boolean isOneLockedMatrix = old.isArray()
                && !old.path(0).isObject()
                && editable.stream().noneMatch(field -> field.startsWith(path));
        return isOneLockedMatrix && (found.size() > 1 || (found.size() == 1 && old.size() == 1))
                ? List.of(path)
                : found;
    }

    /**
     * An option comes or goes with another scheme, and gives way to another tightening. At its default, that is no
     * further change.
     */
    private static boolean followsScheme(FieldPath path, Experiment start, Experiment submission) {
        if (path.steps().size() != 3
                || !path.startsWith(CONTROLLERS)
                || !(path.steps().get(1) instanceof Index(int index))) {
            return false;
        }
        ObjectNode before = ExperimentFile.tree(start);
        ObjectNode after = ExperimentFile.tree(submission);
        FieldSpec option = Fields.find(path).orElseThrow();
        ControllerSpec was = start.controllers().get(index);
        ControllerSpec is = submission.controllers().get(index);
        boolean follows = option.appliesIn(path.parent().get(before))
                        != option.appliesIn(path.parent().get(after))
                || (option.name().matches("sets|firstInput|terminal")
                        && was.scheme().isStochastic()
                        && is.scheme().isStochastic()
                        && was.tightening() != is.tightening());
        ControllerDefaults defaults = ControllerDefaults.of(submission.plant(), submission.design());
        Experiment plain = submission.withEachController(each -> defaults.controller(each.name(), each.scheme()));
        return follows && path.get(ExperimentFile.tree(plain)).equals(path.get(after));
    }

    private String remedy(JsonNode original) {
        String value = original.toString();
        String undo = original.isMissingNode()
                ? "Leave it out."
                : value.length() <= SHORT_VALUE ? "Set it back to " + value + "." : "Set it back to what it was.";
        List<String> free = editable.stream().map(FieldPath::toString).toList();
        return free.isEmpty() ? undo : undo + " You may change " + Words.series(free, "and") + ".";
    }

    /** An experiment's tree as it is written, and with the values that its omissions stand for. */
    private record Spellings(ObjectNode written, ObjectNode meant) {
        static Spellings of(Experiment experiment) {
            DesignSpec design = experiment.design();

            boolean isGaussian = experiment.plant().noise().distribution() == Noise.Distribution.GAUSSIAN;
            Plant plant = experiment.plant();
            boolean isPinnedContractive =
                    design.tube() == null && design.wx() != null && plant.sensor() == null && !plant.hasRateLimits();
            DesignSpec.TubeKind tube = Objects.requireNonNullElse(design.tube(), DesignSpec.TubeKind.AUTO);
            Experiment explicit = experiment
                    .withDesign(design.withEpsilon(withoutRepeats(design.epsilon()))
                            .withEpsilonInput(
                                    withoutRepeats(Objects.requireNonNullElse(design.epsilonInput(), design.epsilon())))
                            .withBound(Objects.requireNonNullElse(
                                    design.bound(),
                                    isGaussian ? DesignSpec.Bound.GAUSSIAN : DesignSpec.Bound.CHEBYSHEV))
                            .withTube(isPinnedContractive ? DesignSpec.TubeKind.CONTRACTIVE : tube))
                    .withSimulation(experiment.simulation().withNoise(experiment.trueNoise()));
            ObjectNode meant = ExperimentFile.tree(explicit);
            Fields.in(meant).forEach(field -> Fields.fillIn(field.path(), meant));
            return new Spellings(ExperimentFile.tree(experiment), meant);
        }

        // The last risk repeats by itself.
        private static Vector withoutRepeats(Vector risk) {
            int size = risk.size();
            while (size > 1 && risk.get(size - 1) == risk.get(size - 2)) {
                size--;
            }
            return Vector.of(size, risk::get);
        }

        boolean agrees(Spellings other, FieldPath path) {
            JsonNode value = path.get(meant);
            return path.get(written).equals(path.get(other.written))
                    || (!value.isMissingNode() && value.equals(path.get(other.meant)));
        }
    }
}
