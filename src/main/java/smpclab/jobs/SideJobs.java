package smpclab.jobs;

import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.scheduling.annotation.Scheduled;
import org.springframework.stereotype.Service;
import smpclab.accounts.Actor;
import smpclab.accounts.ConflictException;
import smpclab.accounts.NotFoundException;
import smpclab.engine.model.Experiment;
import smpclab.engine.result.FeasibilityMap;
import smpclab.engine.study.NoiseSearch;
import smpclab.formats.ExperimentFile;
import smpclab.formats.Json;
import smpclab.jobs.model.JobKind;
import smpclab.jobs.work.JobFiles;
import tools.jackson.databind.JsonNode;

/** Further work on a result. Starting needs an account that may view the result; finding and reading check nobody. */
@Service
public class SideJobs {
    private final Jobs jobs;
    private final JobStore store;
    private final Submissions submissions;
    private final JobFiles files;
    private final JdbcClient sql;

    SideJobs(Jobs jobs, JobStore store, Submissions submissions, JobFiles files, JdbcClient sql) {
        this.jobs = jobs;
        this.store = store;
        this.submissions = submissions;
        this.files = files;
        this.sql = sql;
    }

    /** The job that maps this grid, which is queued unless there is one. */
    public UUID startMap(Actor actor, UUID result, FeasibilityMap.Grid grid) {
        return start(actor, result, JobKind.FEASIBILITY_MAP, grid);
    }

    /** A job for this grid that is done or under way. */
    public Optional<UUID> findMap(UUID result, FeasibilityMap.Grid grid) {
        return find(result, JobKind.FEASIBILITY_MAP, grid);
    }

    public Optional<FeasibilityMap> map(UUID sideJob) {
        return files.result(sideJob, JobKind.FEASIBILITY_MAP)
                .map(json -> Json.mapper().readValue(json, FeasibilityMap.class));
    }

    public Optional<FeasibilityMap> latestMap(UUID result) {
        return sql.sql("""
                select id from job where parent_id = ? and kind = 'FEASIBILITY_MAP' and state = 'DONE'
                order by finished_at desc limit 1""").param(result).query(UUID.class).optional().flatMap(this::map);
    }

    /** The job that computes the cost of every run, which is queued unless there is one. It is kept for a day. */
    public UUID startRunCosts(Actor actor, UUID result) {
        return start(actor, result, JobKind.RUN_COSTS, null);
    }

    /** A job for the costs that is done or under way. */
    public Optional<UUID> findRunCosts(UUID result) {
        return find(result, JobKind.RUN_COSTS, null);
    }

    /** Hands over the chunks in order, one in memory at a time, and holds no connection while the reader works. */
    public void forEachRunCostChunk(UUID sideJob, Consumer<byte[]> reader) {
        int chunks = sql.sql("select count(*) from job_chunk join job on id = job_id where id = ? and state = 'DONE'")
                .param(sideJob)
                .query(Integer.class)
                .single();
        if (chunks == 0) {
            throw new ConflictException("The costs of the runs have not been computed yet.");
        }
        for (int chunk = 0; chunk < chunks; chunk++) {
            reader.accept(sql.sql("select data from job_chunk where job_id = ? and chunk = ?")
                    .params(sideJob, chunk)
                    .query(byte[].class)
                    .single());
        }
    }

    /** A new job that searches for the noise at which two controllers differ. It is kept for a day. */
    public UUID startNoiseSearch(Actor actor, UUID result, String a, String b) {
        Experiment pair = NoiseSearch.pair(jobs.experiment(actor, result), a, b);
        return submissions.sideJob(actor.id(), result, JobKind.NOISE_SEARCH, pair, null);
    }

    /** Stops a side job that the caller has started. */
    public void cancel(Actor actor, UUID sideJob) {
        store.cancel(store.find(sideJob)
                .filter(job -> job.parentId() != null && job.ownerId().equals(actor.id()))
                .orElseThrow(() -> new NotFoundException("job"))
                .id());
    }

    /** What a search that is done has found: a sweep up to that noise, or nothing where no noise parts the two. */
    public Optional<Experiment> sweepFound(UUID search) {
        return files.result(search, JobKind.NOISE_SEARCH)
                .map(Json.mapper()::readTree)
                .filter(JsonNode::isObject)
                .map(ExperimentFile::read);
    }

    /** These can always be computed again, and the costs of 10⁷ runs fill up to a gigabyte. */
    @Scheduled(initialDelay = 1, fixedDelay = 60, timeUnit = TimeUnit.MINUTES)
    void deleteOldSideJobs() {
        sql.sql("""
                delete from job
                where parent_id is not null and kind in ('RUN_COSTS', 'NOISE_SEARCH') and finished_at < now() - interval '1 day'""").update();
    }

    /** A new job that runs an experiment to check a result. */
    public UUID startRerun(Actor actor, UUID result, Experiment experiment) {
        return submissions.sideJob(actor.id(), jobs.get(actor, result).id(), JobKind.EXPERIMENT, experiment, null);
    }

    private UUID start(Actor actor, UUID result, JobKind kind, FeasibilityMap.@Nullable Grid grid) {
        Experiment asRun = jobs.result(actor, result).result().experiment();
        return find(result, kind, grid)
                .orElseGet(() -> submissions.sideJob(actor.id(), result, kind, asRun.withSweep(List.of()), grid));
    }

    private Optional<UUID> find(UUID result, JobKind kind, FeasibilityMap.@Nullable Grid grid) {
        return sql.sql("""
                select id from job join job_file on job_id = id
                where parent_id = ? and kind = ? and grid is not distinct from ?::jsonb
                  and state not in ('FAILED', 'CANCELLED')
                order by created_at limit 1""")
                .param(result)
                .param(kind.name())
                .param(grid == null ? null : Json.mapper().writeValueAsString(grid))
                .query(UUID.class)
                .optional();
    }
}
