package smpclab.courses.widgets;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.html.Anchor;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.Span;
import java.util.Optional;
import java.util.UUID;
import smpclab.courses.grading.StudentRecord;
import smpclab.courses.grading.Submission;
import smpclab.engine.text.Words;
import smpclab.ui.widgets.DataTable;
import smpclab.ui.widgets.Notice;
import smpclab.ui.widgets.Tone;
import smpclab.ui.widgets.Ui;

/** One student's attempts at one assignment, the latest first. */
public final class AttemptTable {
    private AttemptTable() {}

    public static DataTable of(StudentRecord record) {
        DataTable table =
                new DataTable("Attempts").columns("Attempt", "Submitted").numbers("Score");
        Optional<UUID> counting =
                record.best().filter(best -> record.override().isEmpty()).map(Submission::id);
        for (Submission attempt : record.attempts().reversed()) {
            Div name = Ui.row(link(attempt));
            if (counting.equals(Optional.of(attempt.id())) && record.attempts().size() > 1) {
                name.add(Ui.badge("Counts", Tone.NEUTRAL));
            }
            if (attempt.isOutdated()) {
                name.add(Ui.badge("Earlier version", Tone.WARNING));
            }
            if (attempt.comments().hasUnseen()
                    && !record.assignment().enrolment().role().isStaff()) {
                name.add(Ui.badge("New comment", Tone.WARNING));
            } else if (attempt.comments().count() > 0) {
                name.add(Ui.badge(Words.count(attempt.comments().count(), "comment"), Tone.NEUTRAL));
            }
            Span time = new Span(CourseText.time(
                    attempt.submittedAt(), record.assignment().enrolment().zone()));
            table.row(name, withLateness(time, attempt), score(attempt));
        }
        return table;
    }

    public static Anchor link(Submission attempt) {
        return Ui.styled(new Anchor(CourseRoutes.attempt(attempt.id()), "Attempt " + attempt.number()), "nowrap");
    }

    public static Div withLateness(Component text, Submission attempt) {
        return attempt.daysLate() == 0
                ? Ui.row(text)
                : Ui.row(text, Ui.badge(CourseText.lateness(attempt), Tone.WARNING));
    }

    /** Tells of a score that the staff set by hand. */
    public static Optional<Notice> override(StudentRecord record) {
        boolean hides = record.overrideHidesBetterWork();
        String later = hides
                ? "\nLater work has earned "
                        + CourseText.score(record.earned(), record.assignment().outOf())
                        + ". The staff are told, and decide which score counts."
                : "";
        return record.override()
                .map(override -> new Notice(
                        hides ? Tone.WARNING : Tone.NEUTRAL,
                        override.author() + " set the score to " + CourseText.score(record.score(), override.outOf())
                                + ".",
                        "Reason: " + override.reason() + later));
    }

    private static String score(Submission attempt) {
        return attempt.grade()
                .map(grade -> CourseText.score(attempt.score(), grade.outOf()))
                .orElse(
                        attempt.program() != null
                                ? "Waits for the program"
                                : attempt.isWaiting() ? "Being graded" : "Not graded");
    }
}
