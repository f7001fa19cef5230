package smpclab.server;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.context.ApplicationContext;
import org.springframework.jdbc.core.simple.JdbcClient;
import smpclab.Http;
import smpclab.TestLab;
import smpclab.TestUsers;
import smpclab.accounts.Actor;
import smpclab.accounts.users.Accounts;
import smpclab.courses.assignments.Assignments;
import smpclab.courses.assignments.Publishing;
import smpclab.courses.grading.Corrections;
import smpclab.courses.grading.StudentRecord;
import smpclab.courses.grading.StudentRecords;
import smpclab.database.BackupFile;
import smpclab.database.DatabaseAddress;
import smpclab.database.PublicUrl;
import smpclab.database.Restore;
import smpclab.engine.algebra.Vector;
import smpclab.engine.model.ControllerSpec.FirstInput;
import smpclab.engine.model.Experiment;
import smpclab.engine.model.Scheme;
import smpclab.engine.result.ControllerResult;
import smpclab.engine.result.Result;
import smpclab.formats.ExperimentFile;
import smpclab.formats.Json;
import smpclab.formats.PaperOptions;
import smpclab.formats.ResultFile;
import smpclab.formats.Samples;
import smpclab.grading.AssignmentFile;
import smpclab.jobs.JobStore;
import smpclab.jobs.Jobs;
import smpclab.jobs.SideJobs;
import smpclab.jobs.model.Job;
import smpclab.jobs.model.JobState;
import tools.jackson.databind.JsonNode;

/**
 * Backups that released versions wrote: {@link SampleBackup}, and in the second also drafts, and
 * controllers that rest on the defaults of version 1.
 * They never change, and every later lab opens them. */
class ReleasedBackupTest {
    @ParameterizedTest
    @ValueSource(strings = {"backup-1.zip", "backup-2.zip"})
    void becomesAWorkingLab(String name) throws IOException {
        DatabaseAddress database = restored(name);
        JdbcClient sql = JdbcClient.create(database.dataSource());
        UUID waiting = sql.sql("select job_id from job_queue").query(UUID.class).single();
        UUID shared = sql.sql("select job_id from share_link").query(UUID.class).single();
        String link = "/s/"
                + sql.sql("select token from share_link").query(String.class).single();

        try (var lab = TestLab.startOn(database, Map.of())) {
            Http stranger = Http.to(lab.getBean(PublicUrl.class).local());
            String token = stranger.withPassword("owner", TestUsers.PASSWORD)
                    .post("/api/v1/tokens", "")
                    .expect(201)
                    .json()
                    .get("token")
                    .asString();
            Http api = stranger.with("Authorization", "Bearer " + token);
            assertThat(api.get("/api/v1/plants").expect(200).text()).contains("Double integrator");
            assertThat(api.get("/api/v1/experiments").expect(200).text()).contains("Near the boundary");
            assertThat(ResultFile.read(stranger.get(link + "/result.json")
                                    .expect(200)
                                    .text())
                            .result()
                            .controllers())
                    .map(ControllerResult::name)
                    .containsExactly("MS-SMPC", "IS-SMPC");

            Job job = lab.getBean(Jobs.class).get(actor(lab, "colleague"), shared);
            assertThat(job.name()).isEqualTo("Δr, \"quoted\"");
            assertThat(job.notes()).isEqualTo("A note\twith $\\mu$\nand two lines");
            assertThat(lab.getBean(SideJobs.class)
                            .latestMap(shared)
                            .orElseThrow()
                            .feasible()
                            .column(0))
                    .isEqualTo(Vector.of(1, 0));
            assertGradesAreKept(lab, actor(lab, "owner"));
            assertGradingAgainMovesNothing(lab, actor(lab, "owner"));
            await().atMost(Duration.ofMinutes(2))
                    .until(() -> lab.getBean(JobStore.class).status(waiting).state() == JobState.DONE);
        }
    }

    private static void assertGradesAreKept(ApplicationContext lab, Actor lecturer) {
        UUID course = lab.getBean(JdbcClient.class)
                .sql("select id from course where name = 'Predictive control'")
                .query(UUID.class)
                .single();
        UUID assignment =
                lab.getBean(Assignments.class).of(lecturer, course).getFirst().id();

        assertThat(lab.getBean(Assignments.class).read(lecturer, assignment).criteria())
                .isNotEmpty();
        assertThat(lab.getBean(Publishing.class)
                        .progress(lecturer, assignment)
                        .orElseThrow()
                        .passed())
                .isTrue();
        assertThat(lab.getBean(StudentRecords.class).all(lecturer, assignment))
                .singleElement()
                .satisfies(record -> {
                    assertThat(record.currentScore()).contains(7.5);
                    assertThat(record.attempts().getFirst().grade()).isPresent();
                });
    }

