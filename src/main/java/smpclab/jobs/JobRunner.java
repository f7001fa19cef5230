package smpclab.jobs;

import java.util.List;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.beans.factory.annotation.Value;
import org.springframework.context.ApplicationEventPublisher;
import org.springframework.context.SmartLifecycle;
import org.springframework.jdbc.core.DataClassRowMapper;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.scheduling.annotation.Scheduled;
import org.springframework.stereotype.Component;
import smpclab.database.DatabaseAddress;
import smpclab.database.DatabaseFailure;
import smpclab.database.Disk;
import smpclab.jobs.model.JobEnded;
import smpclab.jobs.queue.QueueSignal;
import smpclab.jobs.queue.SignalListener;
import smpclab.jobs.work.WorkCache;
import smpclab.jobs.worker.Worker;

/** The web lab's background work for jobs: its own worker, and the events for jobs that have ended. */
@Component
final class JobRunner implements SmartLifecycle {
    private static final Logger LOG = LoggerFactory.getLogger(JobRunner.class);

    private final DatabaseAddress database;
    private final Disk disk;
    private final int threads;
    private final WorkCache cache;
    private final Submissions submissions;
    private final JobWatch watch;
    private final ApplicationEventPublisher events;
    private final JdbcClient sql;
    private @Nullable SignalListener signals;
    private @Nullable Worker worker;

    JobRunner(
            DatabaseAddress database,
            Disk disk,
            @Value("${lab.threads}") int threads,
            WorkCache cache,
            Submissions submissions,
            JobWatch watch,
            ApplicationEventPublisher events,
            JdbcClient sql) {
        this.database = database;
        this.disk = disk;
        this.threads = threads;
        this.cache = cache;
        this.submissions = submissions;
        this.watch = watch;
        this.events = events;
        this.sql = sql;
    }

    @Override
    public void start() {
        submissions.restartJobsOfOtherEngines();
        signals = new SignalListener(database, QueueSignal.JOB_ENDED, () -> {
            watch.poll();
            announce();
        });
        worker = threads == 0 ? null : new Worker(database, disk, threads, cache);
    }

    @Scheduled(fixedDelay = 1, timeUnit = TimeUnit.SECONDS)
    synchronized void announce() {
        List<JobEnded> endings = sql.sql("select id from job where to_announce order by finished_at")
                .query(new DataClassRowMapper<>(JobEnded.class))
                .list();
        for (JobEnded ended : endings) {
            try {
                events.publishEvent(ended);
            } catch (RuntimeException e) {
                if (DatabaseFailure.isTemporary(e)) {
                    throw e; // The job is announced again.
                }
                LOG.error("A listener failed at the end of job {}", ended.id(), e);
            }
            sql.sql("update job set to_announce = false where id = ?")
                    .param(ended.id())
                    .update();
        }
    }

    @Override
    public void stop() {
        if (worker != null) {
            worker.close();
        }
        if (signals != null) {
            signals.close();
            signals = null;
        }
    }

    @Override
    public boolean isRunning() {
        return signals != null;
    }
}
