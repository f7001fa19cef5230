package smpclab.jobs.external;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.awaitility.Awaitility.await;
import static smpclab.jobs.external.Program.BESIDE_LQR;
import static smpclab.jobs.external.Program.matrix;
import static smpclab.jobs.external.Program.vector;

import java.time.Duration;
import java.util.List;
import java.util.UUID;
import org.junit.jupiter.api.Test;
import smpclab.Http;
import smpclab.TestLab;
import smpclab.TestUser;
import smpclab.TestUsers;
import smpclab.engine.algebra.Matrix;
import smpclab.engine.algebra.Vector;
import smpclab.engine.model.AppliedInputs.Source;
import smpclab.engine.result.ControllerLimits;
import smpclab.engine.result.Result;
import smpclab.engine.result.Warning;
import smpclab.engine.review.Warnings;
import smpclab.formats.ExperimentFile;
import smpclab.formats.Samples;
import smpclab.jobs.JobStore;
import smpclab.jobs.SideJobs;
import smpclab.jobs.queue.Priority;
import tools.jackson.databind.JsonNode;

class ExternalApiTest {
    private static final String SMALL = BESIDE_LQR + "; simulation.runs = 3; simulation.steps = 4";

    private final TestUser user = TestUsers.create("programmer");
    private final ExternalJobs jobs = TestLab.bean(ExternalJobs.class);

    private Program submit(String changes) {
        return Program.submit(user.api(), Samples.experiment(changes));
    }

    @Test
    void theFeedbackCostsWhatLqrCostsOnATaskWithASensor() {
        Program program = submit(Samples.TASK + "; " + BESIDE_LQR
                + "; simulation.recorded = null; simulation.runs = 40; simulation.steps = 9; simulation.saturate = true"
                + "; plant.operatingPoint = {\"x\": [3, 1], \"u\": [-2]}");

        assertThat(program.status().get("status").asString()).isEqualTo("waiting");
        assertThat(program.problem().get("schedule")).as("without preview").hasSize(1);
        assertThat(program.problem().toString()).doesNotContain("seed", "0.32", "0.99]");
        assertThat(program.step().has("y")).isFalse();
        assertThat(program.run(program.feedback(), 3)
                        .at("/schedule/disturbance/0")
                        .doubleValue())
                .isZero();
        JsonNode fourth = program.run(program.feedback(), 4);
        assertThat(fourth.at("/schedule/disturbance/0").doubleValue()).isEqualTo(0.3);
        assertThat(fourth.get("y")).hasSize(40);

        Result result = program.finish();
        assertThat(cost(result, 0)).isCloseTo(cost(result, 1), withinPercentage(1e-7));
        assertThat(result.comparisons().getFirst().differentRuns()).isZero();
        assertThat(program.status().get("verdict").asString()).contains("Mine");
    }

    @Test
    void aProgramStandsUntunedBesideAControllerThatIsTuned() {
        String task = """
                plant = {"A": 0.95, "B": 0.5, "noise": {"covariance": 0.01}, "stateLimits": {"upper": 0.1}}; \
                design = {"Q": 1, "R": 5, "horizon": 3, "epsilon": 0.1}; simulation = {"x0": -0.2, "steps": 5, "runs": 100}; \
                calibration = {"risk": 0.2}; controllers = [%s, {"scheme": "ms-smpc", "tightening": "each"}]""";
        Program program = submit(task.formatted("{\"name\": \"Mine\", \"scheme\": \"external\"}"));
        Result withLqr = Samples.result(task.formatted("{\"scheme\": \"lqr\"}"));

        Result result = program.finish();

        assertThat(result.controllers().getFirst().calibration()).isNull();
        assertThat(cost(result, 0)).isCloseTo(cost(withLqr, 0), withinPercentage(1e-7));
        assertThat(result.controllers().getLast().calibration())
                .isNotNull()
                .isEqualTo(withLqr.controllers().getLast().calibration());
        assertThat(cost(Samples.result(result.experiment()), 0)).isEqualTo(cost(result, 0));
    }

