package smpclab.courses.authoring;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.UI;
import com.vaadin.flow.component.button.Button;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.router.BeforeEnterEvent;
import com.vaadin.flow.router.Route;
import jakarta.annotation.security.PermitAll;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.UUID;
import smpclab.accounts.Actor;
import smpclab.courses.assignments.AssignmentInfo;
import smpclab.courses.assignments.Assignments;
import smpclab.courses.assignments.Publishing;
import smpclab.courses.members.Role;
import smpclab.courses.widgets.CoursePage;
import smpclab.courses.widgets.CourseRoutes;
import smpclab.courses.widgets.FieldErrors;
import smpclab.engine.text.Words;
import smpclab.engine.validation.InvalidInputException;
import smpclab.engine.validation.Problem;
import smpclab.formats.ExperimentFile;
import smpclab.formats.FieldPath;
import smpclab.formats.Json;
import smpclab.formats.MergePatch;
import smpclab.grading.Assignment;
import smpclab.grading.AssignmentFile;
import smpclab.grading.CostFields;
import smpclab.grading.Task;
import smpclab.library.Drafts;
import smpclab.library.editor.Editors;
import smpclab.library.editor.ExperimentEditor;
import smpclab.ui.Notifications;
import smpclab.ui.widgets.Card;
import smpclab.ui.widgets.Confirmation;
import smpclab.ui.widgets.LinkTabs;
import smpclab.ui.widgets.Notice;
import smpclab.ui.widgets.Tone;
import smpclab.ui.widgets.Ui;
import tools.jackson.databind.node.ObjectNode;

/** An assignment in forms, one step a tab. */
@Route(CourseRoutes.ASSIGNMENT + "/edit/:step?(start|fields|solution|criteria|questions)")
@PermitAll
class EditView extends CoursePage {
    /** A tab, and the fields of the file that it holds. */
    private enum EditorTab {
        TASK("Task", "title|instructions|figures"),
        START("Starting point", "experiment"),
        FIELDS("Fields and variants", "editable|variants"),
        SOLUTION("Solution", "solution"),
        CRITERIA("Criteria", "criteria"),
        QUESTIONS("Questions", "questions");

        private final String title;
        private final String fields;

        EditorTab(String title, String fields) {
            this.title = title;
            this.fields = fields;
        }

        String route(UUID id) {
            return CourseRoutes.edit(id) + (this == TASK ? "" : "/" + Words.keyword(this));
        }

        boolean holds(Problem problem) {
            return problem.path().matches("(" + fields + ")\\b.*");
        }
    }

    private final transient Assignments assignments;
    private final transient Publishing publishing;
    private final transient Drafts drafts;
    private final transient Editors editors;
    private final Div otherErrors = Ui.div("stack");
    private transient FieldErrors errors = new FieldErrors();

    EditView(Assignments assignments, Publishing publishing, Drafts drafts, Editors editors) {
        this.assignments = assignments;
        this.publishing = publishing;
        this.drafts = drafts;
        this.editors = editors;
    }

    @Override
    protected void show(Actor actor, BeforeEnterEvent event) {
        UUID id = CourseRoutes.id(event, "id");
        AssignmentInfo info = assignments.info(actor, id);
        info.enrolment().require(Role.LECTURER);
        AssignmentDraft draft = new AssignmentDraft(drafts, actor, info, assignments.read(actor, id));

        String name = event.getRouteParameters().get("step").orElse("task");
        EditorTab tab = EditorTab.valueOf(name.toUpperCase(Locale.ROOT));
        errors = new FieldErrors();

        LinkTabs tabs = new LinkTabs("Parts of the assignment");
        Arrays.stream(EditorTab.values()).forEach(each -> tabs.tab(each.title, each.route(id), each == tab));
        Button discard = Ui.button(
                "Discard changes",
                () -> Confirmation.ask(
                        "Discard your changes?",
                        "The assignment goes back to how it was last saved.",
                        "Discard",
                        () -> {
                            draft.discard();
                            CourseRoutes.open(CourseRoutes.dashboard(id));
                        }));
        removeAll();
        add(header("Edit the assignment")
                .parent(info.title(), CourseRoutes.dashboard(id))
                .subtitle(
                        info.published()
                                ? "It is published, so students see what you save. If you change the grading, their scores are outdated until you grade all again."
                                : "What you type outlasts a reload, but counts only once you save. Save when every tab is as you want it.")
                .actions(discard, Ui.mainButton("Save and check", () -> save(actor, id, draft, tab))));
        if (draft.isBehind()) {
            add(new Notice(
                    Tone.WARNING, "Somebody saved a newer version since you began.", "Saving replaces it with yours."));
        }
        add(tabs, otherErrors);
        add(
                switch (tab) {
                    case TASK -> new TaskForm(draft, errors);
                    case QUESTIONS -> questions(draft);
                    case START -> start(actor, draft);
                    case FIELDS -> new EditableFieldsForm(draft, errors);
                    case SOLUTION -> solution(actor, draft);
                    case CRITERIA -> CriteriaForm.of(draft, errors);
                });
        if (tab != EditorTab.QUESTIONS) {
            List<EditorTab> all = List.of(EditorTab.values());
            EditorTab next = all.get(all.indexOf(tab) + 1);
            add(Ui.div("row-actions", Ui.linkButton("Next: " + next.title, next.route(id))));
        }
        validate(id, draft, tab);
    }

