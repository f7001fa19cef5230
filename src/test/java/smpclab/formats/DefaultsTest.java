package smpclab.formats;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import smpclab.engine.model.ControllerSpec.Terminal;
import smpclab.engine.model.Experiment;
import tools.jackson.databind.JsonNode;

class DefaultsTest {
    private static final String UNIFORM = "plant.noise.distribution = \"uniform\"";

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        ms-smpc           |                                            | each polytope hard auto true
        two-phase         |                                            | each polytope hard auto -
        is-smpc           |                                            | each polytope hard auto -
        open-loop         |                                            | each polytope hard auto -
        indirect-feedback |                                            | each polytope hard auto -
        nominal-mpc       | UNIFORM                                    | - polytope hard auto true
        lqr               | UNIFORM                                    | - - - - -
        ms-smpc           | plant.rateLimits = {"upper": 1}            | each polytope hard auto true
        ms-smpc           | UNIFORM                                    | sampled polytope hard auto true
        ms-smpc           | UNIFORM; design.epsilon = 0.001            | sampled polytope hard auto true
        ms-smpc           | UNIFORM; design.epsilonInput = 0.0009      | each polytope hard auto true
        ms-smpc           | UNIFORM; design.bound = "chebyshev"        | each polytope hard auto true
        ms-smpc           | UNIFORM; controllers[0].sets = "ellipsoid" | joint ellipsoid hard auto true
        is-smpc           | controllers[0].terminal = "tight"          | joint polytope hard tight -
        is-smpc           | controllers[0].terminal = "classical"      | joint polytope hard classical -
        ms-smpc           | controllers[0].relax = "probability"       | joint polytope hard auto true
        ms-smpc           | controllers[0].tightening = "joint"        | joint polytope hard auto true
        ms-smpc           | controllers[0].beta = 1                    | each polytope hard auto true
        ms-smpc           | controllers[0].beta = 2                    | each polytope hard auto false
        """)
    void everyOptionIsWrittenOutWithItsDefault(String scheme, String changes, String options) {
        JsonNode controller = ExperimentFile.tree(read("controllers = [{\"scheme\": \"%s\"}]; %s"
                        .formatted(scheme, changes == null ? "" : changes.replace("UNIFORM", UNIFORM))))
                .at("/controllers/0");

        assertThat(Stream.of("tightening", "sets", "firstInput", "terminal", "exactPenalty")
                        .map(name -> controller.has(name) ? controller.get(name).asString() : "-")
                        .collect(Collectors.joining(" ")))
                .isEqualTo(options);
    }

    @Test
    void listingThePairChangesNothing() {
        assertThat(read(UNIFORM + "; controllers = null"))
                .isEqualTo(read(UNIFORM + "; controllers = [{\"scheme\": \"ms-smpc\"}, {\"scheme\": \"is-smpc\"}]"));
    }

    @Test
    void aNewResultKeepsTheAutoOfItsSweep() {
        Experiment swept = read("controllers = null; sweep = {\"path\": \"design.horizon\", \"values\": [9]}");

        assertThat(ExperimentFile.read(ResultFile.of(Samples.result(swept)).write())
                        .controllers())
                .allMatch(controller -> controller.terminal() == Terminal.AUTO);
    }

    private static Experiment read(String changes) {
        return ExperimentFile.read(Samples.withDefaults(changes));
    }
}
