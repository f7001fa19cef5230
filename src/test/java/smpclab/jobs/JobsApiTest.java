package smpclab.jobs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.springframework.core.io.ClassPathResource;
import smpclab.Http;
import smpclab.TestLab;
import smpclab.TestUser;
import smpclab.TestUsers;
import smpclab.access.Fixtures;
import smpclab.engine.study.Study;
import smpclab.formats.ExperimentFile;
import smpclab.formats.Json;
import smpclab.formats.ResultFile;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

class JobsApiTest {
    private final TestUser user = TestUsers.create("scripter");
    private final Http api = user.api();

    @Test
    void givesTheResultThatTheEngineGives() {
        Http.Reply accepted =
                api.post("/jobs", ExperimentFile.write(Fixtures.experiment())).expect(202);
        String job = "/jobs/" + accepted.json().get("id").asString();
        assertThat(accepted.header("Location")).isEqualTo("/api/v1" + job);

        assertThat(awaitStatus(job, "done").get("progress").asDouble()).isEqualTo(1);

        ObjectNode expected = ResultFile.of(Study.run(Fixtures.experiment())).tree();
        var given = (ObjectNode) Json.parse(api.get(job + "/result").expect(200).text());
        assertThat(given.remove(List.of("timing")))
                .isEqualTo(Json.parse(expected.remove(List.of("timing")).toString()));
        assertThat(api.post(job + "/cancel", "")
                        .expect(202)
                        .json()
                        .get("status")
                        .asString())
                .isEqualTo("done");
    }

    @Test
    void cancelsALongJobWhichThenHasNoResult() {
        ObjectNode file = ExperimentFile.tree(Fixtures.experiment());
        file.withObjectProperty("simulation").put("runs", 10_000_000).put("steps", 50);
        String job = "/jobs/"
                + api.post("/jobs", file.toString())
                        .expect(202)
                        .json()
                        .get("id")
                        .asString();
        api.get(job + "/result").expect(409);

        api.post(job + "/cancel", "").expect(202);

        awaitStatus(job, "cancelled");
        assertThat(api.get(job + "/result").expect(409).text()).contains("cancelled");
    }

    @Test
    void refusesAPlantForWhichNoControllerCanBeDesigned() {
        ObjectNode file = ExperimentFile.tree(Fixtures.experiment());
        file.withObjectProperty("plant").set("B", Json.parse("[[1], [0]]"));

        assertThat(api.post("/jobs", file.toString()).expect(422).text()).contains("stabilis");
    }

    @Test
    @Timeout(180)
    void theManualsPythonExampleRuns() throws IOException, InterruptedException {
        String manual = new ClassPathResource("docs/api.md").getContentAsString(StandardCharsets.UTF_8);
        String example = Pattern.compile("(?s)```python\n(.*?)```")
                .matcher(manual)
                .results()
                .findFirst()
                .orElseThrow()
                .group(1);
        var python = new ProcessBuilder("python3", "-c", example).redirectErrorStream(true);
        python.environment()
                .putAll(Map.of("LAB_URL", TestLab.url(), "LAB_TOKEN", user.token(), "no_proxy", "127.0.0.1"));

        Process process = python.start();
        String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);

        assertThat(process.waitFor()).as(output).isZero();
        String id = output.substring(output.lastIndexOf('/') + 1).strip();
        double mean = api.get("/jobs/" + id + "/result")
                .expect(200)
                .json()
                .at("/controllers/0/cost/mean")
                .asDouble();
        assertThat(output).contains(String.format(Locale.ROOT, "MS-SMPC: mean cost %.1f", mean), "LQR: mean cost");
    }

    private JsonNode awaitStatus(String job, String status) {
        return await().atMost(Duration.ofMinutes(2))
                .until(
                        () -> api.get(job).expect(200).json(),
                        now -> now.get("status").asString().equals(status));
    }
}
