package smpclab.courses.assignments;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Instant;
import java.util.List;
import java.util.UUID;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.transaction.support.TransactionTemplate;
import smpclab.TestLab;
import smpclab.TestUsers;
import smpclab.accounts.Actor;
import smpclab.accounts.ConflictException;
import smpclab.accounts.ForbiddenException;
import smpclab.courses.Classroom;
import smpclab.courses.members.Courses;
import smpclab.courses.members.Role;
import smpclab.grading.Assignment;
import smpclab.grading.Samples;
import smpclab.jobs.JobStore;
import smpclab.library.Drafts;

class AssignmentsTest {
    private static final String QUICK = "{variants: null, editable: ['controllers[0].firstInput']}";

    private final Classroom room = new Classroom();
    private final Actor lecturer = room.lecturer();
    private final Assignments assignments = room.bean(Assignments.class);
    private final Publishing publishing = room.bean(Publishing.class);

    @Test
    void isPublishedOnlyOnceItsPresentVersionHasPassedTheCheck() {
        Actor student = room.newStudent();
        Assignment unsolved = Samples.assignment(
                QUICK, "{solution: {controllers: [{name: 'Mine', scheme: 'ms-smpc', firstInput: 'soft'}]}}");
        UUID id = assignments
                .create(lecturer, room.id(), unsolved, AssignmentSchedule.OPEN)
                .id();

        assertThatThrownBy(() -> publishing.publish(lecturer, id)).isInstanceOf(ConflictException.class);
        assertThat(room.check(id).faults()).singleElement().asString().contains("The solution fails \"Input limit\"");
        assertThatThrownBy(() -> publishing.publish(lecturer, id)).isInstanceOf(ConflictException.class);

        room.correct(id, Samples.assignment(QUICK));
        assertThat(room.check(id).faults()).isEmpty();
        room.correct(id, unsolved);
        assertThatThrownBy(() -> publishing.publish(lecturer, id)).isInstanceOf(ConflictException.class);
        assertThat(assignments.of(student, room.id())).isEmpty();

        room.correct(id, Samples.assignment(QUICK));
        room.check(id);
        room.correct(id, Samples.assignment(QUICK, "{title: 'Only the words changed'}"));
        room.bean(Drafts.class).latest(lecturer, Publishing.draftKey(id)).write("", "{}");
        assertThatThrownBy(() -> publishing.publish(lecturer, id)).hasMessageContaining("not saved");
        room.bean(Drafts.class).latest(lecturer, Publishing.draftKey(id)).discard();
        publishing.publish(lecturer, id);
        assertThat(assignments.of(student, room.id()))
                .map(AssignmentInfo::title)
                .containsExactly("Only the words changed");
    }

    @Test
    void namesTheOtherLecturersWhoseEditsAreNotSaved() {
        UUID id = room.publish(AssignmentSchedule.OPEN);
        Actor editing = room.enrol(TestUsers.create("editing").actor(), Role.LECTURER);
        room.enrol(TestUsers.create("idle").actor(), Role.LECTURER);
        room.bean(Drafts.class).blank(editing, Publishing.draftKey(id)).write("", "{}");

        assertThat(publishing.othersEditing(lecturer, id)).containsExactly(editing.username());
        assertThat(publishing.othersEditing(editing, id)).isEmpty();
        assertThatThrownBy(() -> publishing.othersEditing(room.newStudent(), id))
                .isInstanceOf(ForbiddenException.class);
    }

