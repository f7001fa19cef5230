package smpclab.courses.pages;

import com.vaadin.flow.component.html.Anchor;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.Span;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import smpclab.courses.assignments.AssignmentInfo;
import smpclab.courses.assignments.AssignmentSchedule;
import smpclab.courses.grading.StudentRecord;
import smpclab.courses.grading.Submission;
import smpclab.courses.grading.WrittenAnswer;
import smpclab.courses.widgets.CourseRoutes;
import smpclab.courses.widgets.CourseText;
import smpclab.grading.Grade;
import smpclab.ui.widgets.DataTable;
import smpclab.ui.widgets.Tone;
import smpclab.ui.widgets.Ui;

/** A student's assignments, with their own deadlines and scores. */
final class DueTable {
    private static final Duration SOON = Duration.ofDays(2);

    private DueTable() {}

    /** Whether the student can still gain from it. */
    static boolean isToDo(StudentRecord record, Instant now) {
        boolean canImprove = !record.attemptsLeft().equals(Optional.of(0))
                && (record.isOutdated()
                        || record.best()
                                .flatMap(Submission::grade)
                                .filter(Grade::hasFullMarks)
                                .isEmpty());
        return record.schedule().penalty(now) < 100
                && (canImprove
                        || record.answers().size()
                                < record.assignment().questions().size())
                && !hasFullMarks(record);
    }

    static DataTable of(String label, List<StudentRecord> records, Instant now) {
        boolean namesCourse = records.stream()
                        .map(record -> record.assignment().enrolment().courseId())
                        .distinct()
                        .count()
                > 1;
        DataTable table = Ui.styled(new DataTable(label), "due")
                .columns("Assignment", "Due")
                .numbers("Attempts", "Score");
        for (StudentRecord record : records) {
            AssignmentInfo assignment = record.assignment();
            AssignmentSchedule schedule = record.schedule();
            Div title = new Div(
                    schedule.hasOpened(now)
                            ? new Anchor(CourseRoutes.assignment(assignment.id()), assignment.title())
                            : new Span(assignment.title()));
            if (namesCourse) {
                title.add(Ui.hint(assignment.enrolment().courseName()));
            }
            if (record.answers().stream().anyMatch(WrittenAnswer::needsMark)) {
                title.add(Ui.hint("Your written answers are not all marked yet."));
            }
            record.withUnseenComments()
                    .forEach(attempt -> title.add(Ui.hint(new Anchor(
                            CourseRoutes.attempt(attempt.id()), "New comment on attempt " + attempt.number()))));
            Div due = Ui.row(
                    new Span(CourseText.due(schedule, assignment.enrolment().zone())));
            status(record, now).ifPresent(due::add);
            Integer most = schedule.maxAttempts();
            table.row(
                    title, due, record.attemptsUsed() + (most == null ? "" : " of " + most), CourseText.score(record));
        }
        return table;
    }

    static Optional<Span> status(StudentRecord record, Instant now) {
        AssignmentSchedule schedule = record.schedule();
        Instant opensAt = schedule.opensAt();
        Instant dueAt = schedule.dueAt();
        if (opensAt != null && !schedule.hasOpened(now)) {
            return Optional.of(Ui.badge("Opens " + CourseText.until(now, opensAt), Tone.NEUTRAL));
        }
        if (hasFullMarks(record)) {
            return Optional.of(Ui.badge("Full marks", Tone.GOOD));
        }
        if (dueAt == null) {
            return Optional.empty();
        }
        if (schedule.hasClosed(now)) {
            return Optional.of(Ui.badge("Closed", Tone.NEUTRAL));
        }
        if (schedule.daysLate(now) > 0) {
            return Optional.of(Ui.badge("Past due", isToDo(record, now) ? Tone.WARNING : Tone.NEUTRAL));
        }
        return Optional.of(
                Ui.badge(CourseText.until(now, dueAt), now.plus(SOON).isAfter(dueAt) ? Tone.WARNING : Tone.NEUTRAL));
    }

    private static boolean hasFullMarks(StudentRecord record) {
        return record.currentScore()
                .filter(score -> score >= record.assignment().outOf())
                .isPresent();
    }
}
