package smpclab.courses.gradebook;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.time.ZoneId;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.UUID;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import smpclab.courses.assignments.AssignmentInfo;
import smpclab.courses.assignments.AssignmentSchedule;
import smpclab.courses.assignments.Extension;
import smpclab.courses.grading.ScoreOverride;
import smpclab.courses.grading.StudentRecord;
import smpclab.courses.members.Enrolment;
import smpclab.courses.members.Member;
import smpclab.courses.members.Role;
import smpclab.courses.roster.Roster;
import smpclab.courses.roster.RosterEntry;
import smpclab.formats.text.Zip;

class GradebookFormatTest {
    private static final Enrolment ENROLMENT =
            new Enrolment(UUID.randomUUID(), "Control", ZoneId.of("UTC"), UUID.randomUUID(), Role.LECTURER);
    private static final RosterEntry ONE = new RosterEntry("Student", "One", "one@example.org", "", "", "", "");
    private static final Gradebook BOOK = book(
            List.of(assignment("Limits", 10), assignment("Limits", 2.5)),
            line(new RosterEntry("Student", "Öne", "one@example.org", "00123", "one", "101", "A"), true, 9.0, 0.1),
            line(new RosterEntry("Student", "Two", "", "", "two", "102", "B"), true, 0.0, 2.5),
            line(new RosterEntry("=1+1", "", "one@example.org", "", "one", "", ""), false, 0.1, 0.2));

    private record Scores(Member student, List<Double> scores) {}

    @Test
    void plainHoldsEverybodyAndKeepsNamesAsText() {
        assertThat(lines(GradebookFormat.PLAIN, BOOK))
                .containsExactly(
                        "\uFEFF\"Name\",\"Username\",\"Email\",\"ID number\",\"Section\",\"Limits\",\"Limits #2\",\"Total\"",
                        "\"Student Öne\",\"account\",\"one@example.org\",\"00123\",\"A\",9,0.1,9.1",
                        "\"Student Two\",\"account\",,,\"B\",0,2.5,2.5",
                        "\"'=1+1\",\"account\",\"one@example.org\",,,0.1,0.2,0.3");
    }

    @Test
    void canvasHasItsColumnsInOrderItsPointsRowAndNoByteOrderMark() {
        assertThat(lines(GradebookFormat.CANVAS, BOOK))
                .containsExactly(
                        "\"Student\",\"ID\",\"SIS User ID\",\"SIS Login ID\",\"Section\",\"Limits\",\"Limits #2\"",
                        "\"Points Possible\",,,,,10,2.5",
                        "\"Öne, Student\",\"101\",\"00123\",\"one\",\"A\",9,0.1",
                        "\"Two, Student\",\"102\",,\"two\",\"B\",0,2.5");
        assertThat(warnings(GradebookFormat.CANVAS, BOOK)).contains("leaves out 1 student", "=1+1");
    }

    @Test
    void moodleHasTheOneIdentifierThatEveryRowHas() {
        assertThat(lines(GradebookFormat.MOODLE, BOOK))
                .containsExactly(
                        "\uFEFF\"First name\",\"Last name\",\"Username\",\"Limits\",\"Limits #2\"",
                        "\"Student\",\"Öne\",\"one\",9,0.1",
                        "\"Student\",\"Two\",\"two\",0,2.5");
    }

    @Test
    void moodleLeavesOutARowWithoutAnIdentifier() {
        Gradebook book = book(
                List.of(assignment("Limits", 10)),
                line(ONE, true, 9.0),
                line(new RosterEntry("Student", "Two", "", "", "", "", ""), true, 1.0));

        assertThat(lines(GradebookFormat.MOODLE, book))
                .containsExactly(
                        "\"First name\",\"Last name\",\"Email address\",\"Limits\"",
                        "\"Student\",\"One\",\"one@example.org\",9");
        assertThat(warnings(GradebookFormat.MOODLE, book)).contains("leaves out 1 student", "Student Two");
    }

