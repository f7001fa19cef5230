package smpclab.jobs.work;

import java.util.UUID;
import java.util.concurrent.atomic.AtomicInteger;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.transaction.support.TransactionTemplate;
import smpclab.engine.study.Computation;
import smpclab.jobs.queue.JobQueue;

/** Merges a round's chunks in order into a checkpoint, and at its end into the next round or the job's result. */
public final class ChunkMerger {
    private static final int CHUNKS_IN_MEMORY = 8;
    private static final double MIN_PAUSE_SECONDS = 0.5;
    private static final double MAX_PAUSE_SECONDS = 60;

    /** A large checkpoint is saved less often, so that loading and saving take no more than this share of one thread. */
    private static final double SHARE_FOR_SAVING = 0.03;

    private final JdbcClient sql;
    private final TransactionTemplate transaction;
    private final JobQueue queue;
    private final JobFiles files;

    public ChunkMerger(JdbcClient sql, TransactionTemplate transaction, JobQueue queue) {
        this.sql = sql;
        this.transaction = transaction;
        this.queue = queue;
        files = new JobFiles(sql);
    }

    public void advance(UUID job, int round, Work work) {
        transaction.executeWithoutResult(status -> {
            boolean complete =
                    holds("select exists (select from job_queue where job_id = ? and computed = chunks)", job);
            // Not the row's lock, which would hold up deliveries. Only the last merge must happen, so only it waits.
            String lock =
                    complete ? "select true from pg_advisory_xact_lock(?)" : "select pg_try_advisory_xact_lock(?)";
            if (work instanceof Work.Merged<?> merged) {
                if (holds(lock, job.getLeastSignificantBits())) {
                    merge(job, round, merged);
                }
            } else if (complete && lockJob(job, round)) {
                queue.finish(job, "");
            }
        });
    }

    private <R> void merge(UUID job, int round, Work.Merged<R> work) {
        long started = System.nanoTime();
        Checkpoint checkpoint = sql.sql("""
                select round, merged, checkpoint as state from job_queue join job_chunk using (job_id)
                where job_id = ? and round = ? and chunk = merged""")
                .params(job, round)
                .query(Checkpoint.class)
                .optional()
                .orElse(null);
        if (checkpoint == null) {
            return; // The job has moved on, or the next chunk has not come yet.
        }
        Computation.Merger<R> merger = work.merger(checkpoint.state());
        double loadingSeconds = (System.nanoTime() - started) / 1e9;
        var ready = new AtomicInteger(checkpoint.merged());
        // The chunks up to the first gap, a few in memory at a time.
        sql.sql("""
                select data from (select chunk, data, row_number() over (order by chunk) as place from job_chunk where job_id = ?) stored
                where chunk = ? + place - 1 order by chunk""")
                .params(job, checkpoint.merged())
                .withFetchSize(CHUNKS_IN_MEMORY)
                .query(row -> {
                    merger.add(row.getBytes("data"));
                    ready.incrementAndGet();
                });
        if (ready.get() == work.computation().chunkCount()) {
            merger.nextRound()
                    .ifPresentOrElse(
                            state -> beginNextRound(job, round, work.round(state), state),
                            () -> finish(job, round, work.output().apply(merger.result())));
        } else {
            // Saving costs about twice what loading did.
            double pause = 3 * loadingSeconds / SHARE_FOR_SAVING;
            save(job, round, ready.get(), merger.save(), Math.clamp(pause, MIN_PAUSE_SECONDS, MAX_PAUSE_SECONDS));
        }
    }

    private void save(UUID job, int round, int merged, byte[] state, double pauseSeconds) {
        sql.sql("""
                with saved as (update job_queue
                               set merged = ?, checkpoint = ?, next_merge_at = clock_timestamp() + make_interval(secs => ?)
                               where job_id = ? and round = ? returning job_id, merged)
                delete from job_chunk using saved where job_chunk.job_id = saved.job_id and chunk < merged""").params(merged, state, pauseSeconds, job, round).update();
    }

    private void beginNextRound(UUID job, int round, Work next, byte[] state) {
        if (lockJob(job, round)) {
            queue.beginRound(job, next.extent(), state);
        }
    }

    private void finish(UUID job, int round, Work.Output output) {
        if (lockJob(job, round)) {
            queue.finish(job, output.summary());
            files.setResult(job, output.json());
        }
    }

    /** Locks the job, unless it has ended or moved on to another round. */
    private boolean lockJob(UUID job, int round) {
        return holds("select exists (select from job_queue where job_id = ? and round = ? for update)", job, round);
    }

    private boolean holds(String query, Object... parameters) {
        return sql.sql(query).params(parameters).query(Boolean.class).single();
    }
}
