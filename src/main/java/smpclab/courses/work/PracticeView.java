package smpclab.courses.work;

import com.vaadin.flow.component.html.Anchor;
import com.vaadin.flow.router.BeforeEnterEvent;
import com.vaadin.flow.router.Route;
import jakarta.annotation.security.PermitAll;
import java.util.List;
import java.util.Objects;
import java.util.UUID;
import java.util.function.BooleanSupplier;
import smpclab.accounts.Actor;
import smpclab.courses.grading.Attempts;
import smpclab.courses.grading.Worksheet;
import smpclab.courses.widgets.CoursePage;
import smpclab.courses.widgets.CourseRoutes;
import smpclab.courses.widgets.ProgressPoller;
import smpclab.engine.model.Experiment;
import smpclab.engine.result.Result;
import smpclab.engine.validation.InvalidInputException;
import smpclab.formats.ResultFile;
import smpclab.grading.Criterion;
import smpclab.grading.Grade;
import smpclab.jobs.Jobs;
import smpclab.jobs.model.JobState;
import smpclab.jobs.model.JobStatus;
import smpclab.results.ResultPresentation;
import smpclab.results.state.Viewers;
import smpclab.ui.Routes;
import smpclab.ui.widgets.Card;
import smpclab.ui.widgets.Notice;
import smpclab.ui.widgets.PageHeader;
import smpclab.ui.widgets.Tone;
import smpclab.ui.widgets.Ui;

/** A practice run: an ordinary result of the student's own, beside the assignment's criteria. */
@Route(CourseRoutes.ASSIGNMENT + "/practice/:job" + Routes.ID + "/:tab?")
@PermitAll
class PracticeView extends CoursePage {
    private static final String TITLE = "Practice run";

    private final transient Attempts attempts;
    private final transient Jobs jobs;
    private final transient Viewers viewers;
    private final transient ProgramPanels panels;

    PracticeView(Attempts attempts, Jobs jobs, Viewers viewers, ProgramPanels panels) {
        this.attempts = attempts;
        this.jobs = jobs;
        this.viewers = viewers;
        this.panels = panels;
    }

    @Override
    protected void show(Actor actor, BeforeEnterEvent event) {
        UUID id = CourseRoutes.id(event, "id");
        UUID job = CourseRoutes.id(event, "job");
        Worksheet sheet = attempts.sheet(actor, id);
        JobStatus status = jobs.status(actor, job);
        String assignment = sheet.record().assignment().title();
        Anchor back = Ui.linkButton("Back to the editor", CourseRoutes.assignment(id));
        PageHeader header = header(TITLE);
        removeAll();
        if (status.state() != JobState.DONE) {
            add(header.parent(assignment, CourseRoutes.assignment(id)).actions(back));
            if (status.state() == JobState.WAITING) {
                add(panels.of(
                        actor,
                        job,
                        Ui.button("Cancel", () -> jobs.cancel(actor, job)),
                        () -> {},
                        () -> beforeEnter(event)));
                return;
            }
            add(
                    status.state().ended()
                            ? new Notice(
                                    Tone.BAD,
                                    "The run did not finish.",
                                    Objects.toString(status.failure(), "It was cancelled."))
                            : new Card()
                                    .with(
                                            new ProgressPoller(
                                                    "Running…",
                                                    () -> jobs.status(actor, job)
                                                            .state()
                                                            .ended(),
                                                    () -> beforeEnter(event)),
                                            Ui.button("Cancel", () -> jobs.cancel(actor, job))));
            return;
        }
        ResultFile file = jobs.result(actor, job);
        String base = CourseRoutes.practice(id, job);
        // The editor that "Change and run" opens has no locks, so this page offers the assignment's own.
        ResultPresentation page = new ResultPresentation(TITLE, file, viewers.readOnly(job, () -> true), base);
        page.header().parent(assignment, CourseRoutes.assignment(id));
        page.addAction(back);
        Experiment practised = jobs.experiment(actor, job).withoutAppliedInputs();
        if (!fitsTask(actor, id, practised)) {
            page.addBanner(new Notice(
                    Tone.WARNING,
                    "The lecturer has changed this assignment since this run.",
                    "Go back to the editor, where your work is kept, and practise again."));
        } else {
            BooleanSupplier isCurrent = () -> {
                boolean fits = fitsTask(actor, id, practised);
                if (!fits) {
                    beforeEnter(event);
                }
                return fits;
            };
            if (sheet.record().whyCannotSubmit(now()).isEmpty()) {
                page.addAction(Ui.mainButton(
                        "Submit", () -> SubmitDialog.open(attempts, actor, id, practised, now(), isCurrent)));
            }
            if (!attempts.hasGradingConditions(actor, id, practised)) {
                page.addBanner(new Notice(
                        Tone.WARNING,
                        "This run does not predict your grade.",
                        "You changed the runs, the steps or the noise. Grading always uses those of the assignment."));
            }
            page.addBanner(againstCriteria(sheet.criteria(), file.result(), base));
        }
        page.open(event);
        add(page);
    }

    private boolean fitsTask(Actor actor, UUID id, Experiment experiment) {
        try {
            return attempts.carryOver(actor, id, experiment).equals(experiment);
        } catch (InvalidInputException noLongerValid) {
            return false;
        }
    }

    private static Card againstCriteria(List<Criterion> criteria, Result result, String base) {
        MarkTable marks = new MarkTable("Criteria", base);
        for (Criterion criterion : criteria) {
            if (criterion.relative()) {
                marks.add(criterion, result);
            } else {
                marks.add(Grade.of(List.of(criterion), result, null).criteria().getFirst());
            }
        }
        return new Card("Against the criteria")
                .hint(
                        "These are the values of your first controller, ",
                        Ui.span("strong", result.controllers().getFirst().name()),
                        ". This run is not graded. Grading draws other noise, so its values will differ: leave a margin. A limit that depends on the solution is known once you submit.")
                .with(marks.table());
    }
}
