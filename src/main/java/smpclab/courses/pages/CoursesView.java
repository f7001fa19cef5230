package smpclab.courses.pages;

import com.vaadin.flow.component.UI;
import com.vaadin.flow.component.html.Anchor;
import com.vaadin.flow.router.BeforeEnterEvent;
import com.vaadin.flow.router.Route;
import jakarta.annotation.security.PermitAll;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import smpclab.accounts.Actor;
import smpclab.courses.grading.StudentRecord;
import smpclab.courses.grading.StudentRecords;
import smpclab.courses.members.Courses;
import smpclab.courses.members.Enrolment;
import smpclab.courses.members.Role;
import smpclab.courses.widgets.CoursePage;
import smpclab.courses.widgets.CourseRoutes;
import smpclab.courses.widgets.FormDialog;
import smpclab.ui.Routes;
import smpclab.ui.widgets.Card;
import smpclab.ui.widgets.EmptyState;
import smpclab.ui.widgets.Fold;
import smpclab.ui.widgets.PageHeader;
import smpclab.ui.widgets.Ui;

@Route(Routes.COURSES)
@PermitAll
class CoursesView extends CoursePage {
    private final transient Courses courses;
    private final transient StudentRecords records;

    CoursesView(Courses courses, StudentRecords records) {
        this.courses = courses;
        this.records = records;
    }

    @Override
    protected void show(Actor actor, BeforeEnterEvent event) {
        List<Enrolment> enrolments = courses.of(actor);
        boolean studies = enrolments.stream().anyMatch(enrolment -> enrolment.role() == Role.STUDENT);
        Runnable create = () -> askForCourse(actor);
        removeAll();
        PageHeader header = header("Courses").subtitle("Assignments that grade themselves, with feedback in seconds.");
        add(header);

        if (enrolments.isEmpty()) {
            add(new Card()
                    .with(new EmptyState(
                            "You are in no course yet",
                            "To study, open the join link that your lecturer gave you. To teach, make a course: some"
                                    + " assignments are ready to use.",
                            Ui.linkButton("How teaching works", Routes.help("teaching")),
                            Ui.mainButton("New course", create))));
            return;
        }
        if (courses.mayCreate(actor)) {
            header.actions(Ui.mainButton("New course", create));
        }
        if (studies) {
            add(due(records.mine(actor), now()));
        }
        add(Ui.div("tiles", enrolments.stream().map(CoursesView::tile).toArray()));
    }

    private static Card due(List<StudentRecord> all, Instant now) {
        Map<Boolean, List<StudentRecord>> byOpen = all.stream()
                .collect(Collectors.partitioningBy(record -> DueTable.isToDo(record, now)
                        || !record.withUnseenComments().isEmpty()));
        List<StudentRecord> open = byOpen.getOrDefault(true, List.of());
        List<StudentRecord> past = byOpen.getOrDefault(false, List.of());
        Card card = new Card("What is due")
                .with(open.isEmpty() ? Ui.hint("Nothing is due.") : DueTable.of("What is due", open, now));
        if (!past.isEmpty()) {
            Fold finished = new Fold("Finished (" + past.size() + ")", DueTable.of("Finished", past.reversed(), now));
            finished.setOpen(open.isEmpty());
            card.with(finished);
        }
        return card;
    }

    private static Card tile(Enrolment enrolment) {
        Card card = new Card(new Anchor(CourseRoutes.course(enrolment.courseId()), enrolment.courseName()))
                .hint(enrolment.role().title());
        return Ui.styled(card, "course-tile");
    }

    private void askForCourse(Actor actor) {
        CourseFields fields = new CourseFields(
                "", UI.getCurrent().getPage().getExtendedClientDetails().getTimeZoneId());
        new FormDialog("New course")
                .field("name", fields.name())
                .field("zone", fields.zone())
                .ask("Create course", () -> {
                    Enrolment enrolment = courses.create(actor, fields.name().getValue(), fields.chosenZone());
                    CourseRoutes.open(CourseRoutes.course(enrolment.courseId()));
                });
    }
}
