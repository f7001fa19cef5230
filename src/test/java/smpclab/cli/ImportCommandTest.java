package smpclab.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import smpclab.engine.algebra.Matrix;
import smpclab.engine.model.Plant;
import smpclab.formats.Json;
import smpclab.formats.PlantFile;

class ImportCommandTest {
    private final StringWriter out = new StringWriter();
    private final StringWriter err = new StringWriter();

    private int lab(String... arguments) {
        return Main.execute(new PrintWriter(out), new PrintWriter(err), arguments);
    }

    @Test
    void severalFilesMakeAPlantThatTheLabReads(@TempDir Path folder) throws IOException {
        Path a = Files.writeString(folder.resolve("m=2.csv"), "1;0,1\n0;1\n");
        Path rest = Files.writeString(folder.resolve("rest.m"), "G = [0; 1]; H = [1 0];");
        Path limits = Files.writeString(folder.resolve("limits.m"), "W = eye(2); xmax = [1 Inf];");

        assertThat(lab("import", "A=" + a, "B=" + rest + ":G", "Ts=0.1", limits.toString()))
                .as("%s", err)
                .isZero();

        Plant plant = PlantFile.read(Json.parse(out.toString()));
        assertThat(plant.a()).isEqualTo(Matrix.of(new double[][] {{1, 0.1}, {0, 1}}));
        assertThat(plant.b()).isEqualTo(Matrix.of(new double[][] {{0}, {1}}));
        assertThat(plant.sampleTime()).isEqualTo(0.1);
        assertThat(err.toString()).contains("plant.noise.covariance: 2×2 from W");
    }

    @Test
    void weightsArePrintedOnlyWithTheExperiment(@TempDir Path folder) throws IOException {
        Path file = Files.writeString(folder.resolve("m.m"), "A = 1; Q = 2; R = 3;");

        assertThat(lab("import", "--experiment", file.toString())).isZero();
        assertThat(Json.parse(out.toString()))
                .isEqualTo(Json.parse("{\"plant\": {\"A\": [[1]]}, \"design\": {\"Q\": [[2]], \"R\": [[3]]}}"));
    }

    @Test
    void theFaultsOfAllFilesComeAtOnce(@TempDir Path folder) throws IOException {
        Path a = Files.writeString(folder.resolve("a.txt"), "[1 2; 3]");
        Path b = Files.writeString(folder.resolve("b.txt"), "[1; dt]");

        assertThat(lab("import", "A=" + a, "B=" + b)).isEqualTo(2);
        assertThat(out.toString()).isEmpty();
        assertThat(err.toString()).contains("a.txt: A cannot be read", "row 2", "b.txt: B cannot be read", "dt");
    }

    @Test
    void twoFilesMayNotDisagree(@TempDir Path folder) throws IOException {
        Path one = Files.writeString(folder.resolve("one.m"), "A = 1;");
        Path two = Files.writeString(folder.resolve("two.m"), "A = 2;");

        assertThat(lab("import", one.toString(), two.toString())).isEqualTo(2);
        assertThat(err.toString()).contains("with other values");
    }

    @ParameterizedTest
    @ValueSource(strings = {"A = [0 1; -4 -1]; B = [0; 1];", "A = [0 1; -1 2]; B = [0; 1];", "A = 1; B = 1;"})
    void stopsWhereNothingShowsTheTimeDomain(String script, @TempDir Path folder) throws IOException {
        Path file = Files.writeString(folder.resolve("m.m"), script);

        assertThat(lab("import", file.toString())).isEqualTo(2);
        assertThat(out.toString()).isEmpty();
        assertThat(err.toString()).contains("--continuous", "--discrete", "Its poles suggest");
    }

    @Test
    void takesAnANearTheIdentityAsSampledAndSaysSo(@TempDir Path folder) throws IOException {
        Path file = Files.writeString(folder.resolve("m.m"), "A = [1 0.1; 0 0.9]; B = [0; 1];");

        assertThat(lab("import", file.toString())).isZero();
        assertThat(err.toString().strip().lines().toList().getLast()).contains("WARNING", "DISCRETE", "--continuous");
    }

    @Test
    void theSavedFileGivesWhatTheScriptDoesNot(@TempDir Path folder) throws IOException {
        Path script = Files.writeString(folder.resolve("m.jl"), "Ad = fit()\nBd = 2\numax = limit()\numin = -1");
        Path saved = Files.writeString(folder.resolve("for-smpc-lab.jl"), "Ad = [0.5;;]; umax = 3.0");

        assertThat(lab("import", script.toString(), saved.toString()))
                .as("%s", err)
                .isZero();
        assertThat(Json.parse(out.toString())).isEqualTo(Json.parse("""
                {"A": [[0.5]], "B": [[2]], "inputLimits": {"lower": [-1], "upper": [3]}, "continuous": false}"""));
        assertThat(err.toString()).doesNotContain("WARNING");
    }

    @Test
    void anEDoesNotOutliveItsModel(@TempDir Path folder) throws IOException {
        Path file = Files.writeString(folder.resolve("m.m"), "A = [0 1; 0 0]; B = [0; 1]; E = [1; 0];");

        assertThat(lab("import", file.toString(), "Ad=[1 0.1; 0 1]", "Bd=[0; 0.1]"))
                .as("%s", err)
                .isZero();
        assertThat(Json.parse(out.toString()).has("E")).isFalse();
        assertThat(err.toString()).contains("E was left out");
    }

    @ParameterizedTest
    @CsvSource({
        "--continuous A=FILE,true",
        "A=FILE Ts=0,true",
        "Ac=FILE Ts=50ms,true",
        "--discrete A=FILE,false",
        "Ad=FILE,false"
    })
    void theArgumentsStateTheTimeDomain(String arguments, boolean continuous, @TempDir Path folder) throws IOException {
        Path file = Files.writeString(folder.resolve("m.csv"), "0,1\n-4,-1\n");

        assertThat(lab(Arrays.stream(("import " + arguments).split(" "))
                        .map(word -> word.replace("FILE", file.toString()))
                        .toArray(String[]::new)))
                .as("%s", err)
                .isZero();
        assertThat(Json.parse(out.toString()).path("continuous").booleanValue()).isEqualTo(continuous);
        assertThat(err.toString()).doesNotContain("Nothing says");
    }

    @Test
    void discreteKeepsWhatTheScriptSampled(@TempDir Path folder) throws IOException {
        Path file = Files.writeString(folder.resolve("m.m"), "A = 0; B = 2; [A, B] = c2d(A, B, 0.25);");

        assertThat(lab("import", "--discrete", file.toString())).isZero();
        assertThat(Json.parse(out.toString()))
                .isEqualTo(Json.parse("{\"A\": [[1]], \"B\": [[0.5]], \"sampleTime\": 0.25, \"continuous\": false}"));
    }

    @Test
    void saysWhatItSawInPlaceOfAAndB(@TempDir Path folder) throws IOException {
        Path file = Files.writeString(folder.resolve("m.m"), "F = eye(2); G = [0; 1]; Q = eye(2); R = 1;");

        assertThat(lab("import", file.toString())).isEqualTo(2);
        assertThat(out.toString()).isEmpty();
        assertThat(err.toString()).contains("No A and B were found", "F (2×2), G (2×1)", "A=" + file + ":NAME");
    }

    @Test
    void anUnknownNameListsThoseThatThereAre() {
        assertThat(lab("import", "Z=z.csv")).isEqualTo(2);
        assertThat(err.toString()).contains("A, B, C, E, Ts, covariance");
    }
}
