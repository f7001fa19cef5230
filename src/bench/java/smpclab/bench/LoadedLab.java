package smpclab.bench;

import static org.awaitility.Awaitility.await;

import java.time.Duration;
import java.util.List;
import java.util.UUID;
import org.springframework.jdbc.core.simple.JdbcClient;
import smpclab.Http;
import smpclab.LabProcess;
import smpclab.TestLab;
import smpclab.TestUsers;
import smpclab.database.DatabaseAddress;
import smpclab.engine.model.Experiment;
import smpclab.formats.ExperimentFile;

/** A lab that a benchmark starts for itself: a process of its own on loopback, with an empty database. */
final class LoadedLab implements AutoCloseable {
    private final DatabaseAddress database = TestLab.emptyDatabase();
    private final JdbcClient sql = JdbcClient.create(database.pool(1));
    private final LabProcess process;
    private final Http admin;

    LoadedLab(String heap, int threads) {
        process = new LabProcess(
                List.of("-Xmx" + heap), LabProcess.using(database), "serve", "--port", "0", "--threads", "" + threads);
        admin = process.adminApi();
    }

    LabProcess process() {
        return process;
    }

    Http admin() {
        return admin;
    }

    Http newUser(String name) {
        admin.post("/users", "{\"username\": \"%s\", \"password\": \"%s\"}".formatted(name, TestUsers.PASSWORD))
                .expect(201);
        return process.api(name, TestUsers.PASSWORD);
    }

    LabProcess startWorker(int threads) {
        var worker = new LabProcess(List.of(), LabProcess.using(database), "worker", "--threads", "" + threads);
        worker.awaitOutput("Working");
        return worker;
    }

    static UUID submit(Http user, Experiment experiment) {
        return UUID.fromString(user.post("/jobs", ExperimentFile.write(experiment))
                .expect(202)
                .json()
                .get("id")
                .asString());
    }

    double number(String query, Object... parameters) {
        return sql.sql(query).params(parameters).query(Double.class).single();
    }

    /** Waits for a job to be done, and returns the seconds from its submission to its stored result. */
    double secondsOf(UUID job) {
        awaitNone("select count(*) from job_queue where job_id = ?", job);
        return number(
                "select extract(epoch from finished_at - created_at) from job where id = ? and state = 'DONE'", job);
    }

    void awaitEmptyQueue() {
        awaitNone("select count(*) from job_queue");
    }

    private void awaitNone(String count, Object... parameters) {
        await().pollInterval(Duration.ofMillis(250))
                .atMost(Duration.ofMinutes(10))
                .until(() -> number(count, parameters) == 0);
    }

    /** Fails if the lab ran out of memory on the way. */
    @Override
    public void close() {
        process.close();
        if (process.errors().contains("OutOfMemoryError")) {
            throw new AssertionError(process.errors());
        }
    }
}
