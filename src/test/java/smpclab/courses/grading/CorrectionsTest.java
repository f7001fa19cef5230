package smpclab.courses.grading;

import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static smpclab.courses.Classroom.FAILING;
import static smpclab.courses.Classroom.PASSING;

import java.util.List;
import java.util.UUID;
import org.junit.jupiter.api.Test;
import smpclab.Http;
import smpclab.TestLab;
import smpclab.TestUsers;
import smpclab.accounts.Actor;
import smpclab.accounts.users.Tokens;
import smpclab.courses.Classroom;
import smpclab.courses.assignments.AssignmentSchedule;
import smpclab.courses.gradebook.Gradebook;
import smpclab.courses.gradebook.GradebookFormat;
import smpclab.courses.gradebook.Gradebooks;
import smpclab.courses.gradebook.Overview;
import smpclab.courses.members.Role;
import smpclab.courses.widgets.CourseText;
import smpclab.engine.validation.InvalidInputException;
import smpclab.grading.Samples;
import tools.jackson.databind.JsonNode;

class CorrectionsTest {
    private static final String COST_WORTH_14 =
            "{criteria: [{metric: 'inputViolation', atMost: 0.01, points: 6}, {metric: 'meanCost', atMostTimesSolution: 1.02, points: 14}]}";

    private final Classroom room = new Classroom();
    private final Actor lecturer = room.lecturer();
    private final Actor student = room.newStudent();
    private final UUID id = room.publish(AssignmentSchedule.OPEN);
    private final Corrections corrections = room.bean(Corrections.class);

    @Test
    void gradingAgainUsesTheCorrectedAssignmentAndKeepsTheEarlierGrade() {
        UUID attempt = room.attempt(student, id, FAILING).id();
        room.correct(
                id,
                Samples.assignment(
                        "{variants: null, experiment: {plant: {inputLimits: {lower: [-30], upper: [30]}}}}"));
        assertThat(overview().needsRegrading()).isTrue();
        assertThat(room.record(student, id).score()).contains(4.0);

        assertThat(corrections.regrade(lecturer, id, "The motor is stronger")).isEqualTo(1);

        assertThat(room.graded(attempt).gradings())
                .map(result ->
                        result.reason() + ": " + requireNonNull(result.grade()).score())
                .containsExactly(": 4.0", "The motor is stronger: 10.0");
        assertThat(room.record(student, id).score()).contains(10.0);
        assertThat(overview().needsRegrading()).isFalse();
    }

    @Test
    void aGradingThatFailsTakesNothingAway() {
        UUID attempt = room.attempt(student, id, PASSING).id();
        room.correct(id, Samples.assignment("{experiment: {design: {K: [[1, 1]]}}}"));

        corrections.regrade(lecturer, id, "A slip");

        assertThat(room.graded(attempt).failure()).contains("does not fit");
        assertThat(room.record(student, id).score()).contains(10.0);
    }

    @Test
    void anOverrideNeedsAReasonCountsAndCanBeRemoved() {
        Actor assistant = room.enrol(TestUsers.create("assistant").actor(), Role.ASSISTANT);
        UUID member = room.memberId(student);
        UUID attempt = room.attempt(student, id, FAILING).id();

        assertThatThrownBy(() -> corrections.override(assistant, id, member, 7.5, " "))
                .isInstanceOf(InvalidInputException.class);
        assertThatThrownBy(() -> corrections.override(assistant, id, member, 10.5, "Generous"))
                .hasMessageContaining("from 0 to 10");
        corrections.override(assistant, id, member, 7.5, "Explained it well");
        room.bean(Comments.class).add(assistant, attempt, "Look at $u_0$.");
        assertThat(room.record(student, id).score()).contains(7.5);
        assertThat(room.bean(Comments.class).on(student, attempt))
                .map(Comments.Comment::text)
                .containsExactly("Look at $u_0$.");

        corrections.override(lecturer, id, member, null, "Wrong student");
        assertThatThrownBy(() -> corrections.override(lecturer, id, member, null, "Once more"))
                .hasMessageContaining("no override to remove");
        assertThat(room.record(student, id).score()).contains(4.0);
        assertThat(room.record(student, id).overrides())
                .map(ScoreOverride::reason)
                .containsExactly("Explained it well", "Wrong student");
    }

