package smpclab.jobs.worker;

import com.zaxxer.hikari.HikariDataSource;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.jdbc.support.JdbcTransactionManager;
import org.springframework.transaction.support.TransactionTemplate;
import smpclab.database.DatabaseAddress;
import smpclab.database.Disk;
import smpclab.jobs.queue.ChunkStore;
import smpclab.jobs.queue.ChunkTasks;
import smpclab.jobs.queue.FairWindow;
import smpclab.jobs.queue.Lane;
import smpclab.jobs.queue.PeriodicTask;
import smpclab.jobs.queue.QueueSignal;
import smpclab.jobs.queue.SignalListener;
import smpclab.jobs.queue.WorkerEntry;
import smpclab.jobs.work.WorkCache;

/** Threads that compute the jobs of a database. They need no Spring context, and run until they are closed. */
public final class Worker implements AutoCloseable {
    /** Threads hold a connection only between chunks, so a few serve many. */
    private static final int CONNECTIONS = 6;

    private final HikariDataSource pool;
    private final TransactionTemplate transaction;
    private final WorkerEntry entry;
    private final FairWindow window;
    private final ChunkRunner runner;
    private final List<ChunkScheduler> schedulers;
    private final PeriodicTask poller = new PeriodicTask("job-poller", Duration.ofSeconds(1), this::poll);
    private final PeriodicTask reporter;
    private final SignalListener signals;

    public Worker(DatabaseAddress database, int threads) {
        this(database, Disk.ofExternalDatabase(), threads, null);
    }

    /** With the web lab's {@code cache}, its pages and its worker share each design. */
    public Worker(DatabaseAddress database, Disk disk, int threads, @Nullable WorkCache cache) {
        pool = disk.watch(database.pool(CONNECTIONS));
        JdbcClient sql = JdbcClient.create(pool);
        transaction = new TransactionTemplate(new JdbcTransactionManager(pool));
        entry = new WorkerEntry(sql, threads);
        entry.report();
        reporter = new PeriodicTask("job-reporter", WorkerEntry.INTERVAL, entry::report);
        window = new FairWindow(sql, new ChunkTasks(pool));
        runner = new ChunkRunner(
                cache == null ? new WorkCache(sql) : cache,
                new ChunkStore(sql, transaction, window),
                disk,
                sql,
                transaction);
        // One slow design or one long run can hold a thread for minutes, so a spare thread takes only quick jobs.
        schedulers = List.of(
                new ChunkScheduler(
                        pool,
                        runner::isPaused,
                        entry,
                        "job",
                        threads,
                        List.of(runner.task(Lane.NORMAL), runner.task(Lane.QUICK))),
                new ChunkScheduler(pool, runner::isPaused, entry, "job-spare", 1, List.of(runner.spareTask())));
        poller.start();
        reporter.start();
        signals = new SignalListener(
                database,
                Map.of(
                        QueueSignal.JOB_QUEUED, poller::wake,
                        QueueSignal.JOB_ENDED, poller::wake,
                        QueueSignal.CHUNKS_DUE, this::wakeSchedulers));
    }

    private void poll() {
        if (!runner.isPaused()) {
            transaction.executeWithoutResult(status -> window.fillAll());
        }
        wakeSchedulers();
        runner.dropEndedJobs();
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
        try (pool) {
            runner.stop();
            schedulers.forEach(ChunkScheduler::close);
            signals.close();
            poller.close();
            reporter.close();
            entry.remove();
        }
    }
}
