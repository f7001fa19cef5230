package smpclab.jobs.queue;

import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;
import smpclab.engine.study.Fingerprint;
import smpclab.jobs.model.Job;
import smpclab.jobs.model.JobKind;
import smpclab.jobs.model.JobState;

/**
 * Puts jobs into the queue and takes them out, within the caller's transaction. Whatever changes a job under way locks
 * its row of the queue first, so that it ends only once and no two transactions wait for each other.
 */
@Component
public final class JobQueue {
    private static final double SMALL_SECONDS = 1;

    /** A small or urgent job is quick until it has computed for this long, and for twice its estimate. */
    private static final double QUICK_SECONDS = 3;

    private final JdbcClient sql;
    private final FairWindow window;

    public JobQueue(JdbcClient sql, FairWindow window) {
        this.sql = sql;
        this.window = window;
    }

    /** Workers leave the job alone until programs have given the inputs of {@code stepsNeeded} steps. */
    public void add(Job job, Priority priority, Round first, double estimatedSeconds, int stepsNeeded) {
        boolean quick = priority == Priority.URGENT || estimatedSeconds <= SMALL_SECONDS;
        sql.sql("""
                insert into job_queue (job_id, owner_id, priority, engine, chunks, round_share, estimated_seconds,
                                       quick_seconds, steps_needed)
                values (?, ?, ?, ?, ?, ?, ?, ?, ?)""")
                .params(job.id(), job.ownerId(), priority.rank(), Fingerprint.value(), first.chunks(), first.share())
                .params(estimatedSeconds, quick ? QUICK_SECONDS + 2 * estimatedSeconds : 0, stepsNeeded)
                .update();
        window.admit(job.id());
    }

    public void lock(UUID job) {
        sql.sql("select from job_queue where job_id = ? for update").param(job).query(row -> {});
    }

    /** Counts the inputs of one step. Returns whether they were the last, and the job is now queued. */
    public boolean countStep(UUID job) {
        boolean last = sql.sql("""
                update job_queue set steps_given = steps_given + 1, queued_at = clock_timestamp()
                where job_id = ? returning steps_given = steps_needed""").param(job).query(Boolean.class).single();
        if (last) {
            sql.sql("update job set state = 'QUEUED' where id = ?").param(job).update();
            window.admit(job);
        }
        return last;
    }

    /** Replaces the present round, with all that was computed of it. Without a state the job starts again. */
    public void beginRound(UUID job, Round round, byte @Nullable [] state) {
        int begun = sql.sql("""
                update job_queue
                set engine = ?, round = round + 1, round_state = ?, chunks = ?, share_before = ?, round_share = ?,
                    scheduled = 0, computed = 0, merged = 0, checkpoint = null
                where job_id = ?""")
                .param(Fingerprint.value())
                .param(state)
                .params(round.chunks(), round.shareBefore(), round.share(), job)
                .update();
        if (begun > 0) {
            deleteChunks(job);
            window.admit(job);
        }
    }

    public void finish(UUID job, String summary) {
        end(job, JobState.DONE, summary, null);
    }

    public void fail(UUID job, String reason) {
        end(job, JobState.FAILED, "", reason);
    }

    public void cancel(UUID job) {
        end(job, JobState.CANCELLED, "", null);
    }

    private void end(UUID job, JobState state, String summary, @Nullable String failure) {
        sql.sql("""
                with ended as (delete from job_queue where job_id = ? returning job_id, engine)
                update job
                set state = ?, summary = ?, failure = ?, engine = ended.engine, finished_at = now(), to_announce = true
                from ended where id = job_id returning kind, %s""".formatted(QueueSignal.JOB_ENDED.sending()))
                .params(job, state.name(), summary)
                .param(failure)
                .query(row -> {
                    // The costs of all runs are never merged, so their chunks are the outcome.
                    if (state != JobState.DONE || JobKind.valueOf(row.getString("kind")) != JobKind.RUN_COSTS) {
                        deleteChunks(job);
                    }
                });
    }

    private void deleteChunks(UUID job) {
        sql.sql("delete from job_chunk where job_id = ?").param(job).update();
    }
}
