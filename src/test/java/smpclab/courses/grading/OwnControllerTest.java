package smpclab.courses.grading;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.UUID;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.springframework.jdbc.core.simple.JdbcClient;
import smpclab.TestLab;
import smpclab.TestUser;
import smpclab.TestUsers;
import smpclab.accounts.Actor;
import smpclab.courses.Classroom;
import smpclab.courses.assignments.AssignmentSchedule;
import smpclab.courses.assignments.Assignments;
import smpclab.courses.members.Role;
import smpclab.engine.algebra.Matrix;
import smpclab.engine.model.Experiment;
import smpclab.engine.model.Scheme;
import smpclab.engine.study.Study;
import smpclab.formats.ExperimentFile;
import smpclab.grading.Assignment;
import smpclab.grading.AssignmentFile;
import smpclab.grading.Grade;
import smpclab.grading.Samples;
import smpclab.grading.Templates;
import smpclab.jobs.JobStore;
import smpclab.jobs.QueueOverview;
import smpclab.jobs.external.Program;
import smpclab.jobs.queue.JobQueue;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

public class OwnControllerTest {
    private static final Assignment ASSIGNMENT = Templates.shipped().getLast();

    private final Classroom room = new Classroom();
    private final TestUser user = TestUsers.create("student");
    private final Actor student = room.enrol(user.actor(), Role.STUDENT);
    private final Attempts attempts = room.bean(Attempts.class);
    private final Instant due = TestLab.clock().instant().plus(Duration.ofHours(1));
    private final UUID id = room.publish(ASSIGNMENT, new AssignmentSchedule(null, due, 2, 10.0));

    private record Opened(UUID attempt, Program program) {}

    @AfterEach
    void resetClock() {
        TestLab.clock().reset();
    }

    /** An answer to the shipped assignment: u = Kx, but aiming two standard deviations below the speed limit. */
    public static Function<JsonNode, Matrix> withMargin(Program program) {
        Function<JsonNode, Matrix> feedback = program.feedback();
        return step -> {
            Matrix x = Program.matrix(step.get("x"));
            Matrix u = feedback.apply(step);
            return Matrix.of(
                    u.rows(), 1, (run, i) -> Math.clamp(Math.min(u.get(run, 0), 4 - 2 * 0.4 - x.get(run, 1)), -5, 5));
        };
    }

    @Test
    void aGoodProgramEarnsFullMarksAndEachAttemptAndItsSolutionMeetANewSeed() {
        Opened plain = open();
        plain.program().run(plain.program().feedback(), Integer.MAX_VALUE);
        Opened good = open();
        good.program().run(withMargin(good.program()), Integer.MAX_VALUE);

        assertThat(room.graded(plain.attempt())
                        .grade()
                        .orElseThrow()
                        .criteria()
                        .getFirst()
                        .earned())
                .isZero();
        assertThat(room.graded(good.attempt()).score()).contains(10.0);
        List<Long> first = seeds(plain.attempt());
        List<Long> second = seeds(good.attempt());
        assertThat(first).hasSize(2).containsOnly(first.getFirst());
        assertThat(second)
                .hasSize(2)
                .containsOnly(second.getFirst())
                .doesNotContain(
                        first.getFirst(), room.bean(Assignments.class).key(id).seed());
        assertThat(good.program().problem().toString())
                .doesNotContain("Model answer", "is-smpc", second.getFirst().toString());
        Stream.of("/result", "/experiment")
                .forEach(route -> user.api().get(good.program().path() + route).expect(404));
    }

    @Test
    void anAttemptCountsFromItsFirstStepAndPracticeIsFree() {
        new Program(user.api(), attempts.practise(student, id, start()), 0).finish();
        Opened unused = open();
        unused.program().step();
        assertThat(room.record(student, id).attemptsUsed()).isZero();

        Opened started = open();
        unused.program().api().get(unused.program().stepPath()).expect(409);
        started.program().run(started.program().feedback(), 1);
        assertThat(room.record(student, id).attemptsUsed()).isEqualTo(1);

        attempts.stop(student, started.attempt());
        assertThat(room.graded(started.attempt()).grade().orElseThrow())
                .extracting(Grade::score, Grade::reason)
                .containsExactly(0.0, "Your program stopped before the last step.");
        Opened last = open();
        last.program().run(last.program().feedback(), 1);
        assertThatThrownBy(() -> attempts.submit(student, id, start())).hasMessageContaining("used all your attempts");
        attempts.stop(student, last.attempt());
    }