    @Test
    void aBadStepChangesNothingAndARepeatedOneIsHarmless() {
        Program program = submit(SMALL);
        Matrix u = Matrix.of(new double[][] {{1}, {2}, {3}});
        JsonNode first = program.step();

        for (String[] bad : new String[][] {
            {"[[1], [2]]", "run 2"},
            {"[[1, 2, 3]]", "run 1"},
            {"[[1], [2, 2], [3]]", "run 1"},
            {"[1, 2, 3]", "run 0"},
            {"[[1], [2], [NaN]]", "run 2"},
            {"[[1], [1e999], [3]]", "run 1"},
            {"[[null], [2], [3]]", "run 0"}
        }) {
            assertThat(program.api()
                            .post(program.stepPath(), "{\"k\": 0, \"u\": " + bad[0] + "}")
                            .expect(422)
                            .text())
                    .contains(bad[1]);
        }
        assertThat(program.send(1, u).expect(409).text()).contains("step 0");
        program.send(-1, u).expect(409);
        assertThat(program.step()).isEqualTo(first);
        assertThat(jobs.lastInputAt(program.job())).isEmpty();

        JsonNode second = program.send(0, u).expect(200).json();
        assertThat(program.send(0, u).expect(200).json()).isEqualTo(second);
        program.send(0, u.times(2)).expect(409);
        assertThat(program.step()).isEqualTo(second);

        assertThat(program.run(step -> u, 4).get("done").booleanValue()).isTrue();
        program.result();
        assertThat(program.send(3, u).expect(200).json()).isEqualTo(program.step());
        program.send(3, u.times(2)).expect(409);
        program.send(4, u).expect(409);
        user.api().get(program.path() + "/controllers/1/step").expect(404);
        assertThat(jobs.lastInputAt(program.job())).isPresent();
    }

    @Test
    void severalProgramsAdvanceApartAndTheJobWaitsForAll() {
        Program first = submit(SMALL.replace("}]", "}, {\"name\": \"Other\", \"scheme\": \"external\"}]"));
        Program other = new Program(user.api(), first.job(), 2);

        assertThat(first.run(step -> Matrix.zeros(3, 1), 4).has("done")).isTrue();
        assertThat(first.send(3, Matrix.zeros(3, 1)).expect(200).json().has("done"))
                .isTrue();
        first.send(4, Matrix.zeros(3, 1)).expect(409);
        assertThat(first.status().get("status").asString()).isEqualTo("waiting");
        assertThat(other.step().get("k").intValue()).isZero();

        Result result = other.finish();
        assertThat(cost(result, 2)).isCloseTo(cost(result, 1), withinPercentage(1e-7));
        assertThat(cost(result, 0)).isGreaterThan(cost(result, 1));
    }

    @Test
    void theResultRepeatsWithNoProgramAndIsThenMarkedAsFromAFile() {
        Program program = submit(SMALL);
        Result live = program.finish();
        assertThat(live.experiment().controllers().getFirst().hasInputsFrom(Source.PROGRAM))
                .isTrue();
        assertThat(live.warnings()).extracting(Warning::code).doesNotContain(Warnings.INPUTS_FROM_FILE);
        assertThat(ExperimentFile.read(
                        user.api().get(program.path() + "/experiment").text()))
                .isEqualTo(Samples.experiment(SMALL));

        JobStore store = TestLab.bean(JobStore.class);
        UUID rerun = TestLab.bean(SideJobs.class)
                .startRerun(
                        user.actor(),
                        program.job(),
                        TestLab.bean(JobStore.class)
                                .result(program.job())
                                .orElseThrow()
                                .result()
                                .experiment());
        await().atMost(Duration.ofMinutes(1))
                .until(() -> store.status(rerun).state().ended());
        assertThat(store.result(rerun).orElseThrow().result().withTiming(live.timing()))
                .isEqualTo(live);

        Http elsewhere = TestUsers.create("reader").api();
        String file = user.api()
                .post("/jobs/export", "{\"ids\": [\"" + program.job() + "\"]}")
                .expect(200)
                .text();
        elsewhere.post("/jobs/import", file).expect(200);
        UUID imported =
                UUID.fromString(elsewhere.get("/jobs").json().at("/items/0/id").asString());
        for (Program again :
                List.of(Program.submit(user.api(), live.experiment()), new Program(elsewhere, imported, 0))) {
            Result marked = again.result();
            assertThat(marked.controllers()).isEqualTo(live.controllers());
            assertThat(marked.experiment().controllers().getFirst().hasInputsFrom(Source.FILE))
                    .isTrue();
            assertThat(marked.warnings()).extracting(Warning::code).contains(Warnings.INPUTS_FROM_FILE);
        }
    }

