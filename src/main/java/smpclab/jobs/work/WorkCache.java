package smpclab.jobs.work;

import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;
import org.springframework.util.ConcurrentReferenceHashMap;

/** The work of the jobs under way, kept so that a process designs once for each. Its references are soft. */
@Component
public final class WorkCache {
    private final Map<UUID, Entry> entries = new ConcurrentReferenceHashMap<>();
    private final JdbcClient sql;
    private final JobFiles files;

    /** Later rounds are made from the first, and so share its design. */
    private record Entry(Work first, int round, Work work) {}

    public WorkCache(JdbcClient sql) {
        this.sql = sql;
        files = new JobFiles(sql);
    }

    /** Empty if the job has ended or moved on to another round. */
    public Optional<Work> of(UUID job, int round) {
        return Optional.ofNullable(entries.get(job))
                .filter(known -> known.round() == round)
                .or(() -> load(job, round)
                        .map(entry ->
                                entries.merge(job, entry, (known, loaded) -> known.round() < round ? loaded : known)))
                .filter(latest -> latest.round() == round)
                .map(Entry::work);
    }

    private Optional<Entry> load(UUID job, int round) {
        return sql.sql("select round_state from job_queue where job_id = ? and round = ?")
                .params(job, round)
                .query((row, index) -> Optional.ofNullable(row.getBytes("round_state")))
                .optional()
                .flatMap(state -> Optional.ofNullable(entries.get(job))
                        .map(Entry::first)
                        .or(() -> files.work(job))
                        .map(first ->
                                new Entry(first, round, state.map(first::round).orElse(first))));
    }

    public Set<UUID> jobs() {
        return Set.copyOf(entries.keySet());
    }

    public void forget(UUID job) {
        entries.remove(job);
    }
}
