package smpclab.courses.grading;

import java.time.Clock;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import org.springframework.http.HttpStatus;
import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Transactional;
import smpclab.accounts.Actor;
import smpclab.accounts.ForbiddenException;
import smpclab.accounts.NotFoundException;
import smpclab.accounts.Refusal;
import smpclab.courses.assignments.AnswerKey;
import smpclab.courses.assignments.AssignmentInfo;
import smpclab.courses.assignments.Assignments;
import smpclab.courses.assignments.HiddenJobs;
import smpclab.courses.members.Member;
import smpclab.courses.members.Members;
import smpclab.engine.model.Experiment;
import smpclab.formats.ResultFile;
import smpclab.grading.Assignment;
import smpclab.grading.Task;
import smpclab.jobs.Jobs;
import smpclab.ui.Routes;

/** What a student does: read the task, practise, submit, and look at an attempt. Every rule is enforced here. */
@Service
@Transactional
public class Attempts {
    private static final int MAX_WAITING = 3;

    /** One attempt, with the experiment as it was submitted. */
    public record AttemptReview(StudentRecord record, Submission attempt, Experiment experiment) {}

    private final Assignments assignments;
    private final Members members;
    private final StudentRecords records;
    private final AttemptRepository attempts;
    private final GradingRepository gradings;

    private final GradingQueue queue;
    private final HiddenJobs hiddenJobs;
    private final Jobs jobs;

    private final Clock clock;

    Attempts(
            Assignments assignments,
            Members members,
            StudentRecords records,
            AttemptRepository attempts,
            GradingRepository gradings,
            GradingQueue queue,
            HiddenJobs hiddenJobs,
            Jobs jobs,
            Clock clock) {
        this.assignments = assignments;
        this.members = members;
        this.records = records;
        this.attempts = attempts;
        this.gradings = gradings;

        this.queue = queue;
        this.hiddenJobs = hiddenJobs;
        this.jobs = jobs;

        this.clock = clock;
    }

    /** The caller's own task. The staff get one too, to see what students see. */
    public Worksheet sheet(Actor actor, UUID assignmentId) {
        StudentRecord record = opened(actor, assignmentId);
        AnswerKey key = assignments.key(assignmentId);
        Assignment assignment = key.assignment();
        Task task = key.taskOf(record.student());
        return new Worksheet(
                record,
                assignment.instructions(),
                task.start(),
                assignment.unlocked(),
                task.values(),
                assignment.criteria(),
                assignment.figures());
    }

    /** Starts an ordinary job of the caller's own, on the seed that they can see. It counts for nothing. */
    public UUID practise(Actor actor, UUID assignmentId, Experiment experiment) {
        return jobs.submit(actor, ownTask(actor, assignmentId).accept(experiment.withoutAppliedInputs()))
                .id();
    }

    /** Stores an attempt, and queues its grading. One that is refused uses up nothing. */
    public UUID submit(Actor actor, UUID assignmentId, Experiment experiment) {
        Instant now = clock.instant().truncatedTo(ChronoUnit.MICROS);
        AssignmentInfo assignment = assignments.info(actor, assignmentId);
        UUID memberId = assignment.enrolment().memberId();
        // Two submissions at once run one after the other from here, so the second counts the first.
        members.lockStudent(assignment.enrolment(), memberId);
        // Otherwise a student could open many attempts, none of which counts yet, and then run them all.
        StudentRecord record = records.of(assignment, memberId);
        for (Submission earlier : record.attempts()) {
            if (earlier.program() != null && !earlier.program().hasStarted()) {
                queue.stop(earlier.id(), earlier.program().job());
                record = records.of(assignment, memberId);
            }
        }
        record.whyCannotSubmit(now).ifPresent(why -> {
            throw new ForbiddenException(why);
        });
        if (record.attempts().stream()
                        .filter(one -> one.gradings().getFirst().isWaiting())
                        .count()
                >= MAX_WAITING) {
            throw new Refusal(
                    HttpStatus.TOO_MANY_REQUESTS,
                    MAX_WAITING + " of your attempts are not finished. Submit again when one has its grade.");
        }
        AnswerKey key = assignments.key(assignmentId);
        Task task = key.taskOf(record.student());
        task.requireKindOfController(experiment);
        Experiment accepted = task.accept(experiment.withoutAppliedInputs());
        StoredAttempt attempt = attempts.saveAndFlush(
                new StoredAttempt(assignmentId, memberId, record.attempts().size() + 1, accepted, now));
        Grading grading = queue.start(key, record, attempt, "");
        if (Task.isProgram(accepted)) {
            hiddenJobs.delegate(grading.attemptJob(), actor, Routes.COURSES + "/attempts/" + attempt.id());
        }
        return attempt.id();
    }

    /** Lets a student end an attempt that waits for their program. Once started, it earns nothing. */
    public void stop(Actor actor, UUID attemptId) {
        AttemptReview review = review(actor, attemptId);
        if (review.record().assignment().enrolment().role().isStaff()) {
            throw new ForbiddenException("Only its student may stop an attempt.");
        }
        Submission.OpenProgram program = review.attempt().program();
        if (program != null) {
            queue.stop(attemptId, program.job());
        }
    }

    /** An attempt, for its student and the staff. To anybody else it does not exist. */
    public AttemptReview review(Actor actor, UUID attemptId) {
        StoredAttempt attempt = attempts.findById(attemptId).orElseThrow(Attempts::unknown);
        AssignmentInfo assignment = assignments
                .find(actor, attempt.assignmentId())
                .filter(info -> info.enrolment().maySee(attempt.memberId()))
                .orElseThrow(Attempts::unknown);
        StudentRecord record = records.of(assignment, attempt.memberId());
        return new AttemptReview(record, record.attempts().get(attempt.number() - 1), attempt.experiment());
    }

    /** The result behind an attempt's grade, without the hidden seed. Empty until it has a grade. */
    public Optional<ResultFile> result(Actor actor, UUID attemptId) {
        review(actor, attemptId);
        return gradings.findByAttemptIdInOrderByNumber(List.of(attemptId)).reversed().stream()
                .filter(Grading::hasGrade)
                .findFirst()
                .flatMap(grading -> hiddenJobs.withoutSeed(grading.jobIds().getFirst()));
    }

    /** The editable fields of an experiment, set into the caller's own task as it is now. */
    public Experiment carryOver(Actor actor, UUID assignmentId, Experiment experiment) {
        return ownTask(actor, assignmentId).carryOver(experiment);
    }

    /** Whether a practice run has the runs, the steps and the distribution of the noise that grading uses. */
    public boolean hasGradingConditions(Actor actor, UUID assignmentId, Experiment practice) {
        Experiment graded = ownTask(actor, assignmentId)
                .forGrading(practice, practice.simulation().seed());
        return graded.simulation().equals(practice.simulation());
    }

    private Task ownTask(Actor actor, UUID assignmentId) {
        Member student = opened(actor, assignmentId).student();
        return assignments.key(assignmentId).taskOf(student);
    }

    private StudentRecord opened(Actor actor, UUID assignmentId) {
        StudentRecord record = records.mine(actor, assignmentId);
        if (!record.student().role().isStaff() && !record.schedule().hasOpened(clock.instant())) {
            throw new ForbiddenException("This assignment has not opened yet.");
        }
        return record;
    }

    private static NotFoundException unknown() {
        return new NotFoundException("attempt");
    }
}