    @Test
    void aCheckThatAnAdminCancelsFindsNoFaultAndLeavesNoJob() {
        UUID id = assignments
                .create(lecturer, room.id(), Samples.assignment(QUICK), AssignmentSchedule.OPEN)
                .id();
        // In one transaction, so that no worker ends the job first.
        List<UUID> started = room.bean(TransactionTemplate.class).execute(status -> {
            publishing.check(lecturer, id);
            List<UUID> jobs = room.bean(JdbcClient.class)
                    .sql("select unnest(job_ids) from assignment_check where assignment_id = ?")
                    .param(id)
                    .query(UUID.class)
                    .list();
            room.bean(JobStore.class).cancel(jobs.getFirst());
            return jobs;
        });

        assertThat(publishing.progress(lecturer, id)).isEmpty();
        assertThat(room.bean(JobStore.class).statuses(started)).isEmpty();
    }

    @Test
    void aSolutionThatCannotBeDesignedIsAFaultOfTheCheck() {
        UUID id = assignments
                .create(
                        lecturer,
                        room.id(),
                        Samples.assignment("{solution: {design: {K: [[1, 1]]}}}"),
                        AssignmentSchedule.OPEN)
                .id();

        assertThat(room.check(id).faults()).singleElement().asString().contains("cannot be run", "design.K");
    }

    @Test
    void aCopyForNextYearHasNoDatesAndAnotherSeed() {
        UUID id = room.publish(new AssignmentSchedule(null, Instant.parse("2020-01-01T00:00:00Z"), 3, 10.0));
        Classroom nextYear = new Classroom(TestLab.context(), lecturer, "Next year");

        AssignmentInfo copy = assignments.copy(lecturer, id, nextYear.id());

        assertThat(copy.published()).isFalse();
        assertThat(copy.schedule()).isEqualTo(new AssignmentSchedule(null, null, 3, 10.0));
        assertThat(assignments.read(lecturer, copy.id())).isEqualTo(assignments.read(lecturer, id));
        assertThat(assignments.key(copy.id()).seed())
                .isNotEqualTo(assignments.key(id).seed());
    }

    @Test
    void twoEditsNeverOverwriteEachOtherUnseen() {
        AssignmentInfo opened = assignments.create(lecturer, room.id(), Samples.assignment(), AssignmentSchedule.OPEN);
        assignments.update(lecturer, opened.id(), opened.version(), Samples.assignment("{title: 'First'}"));

        assertThatThrownBy(() -> assignments.update(
                        lecturer, opened.id(), opened.version(), Samples.assignment("{title: 'Second'}")))
                .isInstanceOf(ConflictException.class);
    }

    @Test
    void deletingAnAssignmentOrItsCourseDuringTheCheckLeavesNoJob() {
        Assignment slow = Samples.assignment(
                "{variants: null, editable: ['controllers[0].firstInput'], experiment: {simulation: {runs: 100000}}}");
        var jobs = room.bean(JdbcClient.class)
                .sql("select count(*) from job where owner_id = ?")
                .param(lecturer.id())
                .query(Integer.class);
        List<Consumer<UUID>> deletions = List.of(
                id -> assignments.delete(lecturer, id),
                id -> room.bean(Courses.class).delete(lecturer, room.id()));
        for (Consumer<UUID> delete : deletions) {
            UUID id = assignments
                    .create(lecturer, room.id(), slow, AssignmentSchedule.OPEN)
                    .id();
            publishing.check(lecturer, id);
            assertThat(jobs.single()).isPositive();
            delete.accept(id);
            assertThat(jobs.single()).isZero();
        }
    }

    @Test
    void whatHoldsGradesCannotBeDeleted() {
        UUID graded = room.publish(AssignmentSchedule.OPEN);
        UUID unused = room.publish(AssignmentSchedule.OPEN);
        room.attempt(room.newStudent(), graded, Classroom.PASSING);

        assignments.delete(lecturer, unused);
        assertThatThrownBy(() -> assignments.delete(lecturer, graded)).isInstanceOf(ConflictException.class);
        assertThatThrownBy(() -> room.bean(Courses.class).delete(lecturer, room.id()))
                .isInstanceOf(ConflictException.class);
        assertThat(assignments.of(lecturer, room.id())).map(AssignmentInfo::id).containsExactly(graded);
    }
}
