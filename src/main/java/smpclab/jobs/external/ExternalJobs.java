package smpclab.jobs.external;

import java.sql.Timestamp;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.TimeUnit;
import org.springframework.context.event.EventListener;
import org.springframework.http.HttpStatus;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.scheduling.annotation.Scheduled;
import org.springframework.stereotype.Service;
import org.springframework.transaction.support.TransactionTemplate;
import org.springframework.util.ConcurrentReferenceHashMap;
import smpclab.accounts.Actor;
import smpclab.accounts.ConflictException;
import smpclab.accounts.NotFoundException;
import smpclab.accounts.Refusal;
import smpclab.accounts.groups.Access;
import smpclab.accounts.groups.Permission;
import smpclab.accounts.users.Tokens;
import smpclab.engine.algebra.Matrix;
import smpclab.engine.description.ProblemData;
import smpclab.engine.model.AppliedInputs;
import smpclab.engine.model.Experiment;
import smpclab.engine.simulation.Lockstep;
import smpclab.engine.simulation.Simulation;
import smpclab.engine.validation.InvalidInputException;
import smpclab.jobs.model.Job;
import smpclab.jobs.model.JobEnded;
import smpclab.jobs.model.JobRepository;
import smpclab.jobs.model.JobState;
import smpclab.jobs.queue.JobQueue;
import smpclab.jobs.work.JobFiles;
import tools.jackson.databind.JsonNode;

/**
 * What a program does with a job. Only its inputs are stored: the states follow from them, so a restart loses nothing.
 */
@Service
public class ExternalJobs {
    /** How long a job waits for its next inputs, and how long its tokens outlast its end. */
    public static final Duration MAX_WAIT = Duration.ofHours(24);

    /** Soft references, since all in it can be computed again. */
    private final Map<UUID, SteppedRuns> cache = new ConcurrentReferenceHashMap<>();

    private final JobRepository jobs;
    private final JobFiles files;
    private final JobQueue queue;
    private final Access access;
    private final Tokens tokens;
    private final JdbcClient sql;
    private final TransactionTemplate transaction;
    private final Clock clock;

    ExternalJobs(
            JobRepository jobs,
            JobFiles files,
            JobQueue queue,
            Access access,
            Tokens tokens,
            JdbcClient sql,
            TransactionTemplate transaction,
            Clock clock) {
        this.jobs = jobs;
        this.files = files;
        this.queue = queue;
        this.access = access;
        this.tokens = tokens;
        this.sql = sql;
        this.transaction = transaction;
        this.clock = clock;
    }

    /**
     * Lets one account step an unlisted job, whose experiment and result stay closed. It follows the job at the given
     * path.
     */
    public void delegate(UUID job, UUID account, String page) {
        sql.sql("update job set delegate_id = ?, delegate_page = ? where id = ?")
                .params(account, page, job)
                .update();
    }

    /** Empty unless the job was delegated to the caller. */
    public Optional<String> delegatedPage(Actor actor, UUID job) {
        return sql.sql("select delegate_page from job where id = ? and delegate_id = ?")
                .params(job, actor.id())
                .query(String.class)
                .optional();
    }

    /** Empty until the first inputs have come. It stays when the job ends. */
    public Optional<Instant> lastInputAt(UUID job) {
        return sql.sql("select last_input_at from job where id = ? and last_input_at is not null")
                .param(job)
                .query(Instant.class)
                .optional();
    }

    /** Whether programs have given the inputs of every step. */
    public boolean hasAllInputs(UUID job) {
        return !experiment(job).needsProgram();
    }

    /** A token that is good for this job alone; empty where the caller may watch the job, but not step it. */
    public Optional<String> newToken(Actor actor, UUID id) {
        Job job = require(actor, Permission.VIEW, id);
        return !job.listed() || access.permission(actor, job).includes(Permission.EDIT)
                ? Optional.of(tokens.createForJob(actor, id))
                : Optional.empty();
    }

    ProblemData problem(Actor actor, UUID id) {
        Simulation simulation = runs(require(actor, Permission.VIEW, id)).simulation();
        return ProblemData.of(simulation.model(), simulation.controllers());
    }

    /** The states of a controller's first runs, for each step that it has reached while the job waits. */
    public List<Matrix> firstRuns(Actor actor, UUID id, int controller) {
        return runs(require(actor, Permission.VIEW, id)).read(controller, Lockstep::firstRuns);
    }

    StepAnswer step(Actor actor, UUID id, int controller) {
        Job job = require(actor, Permission.EDIT, id);
        return step(job, runs(job, controller), controller);
    }

    private StepAnswer step(Job job, SteppedRuns runs, int controller) {
        StepAnswer next = runs.waitsFor(controller)
                ? runs.read(controller, lockstep -> StepAnswer.of(runs.simulation(), lockstep))
                : StepAnswer.DONE;
        // Asked last, since the stored inputs go when the job ends.
        return isWaiting(job.id()) ? next : StepAnswer.DONE;
    }