    @Test
    void noFileForCanvasOrMoodleHasAnEmptyScore() {
        Gradebook book = book(
                List.of(assignment("Limits", 10), assignment("New", 10), assignment("Limits", 5)),
                line(ONE, true, 9.0, null, 1.0),
                line(new RosterEntry("Student", "Two", "two@example.org", "", "", "", ""), true, null, null, 2.5));

        for (GradebookFormat layout : List.of(GradebookFormat.CANVAS, GradebookFormat.MOODLE)) {
            assertThatThrownBy(() -> layout.write(book)).hasMessageContaining("empty cells");
            assertThat(Zip.unpack(layout.writeEach(book)))
                    .map(file -> file.name()
                            + new String(file.bytes(), StandardCharsets.UTF_8)
                                    .lines()
                                    .filter(row -> row.contains("One") || row.contains("Two"))
                                    .map(row -> row.substring(row.lastIndexOf(',') + 1))
                                    .toList())
                    .containsExactly("1-limits.csv[9]", "2-limits-2.csv[1, 2.5]");
        }
        assertThat(lines(GradebookFormat.PLAIN, book).getLast()).endsWith(",,,2.5,2.5");
        assertThat(lines(
                                GradebookFormat.CANVAS,
                                BOOK.only(BOOK.columns().getLast().assignment().id()))
                        .getFirst())
                .endsWith("\"Limits #2\"");
    }

    @Test
    void leavesOutAnAssignmentThatNobodyHasAScoreIn() {
        Gradebook book = book(List.of(assignment("New", 10), assignment("Old", 10)), line(ONE, true, null, 7.0));
        assertThat(lines(GradebookFormat.MOODLE, book))
                .containsExactly(
                        "\"First name\",\"Last name\",\"Email address\",\"Old\"",
                        "\"Student\",\"One\",\"one@example.org\",7");
        assertThat(GradebookFormat.MOODLE.warnings(book)).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({
        "Lab (2026), Lab [2026]",
        "Final Score of the lab, Final-Score of the lab",
        "My Current Points (3), My Current-Points [3]",
        "Override Grade, Override-Grade",
        "Section, Section (assignment)"
    })
    void changesAHeadingThatCanvasWouldMisread(String title, String heading) {
        Gradebook book = book(List.of(assignment(title, 10), assignment("Lab (two)", 10)), line(ONE, true, 1.0, 2.0));
        assertThat(lines(GradebookFormat.CANVAS, book).getFirst()).endsWith(",\"" + heading + "\",\"Lab (two)\"");
        assertThat(warnings(GradebookFormat.CANVAS, book)).contains("changes 1 heading", heading);
        assertThat(lines(GradebookFormat.MOODLE, book).getFirst()).contains(title);
    }

    @Test
    void withoutARosterMoodleNeverGetsTheLabsUsernames() {
        Gradebook book = book(
                List.of(assignment("Limits", 10)),
                line(new RosterEntry("A", "", "", "", "user-a", "", ""), false, 1.0),
                line(new RosterEntry("B", "", "b@example.org", "", "user-b", "", ""), false, 2.0));
        assertThat(lines(GradebookFormat.MOODLE, book)).hasSize(2).noneMatch(line -> line.contains("user-"));
        assertThat(warnings(GradebookFormat.MOODLE, book))
                .contains("no roster", "Moodle stops", "leaves out 1 student");
        assertThat(warnings(GradebookFormat.CANVAS, book)).contains("no roster");
    }

    @Test
    void aCanvasFileReadsBackAsTheRoster() {
        assertThat(Roster.read(GradebookFormat.CANVAS.write(BOOK)).students())
                .map(RosterEntry::canvasId)
                .containsExactly("101", "102");
    }

    private static List<String> lines(GradebookFormat layout, Gradebook book) {
        return new String(layout.write(book), StandardCharsets.UTF_8).lines().toList();
    }

    private static AssignmentInfo assignment(String title, double outOf) {
        return new AssignmentInfo(
                UUID.randomUUID(), ENROLMENT, title, outOf, List.of(), AssignmentSchedule.OPEN, true, 0, 0);
    }

    private static Scores line(RosterEntry listing, boolean rostered, Double... scores) {
        return new Scores(
                new Member(UUID.randomUUID(), Role.STUDENT, listing, "account", rostered, false, false, ""),
                Arrays.asList(scores));
    }

    /** Each score is an override. */
    private static Gradebook book(List<AssignmentInfo> assignments, Scores... lines) {
        var records = new LinkedHashMap<AssignmentInfo, List<StudentRecord>>();
        for (AssignmentInfo assignment : assignments) {
            records.put(
                    assignment,
                    Arrays.stream(lines)
                            .map(line -> new StudentRecord(
                                    assignment,
                                    line.student(),
                                    Extension.NONE,
                                    List.of(),
                                    List.of(new ScoreOverride(
                                            line.scores().get(assignments.indexOf(assignment)),
                                            assignment.outOf(),
                                            "",
                                            "",
                                            Instant.EPOCH)),
                                    List.of()))
                            .toList());
        }
        return Gradebook.of(ENROLMENT, Arrays.stream(lines).map(Scores::student).toList(), records);
    }

    private static String warnings(GradebookFormat layout, Gradebook book) {
        return layout.warnings(book).toString();
    }
}
