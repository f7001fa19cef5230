package smpclab.jobs;

import java.time.Clock;
import java.util.List;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;
import org.springframework.transaction.support.TransactionTemplate;
import smpclab.engine.design.Designer;
import smpclab.engine.model.ControllerSpec;
import smpclab.engine.model.Experiment;
import smpclab.engine.result.FeasibilityMap;
import smpclab.engine.study.Fingerprint;
import smpclab.engine.study.NoiseSearch;
import smpclab.engine.study.SweepPoint;
import smpclab.engine.study.Workload;
import smpclab.engine.validation.InvalidInputException;
import smpclab.formats.Sweeps;
import smpclab.jobs.model.Job;
import smpclab.jobs.model.JobKind;
import smpclab.jobs.model.JobOrigin;
import smpclab.jobs.model.JobRepository;
import smpclab.jobs.queue.ChunkTasks;
import smpclab.jobs.queue.JobQueue;
import smpclab.jobs.queue.Priority;
import smpclab.jobs.queue.Round;
import smpclab.jobs.work.JobFiles;
import smpclab.jobs.work.Work;

/** Checks jobs, stores them and queues them. */
@Component
final class Submissions {
    private static final Logger LOG = LoggerFactory.getLogger(Submissions.class);

    private final JobRepository jobs;
    private final JobFiles files;
    private final JobQueue queue;
    private final ChunkTasks tasks;
    private final JobLimits limits;
    private final TransactionTemplate transaction;
    private final JdbcClient sql;
    private final Clock clock;

    Submissions(
            JobRepository jobs,
            JobFiles files,
            JobQueue queue,
            ChunkTasks tasks,
            JobLimits limits,
            TransactionTemplate transaction,
            JdbcClient sql,
            Clock clock) {
        this.jobs = jobs;
        this.files = files;
        this.queue = queue;
        this.tasks = tasks;
        this.limits = limits;
        this.transaction = transaction;
        this.sql = sql;
        this.clock = clock;
    }

    Job listed(UUID owner, Experiment given, JobOrigin origin) {
        Experiment experiment = given.withInputsFromFile();
        return submit(new Job(owner, clock.instant(), experiment, origin), experiment, null, Priority.NORMAL);
    }

    Job unlisted(UUID owner, Experiment given, Priority priority) {
        Experiment experiment = given.withInputsFromFile();
        return submit(
                new Job(owner, clock.instant(), experiment, JobOrigin.NONE).unlisted(), experiment, null, priority);
    }

    UUID sideJob(UUID owner, UUID parent, JobKind kind, Experiment experiment, FeasibilityMap.@Nullable Grid grid) {
        Job job = new Job(owner, clock.instant(), experiment, JobOrigin.NONE).sideJob(parent, kind);
        return submit(job, experiment, grid, Priority.NORMAL).id();
    }

    private Job submit(Job job, Experiment experiment, FeasibilityMap.@Nullable Grid grid, Priority priority) {
        Designer.requireDesignable(experiment);
        List<SweepPoint> points = Sweeps.points(experiment);
        Round first = Work.of(job.kind(), experiment, points, grid).extent();
        double seconds = switch (job.kind()) {
            case EXPERIMENT, RUN_COSTS -> limits.secondsOf(Workload.of(experiment, points), first.chunks());
            case NOISE_SEARCH -> limits.secondsOf(NoiseSearch.workload(experiment), first.chunks());
            case FEASIBILITY_MAP -> limits.secondsOfMap(Workload.of(experiment, points), first.chunks());
        };
        int programs = (int) experiment.controllers().stream()
                .filter(ControllerSpec::lacksInputs)
                .count();
        int steps =
                experiment.needsProgram() ? programs * experiment.simulation().steps() : 0;
        transaction.executeWithoutResult(status -> {
            if (job.listed() || job.parentId() != null) {
                limits.requireRoomFor(job.ownerId());
            }
            jobs.saveAndFlush(job);
            files.add(job.id(), experiment, grid);
            queue.add(job, priority, first, seconds, steps);
        });
        return job;
    }

    /** After an upgrade that changes the numbers, no worker would take the waiting jobs: they start again. */
    void restartJobsOfOtherEngines() {
        tasks.removeThoseOfOtherEngines();
        List<UUID> outdated = sql.sql("select job_id from job_queue where engine <> ?")
                .param(Fingerprint.value())
                .query((row, index) -> row.getObject("job_id", UUID.class))
                .list();
        for (UUID job : outdated) {
            LOG.warn("Job {} starts again, since this version's engine gives other numbers.", job);
            transaction.executeWithoutResult(status -> {
                try {
                    files.work(job).ifPresent(work -> queue.beginRound(job, work.extent(), null));
                } catch (InvalidInputException e) {
                    queue.fail(job, "The lab was upgraded, and no longer takes this experiment: " + e.getMessage());
                }
            });
        }
    }
}
