package smpclab.jobs.worker;

import com.github.kagkarlsson.scheduler.task.CompletionHandler;
import com.github.kagkarlsson.scheduler.task.Execution;
import com.github.kagkarlsson.scheduler.task.ExecutionComplete;
import com.github.kagkarlsson.scheduler.task.ExecutionOperations;
import com.github.kagkarlsson.scheduler.task.FailureHandler;
import com.github.kagkarlsson.scheduler.task.Task;
import com.github.kagkarlsson.scheduler.task.helper.Tasks;
import java.time.Duration;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import java.util.stream.Stream;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.core.NestedExceptionUtils;
import org.springframework.dao.DataAccessException;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.transaction.support.TransactionTemplate;
import smpclab.database.DatabaseFailure;
import smpclab.database.Disk;
import smpclab.engine.design.Cancellation;
import smpclab.engine.study.Fingerprint;
import smpclab.engine.validation.InvalidInputException;
import smpclab.jobs.queue.Chunk;
import smpclab.jobs.queue.ChunkStore;
import smpclab.jobs.queue.ChunkStore.Standing;
import smpclab.jobs.queue.FairWindow;
import smpclab.jobs.queue.JobQueue;
import smpclab.jobs.queue.Lane;
import smpclab.jobs.work.ChunkMerger;
import smpclab.jobs.work.WorkCache;

/** A chunk's task: compute it, deliver it, and merge when that is due. If its worker dies, all of that is done again. */
public final class ChunkRunner {
    /** Failures and the deaths of workers count alike. */
    public static final int ATTEMPTS = 5;

    private static final Logger LOG = LoggerFactory.getLogger(ChunkRunner.class);
    private static final Duration PAUSE = Duration.ofSeconds(1);
    private static final CompletionHandler<Void> DONE = new CompletionHandler.OnCompleteRemove<>();

    /** The job of each chunk under way, by the flag that stops that chunk. */
    private final Map<AtomicBoolean, UUID> running = new ConcurrentHashMap<>();

    private final WorkCache cache;
    private final ChunkStore chunks;
    private final JobQueue queue;
    private final ChunkMerger merger;
    private final Disk disk;
    private final JdbcClient sql;
    private final TransactionTemplate transaction;
    private volatile boolean stopping;

    ChunkRunner(WorkCache cache, FairWindow window, Disk disk, JdbcClient sql, TransactionTemplate transaction) {
        this.cache = cache;
        this.disk = disk;
        this.sql = sql;
        this.transaction = transaction;
        chunks = new ChunkStore(sql, window);
        queue = new JobQueue(sql, window);
        merger = new ChunkMerger(sql, transaction, queue);
    }

    /** The spare thread gives a chunk up once its job is no longer quick. It leaves dead tasks to the other scheduler. */
    Task<Void> task(Lane lane, boolean spare) {
        return Tasks.custom(lane.taskName(), Void.class)
                .onFailure(FailureHandler.<Void>maxRetries(ATTEMPTS - 1)
                        .retryEvery(PAUSE)
                        .then(this::giveUp, failure -> {}))
                .onDeadExecution(spare ? (death, task) -> {} : ChunkRunner::giveBack)
                .execute((task, context) -> attempt(context.getExecution(), spare));
    }

    private CompletionHandler<Void> attempt(Execution task, boolean spare) {
        Chunk chunk = Chunk.ofTaskId(task.getId());
        var stopped = new AtomicBoolean();
        running.put(stopped, chunk.job());
        try {
            Standing standing = chunks.begin(chunk).orElse(null);
            if (standing == null) {
                return DONE;
            }
            if (task.consecutiveFailures >= ATTEMPTS) {
                fail(chunk, "The worker died each of the " + ATTEMPTS + " times that a part of this job was tried.");
                return DONE;
            }
            if (spare) {
                if (standing.quickSeconds() == 0) {
                    return moveToNormalLane(chunk, task);
                }
                // All of the job's chunks here stop, since this thread may be waiting for the design of another.
                CompletableFuture.delayedExecutor((long) (1000 * standing.quickSeconds()), TimeUnit.MILLISECONDS)
                        .execute(() -> Optional.ofNullable(running.get(stopped)).ifPresent(this::drop));
            }
            BooleanSupplier cancelled = () -> stopping || stopped.get();
            // A merge may have to design, too.
            return Cancellation.unless(cancelled, () -> compute(chunk, standing, cancelled));
        } catch (CancellationException e) {
            return spare && !stopping ? moveToNormalLane(chunk, task) : ChunkRunner::giveBack;
        } catch (InvalidInputException e) {
            fail(chunk, String.valueOf(e.getMessage()));
            return DONE;
        } catch (OutOfMemoryError e) {
            cache.forget(chunk.job());
            // The first time, another job may have held the memory.
            if (task.consecutiveFailures == 0) {
                throw e;
            }
            fail(
                    chunk,
                    "A worker ran out of memory for this job. Use a shorter horizon, or fewer controllers, limits or sweep points. Or ask an admin to give Java more.");
            return DONE;
        } catch (RuntimeException e) {
            if (DatabaseFailure.isTemporary(e) && awaitDatabase(e)) {
                return ChunkRunner::giveBack;
            }
            throw e;
        } finally {
            running.remove(stopped);
        }
    }

