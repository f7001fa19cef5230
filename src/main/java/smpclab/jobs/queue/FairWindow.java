package smpclab.jobs.queue;

import com.github.kagkarlsson.scheduler.task.SchedulableInstance;
import java.util.List;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.core.simple.JdbcClient;
import smpclab.engine.study.Fingerprint;

/**
 * Gives db-scheduler as many chunks of each user at a time as there are threads. It serves a priority's chunks in the
 * order of their arrival, so equal windows give equal shares, however many jobs a user has. Each call needs a transaction.
 */
public final class FairWindow {
    /**
     * A user's jobs take the room in order: urgent, quick, and then the least work left. The chunks of a lower class do
     * not count against a job, so it never waits for its owner's slow ones. Whoever holds a skipped row fills up next.
     */
    private static final String FILL = """
            with planned as (
                select job_id, round, scheduled,
                       least(chunks - scheduled,
                             (select coalesce(sum(threads + 1), 0) from worker where engine = :engine and %s)
                             - sum(scheduled - computed) over class_and_higher
                             - coalesce(sum(chunks - scheduled) over jobs_ahead, 0))::integer as added
                from job_queue
                where engine = :engine and steps_given = steps_needed and %s
                window class_and_higher as (partition by owner_id order by priority desc, quick_seconds > 0 desc),
                       jobs_ahead as (partition by owner_id
                                      order by priority desc, quick_seconds > 0 desc,
                                               estimated_seconds * (1 - progress), queued_at
                                      rows between unbounded preceding and 1 preceding)),
            locked as (select job_id, added from job_queue join planned using (job_id, round, scheduled)
                       where added > 0 for update of job_queue skip locked),
            filled as (update job_queue set scheduled = scheduled + added from locked
                       where job_queue.job_id = locked.job_id
                       returning locked.job_id, round, scheduled - added as first, added, priority, quick_seconds > 0 as quick)
            select job_id, round, first + place as chunk, priority, quick, clock_timestamp() as due
            from filled, generate_series(0, added - 1) as place order by place""";

    private static final String FILL_ALL = FILL.formatted(WorkerEntry.ALIVE, "true");
    private static final String FILL_ONE = FILL.formatted(WorkerEntry.ALIVE, "owner_id = :owner");

    private final JdbcClient sql;
    private final ChunkTasks tasks;

    public FairWindow(JdbcClient sql, ChunkTasks tasks) {
        this.sql = sql;
        this.tasks = tasks;
    }

    public void fillAll() {
        if (!fill(FILL_ALL, null).isEmpty()) {
            QueueSignal.CHUNKS_DUE.send(sql);
        }
    }

    /** After a delivery. The thread that made it takes the job's next chunk, so only further ones need a signal. */
    void refill(UUID owner, UUID job) {
        List<UUID> added = fill(FILL_ONE, owner);
        if (!added.isEmpty() && !added.equals(List.of(job))) {
            QueueSignal.CHUNKS_DUE.send(sql);
        }
    }

    /** Returns the job of each chunk that it has added. */
    private List<UUID> fill(String statement, @Nullable UUID owner) {
        List<SchedulableInstance<?>> added = sql.sql(statement)
                .param("engine", Fingerprint.value())
                .param("owner", owner)
                .<SchedulableInstance<?>>query((row, index) -> (row.getBoolean("quick") ? Lane.QUICK : Lane.NORMAL)
                        .task(
                                new Chunk(
                                        row.getObject("job_id", UUID.class), row.getInt("round"), row.getInt("chunk")),
                                row.getInt("priority"),
                                row.getTimestamp("due").toInstant()))
                .list();
        tasks.add(added);
        return added.stream().map(task -> Chunk.ofTaskId(task.getId()).job()).toList();
    }
}
