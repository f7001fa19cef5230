package smpclab.jobs.work;

import java.util.Optional;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;
import smpclab.engine.model.Experiment;
import smpclab.engine.result.FeasibilityMap;
import smpclab.formats.ExperimentFile;
import smpclab.formats.Json;
import smpclab.formats.Sweeps;
import smpclab.jobs.model.JobKind;

/** The JSON that goes into a job and comes out of it. */
@Component
public final class JobFiles {
    private final JdbcClient sql;

    public JobFiles(JdbcClient sql) {
        this.sql = sql;
    }

    public void add(UUID job, Experiment experiment, FeasibilityMap.@Nullable Grid grid) {
        sql.sql("insert into job_file (job_id, experiment, grid) values (?, ?::jsonb, ?::jsonb)")
                .param(job)
                .param(ExperimentFile.tree(experiment).toString())
                .param(grid == null ? null : Json.mapper().writeValueAsString(grid))
                .update();
    }

    public void copy(UUID from, UUID to) {
        sql.sql(
                        "insert into job_file (job_id, experiment, result) select ?, experiment, result from job_file where job_id = ?")
                .params(to, from)
                .update();
    }

    public void setExperiment(UUID job, Experiment experiment) {
        sql.sql("update job_file set experiment = ?::jsonb where job_id = ?")
                .params(ExperimentFile.tree(experiment).toString(), job)
                .update();
    }

    public void setResult(UUID job, String json) {
        sql.sql("update job_file set result = ?::jsonb where job_id = ?")
                .params(json, job)
                .update();
    }

    public Optional<Experiment> experiment(UUID job) {
        return sql.sql("select experiment from job_file where job_id = ?")
                .param(job)
                .query(String.class)
                .optional()
                .map(JobFiles::readExperiment);
    }

    /** Not as a user's file: PostgreSQL spells JSON at greater length, which may pass the limit on a file's size. */
    private static Experiment readExperiment(String stored) {
        return ExperimentFile.read(Json.mapper().readTree(stored));
    }

    public Optional<String> result(UUID job, JobKind kind) {
        return sql.sql("select result from job_file join job on id = job_id where id = ? and kind = ?")
                .params(job, kind.name())
                .query(String.class)
                .optional();
    }

    /** The job's first round. */
    public Optional<Work> work(UUID job) {
        return sql.sql("select kind, experiment, grid from job_file join job on id = job_id where id = ?")
                .param(job)
                .query((row, index) -> {
                    String grid = row.getString("grid");
                    Experiment experiment = readExperiment(row.getString("experiment"));
                    return Work.of(
                            JobKind.valueOf(row.getString("kind")),
                            experiment,
                            Sweeps.points(experiment),
                            grid == null ? null : Json.mapper().readValue(grid, FeasibilityMap.Grid.class));
                })
                .optional();
    }
}
