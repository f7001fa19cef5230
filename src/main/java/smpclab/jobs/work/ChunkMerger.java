package smpclab.jobs.work;

import java.util.Optional;
import java.util.UUID;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.transaction.support.TransactionTemplate;
import smpclab.engine.study.Computation;
import smpclab.jobs.queue.ChunkStore;
import smpclab.jobs.queue.JobQueue;

/** Merges a round's chunks in order into a checkpoint, and at its end into the next round or the job's result. Any
 * worker may do it. */
public final class ChunkMerger {
    private static final double MIN_PAUSE_SECONDS = 0.5;
    private static final double MAX_PAUSE_SECONDS = 60;

    /** A large checkpoint is saved less often, so that loading and saving take no more than this share of one thread. */
    private static final double SHARE_FOR_SAVING = 0.03;

    private final JdbcClient sql;
    private final TransactionTemplate transaction;
    private final JobQueue queue;
    private final JobFiles files;

    public ChunkMerger(JdbcClient sql, TransactionTemplate transaction) {
        this.sql = sql;
        this.transaction = transaction;
        queue = new JobQueue(sql);
        files = new JobFiles(sql);
    }

    public void advance(UUID job, int round, Work work) {
        transaction.executeWithoutResult(status -> {
            boolean complete = isComplete(job);
            if (work instanceof Work.Merged<?> merged) {
                if (lock(job, complete)) {
                    merge(job, round, merged);
                }
            } else if (complete && lockJob(job, round)) {
                queue.finish(job, "");
            }
        });
    }

    private boolean isComplete(UUID job) {
        return sql.sql("select exists (select from job_queue where job_id = ? and computed = chunks)")
                .param(job)
                .query(Boolean.class)
                .single();
    }

    /** Not the row's lock, which would hold up deliveries. Only the last merge must happen, so only it waits. */
    private boolean lock(UUID job, boolean wait) {
        return sql.sql(wait ? "select true from pg_advisory_xact_lock(?)" : "select pg_try_advisory_xact_lock(?)")
                .param(job.getLeastSignificantBits())
                .query(Boolean.class)
                .single();
    }

    private <R> void merge(UUID job, int round, Work.Merged<R> work) {
        long started = System.nanoTime();
        Checkpoint checkpoint = sql.sql(
                        "select round, merged, checkpoint from job_queue where job_id = ? and round = ?")
                .params(job, round)
                .query(Checkpoint::read)
                .optional()
                .orElse(null);
        if (checkpoint == null) {
            return;
        }
        int ready = firstMissingChunk(job, checkpoint.chunks());
        if (ready == checkpoint.chunks()) {
            return;
        }
        Computation.Merger<R> merger = work.merger(checkpoint.state());
        double loadingSeconds = (System.nanoTime() - started) / 1e9;
        for (int chunk = checkpoint.chunks(); chunk < ready; chunk++) {
            Optional<byte[]> data = ChunkStore.read(sql, job, chunk);
            if (data.isEmpty()) {
                return; // The job has just been cancelled.
            }
            merger.add(data.get());
        }
        if (ready == work.computation().chunkCount()) {
            merger.nextRound()
                    .ifPresentOrElse(
                            state -> beginNextRound(job, round, work.round(state), state),
                            () -> finish(job, round, work.output().apply(merger.result())));
        } else {
            // Saving costs about twice what loading did.
            double pause = 3 * loadingSeconds / SHARE_FOR_SAVING;
            save(job, round, ready, merger.save(), Math.clamp(pause, MIN_PAUSE_SECONDS, MAX_PAUSE_SECONDS));
        }
    }

    private int firstMissingChunk(UUID job, int from) {
        int next = from;
        for (Integer chunk : sql.sql("select chunk from job_chunk where job_id = ? order by chunk")
                .param(job)
                .query(Integer.class)
                .list()) {
            if (chunk == null || chunk != next) {
                break;
            }
            next++;
        }
        return next;
    }

    private void save(UUID job, int round, int merged, byte[] state, double pauseSeconds) {
        if (lockJob(job, round)) {
            sql.sql("""
                    update job_queue
                    set merged = ?, checkpoint = ?, next_merge_at = clock_timestamp() + make_interval(secs => ?)
                    where job_id = ?""").params(merged, state, pauseSeconds, job).update();
            sql.sql("delete from job_chunk where job_id = ? and chunk < ?")
                    .params(job, merged)
                    .update();
        }
    }

    private void beginNextRound(UUID job, int round, Work next, byte[] state) {
        if (lockJob(job, round)) {
            queue.beginRound(job, next.extent(), state);
        }
    }

    private void finish(UUID job, int round, Work.Output output) {
        if (lockJob(job, round)) {
            queue.finish(job, output.summary());
            queue.deleteChunks(job);
            files.setResult(job, output.json());
        }
    }

    /** Locks the job, unless it has ended or moved on to another round. */
    private boolean lockJob(UUID job, int round) {
        return sql.sql("select true from job_queue where job_id = ? and round = ? for update")
                .params(job, round)
                .query(Boolean.class)
                .optional()
                .isPresent();
    }
}