    @Test
    void aJobTokenOpensItsOwnJobAlone() {
        Program mine = submit(SMALL);
        Program other = submit(SMALL);
        Http api = user.api()
                .with(
                        "Authorization",
                        "Bearer " + jobs.newToken(user.actor(), mine.job()).orElseThrow());

        for (String path : List.of(
                "/me",
                "/jobs",
                "/tokens",
                mine.path() + "/experiment",
                mine.path() + "/links",
                other.path(),
                other.stepPath())) {
            api.get(path).expect(403);
        }
        api.post(mine.path() + "/cancel", "").expect(403);
        api.delete(mine.path()).expect(403);
        assertThat(user.api().get("/tokens").json()).hasSize(1);
        assertThat(new Program(api, mine.job(), 0).finish().controllers()).hasSize(2);

        user.api().post(other.path() + "/cancel", "").expect(202);
        assertThat(other.status().get("status").asString()).isEqualTo("cancelled");
        assertThat(other.send(0, Matrix.zeros(3, 1)).expect(409).text()).contains("cancelled");
        user.api().get(other.stepPath()).expect(409);
    }

    @Test
    void aDelegateStepsAnUnlistedJobButNeverSeesItsResult() {
        UUID job = TestLab.bean(JobStore.class)
                .submitUnlisted(TestUsers.create("lecturer").id(), Samples.experiment(SMALL), Priority.URGENT);
        Program program = new Program(user.api(), job, 0);
        user.api().get(program.stepPath()).expect(404);

        jobs.delegate(job, user.id(), "attempts/1");
        program.run(program.feedback(), 4);

        await().atMost(Duration.ofMinutes(1))
                .until(() -> program.status().get("status").asString().equals("done"));
        assertThat(program.status().has("verdict")).isFalse();
        assertThat(program.status().get("url").asString()).endsWith("/attempts/1");
        user.api().get(program.path() + "/result").expect(404);
        user.api().get(program.path() + "/experiment").expect(404);
    }

    @Test
    void aJobExpiresADayAfterItsLastInputs() {
        Program idle = submit(SMALL);
        Program busy = submit(SMALL);
        try {
            TestLab.clock().shift(Duration.ofHours(13));
            busy.run(busy.feedback(), 1);
            TestLab.clock().shift(Duration.ofHours(13));
            jobs.expire();
        } finally {
            TestLab.clock().reset();
        }

        assertThat(idle.status().get("failure").asString()).contains("expired");
        assertThat(idle.send(0, Matrix.zeros(3, 1)).expect(409).text()).contains("expired");
        assertThat(busy.finish().controllers()).hasSize(2);
    }

    @Test
    void theProblemHoldsTheMarginsAndSetsOfTheResult() {
        Program program = submit("""
                plant.operatingPoint = {"x": [5, 0], "u": [1]}; simulation.x0 = [-5, 2]; simulation.runs = 2; \
                controllers = [{"scheme": "external"}, {"scheme": "ms-smpc", "tightening": "each"}, {"scheme": "two-phase"}]""");
        JsonNode problem = program.problem();
        Result result = program.finish();

        assertThat(vector(problem.at("/limits/state/h"))).isEqualTo(Vector.of(40, 40, 40, 40));
        assertThat(vector(problem.get("offset"))).isEqualTo(Vector.of(-0.5, -1));
        assertThat(problem.at("/controllers/0").propertyNames()).containsExactly("name", "scheme");
        JsonNode planner = problem.at("/controllers/1");
        ControllerLimits limits = result.limits().get(1);
        assertThat(planner.get("mu").doubleValue())
                .isEqualTo(result.experiment().controllers().get(1).mu());
        assertThat(matrix(planner.at("/terminalSet/H")))
                .isEqualTo(limits.terminalSet().normals());
        assertThat(planner.at("/margins/state/3/1").doubleValue())
                .isEqualTo(limits.limits().get(1).margin().get(2));
        // The upper limit of 40 is 35 from the operating point.
        assertThat(planner.at("/relaxation/state/1").doubleValue())
                .isCloseTo(35 / result.design().rx(), within(1e-12));
        assertThat(problem.at("/controllers/2/ellipsoids/state/radius/0").doubleValue())
                .isEqualTo(result.design().rx());
    }

    private static double cost(Result result, int controller) {
        return result.controllers().get(controller).cost().mean();
    }
}