    @Test
    void anAdminsCancelCostsNoAttemptEvenAfterARegradeAndAnExpiryDoes() {
        Opened cancelled = open();
        cancelled.program().run(cancelled.program().feedback(), 1);
        room.bean(QueueOverview.class).cancel(TestUsers.admin().actor(), jobOf(cancelled));
        room.graded(cancelled.attempt());
        room.bean(Corrections.class).regrade(room.lecturer(), id, "Again");

        assertThat(room.graded(cancelled.attempt()).failure())
                .contains("An admin")
                .doesNotContain("program");
        assertThat(room.record(student, id).attemptsUsed()).isZero();

        Opened abandoned = open();
        abandoned.program().run(abandoned.program().feedback(), 1);
        room.bean(JobQueue.class).fail(jobOf(abandoned), "It expired.");
        assertThat(room.graded(abandoned.attempt()).score()).contains(0.0);
    }

    private UUID jobOf(Opened opened) {
        return attempts.review(student, opened.attempt()).attempt().program().job();
    }

    @Test
    void anAttemptIsHandedInWithItsLastStep() {
        Opened late = open();
        late.program().run(withMargin(late.program()), 1);
        TestLab.clock().shift(Duration.ofHours(2));
        late.program().run(withMargin(late.program()), Integer.MAX_VALUE);

        assertThat(room.graded(late.attempt()).penalty()).isEqualTo(10);
    }

    @Test
    void takesNeitherInputsFromAFileNorTheWrongKindOfController() {
        Experiment practised = new Program(user.api(), attempts.practise(student, id, start()), 0)
                .finish()
                .experiment();
        UUID attempt = attempts.submit(student, id, start().withControllers(practised.controllers()));
        assertThat(attempts.review(student, attempt).attempt().program()).isNotNull();
        attempts.stop(student, attempt);

        assertThatThrownBy(() -> attempts.submit(
                        student, id, start().withControllers(List.of(Scheme.IS_SMPC.named("Built in")))))
                .hasMessageContaining("grades your own program");
        UUID ordinary = room.publish(AssignmentSchedule.OPEN);
        assertThatThrownBy(() ->
                        attempts.submit(student, ordinary, Samples.submission("{controllers: [{scheme: 'external'}]}")))
                .hasMessageContaining("not your own program");
        assertThat(ASSIGNMENT
                        .task(student.username())
                        .grade(practised, 1, Study::run)
                        .criteria()
                        .getFirst()
                        .value())
                .as("offline, on the practice seed")
                .isGreaterThan(0.5);
    }

    @Test
    void theSameRunsAreGradedByNewCriteriaButAnotherPlantNeedsANewAttempt() {
        Corrections corrections = room.bean(Corrections.class);
        Opened first = open();
        first.program().run(withMargin(first.program()), Integer.MAX_VALUE);
        room.graded(first.attempt());

        correct("/criteria/2", "points", 14);
        corrections.regrade(room.lecturer(), id, "More points");
        assertThat(room.graded(first.attempt()).score()).contains(20.0);

        correct("/experiment/simulation", "steps", 11);
        corrections.regrade(room.lecturer(), id, "Longer");
        assertThat(room.graded(first.attempt()).failure()).contains("must be run again");
        assertThat(room.record(student, id).isOutdated()).isTrue();

        Opened second = open();
        second.program().run(withMargin(second.program()), Integer.MAX_VALUE);
        room.graded(second.attempt());
        assertThat(room.record(student, id).currentScore()).contains(10.0);
    }

    private void correct(String holder, String field, int value) {
        ObjectNode tree = AssignmentFile.tree(ASSIGNMENT);
        ((ObjectNode) tree.at(holder)).put(field, value);
        room.correct(id, AssignmentFile.read(tree));
    }

    private Experiment start() {
        return attempts.sheet(student, id).start();
    }

    private Opened open() {
        JsonNode attempt = user.api()
                .post("/assignments/" + id + "/attempts", ExperimentFile.write(start()))
                .expect(202)
                .json();
        assertThat(attempt.get("status").asString()).isEqualTo("waiting");
        return new Opened(
                UUID.fromString(attempt.get("id").asString()),
                new Program(user.api(), UUID.fromString(attempt.get("job").asString()), 0));
    }

    /** Of the attempt's job and of the solution's. */
    private List<Long> seeds(UUID attempt) {
        return room.bean(JdbcClient.class)
                .sql("select unnest(array[job_id, solution_job_id]) from grading where attempt_id = ?")
                .param(attempt)
                .query((row, index) -> room.bean(JobStore.class)
                        .experiment(row.getObject(1, UUID.class))
                        .simulation()
                        .seed())
                .list();
    }
}
