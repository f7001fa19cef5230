package smpclab.jobs.queue;

import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.function.Supplier;
import org.springframework.jdbc.core.simple.JdbcClient;
import smpclab.engine.study.Fingerprint;

/** Holds computed chunks until they are merged. A task may run twice, so a chunk counts only the first time. */
public final class ChunkStore {
    /** A round that ends within a quarter of a second is merged only once. */
    private static final String DELIVER = """
            with queued as (select job_id from job_queue where job_id = :job and round = :round and merged <= :index for update),
            stored as (insert into job_chunk (job_id, chunk, data) select job_id, :index, :data from queued
                       on conflict do nothing returning job_id)
            update job_queue set computed = computed + 1, quick_seconds = greatest(0, quick_seconds - :seconds),
                next_merge_at = case when computed = 0 then now() + make_interval(secs => 0.25 - :seconds) else next_merge_at end
            where job_id = (select job_id from stored)
            returning owner_id, computed = chunks or next_merge_at <= now(),
            """ + FairWindow.HALF_EMPTY;

    private final JdbcClient sql;
    private final FairWindow window;

    /**
     * Where a chunk stands as its task begins.
     *
     * @param quickSeconds how much longer its job may compute and still count as quick
     */
    public record Standing(boolean computed, double quickSeconds) {}

    private record Delivery(UUID owner, boolean mergeDue, boolean fillDue) {}

    public ChunkStore(JdbcClient sql, FairWindow window) {
        this.sql = sql;
        this.window = window;
    }

    /** Marks the job as running, with no wait for the disk. Empty if it has ended or moved on to another round. */
    public Optional<Standing> begin(Chunk chunk) {
        return sql.sql("""
                with queued as (select job_id, merged, quick_seconds from job_queue where job_id = :job and round = :round),
                started as (update job set state = 'RUNNING' from queued where id = job_id and state = 'QUEUED')
                select :index < merged or exists (select from job_chunk where job_id = :job and chunk = :index) as computed,
                       quick_seconds, set_config('synchronous_commit', 'off', true)
                from queued""")
                .params(Map.of("job", chunk.job(), "round", chunk.round(), "index", chunk.index()))
                .query((row, index) -> new Standing(row.getBoolean("computed"), row.getDouble("quick_seconds")))
                .optional();
    }

    /** Computes a chunk and stores it, unless it has arrived before or its job has moved on. Returns whether a merge is due. */
    public boolean deliver(Chunk chunk, Supplier<byte[]> computation) {
        long start = System.nanoTime();
        byte[] data = computation.get();
        double seconds = (System.nanoTime() - start) / 1e9;
        Optional<Delivery> delivery = sql.sql(DELIVER)
                .params(Map.of("job", chunk.job(), "round", chunk.round(), "index", chunk.index()))
                .params(Map.of("data", data, "seconds", seconds, "engine", Fingerprint.value()))
                .query((row, index) -> new Delivery(row.getObject(1, UUID.class), row.getBoolean(2), row.getBoolean(3)))
                .optional();
        delivery.filter(Delivery::fillDue).map(Delivery::owner).ifPresent(window::fill);
        // After a second delivery the thread of the first may be gone, so the merge is tried here too.
        return delivery.map(Delivery::mergeDue).orElse(true);
    }

    /** For a job that has overrun its estimate. */
    public void leaveQuickLane(UUID job) {
        sql.sql("update job_queue set quick_seconds = 0 where job_id = ?")
                .param(job)
                .update();
    }
}
