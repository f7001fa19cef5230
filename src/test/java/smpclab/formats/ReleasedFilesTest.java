package smpclab.formats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.io.InputStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import smpclab.engine.model.Experiment;
import smpclab.engine.result.Cost;
import smpclab.grading.AssignmentFile;
import smpclab.reports.AllTables;
import smpclab.reports.Conclusion;
import smpclab.reports.Table;
import tools.jackson.databind.JsonNode;

/** Users have files like these. They are never edited: every later version opens them, and loses nothing of them. */
class ReleasedFilesTest {
    @Test
    void opensAndRunsAnExperimentOfFormat1() throws IOException {
        byte[] file = released("experiment-1.json");

        Experiment experiment = ExperimentFile.read(file);

        assertKeeps(Json.parse(file), ExperimentFile.write(experiment));
        Cost then = ResultFile.read(released("result-1.json"))
                .result()
                .controllers()
                .getFirst()
                .cost();
        assertThat(Samples.result(experiment).controllers().getFirst().cost().mean())
                .isCloseTo(then.mean(), withinPercentage(5));
    }

    @Test
    void opensAPlantOfFormat1() throws IOException {
        byte[] file = released("plant-1.json");

        assertKeeps(Json.parse(file), PlantFile.write(PlantFile.read(file)));
    }

    @Test
    void opensAndShowsAResultOfFormat1() throws IOException {
        byte[] file = released("result-1.json");

        ResultFile result = ResultFile.read(file);

        assertKeeps(Json.parse(file), result.write());
        assertThat(Conclusion.of(result.result()).detail()).contains("C cannot start");
        assertThat(AllTables.of(result.result())).extracting(Table::id).contains("summary", "audit", "sweep");
    }

    @Test
    void opensTheExperimentAndTheAssignmentOfTheSecondRelease() throws IOException {
        byte[] experiment = released("experiment-2.json");
        byte[] assignment = released("assignment-2.json");

        assertKeeps(Json.parse(experiment), ExperimentFile.write(ExperimentFile.read(experiment)));
        assertKeeps(Json.parse(assignment), AssignmentFile.write(AssignmentFile.read(assignment)));
    }

    private static void assertKeeps(JsonNode released, String writtenAgain) {
        assertKeeps(released, Json.parse(writtenAgain), "");
    }

    /** A later version may write more fields, and a later format's number. */
    private static void assertKeeps(JsonNode released, JsonNode now, String path) {
        if (released.isObject()) {
            released.forEachEntry((name, value) -> assertKeeps(value, now.path(name), path + "." + name));
        } else if (released.isArray()) {
            assertThat(now.size()).as(path).isEqualTo(released.size());
            IntStream.range(0, released.size())
                    .forEach(i -> assertKeeps(released.get(i), now.path(i), path + "[" + i + "]"));
        } else if (!path.endsWith(".format")) {
            assertThat((Object) now).as(path).isEqualTo(released);
        }
    }

    private static byte[] released(String name) throws IOException {
        try (InputStream in = ReleasedFilesTest.class.getResourceAsStream("/released/" + name)) {
            return in.readAllBytes();
        }
    }
}
