package smpclab.archive;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import org.junit.jupiter.api.Test;
import org.springframework.core.io.ClassPathResource;
import smpclab.engine.model.Experiment;
import smpclab.engine.study.Computations;
import smpclab.engine.study.Study;
import smpclab.formats.Difference;
import smpclab.formats.FieldPath;
import smpclab.formats.Json;
import smpclab.formats.ResultFile;
import smpclab.formats.Sweeps;
import tools.jackson.databind.node.ObjectNode;

class ResultAgreementTest {
    @Test
    void aReleasedResultAgreesWithItsSecondRunUnlessANumberWasChanged() throws IOException {
        ResultFile released = ResultFile.read(new ClassPathResource("released/result-1.json").getContentAsByteArray());
        Experiment experiment = released.result().experiment();
        ObjectNode again = ResultFile.of(
                        Computations.run(Study.of(experiment, Sweeps.points(experiment)), 1, share -> {}))
                .tree();
        assertThat(ResultAgreement.firstDifference(released, ResultFile.read(again), false))
                .isEmpty();

        FieldPath mean = FieldPath.parse("controllers[0].cost.mean");
        mean.set(again, Json.number(mean.get(again).doubleValue() * (1 + 2e-6)));
        assertThat(ResultAgreement.firstDifference(released, ResultFile.read(again), false))
                .map(Difference::path)
                .contains(mean);
    }
}