    @Test
    void noExportOrRouteSetsAnOldScoreAgainstNewPoints() {
        UUID attempt = room.attempt(student, id, FAILING).id();
        room.correct(id, Samples.assignment("{variants: null}", COST_WORTH_14));
        Http staff = api(lecturer);
        String gradebook = "/courses/" + room.id() + "/gradebook?layout=";

        for (String layout : List.of("plain", "canvas")) {
            assertThat(staff.get(gradebook + layout).expect(409).text())
                    .contains("earlier version", "grade all attempts again");
        }
        JsonNode listed = api(student)
                .get("/courses/" + room.id() + "/assignments")
                .json()
                .get(0);
        assertThat(listed.path("outdated").booleanValue()).isTrue();
        assertThat(listed.path("score").isNumber()).isFalse();
        assertThat(api(student)
                        .get("/attempts/" + attempt)
                        .json()
                        .path("outdated")
                        .booleanValue())
                .isTrue();
        assertThat(CourseText.score(room.record(student, id))).isEqualTo("4 (earlier version)");
        assertThat(overview().median()).isEmpty();

        corrections.regrade(lecturer, id, "More points");
        room.graded(attempt);
        assertThat(staff.get(gradebook + "canvas&assignment=" + id)
                        .expect(200)
                        .text()
                        .lines()
                        .skip(1))
                .satisfiesExactly(
                        points -> assertThat(points).endsWith(",20"),
                        row -> assertThat(row).endsWith(",14"));
    }

    @Test
    void anOverrideIsOutdatedOnceTheTotalChanges() {
        corrections.override(lecturer, id, room.memberId(student), 7.0, "Oral exam");
        room.correct(id, Samples.assignment("{variants: null}", COST_WORTH_14));
        assertThatThrownBy(() -> GradebookFormat.PLAIN.write(gradebook()))
                .hasMessageContaining("save the override again");

        corrections.override(lecturer, id, room.memberId(student), 14.0, "Oral exam");
        assertThat(GradebookFormat.PLAIN.refusal(gradebook())).isEmpty();
    }

    @Test
    void anOverrideThatHidesALaterBetterAttemptIsReportedUntilItIsConfirmed() {
        UUID member = room.memberId(student);
        room.attempt(student, id, FAILING);
        corrections.override(lecturer, id, member, 2.0, "Copied");
        assertThat(GradebookFormat.PLAIN.warnings(gradebook())).isEmpty();

        room.attempt(student, id, PASSING);
        assertThat(room.record(student, id).score()).contains(2.0);
        assertThat(GradebookFormat.PLAIN.warnings(gradebook()))
                .singleElement()
                .asString()
                .contains("more than 1 override", student.username());

        corrections.override(lecturer, id, member, 2.0, "Copied again");
        assertThat(GradebookFormat.PLAIN.warnings(gradebook())).isEmpty();
    }

    @Test
    void aCommentIsFlaggedUntilTheStudentHasSeenItAndTheyReply() {
        Comments comments = room.bean(Comments.class);
        UUID attempt = room.attempt(student, id, FAILING).id();
        comments.add(lecturer, attempt, "Why?");
        assertThat(room.graded(attempt).comments()).isEqualTo(new Submission.CommentCount(1, false, true));
        comments.on(lecturer, attempt);
        assertThat(room.record(student, id).withUnseenComments()).hasSize(1);
        comments.on(student, attempt);
        assertThat(room.record(student, id).withUnseenComments()).isEmpty();

        comments.add(student, attempt, "Because.");
        assertThat(comments.on(lecturer, attempt)).map(Comments.Comment::text).containsExactly("Why?", "Because.");
        assertThat(room.graded(attempt).comments()).isEqualTo(new Submission.CommentCount(2, true, false));
    }

    @Test
    void theDashboardCountsEachStudentsBestAttempt() {
        room.attempt(student, id, PASSING);
        room.attempt(student, id, FAILING);
        room.attempt(room.newStudent(), id, FAILING);
        room.newStudent();

        Overview overview = overview();

        assertThat(List.of(overview.submitted(), overview.records().size())).containsExactly(2, 3);
        assertThat(overview.scores()).containsExactly(4.0, 10.0);
        assertThat(overview.median()).contains(7.0);
        assertThat(overview.failures())
                .containsExactly(new Overview.Failures("Input limit", 1, 2), new Overview.Failures("Cost", 0, 2));
    }

    private Gradebook gradebook() {
        return room.bean(Gradebooks.class).of(lecturer, room.id());
    }

    private Http api(Actor actor) {
        return Http.to(TestLab.url() + "/api/v1")
                .with(
                        "Authorization",
                        "Bearer "
                                + room.bean(Tokens.class).create(actor, "Test").token());
    }

    private Overview overview() {
        return new Overview(room.bean(StudentRecords.class).all(lecturer, id));
    }
}
