package smpclab.courses.grading;

import java.time.Clock;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.TimeUnit;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.context.event.EventListener;
import org.springframework.scheduling.annotation.Scheduled;
import org.springframework.stereotype.Component;
import org.springframework.transaction.support.TransactionTemplate;
import smpclab.courses.assignments.AnswerKey;
import smpclab.courses.assignments.HiddenJobs;
import smpclab.engine.model.Experiment;
import smpclab.engine.result.Result;
import smpclab.engine.validation.InvalidInputException;
import smpclab.grading.Criterion;
import smpclab.grading.Grade;
import smpclab.grading.PublicationCheck;
import smpclab.grading.Task;
import smpclab.jobs.model.JobEnded;
import smpclab.jobs.queue.Priority;

/** Sends attempts through the queue, and grades each once its jobs have ended. All its state is in the database. */
@Component
class GradingQueue {
    private static final Logger LOG = LoggerFactory.getLogger(GradingQueue.class);

    // Students read this, so it says nothing of the solution.
    private static final String BROKEN_SOLUTION =
            "The assignment's own solution could not be run, so there is no limit to compare with. Tell the lecturer.";

    private static final String CANCELLED =
            "An admin of the lab cancelled its job. Submit again. If the deadline has passed, ask the lecturer to grade all again or for an extension.";

    private final GradingRepository gradings;
    private final AttemptRepository attempts;
    private final HiddenJobs jobs;
    private final TransactionTemplate transaction;
    private final Clock clock;

    GradingQueue(
            GradingRepository gradings,
            AttemptRepository attempts,
            HiddenJobs jobs,
            TransactionTemplate transaction,
            Clock clock) {
        this.gradings = gradings;
        this.attempts = attempts;
        this.jobs = jobs;
        this.transaction = transaction;
        this.clock = clock;
    }

    /**
     * Starts a grading in the caller's transaction.
     *
     * @param student the record before this grading
     * @param reason why the attempt is graded again; empty for a new one, which somebody is waiting for
     * @throws InvalidInputException where a new attempt cannot be run at all
     */
    Grading start(AnswerKey key, StudentRecord student, StoredAttempt attempt, String reason) {
        List<Grading> earlier = gradings.findByAttemptIdInOrderByNumber(
                student.attempts().stream().map(Submission::id).toList());
        List<Grading> own = earlier.stream()
                .filter(one -> one.attemptId().equals(attempt.id()))
                .toList();
        int number = own.size() + 1;
        Grading grading = new Grading(attempt.id(), number, key, reason, clock.instant());
        boolean isNew = number == 1;
        Priority priority = isNew ? Priority.URGENT : Priority.NORMAL;
        Task task = key.taskOf(student.student());
        try {
            Experiment submission = task.carryOver(attempt.experiment());
            task.requireKindOfController(submission);
            if (Task.isProgram(attempt.experiment()) || Task.isProgram(submission)) {
                // A program sees the states, and so the noise. No two of its attempts share a seed.
                UUID job = isNew
                        ? jobs.submit(key, task.forGrading(submission, AnswerKey.newSeed()), priority)
                        : sameRuns(key, task, submission, own.getFirst().attemptJob());
                grading.waitFor(
                        job,
                        solutionJob(key, task, jobs.experiment(job).simulation().seed(), List.of(), priority)
                                .orElse(null));
            } else {
                UUID job = jobs.submit(key, task.forGrading(submission, key.seed()), priority);
                grading.waitFor(
                        job,
                        solutionJob(key, task, key.seed(), earlier, priority).orElse(null));
            }
        } catch (InvalidInputException e) {
            if (isNew) {
                throw e;
            }
            grading.fail("This attempt does not fit the assignment as it is now: " + e.getMessage(), clock.instant());
        }
        return gradings.save(grading);
    }

