package smpclab.courses.dashboard;

import com.vaadin.flow.component.button.Button;
import com.vaadin.flow.router.BeforeEnterEvent;
import com.vaadin.flow.router.Route;
import jakarta.annotation.security.PermitAll;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import smpclab.accounts.Actor;
import smpclab.courses.assignments.AssignmentInfo;
import smpclab.courses.assignments.Assignments;
import smpclab.courses.assignments.Publishing;
import smpclab.courses.gradebook.GradeWarning;
import smpclab.courses.gradebook.Overview;
import smpclab.courses.grading.Corrections;
import smpclab.courses.grading.StudentRecords;
import smpclab.courses.members.Courses;
import smpclab.courses.members.Enrolment;
import smpclab.courses.members.Role;
import smpclab.courses.widgets.CoursePage;
import smpclab.courses.widgets.CourseRoutes;
import smpclab.courses.widgets.CourseText;
import smpclab.courses.widgets.ProgressPoller;
import smpclab.engine.text.Words;
import smpclab.ui.widgets.Card;
import smpclab.ui.widgets.Confirmation;
import smpclab.ui.widgets.Notice;
import smpclab.ui.widgets.PageHeader;
import smpclab.ui.widgets.Tone;
import smpclab.ui.widgets.Ui;

@Route(CourseRoutes.ASSIGNMENT + "/dashboard")
@PermitAll
class DashboardView extends CoursePage {
    private final transient Courses courses;
    private final transient Assignments assignments;
    private final transient Publishing publishing;
    private final transient StudentRecords records;
    private final transient Corrections corrections;

    DashboardView(
            Courses courses,
            Assignments assignments,
            Publishing publishing,
            StudentRecords records,
            Corrections corrections) {
        this.courses = courses;
        this.assignments = assignments;
        this.publishing = publishing;
        this.records = records;
        this.corrections = corrections;
    }

    @Override
    protected void show(Actor actor, BeforeEnterEvent event) {
        UUID id = CourseRoutes.id(event, "id");
        AssignmentInfo assignment = assignments.info(actor, id);
        Overview overview = new Overview(records.all(actor, id));
        Enrolment enrolment = assignment.enrolment();
        Runnable refresh = () -> beforeEnter(event);
        AssignmentActions actions =
                new AssignmentActions(courses, assignments, corrections, actor, assignment, refresh);
        Optional<Publishing.Progress> check = publishing.progress(actor, id);

        boolean hasUnsavedEdits = enrolment.role() == Role.LECTURER && publishing.hasUnsavedEdits(actor, id);
        PageHeader header = header(assignment.title())
                .parent(enrolment.courseName(), CourseRoutes.course(enrolment.courseId()))
                .subtitle(
                        assignment.published() ? Ui.badge("Published", Tone.GOOD) : Ui.badge("Draft", Tone.NEUTRAL),
                        " " + CourseText.schedule(assignment.schedule(), enrolment.zone(), now()))
                .actions(actions.buttons());
        if (enrolment.role() == Role.LECTURER && !assignment.published()) {
            Button publish = Ui.mainButton("Publish", () -> publish(actor, id, refresh));
            publish.setEnabled(!hasUnsavedEdits
                    && check.filter(Publishing.Progress::passed).isPresent());
            header.actions(publish);
        }
        removeAll();
        add(header);
        if (hasUnsavedEdits) {
            add(new Notice(
                            Tone.WARNING,
                            "You have edits that are not saved.",
                            assignment.published()
                                    ? "Students, grades, copies and exports still get the saved version."
                                    : "Save or discard them before you publish. The check, copies and exports are of the saved version.")
                    .action(Ui.linkButton("Open your edits", CourseRoutes.edit(id))));
        }

        Card checkCard = CheckCard.of(publishing, actor, assignment, check, refresh);
        boolean checkComesFirst = !assignment.published()
                || check.filter(Publishing.Progress::passed).isEmpty();
        if (checkComesFirst) {
            add(checkCard);
        }
        if (assignment.schedule().maxAttempts() == null
                && assignments.read(actor, id).asksForProgram()) {
            add(
                    new Notice(
                            Tone.WARNING,
                            "The attempts are not limited.",
                            "Each attempt of a program draws new noise, so a student can try until they pass by chance. Set a limit under Dates and attempts."));
        }
        GradeWarning.outdated(overview.records()).ifPresent(warning -> {
            Notice notice = new Notice(Tone.WARNING, warning.headline(), warning.details());
            add(
                    enrolment.role() == Role.LECTURER && overview.needsRegrading()
                            ? notice.action(Ui.button("Grade all again", actions::askToRegrade))
                            : notice);
        });
        GradeWarning.hiddenByOverride(overview.records())
                .ifPresent(warning -> add(new Notice(Tone.WARNING, warning.headline(), warning.details())));
        if (overview.answersToMark() > 0) {
            add(new Notice(
                            Tone.NEUTRAL,
                            "",
                            "To mark: " + Words.count(overview.answersToMark(), "written answer") + ".")
                    .action(Ui.linkButton("Mark answers", CourseRoutes.marking(id))));
        }
        if (overview.isWaiting()) {
            add(new Card()
                    .with(new ProgressPoller(
                            "Some attempts are being graded.",
                            () -> !new Overview(records.all(actor, id)).isWaiting(),
                            refresh)));
        }
        if (assignment.published() || overview.submitted() > 0) {
            add(ClassCards.of(assignment, overview));
        }
        if (!checkComesFirst) {
            add(checkCard);
        }
    }

    private void publish(Actor actor, UUID id, Runnable refresh) {
        Runnable publish = () -> {
            publishing.publish(actor, id);
            refresh.run();
        };
        List<String> others = publishing.othersEditing(actor, id);
        if (others.isEmpty()) {
            publish.run();
        } else {
            Confirmation.ask(
                    "Publish without the edits of " + Words.series(others, "and") + "?",
                    "They are not saved yet. Students get the saved version until they are.",
                    "Publish the saved version",
                    publish);
        }
    }
}
