package smpclab.jobs.worker;

import com.github.kagkarlsson.scheduler.Scheduler;
import com.github.kagkarlsson.scheduler.SchedulerName;
import com.github.kagkarlsson.scheduler.logging.LogLevel;
import com.github.kagkarlsson.scheduler.task.Task;
import java.time.Duration;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import javax.sql.DataSource;
import org.jspecify.annotations.Nullable;
import smpclab.jobs.queue.Lane;
import smpclab.jobs.queue.WorkerEntry;

/** db-scheduler, set up for short tasks that begin at once. */
final class ChunkScheduler implements AutoCloseable {
    private static final Duration TICK = Duration.ofSeconds(1);

    /** The library looks for dead tasks at every second tick, so they are free again within ten seconds. */
    private static final int MISSED_HEARTBEATS = 8;

    private final Scheduler scheduler;
    private final ChunkRunner runner;

    ChunkScheduler(DataSource source, ChunkRunner runner, WorkerEntry worker, int threads, boolean spare) {
        this.runner = runner;
        List<Task<?>> tasks = spare
                ? List.of(runner.task(Lane.QUICK, true))
                : List.of(runner.task(Lane.NORMAL, false), runner.task(Lane.QUICK, false));
        var factory = Thread.ofPlatform()
                .name(spare ? "job-spare-" : "job-", 1)
                .daemon()
                .factory();
        // The library drops a signal that comes while all threads are busy, so each thread asks when it comes free.
        var executor =
                new ThreadPoolExecutor(threads, threads, 0, TimeUnit.SECONDS, new LinkedBlockingQueue<>(), factory) {
                    @Override
                    protected void afterExecute(Runnable task, @Nullable Throwable failure) {
                        wake();
                    }
                };
        scheduler = Scheduler.create(source, tasks)
                .schedulerName(new SchedulerName.Fixed(worker.name()))
                .clock(worker::databaseTime)
                .threads(threads)
                .executorService(executor)
                // It takes no more chunks than it has free threads, so an urgent one never waits behind others here.
                .pollUsingLockAndFetch(0.5, 1)
                .enablePriority()
                .pollingInterval(TICK)
                .heartbeatInterval(TICK)
                .missedHeartbeatsLimit(MISSED_HEARTBEATS)
                // The tasks that it does not know belong to the other lane or to another engine.
                .deleteUnresolvedAfter(ChronoUnit.MILLENNIA.getDuration())
                .failureLogging(LogLevel.WARN, false)
                .shutdownMaxWait(TICK.multipliedBy(2))
                .build();
        wake();
        scheduler.start();
    }

    /** Looks for chunks now, unless the worker is paused. */
    void wake() {
        if (runner.isPaused()) {
            scheduler.pause();
        } else {
            scheduler.resume();
            scheduler.triggerCheckForDueExecutions();
        }
    }

    @Override
    public void close() {
        scheduler.stop();
    }
}
