package smpclab.jobs.work;

import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import org.springframework.context.event.EventListener;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;
import org.springframework.util.ConcurrentReferenceHashMap;
import smpclab.engine.result.Result;
import smpclab.engine.study.Fingerprint;
import smpclab.jobs.model.JobEnded;

/** Turns the checkpoints of running jobs into results, once for all who watch. */
@Component
public final class PartialResults {
    private final Map<UUID, Partial> latest = new ConcurrentReferenceHashMap<>();
    private final WorkCache cache;
    private final JdbcClient sql;

    private record Partial(int round, int chunks, Result result) {}

    PartialResults(WorkCache cache, JdbcClient sql) {
        this.cache = cache;
        this.sql = sql;
    }

    public Optional<Result> of(UUID job) {
        Partial known = latest.get(job);
        Checkpoint newer = sql.sql("""
                select round, merged, checkpoint as state from job_queue
                where job_id = ? and engine = ? and merged > 0 and (round, merged) > (?, ?)""")
                .params(job, Fingerprint.value(), known == null ? 0 : known.round(), known == null ? 0 : known.chunks())
                .query(Checkpoint.class)
                .optional()
                .orElse(null);
        if (newer != null
                && cache.of(job, newer.round()).orElse(null) instanceof Work.Merged<?> work
                && work.computation().hasPartialResults()
                && work.merger(newer.state()).result() instanceof Result result) {
            latest.put(job, new Partial(newer.round(), newer.merged(), result));
            return Optional.of(result);
        }
        return Optional.ofNullable(known).map(Partial::result);
    }

    @EventListener
    void forget(JobEnded ended) {
        latest.remove(ended.id());
        cache.forget(ended.id());
    }
}
