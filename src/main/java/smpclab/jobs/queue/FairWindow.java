package smpclab.jobs.queue;

import com.github.kagkarlsson.scheduler.task.SchedulableInstance;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.List;
import java.util.UUID;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;
import org.springframework.transaction.support.TransactionTemplate;
import smpclab.engine.study.Fingerprint;

/**
 * Gives db-scheduler only a window of each user's chunks at a time. It serves a priority's chunks in the order of their
 * arrival, so equal windows give equal shares, however many jobs a user has. A window holds two chunks for each thread.
 * It is filled again once it is half empty, so that most deliveries are one short statement.
 */
@Component
public final class FairWindow {
    /** Those that are alive and have this engine, the spare ones included. */
    private static final String THREADS =
            "(select coalesce(sum(threads + 1), 0) from worker where engine = :engine and " + WorkerEntry.ALIVE + ")";

    /** For the row of a job that has just had a delivery: whether a job of its owner waits, with half a window free. */
    static final String HALF_EMPTY = """
            (select coalesce(bool_or(waits and outstanding <= %s), false)
             from (select scheduled < chunks and steps_given = steps_needed as waits,
                          sum(case when job_id = job_queue.job_id then job_queue.scheduled - job_queue.computed
                                   else scheduled - computed end) over (order by priority desc, quick_seconds > 0 desc) as outstanding
                   from job_queue own where owner_id = job_queue.owner_id) jobs)""".formatted(THREADS);

    /**
     * A user's jobs take the room in order: urgent, quick, and then the least work left. The chunks of a lower class do
     * not count against a job, so it never waits for its owner's slow ones. Whoever holds a skipped row fills up next.
     */
    private static final String FILL = """
            with planned as (
                select job_id, round, scheduled,
                       least(chunks - scheduled,
                             2 * %s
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
                       where added > 0 and %s for update of job_queue skip locked),
            filled as (update job_queue set scheduled = scheduled + added from locked
                       where job_queue.job_id = locked.job_id
                       returning locked.job_id, round, scheduled - added as first, added, priority, quick_seconds > 0 as quick)
            select job_id, round, first + place as chunk, priority, quick, clock_timestamp() as due, %s
            from filled, generate_series(0, added - 1) as place order by place""";

    private static final String FILL_ALL = filling("true", "true");
    private static final String FILL_OWNER = filling("owner_id = :owner", "true");
    private static final String ADMIT =
            filling("owner_id = (select owner_id from job_queue where job_id = :job)", "job_id = :job");

    private final JdbcClient sql;
    private final TransactionTemplate transaction;
    private final ChunkTasks tasks;

    public FairWindow(JdbcClient sql, TransactionTemplate transaction, ChunkTasks tasks) {
        this.sql = sql;
        this.transaction = transaction;
        this.tasks = tasks;
    }

    private static String filling(String owners, String jobs) {
        return FILL.formatted(THREADS, owners, jobs, QueueSignal.CHUNKS_DUE.sending());
    }

    public void fillAll() {
        fill(sql.sql(FILL_ALL));
    }

    void fill(UUID owner) {
        fill(sql.sql(FILL_OWNER).param("owner", owner));
    }

    /** Gives a job the room that is due to it. It locks no other job, since the caller's transaction may last. */
    void admit(UUID job) {
        fill(sql.sql(ADMIT).param("job", job));
    }

    private void fill(JdbcClient.StatementSpec statement) {
        transaction.executeWithoutResult(status -> {
            List<SchedulableInstance<?>> added = statement
                    .param("engine", Fingerprint.value())
                    .<SchedulableInstance<?>>query(FairWindow::task)
                    .list();
            if (!added.isEmpty()) {
                tasks.add(added);
            }
        });
    }

    private static SchedulableInstance<?> task(ResultSet row, int index) throws SQLException {
        Lane lane = row.getBoolean("quick") ? Lane.QUICK : Lane.NORMAL;
        return lane.task(
                new Chunk(row.getObject("job_id", UUID.class), row.getInt("round"), row.getInt("chunk")),
                row.getInt("priority"),
                row.getTimestamp("due").toInstant());
    }
}
