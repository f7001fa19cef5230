package smpclab.courses.dashboard;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.html.Anchor;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.Span;
import java.util.List;
import java.util.stream.IntStream;
import smpclab.courses.assignments.AssignmentInfo;
import smpclab.courses.assignments.Extension;
import smpclab.courses.gradebook.Overview;
import smpclab.courses.grading.StudentRecord;
import smpclab.courses.members.Member;
import smpclab.courses.widgets.AttemptTable;
import smpclab.courses.widgets.CourseRoutes;
import smpclab.courses.widgets.CourseText;
import smpclab.engine.text.Numbers;
import smpclab.engine.text.Words;
import smpclab.ui.chart.Axis;
import smpclab.ui.chart.Chart;
import smpclab.ui.chart.Pen;
import smpclab.ui.chart.Plot;
import smpclab.ui.chart.Point;
import smpclab.ui.widgets.Card;
import smpclab.ui.widgets.DataTable;
import smpclab.ui.widgets.EmptyState;
import smpclab.ui.widgets.Tone;
import smpclab.ui.widgets.Ui;

/** Who has submitted, the distribution of the scores, and the criteria that students fail. */
final class ClassCards {
    private static final int BINS = 10;

    private ClassCards() {}

    static List<Component> of(AssignmentInfo assignment, Overview overview) {
        if (overview.records().isEmpty()) {
            String people = CourseRoutes.course(assignment.enrolment().courseId()) + "/people";
            return List.of(new Card()
                    .with(new EmptyState(
                            "No students yet",
                            "Post the join link, or upload a roster.",
                            Ui.mainLink("Invite students", people))));
        }
        Card students = new Card("Students")
                .hint(overview.submitted() + " of " + overview.records().size() + " have submitted.")
                .with(students(assignment, overview));
        return overview.scores().isEmpty()
                ? List.of(students)
                : List.of(Ui.columns(histogram(assignment, overview), failures(overview)), students);
    }

    /** A score goes to the nearest tenth of full marks, but the last bar holds full marks alone. */
    private static Card histogram(AssignmentInfo assignment, Overview overview) {
        double outOf = assignment.outOf();
        double width = outOf / BINS;
        int[] counts = new int[BINS + 1];
        overview.scores()
                .forEach(score ->
                        counts[score >= outOf ? BINS : Math.min(BINS - 1, (int) Math.round(score / width))]++);
        List<Plot.Rectangle> bars = IntStream.rangeClosed(0, BINS)
                .filter(bin -> counts[bin] > 0)
                .mapToObj(bin -> new Plot.Rectangle(
                        new Point((bin - 0.4) * width, 0),
                        new Point((bin + 0.4) * width, counts[bin]),
                        0.75,
                        Words.count(counts[bin], "student") + " with "
                                + (bin == BINS ? "full marks" : "about " + Numbers.significant(bin * width))))
                .toList();
        Plot plot = new Plot(
                        new Axis("Score").range(-0.6 * width, outOf + 0.6 * width),
                        new Axis("Students").whole().including(0))
                .boxes("", Pen.INK, bars);
        return new Card("Distribution of scores")
                .hint("The median is " + CourseText.score(overview.median(), outOf) + ", and " + counts[BINS] + " of "
                        + overview.scores().size() + (counts[BINS] == 1 ? " has" : " have") + " full marks.")
                .with(new Chart("Students by score", plot).height(220));
    }

    private static Card failures(Overview overview) {
        List<Overview.Failures> failures = overview.failures();
        DataTable table =
                new DataTable("Failed criteria").columns("Criterion", "").numbers("Failed by");
        for (Overview.Failures criterion : failures) {
            Div bar = new Div();
            bar.setWidth(100 * criterion.failed() / criterion.graded() + "%");
            table.row(
                    criterion.criterion(), Ui.div("share-bar", bar), criterion.failed() + " of " + criterion.graded());
        }
        return new Card("What students fail")
                .hint(
                        failures.isEmpty() || failures.getFirst().failed() == 0
                                ? "No criterion fails in anybody’s best attempt."
                                : "“" + failures.getFirst().criterion()
                                        + "” fails most often, counting each student’s best attempt.")
                .with(table);
    }

    private static DataTable students(AssignmentInfo assignment, Overview overview) {
        DataTable table = Ui.styled(new DataTable("Students"), "standings")
                .columns("Student", "Last submitted", "Best")
                .numbers("Attempts", "Score");
        for (StudentRecord record : overview.records()) {
            Member student = record.student();
            Div name = Ui.row(
                    student.hasJoined()
                            ? new Anchor(CourseRoutes.student(assignment.id(), student.id()), student.name())
                            : new Span(student.name()));
            if (!record.extension().equals(Extension.NONE)) {
                name.add(Ui.badge("Extension", Tone.NEUTRAL));
            }
            record.override()
                    .ifPresent(override -> name.add(
                            record.overrideHidesBetterWork()
                                    ? Ui.badge("Review override", Tone.WARNING)
                                    : Ui.badge("Overridden", Tone.NEUTRAL)));
            record.attempts().stream()
                    .filter(attempt -> attempt.comments().endsWithStudent())
                    .forEach(attempt -> name.add(Ui.span(
                            "hint",
                            new Anchor(CourseRoutes.attempt(attempt.id()), "Reply on attempt " + attempt.number()))));
            table.row(
                    name,
                    record.attempts().isEmpty()
                            ? Ui.span("muted", student.hasJoined() ? "No attempt yet" : "Not joined")
                            : CourseText.time(
                                    record.attempts().getLast().submittedAt(),
                                    assignment.enrolment().zone()),
                    record.best()
                            .<Object>map(best -> AttemptTable.withLateness(AttemptTable.link(best), best))
                            .orElse(""),
                    record.attemptsUsed(),
                    CourseText.score(record));
        }
        return table;
    }
}
