package smpclab.jobs.external;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import smpclab.formats.Json;
import smpclab.formats.Samples;

class StepInputsTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        [[1, 2], [1, 2], [1, 2]] | u[0]    | 3 of the 3 runs
        [[1], 2, 3]              | u[1]    | 2 of the 3 runs
        [[1], [null], [null]]    | u[1][0] | 2 of the 3 runs
        """)
    void aFaultOfManyRunsIsOneError(String u, String path, String words) {
        assertThat(Samples.problems(() -> StepInputs.read(
                        Json.parse("{\"k\": 0, \"u\": " + u + "}"), Samples.experiment("simulation.runs = 3"))))
                .singleElement()
                .satisfies(problem -> {
                    assertThat(problem.path()).isEqualTo(path);
                    assertThat(problem.message()).contains(words);
                });
    }
}