    /** Takes the inputs of a step, and answers with the next. */
    StepAnswer advance(Actor actor, UUID id, int controller, JsonNode body) {
        Job job = require(actor, Permission.EDIT, id);
        SteppedRuns runs = runs(job, controller);
        StepInputs given = StepInputs.read(body, runs.experiment());
        transaction.executeWithoutResult(status -> {
            queue.lock(id);
            if (isWaiting(id) && runs.waitsFor(controller)) {
                add(id, runs, controller, given);
            } else {
                requireLastStep(id, controller, given);
            }
        });
        return given.k() + 1 == runs.experiment().simulation().steps() ? StepAnswer.DONE : step(job, runs, controller);
    }

    private void add(UUID id, SteppedRuns runs, int controller, StepInputs given) {
        int next = runs.stepsGiven(controller);
        boolean complete = next == runs.experiment().simulation().steps();
        if (given.k() == next && !complete) {
            runs.store(controller, given);
            sql.sql("update job set last_input_at = ? where id = ?")
                    .params(Timestamp.from(clock.instant()), id)
                    .update();
            if (queue.countStep(id)) {
                files.setExperiment(id, runs.withAppliedInputs());
            }
        } else if (next == 0 || given.k() != next - 1) {
            throw new ConflictException("k is " + given.k() + ", but this controller "
                    + (complete
                            ? "has all its inputs."
                            : "waits for step " + next + ". GET that step, and answer it."));
        } else if (!Arrays.equals(
                given.u(), runs.inputsFrom(controller, given.k()).getFirst())) {
            throw new ConflictException("Step " + given.k()
                    + " has already been made, with other inputs. GET the next step, and answer that.");
        }
    }

    /** A controller that has all its inputs takes only its last step again. */
    private void requireLastStep(UUID id, int controller, StepInputs given) {
        Experiment experiment = experiment(id);
        AppliedInputs applied = experiment.controllers().get(controller).applied();
        if (applied == null || !given.isLastStepOf(applied.values(), experiment)) {
            throw new ConflictException(
                    "This controller has all its inputs, and they cannot change. Submit the experiment again for new runs.");
        }
    }

    /** Throws where the job ended with no result. */
    private boolean isWaiting(UUID id) {
        return sql.sql("select state, failure from job where id = ?")
                .param(id)
                .query((row, index) -> switch (JobState.valueOf(row.getString("state"))) {
                    case WAITING -> true;
                    case QUEUED, RUNNING, DONE -> false;
                    case FAILED -> throw new ConflictException("This job has ended. " + row.getString("failure"));
                    case CANCELLED ->
                        throw new ConflictException("This job was cancelled, so it takes no more inputs.");
                })
                .optional()
                .orElseThrow(() -> new NotFoundException("job"));
    }

    private Job require(Actor actor, Permission needed, UUID id) {
        Optional<Job> job = jobs.findById(id).filter(found -> !found.inBin());
        return job.filter(found -> !found.listed() && delegatedPage(actor, id).isPresent())
                .orElseGet(() -> access.require(actor, needed, job.filter(Job::listed), "job"));
    }

    private SteppedRuns runs(Job job, int controller) {
        SteppedRuns runs = runs(job);
        if (controller < 0
                || controller >= runs.experiment().controllers().size()
                || !runs.experiment().controllers().get(controller).scheme().isExternal()) {
            throw new Refusal(
                    HttpStatus.NOT_FOUND,
                    "This job has no external controller with the index " + controller
                            + ". The list in its /problem counts from 0.");
        }
        return runs;
    }

    private SteppedRuns runs(Job job) {
        SteppedRuns known = cache.get(job.id());
        if (known != null) {
            return known;
        }
        try {
            return cache.merge(
                    job.id(), new SteppedRuns(sql, job.id(), experiment(job.id())), (first, second) -> first);
        } catch (InvalidInputException e) {
            // No worker will find this fault, since none takes a waiting job.
            transaction.executeWithoutResult(status -> queue.fail(job.id(), String.valueOf(e.getMessage())));
            throw e;
        }
    }

    private Experiment experiment(UUID id) {
        return files.experiment(id).orElseThrow(() -> new NotFoundException("job"));
    }

    @EventListener
    void forget(JobEnded ended) {
        cache.remove(ended.id());
    }

    @Scheduled(initialDelay = 5, fixedDelay = 5, timeUnit = TimeUnit.MINUTES)
    void expire() {
        Timestamp limit = Timestamp.from(clock.instant().minus(MAX_WAIT));
        transaction.executeWithoutResult(status -> sql.sql("""
                select id from job_queue join job on id = job_id
                where state = 'WAITING' and coalesce(last_input_at, created_at) < ? for update of job_queue skip locked""")
                .param(limit)
                .query((row, index) -> row.getObject("id", UUID.class))
                .list()
                .forEach(id -> queue.fail(
                        id, "It expired, since no program gave it inputs for " + MAX_WAIT.toHours() + " hours.")));
        sql.sql("delete from api_token using job where job.id = job_id and finished_at < ?")
                .param(limit)
                .update();
    }
}
