package smpclab.jobs;

import java.time.Clock;
import java.util.List;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Component;
import org.springframework.transaction.support.TransactionTemplate;
import smpclab.engine.model.Experiment;
import smpclab.engine.result.FeasibilityMap;

/** Checks jobs, stores them and queues them. */
@Component
final class Submissions {

    private final JobRepository jobs;
    private final JobFiles files;
    private final TransactionTemplate transaction;
    private final Clock clock;

    Submissions(JobRepository jobs, JobFiles files, TransactionTemplate transaction, Clock clock) {
        this.jobs = jobs;
        this.files = files;
        this.transaction = transaction;
        this.clock = clock;
    }

    Job listed(UUID owner, Experiment experiment, Origin origin) {
        return submit(new Job(owner, clock.instant(), experiment, origin), experiment, null);
    }

    Job unlisted(UUID owner, Experiment experiment, Priority priority) {
        return submit(new Job(owner, clock.instant(), experiment, Origin.NONE).unlisted(), experiment, null);
    }

    Job beside(UUID owner, UUID parent, JobKind kind, Experiment experiment, FeasibilityMap.@Nullable Grid grid) {
        Job job = new Job(owner, clock.instant(), experiment, Origin.NONE).beside(parent, kind);
        return submit(job, experiment.withSweep(List.of()), grid);
    }

    private Job submit(Job job, Experiment experiment, FeasibilityMap.@Nullable Grid grid) {
        transaction.executeWithoutResult(status -> {
            jobs.saveAndFlush(job);
            files.add(job.id(), experiment, grid);
        });
        return job;
    }
}
