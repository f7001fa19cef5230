package smpclab.formats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static smpclab.formats.Samples.problems;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import smpclab.engine.model.Experiment;
import smpclab.engine.validation.Problem;
import tools.jackson.databind.JsonNode;

class ResultFileTest {
    private static final ResultFile FILE =
            ResultFile.of(Samples.result("simulation.runs = 5; simulation.x0 = [-40, 40]"));

    @Test
    void hasTheNamesOfTheContract() {
        JsonNode tree = Json.parse(FILE.write());

        assertThat(tree.propertyNames()).startsWith("format", "defaults", "software", "experiment", "design");
        assertThat(tree.get("design").propertyNames())
                .containsExactly(
                        "tube",
                        "A",
                        "B",
                        "E",
                        "K",
                        "P",
                        "filterGain",
                        "lambda",
                        "Wx",
                        "Wu",
                        "rho",
                        "rx",
                        "ru",
                        "nu",
                        "certified",
                        "checks");
        assertThat(tree.at("/design/tube").stringValue()).isEqualTo("contractive");
        assertThat(tree.at("/controllers/0/cost/ci95")).hasSize(2);
        assertThat(tree.at("/controllers/0/plan/pState")).hasSize(10);
        assertThat(tree.at("/controllers/1/status").stringValue()).isEqualTo("infeasible");
        assertThat(FILE.write()).contains("\"verdict\":\"too-few-runs\"").doesNotContain("\n");
    }

    @Test
    void readsBackWhatItWrote() {
        assertThat(ResultFile.read(FILE.write())).isEqualTo(FILE);
        assertThat(ResultFile.read(FILE.tree())).isEqualTo(FILE);
        assertThat(FILE.write())
                .endsWith(Json.mapper().writeValueAsString(FILE.result()).substring(1));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "",
                "plant.inputLimits = null; design.tube = \"covariance\"; controllers[1] = {\"scheme\": \"lqr\"}",
                "plant.noise = {\"samples\": [[0.1, 0], [0, 0.3], [-0.2, 0.1]]}; design.epsilon = [0.3, 0.1]",
                "sweep = {\"path\": \"design.epsilon\", \"values\": [0.2, 7]}",
                "sweep = {\"path\": \"simulation.noiseScale\", \"values\": [0, 2]}"
            })
    void runningItsExperimentAgainGivesTheSameFile(String changes) {
        JsonNode first = ResultFile.of(Samples.result(changes)).tree().without("timing");

        Experiment asRun = ExperimentFile.read(Json.pretty(first.get("experiment")));

        assertThat(ResultFile.of(Samples.result(asRun)).tree().without("timing").toString())
                .isEqualTo(first.toString());
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"software", "design", "controllers[0].cost.ci95", "controllers[0].plan.z", "timing.designSeconds"
            })
    void namesWhatADamagedFileLacks(String path) {
        JsonNode tree = FILE.tree();
        FieldPath.parse(path).remove(tree);

        assertThat(problems(() -> ResultFile.read(tree)))
                .extracting(Problem::path)
                .containsExactly(path);
    }

    @Test
    void refusesWhatIsNoResult() {
        assertThatThrownBy(() -> ResultFile.read(FILE.write().substring(0, 900)))
                .hasMessageContaining("not a whole result");
        assertThatThrownBy(() -> ResultFile.read(Samples.BASE)).hasMessageContaining("not a whole result");
        assertThatThrownBy(() -> ResultFile.read(FILE.tree().put("format", 2))).hasMessageContaining("newer lab");
    }
}