    /** A program's runs can be graded by new criteria, but its inputs are no answer to another experiment. */
    private UUID sameRuns(AnswerKey key, Task task, Experiment submission, UUID job) {
        Experiment ran = jobs.experiment(job).withoutAppliedInputs();
        Experiment now = task.forGrading(submission, ran.simulation().seed());
        if (!now.withName(ran.name())
                .withDescription(ran.description())
                .withTags(ran.tags())
                .equals(ran)) {
            throw new InvalidInputException(
                    "", "The experiment has changed, so the program must be run again in a new attempt.");
        }
        Result result = jobs.outcome(job).result();
        boolean needsRisk = key.assignment().criteria().stream()
                .anyMatch(criterion -> criterion.metric().isRisk());
        if (needsRisk && result != null && result.controllers().getFirst().risk() == null) {
            throw new InvalidInputException(
                    "", "Its runs are from before the lab measured this risk, so the program must be run again.");
        }
        return job;
    }

    /** Ends an attempt that waits for its program, at its student's wish. */
    void stop(UUID attemptId, UUID job) {
        attempts.findById(attemptId).orElseThrow().stop();
        jobs.cancel(job);
        for (UUID id : gradings.findWaitingFor(job)) {
            gradings.findLockedById(id).filter(this::canBeGraded).ifPresent(this::grade);
        }
    }

    /** A program that took no step needs no solution to be compared with. */
    private boolean canBeGraded(Grading grading) {
        return grading.isWaiting()
                && (jobs.haveEnded(grading.jobIds())
                        || (jobs.haveEnded(List.of(grading.attemptJob())) && wasNeverStarted(grading.attemptJob())));
    }

    private boolean wasNeverStarted(UUID job) {
        return jobs.lastInputAt(job).isEmpty() && jobs.experiment(job).needsProgram();
    }

    /** Empty where no criterion needs it, and where it cannot run: the reason for that would tell of the solution. */
    private Optional<UUID> solutionJob(AnswerKey key, Task task, long seed, List<Grading> earlier, Priority priority) {
        if (!Criterion.needSolution(key.assignment().criteria())) {
            return Optional.empty();
        }
        try {
            return earlier.stream()
                    .flatMap(one -> one.solutionJobFor(key).stream())
                    .findFirst()
                    .or(() -> Optional.of(jobs.submit(key, task.forGrading(task.solution(), seed), priority)));
        } catch (InvalidInputException e) {
            return Optional.empty();
        }
    }

    @EventListener
    void onJobEnded(JobEnded job) {
        gradings.findWaitingFor(job.id()).forEach(this::gradeIfEnded);
    }

    /** Finds the gradings whose event was missed, such as a grading that failed to be stored while the database was down. */
    @Scheduled(initialDelay = 10, fixedDelay = 10, timeUnit = TimeUnit.SECONDS)
    void gradeMissed() {
        gradings.findWaiting().forEach(this::gradeIfEnded);
    }

    private void gradeIfEnded(UUID id) {
        try {
            transaction.executeWithoutResult(status ->
                    gradings.findLockedById(id).filter(this::canBeGraded).ifPresent(this::grade));
        } catch (RuntimeException e) {
            LOG.warn("Grading {} will be tried again", id, e);
        }
    }

    private void grade(Grading grading) {
        List<PublicationCheck.RunOutcome> outcomes =
                grading.jobIds().stream().map(jobs::outcome).toList();
        Result result = outcomes.getFirst().result();
        UUID job = grading.attemptJob();
        StoredAttempt attempt = attempts.findById(grading.attemptId()).orElseThrow();
        jobs.lastInputAt(job).ifPresent(attempt::completedAt);
        boolean wasStopped = result == null && (attempt.stopped() || jobs.hasExpired(job));
        if (wasStopped && wasNeverStarted(job)) {
            grading.fail("Your program gave no input.", clock.instant());
            return;
        }
        if (!wasStopped && jobs.anyWasCancelled(grading.jobIds())) {
            grading.fail(CANCELLED, clock.instant());
            return;
        }
        if (result == null && !wasStopped) {
            grading.fail(outcomes.getFirst().failure(), clock.instant());
            return;
        }

        try {
            Result solution = outcomes.size() > 1 ? outcomes.getLast().result() : null;
            grading.finish(
                    result == null
                            ? Grade.nothing(grading.criteria(), solution, "Your program stopped before the last step.")
                            : Grade.of(grading.criteria(), result, solution),
                    clock.instant());
        } catch (InvalidInputException e) {
            grading.fail(BROKEN_SOLUTION, clock.instant());
        }
    }
}
