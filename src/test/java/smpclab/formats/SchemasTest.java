package smpclab.formats;

import static org.assertj.core.api.Assertions.assertThat;

import com.networknt.schema.Error;
import com.networknt.schema.SchemaLocation;
import com.networknt.schema.SchemaRegistry;
import com.networknt.schema.SpecificationVersion;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import smpclab.engine.model.Experiment;
import tools.jackson.databind.JsonNode;

class SchemasTest {
    private static final SchemaRegistry SCHEMAS = SchemaRegistry.withDefaultDialect(SpecificationVersion.DRAFT_2020_12);

    /** Rewrites a schema that is out of date, so that it only has to be committed. */
    @Test
    void theSchemasAreThoseOfTheDeclarations() throws IOException {
        List<Path> rewritten = new ArrayList<>();
        for (var schema : Map.of("plant", Schemas.plant(), "experiment", Schemas.experiment())
                .entrySet()) {
            Path file = Path.of("docs/schemas", schema.getKey() + ".schema.json");
            String text = Json.pretty(schema.getValue());
            if (!Files.readString(file).equals(text)) {
                rewritten.add(Files.writeString(file, text));
            }
        }
        assertThat(rewritten)
                .as("schemas that were out of date, and are now written anew")
                .isEmpty();
    }

    @Test
    void theExamplesFitAsTheyAreShippedAndAsTheyAreWritten() throws IOException {
        for (Example example : Examples.all()) {
            Path shipped = Path.of("src/main/resources/smpclab/examples", example.slug() + ".json");
            assertThat(errors("experiment", Json.parse(Files.readAllBytes(shipped))))
                    .isEmpty();
            assertThat(errors("experiment", ExperimentFile.tree(example.experiment())))
                    .isEmpty();
            assertThat(errors(
                            "plant",
                            Json.parse(PlantFile.write(example.experiment().plant()))))
                    .isEmpty();
        }
    }

    @Test
    void aTaskFits() {
        assertThat(errors("experiment", ExperimentFile.tree(Samples.experiment(Samples.TASK))))
                .isEmpty();
    }

    @Test
    void theManualsExperimentFitsAndIsValid() throws IOException {
        JsonNode shown = Json.parse(Files.readString(Path.of("docs/files.md")).split("```(json)?\n", -1)[1]);

        assertThat(errors("experiment", shown)).isEmpty();
        assertThat(ExperimentFile.read(shown).controllers()).hasSameSizeAs(shown.get("controllers"));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "simulation.runs = 0",
                "simulation.x0 = [-40, 40]",
                "plant.inputLimits = null; design.tube = \"covariance\"; controllers[1] = {\"scheme\": \"lqr\"}",
                "plant.stateLimits = {\"H\": [[0, 1]], \"h\": 40}; simulation.noise = {\"samples\": [[1, 0], [0, 1]]}",
                "controllers[0].beta = 2; sweep = {\"path\": \"design.epsilon\", \"values\": [0.2, 7]}"
            })
    void resultsFit(String changes) {
        assertThat(errors("result", ResultFile.of(Samples.result(changes)).tree()))
                .isEmpty();
    }

    @Test
    void equationsFit() {
        Experiment arm = Samples.arm("plant.equations[1] = \"torque + log(m - 0.9)\"");
        ResultFile result = ResultFile.of(Samples.result(arm));

        assertThat(errors("experiment", ExperimentFile.tree(arm))).isEmpty();
        assertThat(errors("result", result.tree())).isEmpty();
        assertThat(ResultFile.read(result.write())).isEqualTo(result);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "design.horizon = 201",
                "design.epsilon = 10",
                "plant.A = \"A\"",
                "plant.continuous = true",
                "plant.noise.size = 1"
            })
    void whatTheReaderRefusesDoesNotFit(String changes) {
        assertThat(errors("experiment", Samples.tree(changes))).isNotEmpty();
    }

    private static List<Error> errors(String kind, JsonNode file) {
        return SCHEMAS.getSchema(SchemaLocation.of("classpath:docs/schemas/" + kind + ".schema.json"))
                .validate(file);
    }
}
