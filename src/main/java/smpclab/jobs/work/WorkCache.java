package smpclab.jobs.work;

import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import org.springframework.stereotype.Component;
import org.springframework.util.ConcurrentReferenceHashMap;

/** The work of the jobs under way, kept so that a process designs once for each. Its references are soft. */
@Component
public final class WorkCache {
    private final Map<UUID, Round> entries = new ConcurrentReferenceHashMap<>();
    private final JobFiles files;

    private record Round(int number, Work work) {}

    public WorkCache(JobFiles files) {
        this.files = files;
    }

    /** Empty if the job has ended or moved on to another round. */
    public Optional<Work> of(UUID job, int round) {
        return Optional.ofNullable(entries.get(job))
                .filter(known -> known.number() == round)
                .or(() -> files.work(job, round)
                        .map(work -> entries.merge(
                                job,
                                new Round(round, work),
                                (known, loaded) -> known.number() < round ? loaded : known)))
                .filter(latest -> latest.number() == round)
                .map(Round::work);
    }

    public Set<UUID> jobs() {
        return Set.copyOf(entries.keySet());
    }

    public void forget(UUID job) {
        entries.remove(job);
    }
}
