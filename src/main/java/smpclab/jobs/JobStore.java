package smpclab.jobs;

import java.time.Instant;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import org.springframework.jdbc.core.DataClassRowMapper;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Transactional;
import smpclab.accounts.NotFoundException;
import smpclab.engine.model.AppliedInputs;
import smpclab.engine.model.Experiment;
import smpclab.engine.result.Result;
import smpclab.formats.ResultFile;
import smpclab.jobs.model.Job;
import smpclab.jobs.model.JobKind;
import smpclab.jobs.model.JobOrigin;
import smpclab.jobs.model.JobRepository;
import smpclab.jobs.model.JobState;
import smpclab.jobs.model.JobStatus;
import smpclab.jobs.queue.JobQueue;
import smpclab.jobs.queue.Priority;
import smpclab.jobs.work.JobFiles;
import smpclab.jobs.work.PartialResults;
import smpclab.jobs.work.ResultSummaryLine;

/** Jobs by id, with no check of who asks: for callers that have made their own, such as share links and grading. */
@Service
public class JobStore {
    private final JobRepository jobs;
    private final JobFiles files;
    private final JobQueue queue;
    private final Submissions submissions;
    private final PartialResults partials;
    private final JdbcClient sql;

    JobStore(
            JobRepository jobs,
            JobFiles files,
            JobQueue queue,
            Submissions submissions,
            PartialResults partials,
            JdbcClient sql) {
        this.jobs = jobs;
        this.files = files;
        this.queue = queue;
        this.submissions = submissions;
        this.partials = partials;
        this.sql = sql;
    }

    public Optional<Job> find(UUID id) {
        return jobs.findById(id);
    }

    public JobStatus status(UUID id) {
        return statuses(List.of(id)).stream().findFirst().orElseThrow(() -> new NotFoundException("job"));
    }

    /** Those of the jobs that exist, in one query and in no order. */
    public List<JobStatus> statuses(Collection<UUID> ids) {
        return sql.sql("""
                select id, state, failure, case when state = 'DONE' then 1 else coalesce(progress, 0) end as progress
                from job left join job_queue on job_id = id
                where id = any(?)""")
                .param(ids.toArray(UUID[]::new))
                .query(new DataClassRowMapper<>(JobStatus.class))
                .list();
    }

    /** The experiment as it was submitted, and so without the inputs that a program gave later. */
    public Experiment experiment(UUID id) {
        return files.experiment(id)
                .map(experiment -> labelled(id, experiment))
                .orElseThrow(() -> new NotFoundException("job"))
                .withEachController(
                        each -> each.hasInputsFrom(AppliedInputs.Source.PROGRAM) ? each.withApplied(null) : each);
    }

    public Optional<ResultFile> result(UUID id) {
        return files.result(id, JobKind.EXPERIMENT)
                .map(ResultFile::read)
                .map(file -> new ResultFile(
                        file.software(),
                        file.result().withExperiment(labelled(id, file.result().experiment()))));
    }

    /** The stored files never change, so the name and the tags that a user gave later are the job's. */
    private Experiment labelled(UUID id, Experiment experiment) {
        return find(id).map(job -> experiment.withName(job.name()).withTags(job.tags()))
                .orElse(experiment);
    }

    /** The result of the runs so far, while the job runs. It changes about twice a second. */
    public Optional<Result> partial(UUID id) {
        return partials.of(id);
    }

    /**
     * Queues a job that has no page of its own and ignores the cap on waiting jobs. It joins the caller's transaction.
     */
    public UUID submitUnlisted(UUID ownerId, Experiment experiment, Priority priority) {
        return submissions.unlisted(ownerId, experiment, priority).id();
    }

    /** Stores a result that was computed elsewhere. */
    @Transactional
    public Job addFinished(UUID ownerId, ResultFile file, Instant createdAt) {
        return addFinished(ownerId, file.result().experiment(), file, createdAt);
    }

    /** The same, where the experiment as it was submitted is known too. */
    @Transactional
    public Job addFinished(UUID ownerId, Experiment experiment, ResultFile file, Instant createdAt) {
        Job job = jobs.saveAndFlush(
                new Job(ownerId, createdAt, experiment, JobOrigin.NONE).finished(ResultSummaryLine.of(file.result())));
        files.add(job.id(), experiment, null);
        files.setResult(job.id(), file.write());
        return job;
    }

    /** Stops a job. One that has already ended stays as it is. */
    @Transactional
    public void cancel(UUID id) {
        queue.cancel(id);
    }

    /** A private copy of a job that is done: its name, its files and its engine, and none of its notes or origin. */
    @Transactional
    public Job copy(UUID ownerId, UUID id, Instant now) {
        Job original =
                find(id).filter(job -> job.state() == JobState.DONE).orElseThrow(() -> new NotFoundException("result"));
        Job copy = new Job(ownerId, now, experiment(id), JobOrigin.NONE).finishedAs(original);
        jobs.saveAndFlush(copy);
        files.copy(id, copy.id());
        return copy;
    }

    /** Deletes a job for good, with its side jobs. */
    @Transactional
    public void delete(UUID id) {
        sql.sql("select id from job where ? in (id, parent_id)")
                .param(id)
                .query((row, index) -> row.getObject("id", UUID.class))
                .list()
                .forEach(queue::cancel);
        jobs.deleteById(id);
    }
}