    private CompletionHandler<Void> compute(Chunk chunk, Standing standing, BooleanSupplier cancelled) {
        cache.of(chunk.job(), chunk.round()).ifPresent(work -> {
            if (standing.computed() || chunks.deliver(chunk, () -> work.compute(chunk.index(), cancelled))) {
                merger.advance(chunk.job(), chunk.round(), work);
            }
        });
        return DONE;
    }

    /** The chunk keeps its place in the queue. The library counts an attempt only after a failure or a death. */
    private static void giveBack(ExecutionComplete end, ExecutionOperations<Void> task) {
        task.reschedule(end, end.getExecution().executionTime);
    }

    private CompletionHandler<Void> moveToNormalLane(Chunk chunk, Execution task) {
        chunks.leaveQuickLane(chunk.job());
        return (end, operations) -> operations.removeAndScheduleNew(
                Lane.NORMAL.task(chunk, task.taskInstance.getPriority(), task.executionTime));
    }

    private void giveUp(ExecutionComplete end, ExecutionOperations<Void> task) {
        Chunk chunk = Chunk.ofTaskId(end.getExecution().getId());
        Throwable failure = end.getCause().orElseThrow();
        LOG.error("{} failed for the last time", chunk, failure);
        String cause =
                NestedExceptionUtils.getMostSpecificCause(failure).toString().split("\n", 2)[0];
        fail(chunk, "A part of this job failed " + ATTEMPTS + " times: " + cause);
        task.remove();
    }

    /**
     * Waits until the database can be used again, and returns whether its disk was full. Only that is surely not the
     * chunk's fault: a chunk that crashes the database must not be tried for ever.
     */
    private boolean awaitDatabase(Throwable failure) {
        LOG.warn(
                "A chunk waits for the database: {}",
                NestedExceptionUtils.getMostSpecificCause(failure).toString());
        boolean wasFull = false;
        while (!stopping) {
            boolean full = disk.isFull();
            wasFull |= full;
            if (!full && databaseAnswers()) {
                return wasFull;
            }
            LockSupport.parkNanos(PAUSE.toNanos());
        }
        return true;
    }

    private boolean databaseAnswers() {
        try {
            return sql.sql("select true").query(Boolean.class).single();
        } catch (DataAccessException e) {
            return false;
        }
    }

    private void fail(Chunk chunk, String reason) {
        transaction.executeWithoutResult(status -> queue.fail(chunk.job(), reason));
    }

    /** Stops computing for the jobs that have ended, and frees their memory. */
    void dropEndedJobs() {
        UUID[] held =
                Stream.concat(cache.jobs().stream(), running.values().stream()).toArray(UUID[]::new);
        if (held.length == 0) {
            return;
        }
        sql.sql("select unnest(?) except select job_id from job_queue where engine = ?")
                .params(held, Fingerprint.value())
                .query((row, index) -> row.getObject(1, UUID.class))
                .list()
                .forEach(this::drop);
    }

    private void drop(UUID job) {
        cache.forget(job);
        running.forEach((stopped, itsJob) -> stopped.compareAndSet(false, itsJob.equals(job)));
    }

    /** Whether no chunk should begin. */
    boolean isPaused() {
        return stopping || disk.isFull();
    }

    /** Gives the running chunks back to the queue, for another worker or the next start. */
    void stop() {
        stopping = true;
    }
}
