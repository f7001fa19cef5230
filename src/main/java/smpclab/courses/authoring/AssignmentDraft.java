package smpclab.courses.authoring;

import java.util.List;
import java.util.regex.Pattern;
import smpclab.accounts.Actor;
import smpclab.courses.assignments.AssignmentInfo;
import smpclab.courses.assignments.Publishing;
import smpclab.courses.widgets.NumberText;
import smpclab.engine.model.Experiment;
import smpclab.engine.validation.InvalidInputException;
import smpclab.engine.validation.Problem;
import smpclab.formats.ExperimentFile;
import smpclab.formats.FieldPath;
import smpclab.formats.Json;
import smpclab.grading.Assignment;
import smpclab.grading.AssignmentFile;
import smpclab.grading.Metric;
import smpclab.library.Drafts;
import smpclab.library.OpenDraft;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** An assignment file as it is being written: perhaps not valid yet, and kept across reloads until it is saved. */
final class AssignmentDraft {
    private static final Pattern NUMBER_FIELD =
            Pattern.compile(".*\\.(min|max|atMost\\w*|zeroAt|points|oneOf\\[\\d+])");

    private final OpenDraft draft;
    private final ObjectNode saved;
    private final long version;
    private final ObjectNode tree;
    private final boolean isBehind;
    private Experiment start;

    AssignmentDraft(Drafts drafts, Actor actor, AssignmentInfo info, Assignment assignment) {
        this.draft = drafts.latest(actor, Publishing.draftKey(info.id()));
        this.saved = AssignmentFile.tree(assignment);
        this.version = info.version();
        this.start = assignment.experiment();
        JsonNode kept = draft.content().map(Json::parse).orElseGet(Json::object);
        this.tree = kept.path("file") instanceof ObjectNode file ? file : saved.deepCopy();
        this.isBehind = kept.path("version").asLong(version) != version;
    }

    /** Call {@link #keep} after changing it. */
    ObjectNode tree() {
        return tree;
    }

    long version() {
        return version;
    }

    boolean isChanged() {
        return !tree.equals(saved);
    }

    /** Whether somebody saved another version after this draft was begun. */
    boolean isBehind() {
        return isBehind;
    }

    /** The starting point, as it was when it was last valid. */
    Experiment start() {
        try {
            start = ExperimentFile.read(tree.path("experiment"));
        } catch (InvalidInputException stillBeingTyped) {
            // The last valid one stays.
        }
        return start;
    }

    /** Reads the draft as a file. Text in a number's field gets the form's message, not that of the file's reader. */
    Assignment read() {
        try {
            return AssignmentFile.read(tree);
        } catch (InvalidInputException e) {
            throw new InvalidInputException(
                    e.problems().stream().map(this::asInForm).toList());
        }
    }

    private Problem asInForm(Problem problem) {
        try {
            if (NUMBER_FIELD.matcher(problem.path()).matches()) {
                NumberText.number(
                        problem.path(),
                        FieldPath.parse(problem.path()).get(tree).stringValue(""));
            }
            return problem;
        } catch (InvalidInputException noNumber) {
            return noNumber.problems().getFirst();
        }
    }

    List<Metric> metrics() {
        return tree.path("criteria").findValuesAsString("metric").stream()
                .flatMap(keyword -> Metric.withKeyword(keyword).stream())
                .toList();
    }

    List<FieldPath> editable() {
        return tree.path("editable")
                .valueStream()
                .map(path -> FieldPath.parse(path.stringValue()))
                .toList();
    }

    void keep() {
        if (isChanged()) {
            draft.write(
                    tree.path("title").stringValue(""),
                    Json.object().put("version", version).set("file", tree).toString());
        } else {
            discard();
        }
    }

    void discard() {
        draft.discard();
    }
}
