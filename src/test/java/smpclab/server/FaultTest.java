package smpclab.server;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.awaitility.Awaitility.await;
import static smpclab.LabProcess.QUICK_START;
import static smpclab.jobs.SizedExperiments.numbersOf;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.MethodOrderer.OrderAnnotation;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.TestMethodOrder;
import org.springframework.jdbc.core.simple.JdbcClient;
import smpclab.Http;
import smpclab.LabProcess;
import smpclab.TestLab;
import smpclab.cli.Main;
import smpclab.database.Database;
import smpclab.database.DatabaseAddress;
import smpclab.engine.model.Experiment;
import smpclab.engine.result.ControllerResult;
import smpclab.formats.ExperimentFile;
import smpclab.formats.ResultFile;
import smpclab.formats.Samples;
import smpclab.jobs.SizedExperiments;
import smpclab.jobs.external.Program;
import tools.jackson.databind.JsonNode;

/** What can befall one lab, in real processes. The checks share it, and the last one stops it. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
@TestMethodOrder(OrderAnnotation.class)
class FaultTest {
    private static final Duration TAKE_UP = Duration.ofSeconds(20);
    private static final Duration PATIENCE = Duration.ofMinutes(3);

    private final Path data = TestLab.temporaryFolder().resolve("lab data");
    private final Experiment experiment = SizedExperiments.ofChunks(8);
    private JsonNode expected;
    private LabProcess lab;
    private Http api;

    @BeforeAll
    void start() {
        lab = serve();
        expected = numbersOf(experiment);
        api = lab.adminApi();
    }

    @AfterAll
    void stop() {
        lab.close();
        // Stops the server that a failed check may have left.
        Database.open(Map.of(), data).close();
    }

    @Test
    @Order(1)
    void theNextStartTakesUpTheJobsOfAKilledLab() {
        Program program = Program.submit(api, Samples.experiment(Program.BESIDE_LQR));
        JsonNode halfway = program.run(program.feedback(), 5);
        UUID job = submit();
        await().atMost(PATIENCE).until(() -> count("job_queue where merged > 0") == 1);
        JdbcClient survivor = sql();

        lab.kill();
        assertThat(survivor.sql("select state from job where id = ?")
                        .param(job)
                        .query(String.class)
                        .single())
                .isEqualTo("RUNNING");
        long killed = lab.pid();
        lab = serve();
        api = lab.adminApi();

        await().atMost(TAKE_UP).until(() -> chunksHeldBy(killed) == 0);

        Program restarted = new Program(api, program.job(), 0);
        assertThat(restarted.step()).isEqualTo(halfway);
        List<ControllerResult> controllers = restarted.finish().controllers();
        assertThat(controllers.getFirst().cost().mean())
                .isCloseTo(controllers.getLast().cost().mean(), withinPercentage(1e-7));
        assertSameBits(job);
    }

    @Test
    @Order(2)
    void theLabTakesUpTheChunkOfAKilledWorker() {
        try (var worker = new LabProcess(QUICK_START, LabProcess.using(database()), "worker", "--threads", "2")) {
            worker.awaitOutput("Working");
            UUID job = submit();
            await().pollInterval(Duration.ofMillis(20)).atMost(PATIENCE).until(() -> chunksHeldBy(worker.pid()) >= 2);

            worker.kill();

            assertThat(chunksHeldBy(worker.pid())).isPositive();
            await().atMost(TAKE_UP).until(() -> chunksHeldBy(worker.pid()) == 0);
            assertSameBits(job);
        }
    }

    @Test
    @Order(3)
    void aJobOutlastsACrashOfPostgres() throws IOException {
        UUID job = submit();
        await().atMost(PATIENCE).until(() -> count("job_queue where computed > 0") == 1);

        postmaster().destroyForcibly();

        String restarted = "pg_postmaster_start_time() > (select created_at from job where id = '" + job + "')";
        await().atMost(PATIENCE).ignoreExceptions().until(() -> count("job where " + restarted) > 0);
        int computed = sql().sql("select coalesce(max(computed), 0) from job_queue")
                .query(Integer.class)
                .single();
        await().atMost(TAKE_UP).until(() -> count("job_queue where computed = " + computed) == 0);
        assertSameBits(job);
        assertThat(count("job where finished_at > pg_postmaster_start_time()")).isEqualTo(1);
    }

    @Test
    @Order(4)
    void aSecondLabOnTheFolderIsTurnedAway() {
        assertThat(command(1, "serve", "--port", "0", "--data", data.toString()))
                .isEqualToIgnoringNewLines(
                        "Another lab is using " + data + ". Stop it, or choose another folder with --data.");
    }

    @Test
    @Order(5)
    void aBackupOfTheRunningLabFillsANewOne() {
        Path folder = TestLab.temporaryFolder();
        String file = folder.resolve("lab.zip").toString();
        Path copy = folder.resolve("copy");
        String results = "select md5(string_agg(result::text, '' order by job_id)) from job_file";

        command(0, "backup", "--data", data.toString(), file);
        command(0, "restore", "--data", copy.toString(), file);

        try (Database restored = Database.open(Map.of(), copy)) {
            assertThat(JdbcClient.create(restored.address().dataSource())
                            .sql(results)
                            .query(String.class)
                            .single())
                    .isEqualTo(sql().sql(results).query(String.class).single());
        }
        assertThat(command(1, "restore", "--data", copy.toString(), file)).contains("already holds data");
    }

    @Test
    @Order(6)
    void anInterruptionInMidJobLeavesNoProcess() throws IOException {
        api.post("/jobs", ExperimentFile.write(SizedExperiments.endless())).expect(202);
        await().atMost(PATIENCE).until(() -> chunksHeldBy(lab.pid()) > 0);
        List<ProcessHandle> servers = new ArrayList<>(postmaster().descendants().toList());
        servers.add(postmaster());
        int logged = lab.errors().length();

        lab.close();

        // A process that has ended and awaits its parent still counts as alive, but has no command.
        await().atMost(TAKE_UP)
                .until(() -> servers.stream()
                        .allMatch(server -> server.info().command().isEmpty()));
        assertThat(lab.errors().substring(logged)).isEmpty();
    }

    private LabProcess serve() {
        return new LabProcess(
                QUICK_START, Map.of(), "serve", "--port", "0", "--threads", "1", "--data", data.toString());
    }

    private UUID submit() {
        return UUID.fromString(api.post("/jobs", ExperimentFile.write(experiment))
                .expect(202)
                .json()
                .get("id")
                .asString());
    }

    private void assertSameBits(UUID job) {
        await().atMost(PATIENCE).until(() -> count("job_queue") == 0);
        // The first request after a crash may meet a connection that died with the server.
        await().atMost(TAKE_UP).until(() -> api.get("/jobs/" + job).status() == 200);
        assertThat(numbersOf(ResultFile.read(
                        api.get("/jobs/" + job + "/result").expect(200).text())))
                .isEqualTo(expected);
    }

    private static String command(int status, String... arguments) {
        var errors = new StringWriter();
        assertThat(Main.execute(new PrintWriter(new StringWriter()), new PrintWriter(errors), arguments))
                .as(errors::toString)
                .isEqualTo(status);
        return errors.toString();
    }

    private ProcessHandle postmaster() throws IOException {
        String pid = Files.readAllLines(data.resolve("postgres/postmaster.pid")).getFirst();
        return ProcessHandle.of(Long.parseLong(pid)).orElseThrow();
    }

    private int chunksHeldBy(long pid) {
        return count("scheduled_tasks where picked_by like '" + pid + "@%'");
    }

    private int count(String rows) {
        return sql().sql("select count(*) from " + rows).query(Integer.class).single();
    }

    private JdbcClient sql() {
        return JdbcClient.create(database().dataSource());
    }

    private DatabaseAddress database() {
        try (Database running = Database.join(Map.of(), data)) {
            return running.address();
        }
    }
}