    private Component questions(AssignmentDraft draft) {
        ItemRows rows = new ItemRows(
                draft,
                errors,
                "questions",
                "question",
                row -> List.of(
                        row.markdown("text", "Question, in Markdown with $formulas$"),
                        row.number("points", "Points", 0)));
        // A new id, so that the answers to a question that was removed never pass for answers to this one.
        Button add = rows.adder(() -> Json.object()
                .put("id", UUID.randomUUID().toString().substring(0, 8))
                .put("text", "")
                .put("points", 1));
        return new Card("Questions")
                .hint(
                        "Students answer these in writing, and the staff mark them. Their points add to those of the criteria.")
                .with(rows, add);
    }

    private Component start(Actor actor, AssignmentDraft draft) {
        ExperimentEditor editor = editors.experiment(
                actor, draft.tree().withObjectProperty("experiment").deepCopy());
        editor.addChangeListener(() -> {
            draft.tree().set("experiment", editor.tree());
            draft.keep();
        });
        return Ui.stack(
                Ui.hint(
                        "What students find when they open the assignment. Its runs, steps and noise are also those of the grading. To ask for their own controller, make the first one “My own program”."),
                editor);
    }

    private Component solution(Actor actor, AssignmentDraft draft) {
        ObjectNode start = ExperimentFile.tree(draft.start());
        ExperimentEditor editor = editors.experiment(
                actor, (ObjectNode) MergePatch.apply(start, draft.tree().path("solution")));
        editor.setEditable(
                Task.editableInSolution(CostFields.without(draft.editable(), draft.metrics()), draft.start()).stream()
                        .map(FieldPath::toString)
                        .toList());
        editor.addChangeListener(() -> {
            draft.tree().set("solution", AssignmentFile.patch(start, spelledOut(editor.tree())));
            draft.keep();
        });
        Button reset = Ui.button("Reset to the starting point", () -> {
            draft.tree().putObject("solution");
            draft.keep();
            UI.getCurrent().refreshCurrentRoute(false);
        });
        editor.addActions(reset);
        return Ui.stack(
                Ui.hint((Task.isProgram(draft.start())
                                ? "Choose the built-in scheme that their programs are compared with."
                                : "Solve it as a student would, under the same locks.")
                        + " Students never see this."),
                editor);
    }

    /** With its defaults filled in, as the start's are, so that the patch holds real changes alone. */
    private static ObjectNode spelledOut(ObjectNode experiment) {
        try {
            return ExperimentFile.tree(ExperimentFile.read(experiment));
        } catch (InvalidInputException stillBeingTyped) {
            return experiment;
        }
    }

    private Optional<Assignment> validate(UUID id, AssignmentDraft draft, EditorTab shown) {
        otherErrors.removeAll();
        try {
            Assignment assignment = draft.read();
            errors.show(List.of());
            otherErrors.setVisible(false);
            return Optional.of(assignment);
        } catch (InvalidInputException e) {
            for (Problem problem : errors.show(e.problems())) {
                Notice notice = new Notice(Tone.BAD, "", problem.message());
                Arrays.stream(EditorTab.values())
                        .filter(tab -> tab != shown && tab.holds(problem))
                        .forEach(tab -> notice.action(Ui.linkButton("Open " + tab.title, tab.route(id))));
                otherErrors.add(notice);
            }
            otherErrors.setVisible(otherErrors.getComponentCount() > 0);
            return Optional.empty();
        }
    }

    private void save(Actor actor, UUID id, AssignmentDraft draft, EditorTab shown) {
        validate(id, draft, shown)
                .ifPresentOrElse(
                        assignment -> {
                            assignments.update(actor, id, draft.version(), assignment);
                            draft.discard();
                            if (publishing.progress(actor, id).isEmpty()) {
                                publishing.check(actor, id);
                            }
                            CourseRoutes.open(CourseRoutes.dashboard(id));
                        },
                        () -> Notifications.error("It is not saved yet. Fix the marked fields."));
    }
}
