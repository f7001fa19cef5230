package smpclab.courses.work;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.button.Button;
import com.vaadin.flow.component.html.Anchor;
import com.vaadin.flow.component.textfield.TextArea;
import com.vaadin.flow.router.BeforeEnterEvent;
import com.vaadin.flow.router.Route;
import jakarta.annotation.security.PermitAll;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import smpclab.accounts.Actor;
import smpclab.courses.assignments.AssignmentInfo;
import smpclab.courses.grading.Attempts;
import smpclab.courses.grading.Attempts.AttemptReview;
import smpclab.courses.grading.Comments;
import smpclab.courses.grading.StudentRecord;
import smpclab.courses.grading.Submission;
import smpclab.courses.members.Enrolment;
import smpclab.courses.widgets.CoursePage;
import smpclab.courses.widgets.CourseRoutes;
import smpclab.courses.widgets.CourseText;
import smpclab.courses.widgets.FieldErrors;
import smpclab.courses.widgets.ProgressPoller;
import smpclab.formats.ExperimentFile;
import smpclab.formats.ResultFile;
import smpclab.grading.Grade;
import smpclab.results.ResultPresentation;
import smpclab.results.state.Viewer;
import smpclab.ui.Routes;
import smpclab.ui.help.Markdown;
import smpclab.ui.widgets.Card;
import smpclab.ui.widgets.Confirmation;
import smpclab.ui.widgets.DownloadLink;
import smpclab.ui.widgets.Notice;
import smpclab.ui.widgets.PageHeader;
import smpclab.ui.widgets.Tone;
import smpclab.ui.widgets.Ui;

/** One attempt, for its student and the staff: the grade, comments, and the result behind them. */
@Route(Routes.COURSES + "/attempts/:id" + Routes.ID + "/:tab?")
@PermitAll
class AttemptView extends CoursePage {
    private final transient Attempts attempts;
    private final transient Comments comments;
    private final transient ProgramPanels panels;

    AttemptView(Attempts attempts, Comments comments, ProgramPanels panels) {
        this.attempts = attempts;
        this.comments = comments;
        this.panels = panels;
    }

    @Override
    protected void show(Actor actor, BeforeEnterEvent event) {
        UUID id = CourseRoutes.id(event, "id");
        AttemptReview review = attempts.review(actor, id);
        StudentRecord record = review.record();
        AssignmentInfo assignment = record.assignment();
        boolean forStaff = assignment.enrolment().role().isStaff();
        String title = "Attempt " + review.attempt().number()
                + (forStaff ? " of " + record.student().name() : "");

        List<Component> banners = new ArrayList<>();
        Submission.OpenProgram program = review.attempt().program();
        if (program != null && forStaff) {
            banners.add(new Notice(Tone.NEUTRAL, "", "This attempt waits for the student’s program."));
        } else if (program != null) {
            Button stop = Ui.button(
                    "Stop this attempt",
                    () -> Confirmation.ask(
                            "Stop this attempt?",
                            "If your program has made a step, the attempt is used, and earns nothing.",
                            "Stop",
                            () -> attempts.stop(actor, id)));
            DeadlineNotice deadline =
                    new DeadlineNotice(() -> attempts.review(actor, id).record());
            deadline.update(now());
            banners.add(deadline);
            banners.add(panels.of(actor, program.job(), stop, () -> deadline.update(now()), () -> beforeEnter(event)));
        } else if (review.attempt().isWaiting()) {
            banners.add(new Card()
                    .with(new ProgressPoller(
                            "The attempt is submitted, and is being graded. You may leave this page.",
                            () -> !attempts.review(actor, id).attempt().isWaiting(),
                            () -> beforeEnter(event))));
        }
        banners.addAll(GradeCards.of(review));
        if (forStaff || review.attempt().comments().count() > 0) {
            banners.add(comments(actor, review, () -> beforeEnter(event)));
        }

        removeAll();
        Optional<ResultFile> result = review.attempt().grade().flatMap(graded -> attempts.result(actor, id));
        PageHeader header = header(title);
        if (result.isPresent()) {
            ResultPresentation page =
                    new ResultPresentation(title, result.get(), Viewer.withoutSeed(), CourseRoutes.attempt(id));
            header = page.header();
            banners.forEach(page::addBanner);
            page.open(event);
            add(page);
        } else {
            add(header);
            add(banners);
        }
        header.parent(
                        assignment.title(),
                        forStaff ? CourseRoutes.dashboard(assignment.id()) : CourseRoutes.assignment(assignment.id()))
                .subtitle((program == null ? "Submitted " : "Opened ")
                        + CourseText.time(
                                review.attempt().submittedAt(),
                                assignment.enrolment().zone()))
                .actions(file(title, review), nextAction(review));
    }

    private static DownloadLink file(String title, AttemptReview review) {
        byte[] file = ExperimentFile.write(review.experiment()).getBytes(StandardCharsets.UTF_8);
        return Ui.styled(
                new DownloadLink(
                        "Download", DownloadLink.stem(title) + ".json", "application/json", out -> out.write(file)),
                "button");
    }

    private Anchor nextAction(AttemptReview review) {
        StudentRecord record = review.record();
        UUID assignment = record.assignment().id();
        if (record.assignment().enrolment().role().isStaff()) {
            return Ui.linkButton(
                    "Score and extension",
                    CourseRoutes.student(assignment, record.student().id()));
        }
        String editor = CourseRoutes.assignment(assignment) + "?" + WorkView.FROM + "="
                + review.attempt().id();
        boolean canImprove =
                review.attempt().grade().filter(Grade::hasFullMarks).isEmpty();
        return canImprove
                        && !review.attempt().isWaiting()
                        && record.whyCannotSubmit(now()).isEmpty()
                ? Ui.mainLink("Try again", editor)
                : Ui.linkButton("Open in the editor", editor);
    }

    private Component comments(Actor actor, AttemptReview review, Runnable refresh) {
        Enrolment enrolment = review.record().assignment().enrolment();
        Card card = new Card("Comments");
        for (Comments.Comment comment : comments.on(actor, review.attempt().id())) {
            card.with(Ui.div(
                    "comment",
                    Ui.hint(
                            Ui.span("strong", comment.author()),
                            " · " + CourseText.time(comment.writtenAt(), enrolment.zone())),
                    new Markdown(comment.text())));
        }
        boolean isStaff = enrolment.role().isStaff();
        FieldErrors errors = new FieldErrors();
        TextArea text = errors.at("text", new TextArea());
        text.setAriaLabel("Comment");
        text.setPlaceholder(
                (isStaff ? "Write to the student" : "Write to the staff") + ", in Markdown with $formulas$");
        return card.with(Ui.div(
                "comment-form",
                text,
                Ui.button(
                        isStaff ? "Add comment" : "Reply",
                        () -> errors.attempt(() -> {
                            comments.add(actor, review.attempt().id(), text.getValue());
                            refresh.run();
                        }))));
    }
}
