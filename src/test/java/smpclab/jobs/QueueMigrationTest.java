package smpclab.jobs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;
import static smpclab.jobs.SizedExperiments.numbersOf;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.flywaydb.core.Flyway;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.springframework.jdbc.core.simple.JdbcClient;
import smpclab.TestLab;
import smpclab.database.DatabaseAddress;
import smpclab.engine.model.Experiment;
import smpclab.engine.study.Fingerprint;
import smpclab.engine.study.Study;
import smpclab.formats.ResultFile;
import smpclab.jobs.model.JobKind;
import smpclab.jobs.work.JobFiles;
import smpclab.jobs.worker.Worker;

/** The queues of the releases, with a job of which one chunk is merged, one is held by a worker and one is computed. */
class QueueMigrationTest {
    @ParameterizedTest
    @CsvSource({"6, turn", "10, worker"})
    void aJobUnderWayGoesOnFromItsCheckpoint(String schema, String holderColumn) {
        DatabaseAddress database = TestLab.emptyDatabase();
        Flyway.configure()
                .dataSource(database.dataSource())
                .target(schema)
                .load()
                .migrate();
        JdbcClient sql = JdbcClient.create(database.dataSource());
        Experiment experiment = SizedExperiments.ofChunks(3);
        var study = Study.of(experiment, List.of());
        var merger = study.merger();
        merger.add(study.compute(0, () -> false));
        UUID id = UUID.randomUUID();
        sql.sql("""
        with owner as (
            insert into account (id, username, display_name, admin, disabled, created_at)
            values (:id, '', '', false, false, now())),
        added as (
            insert into job (id, owner_id, version, created_at, updated_at, kind, listed, name, description,
                             notes, plant_name, schemes, tags, runs, state, summary, keywords)
            values (:id, :id, 0, now(), now(), 'EXPERIMENT', true, '', '', '', '', '{}', '{}', 1, 'RUNNING', '', '')),
        held as (insert into job_chunk (job_id, chunk, %s, attempts, data)
                 values (:id, 1, 'a', 1, null), (:id, 2, 'b', 1, :third))
        insert into job_queue (job_id, owner_id, priority, engine, estimated_seconds, quick, chunks, claimed, computed,
                               merged, checkpoint)
        values (:id, :id, 50, :engine, 1, true, 3, 3, 2, 1, :first)""".formatted(holderColumn))
                .params(Map.of("id", id, "engine", Fingerprint.value()))
                .params(Map.of("first", merger.save(), "third", study.compute(2, () -> false)))
                .update();

        Flyway.configure().dataSource(database.dataSource()).load().migrate();
        var files = new JobFiles(sql);
        files.add(id, experiment, null);

        assertThat(sql.sql("select progress from job_queue").query(Double.class).single())
                .isEqualTo(0.25);
        try (var worker = new Worker(database, 1)) {
            await().atMost(Duration.ofMinutes(2))
                    .until(() -> files.result(id, JobKind.EXPERIMENT).isPresent());
            assertThat(worker.isConnected()).isTrue();
        }
        assertThat(numbersOf(
                        ResultFile.read(files.result(id, JobKind.EXPERIMENT).orElseThrow())))
                .isEqualTo(numbersOf(experiment));
    }
}
