package smpclab.jobs.work;

import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;
import org.springframework.util.ConcurrentReferenceHashMap;

/** The work of the jobs under way, kept so that a process designs once for each. Its references are soft. */
@Component
public final class WorkCache {
    private final Map<UUID, Entry> entries = new ConcurrentReferenceHashMap<>();
    private final JdbcClient sql;
    private final JobFiles files;

    public WorkCache(JdbcClient sql) {
        this.sql = sql;
        files = new JobFiles(sql);
    }

    /** Empty if the job has ended or moved on to another round. */
    public Optional<Work> of(UUID job, int round) {
        return entries.computeIfAbsent(job, absent -> new Entry()).of(job, round);
    }

    /** One thread reads a job while the others wait. Later rounds are made from the first, and so share its design. */
    private final class Entry {
        private @Nullable Work first;
        private @Nullable Work latest;
        private int latestRound = -1;

        synchronized Optional<Work> of(UUID job, int round) {
            if (round > latestRound) {
                sql.sql("select round_state from job_queue where job_id = ? and round = ?")
                        .params(job, round)
                        .query((row, index) -> Optional.ofNullable(row.getBytes("round_state")))
                        .optional()
                        .ifPresent(state -> {
                            first = first == null ? files.work(job).orElse(null) : first;
                            latest = first == null
                                    ? null
                                    : state.map(first::round).orElse(first);
                            latestRound = round;
                        });
            }
            return Optional.ofNullable(round == latestRound ? latest : null);
        }
    }

    public Set<UUID> jobs() {
        return Set.copyOf(entries.keySet());
    }

    public void forget(UUID job) {
        entries.remove(job);
    }
}