    private static void assertGradingAgainMovesNothing(ApplicationContext lab, Actor lecturer) {
        JdbcClient sql = lab.getBean(JdbcClient.class);
        sql.sql("update grading set solution_job_id = null").update(); // So that the solutions are run again too.
        for (UUID assignment :
                sql.sql("select id from course_assignment").query(UUID.class).list()) {
            lab.getBean(Corrections.class).regrade(lecturer, assignment, "After the upgrade");
            await().atMost(Duration.ofMinutes(2))
                    .until(() -> sql.sql("select id from grading where finished_at is null")
                            .query()
                            .listOfRows()
                            .isEmpty());
            assertThat(lab.getBean(StudentRecords.class).all(lecturer, assignment))
                    .flatMap(StudentRecord::attempts)
                    .isNotEmpty()
                    .allSatisfy(attempt -> {
                        assertThat(attempt.gradings()).hasSize(2);
                        assertThat(attempt.gradings().getLast().grade())
                                .usingRecursiveComparison()
                                .withEqualsForType(ReleasedBackupTest::agree, Double.class)
                                .isEqualTo(attempt.gradings().getFirst().grade());
                    });
        }
    }

    /** This backup's experiments and drafts leave options out, and each has a result of its name. */
    @Test
    void whatWasStoredKeepsItsMeaning() throws IOException {
        JdbcClient sql = JdbcClient.create(restored("backup-2.zip").dataSource());
        List<JsonNode> stored = trees(sql, """
                select document::text from stored_experiment
                union all select (content::json -> 'tree')::text from draft where key like 'experiments/%' and title <> 'Unfinished'
                union all select jsonb_set(experiment, '{name}', '"Joint left out"')::text from job_file join job_queue using (job_id)""");

        assertThat(stored).hasSize(9).allSatisfy(tree -> {
            Experiment experiment = ExperimentFile.read(tree);
            String then = sql.sql("select result from job_file where result #>> '{experiment,name}' = ? limit 1")
                    .param(experiment.name())
                    .query(String.class)
                    .single();
            assertThat(costs(Samples.result(experiment)))
                    .usingRecursiveComparison()
                    .withEqualsForType(ReleasedBackupTest::agree, Double.class)
                    .isEqualTo(costs(ResultFile.read(then).result()));
        });
        assertThat(trees(sql, "select content from draft where key like 'courses/%/assignment'"))
                .map(draft -> AssignmentFile.read(draft.path("file"))
                        .task()
                        .solution()
                        .controllers()
                        .getFirst())
                .containsExactly(PaperOptions.of(Scheme.MS_SMPC, "MS-SMPC").withFirstInput(FirstInput.HARD));
        assertThat(sql.sql("select content from draft").query(String.class).list())
                .hasSize(8)
                .contains("Since {the first input is free")
                .anyMatch(draft -> draft.contains("1 2 x") && draft.contains("{\"scheme\":\"ms-sm\"},7]"));
    }

    private static List<JsonNode> trees(JdbcClient sql, String query) {
        return sql.sql(query)
                .query((row, index) -> Json.parse(row.getString(1)))
                .list();
    }

    private static List<Double> costs(Result result) {
        return Stream.concat(
                        result.controllers().stream(),
                        result.sweep().stream().flatMap(point -> point.controllers().stream()))
                .map(controller ->
                        controller.cost() == null ? null : controller.cost().mean())
                .toList();
    }

    private static boolean agree(Double a, Double b) {
        return Math.abs(a - b) <= 1e-6 * Math.abs(b);
    }

    private static DatabaseAddress restored(String name) throws IOException {
        DatabaseAddress database = TestLab.emptyDatabase();
        try (BackupFile backup = BackupFile.open(Path.of("src/test/resources/released", name))) {
            Restore.into(database, backup);
        }
        return database;
    }

    private static Actor actor(ApplicationContext lab, String username) {
        Accounts accounts = lab.getBean(Accounts.class);
        return accounts.actor(accounts.named(username).orElseThrow().id()).orElseThrow();
    }
}
