package smpclab.results.parts;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.junit.jupiter.api.Test;
import smpclab.engine.model.Experiment;
import smpclab.engine.result.Result;
import smpclab.engine.study.Workload;
import smpclab.formats.Json;
import smpclab.formats.ResultFile;
import smpclab.formats.Samples;

class RunTimeTest {
    @Test
    void aMeasuredTimeGrowsWithTheRuns() {
        Result result = ResultFile.read(ResultFile.of(Samples.result(""))
                        .tree()
                        .set("timing", Json.parse("{\"designSeconds\": 1, \"simulationSeconds\": 3}")))
                .result();

        Experiment longer = Samples.experiment("simulation.runs = 5000");

        assertThat(RunTime.seconds(result, longer))
                .isCloseTo(Workload.of(longer, List.of()).designSeconds() + 300, within(1e-9));
    }

    @Test
    void theTimeLeftFollowsTheProgressSinceThePageWasOpened() {
        assertThat(RunTime.left(10, 0.5, 0.625)).isEqualTo(", about 30 s left");
        assertThat(RunTime.left(10, 0.01, 0.02)).isEqualTo(", about 16 min left");
        assertThat(RunTime.left(10, 0.5, 0.5)).isEmpty();
    }
}
