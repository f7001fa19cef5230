package smpclab.courses.work;

import com.vaadin.flow.component.html.Div;
import java.time.Instant;
import java.util.function.Supplier;
import smpclab.courses.assignments.AssignmentSchedule;
import smpclab.courses.grading.StudentRecord;
import smpclab.courses.widgets.CourseText;
import smpclab.ui.widgets.Notice;
import smpclab.ui.widgets.Tone;

/** The deadline of an attempt that waits for its program, and what it costs once it has passed. */
final class DeadlineNotice extends Div {
    private final transient Supplier<StudentRecord> latest;
    private transient AssignmentSchedule schedule = AssignmentSchedule.OPEN;
    private long daysLate = -1;

    DeadlineNotice(Supplier<StudentRecord> latest) {
        this.latest = latest;
        addClassName("contents");
        getElement().setAttribute("role", "status");
    }

    /** Cheap enough for every poll: it reads the record only at first, and when a day of lateness begins. */
    void update(Instant now) {
        if (schedule.daysLate(now) == daysLate) {
            return;
        }
        StudentRecord record = latest.get();
        schedule = record.schedule();
        daysLate = schedule.daysLate(now);
        String due = CourseText.due(schedule, record.assignment().enrolment().zone());
        double penalty = schedule.penalty(now);
        removeAll();
        if (daysLate > 0) {
            add(new Notice(
                    Tone.WARNING,
                    "The deadline has passed.",
                    "It was " + due + ". If the program ends now, this attempt "
                            + (penalty == 100
                                    ? "earns nothing."
                                    : penalty == 0
                                            ? "is late, with no penalty."
                                            : "loses " + CourseText.percent(penalty) + " of its score.")));
        } else if (schedule.dueAt() != null) {
            add(new Notice(Tone.NEUTRAL, "Due " + due + ".", "The program must make its last step by then."));
        }
    }
}
