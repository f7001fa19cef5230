package smpclab.jobs;

import static smpclab.jobs.queue.WorkerEntry.ALIVE;

import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.binder.MeterBinder;
import java.util.Collections;
import java.util.List;
import java.util.UUID;
import org.springframework.jdbc.core.DataClassRowMapper;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Service;
import smpclab.accounts.Actor;
import smpclab.engine.study.Fingerprint;
import smpclab.jobs.queue.ChunkTasks;

/** The queue as an admin and Prometheus see it: who asks for how much, and never for what. */
@Service
public class QueueOverview implements MeterBinder {
    private static final String NOT_BEGUN = "job_queue join job on id = job_id where state = 'QUEUED'";

    private final JobStore store;
    private final ChunkTasks tasks;
    private final JdbcClient sql;

    /** A job that has not ended. The work is an estimate, for one thread. */
    public record Entry(
            UUID id, String owner, String purpose, double progress, double secondsOfWork, double secondsQueued) {}

    /**
     * A process that computes, the lab's own included.
     *
     * @param busy how many of its threads have a chunk
     * @param sameEngine false for one that would give other numbers than the lab, and so gets no work
     */
    public record WorkerStatus(String name, String version, int threads, int busy, boolean alive, boolean sameEngine) {}

    /** The first entries of the queue, oldest first, and how many it has in all. */
    public record Snapshot(int jobs, List<Entry> oldest, List<WorkerStatus> workers) {}

    QueueOverview(JobStore store, ChunkTasks tasks, JdbcClient sql) {
        this.tasks = tasks;
        this.store = store;
        this.sql = sql;
    }

    public Snapshot snapshot(Actor actor, int entries) {
        actor.requireAdmin();
        List<Entry> oldest = sql.sql("""
                select job.id, username as owner, progress,
                       case when state = 'WAITING' and not listed then 'A student''s attempt, which waits for a program'
                            when state = 'WAITING' then 'Waits for a program'
                            when kind = 'FEASIBILITY_MAP' then 'Feasibility map'
                            when kind = 'RUN_COSTS' then 'Costs of all runs'
                            when kind = 'NOISE_SEARCH' then 'Search for a level of noise'
                            when listed then 'Experiment'
                            else 'Grading or check' end as purpose,
                       estimated_seconds as seconds_of_work, extract(epoch from now() - queued_at) as seconds_queued
                from job_queue join job on job.id = job_id join account on account.id = coalesce(delegate_id, job.owner_id)
                order by queued_at limit ?""")
                .param(entries)
                .query(new DataClassRowMapper<>(Entry.class))
                .list();
        List<String> holders = tasks.holders();
        List<WorkerStatus> workers = sql.sql("select *, " + ALIVE + " as alive from worker order by name")
                .query((row, index) -> new WorkerStatus(
                        row.getString("name"),
                        row.getString("version"),
                        row.getInt("threads"),
                        Math.min(row.getInt("threads"), Collections.frequency(holders, row.getString("name"))),
                        row.getBoolean("alive"),
                        Fingerprint.value().equals(row.getString("engine"))))
                .list();
        return new Snapshot(
                sql.sql("select count(*) from job_queue").query(Integer.class).single(), oldest, workers);
    }

    /** Stops anybody's job. */
    public void cancel(Actor actor, UUID job) {
        actor.requireAdmin();
        store.cancel(job);
    }

    @Override
    public void bindTo(MeterRegistry registry) {
        gauge(registry, "lab.jobs.queued", "Jobs that have not begun", "select count(*) from " + NOT_BEGUN);
        gauge(
                registry,
                "lab.jobs.running",
                "Jobs under way",
                "select count(*) from job_queue join job on id = job_id where state = 'RUNNING'");
        gauge(
                registry,
                "lab.queue.work.seconds",
                "The estimated work that is left, for one thread",
                "select coalesce(sum(estimated_seconds * (1 - progress)), 0) from job_queue");
        gauge(
                registry,
                "lab.queue.wait.seconds",
                "How long the oldest job that has not begun has waited",
                "select coalesce(extract(epoch from now() - min(queued_at)), 0) from " + NOT_BEGUN);
        gauge(
                registry,
                "lab.worker.threads",
                "Threads of the workers that are alive",
                "select coalesce(sum(threads), 0) from worker where " + ALIVE);
    }

    /** The threads that can compute a job now. */
    public int threads() {
        return sql.sql("select coalesce(sum(threads), 0) from worker where engine = ? and " + ALIVE)
                .param(Fingerprint.value())
                .query(Integer.class)
                .single();
    }

    private void gauge(MeterRegistry registry, String name, String description, String query) {
        Gauge.builder(name, () -> sql.sql(query).query(Double.class).single())
                .description(description)
                .register(registry);
    }
}
