package smpclab.jobs.worker;

import com.zaxxer.hikari.HikariDataSource;
import java.time.Duration;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.jdbc.support.JdbcTransactionManager;
import org.springframework.scheduling.concurrent.ThreadPoolTaskScheduler;
import org.springframework.transaction.support.TransactionTemplate;
import smpclab.database.DatabaseAddress;
import smpclab.database.DatabaseFailure;
import smpclab.database.Disk;
import smpclab.jobs.queue.ChunkTasks;
import smpclab.jobs.queue.FairWindow;
import smpclab.jobs.queue.QueueSignal;
import smpclab.jobs.queue.SignalListener;
import smpclab.jobs.queue.WorkerEntry;
import smpclab.jobs.work.WorkCache;

/** Threads that compute the jobs of a database. They need no Spring context, and run until they are closed. */
public final class Worker implements AutoCloseable {
    /** Threads hold a connection only between chunks, so a few serve many. */
    private static final int CONNECTIONS = 4;

    private static final int SCHEDULER_CONNECTIONS = 2;

    private final HikariDataSource pool;
    private final HikariDataSource schedulerPool;
    private final WorkerEntry entry;
    private final ChunkRunner runner;
    private final List<ChunkScheduler> schedulers;
    private final ThreadPoolTaskScheduler background = new ThreadPoolTaskScheduler();
    private final SignalListener signals;

    public Worker(DatabaseAddress database, int threads) {
        this(database, Disk.ofExternalDatabase(), threads, null);
    }

    /** With the web lab's {@code cache}, its pages and its worker share each design. */
    @SuppressWarnings("FutureReturnValueIgnored") // They end only when the worker is closed.
    public Worker(DatabaseAddress database, Disk disk, int threads, @Nullable WorkCache cache) {
        pool = disk.watch(database.pool(CONNECTIONS));
        JdbcClient sql = JdbcClient.create(pool);
        var transaction = new TransactionTemplate(new JdbcTransactionManager(pool));
        entry = new WorkerEntry(sql, threads);
        entry.report();
        var window = new FairWindow(sql, transaction, new ChunkTasks(pool));
        runner = new ChunkRunner(cache == null ? new WorkCache(sql) : cache, window, disk, sql, transaction);
        // With connections of their own, heartbeats never wait for a merge. They need not wait for the disk either:
        // if a crash undoes the taking or the removal of a task, it runs again. The next delivery flushes them anyway.
        schedulerPool = disk.watch(database.pool(SCHEDULER_CONNECTIONS));
        schedulerPool.setConnectionInitSql(schedulerPool.getConnectionInitSql() + "; set synchronous_commit = off");
        // One slow design or one long run can hold a thread for minutes, so a spare thread takes only quick jobs.
        schedulers = List.of(
                new ChunkScheduler(schedulerPool, runner, entry, threads, false),
                new ChunkScheduler(schedulerPool, runner, entry, 1, true));
        signals = new SignalListener(database, QueueSignal.CHUNKS_DUE, this::wakeSchedulers);

        // These are no recurring tasks of db-scheduler, since each process does its own, even with every thread busy.
        background.setErrorHandler(DatabaseFailure::log);
        background.setWaitForTasksToCompleteOnShutdown(true);
        background.setAwaitTerminationSeconds(1);
        background.setDaemon(true);
        background.initialize();
        background.scheduleWithFixedDelay(entry::report, WorkerEntry.INTERVAL);
        background.scheduleWithFixedDelay(() -> catchUp(window), Duration.ofSeconds(1));
    }

    /** A signal may be lost, a job may be cancelled, and a worker may die before it fills a window. */
    private void catchUp(FairWindow window) {
        wakeSchedulers();
        runner.dropEndedJobs();
        if (!runner.isPaused()) {
            window.fillAll();
        }
    }

    private void wakeSchedulers() {
        schedulers.forEach(ChunkScheduler::wake);
    }

    /** Whether the database has answered lately. */
    public boolean isConnected() {
        return entry.isRecent();
    }

    @Override
    public void close() {
        try (pool;
                schedulerPool) {
            runner.stop();
            schedulers.forEach(ChunkScheduler::close);
            signals.close();
            background.shutdown();
            entry.remove();
        }
    }
}
