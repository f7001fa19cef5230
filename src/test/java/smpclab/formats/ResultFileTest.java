package smpclab.formats;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import smpclab.engine.model.DesignSpec;
import smpclab.engine.model.Experiment;
import smpclab.engine.model.Matrix;
import smpclab.engine.model.Side;
import smpclab.engine.model.Vector;
import smpclab.engine.result.Audit;
import smpclab.engine.result.ControllerResult;
import smpclab.engine.result.DesignSummary;
import smpclab.engine.result.Interval;
import smpclab.engine.result.Plan;
import smpclab.engine.result.Result;

class ResultFileTest {
    @Test
    void readsBackWhatItWrote() {
        Experiment experiment = Examples.all().getFirst().experiment();
        Matrix one = Matrix.identity(2);
        var finding = new Audit.Finding(
                Side.STATE, null, 0.9, 1, 1, new Interval(0.1, 1), Audit.Verdict.TOO_FEW_RUNS, 10L, null);
        var plan = new Plan(one, one, 0, 1, Vector.of(1), Vector.of(0.5), 1.0, null, null, null);
        var controller = new ControllerResult(
                "c",
                ControllerResult.Status.OK,
                null,
                plan,
                null,
                null,
                null,
                null,
                new Audit("", List.of(finding)),
                null,
                0,
                0,
                0);
        var design = new DesignSummary(
                DesignSpec.TubeKind.COVARIANCE, one, 0.5, one, null, 2, 3.0, null, null, true, List.of());
        var file = ResultFile.of(new Result(
                experiment,
                design,
                List.of(),
                List.of(controller),
                List.of(),
                null,
                List.of(),
                List.of(),
                new Result.Timing(0, 0)));

        assertThat(file.write())
                .startsWith("{\"format\":1,\"software\"")
                .contains("\"K\":[[1,0],[0,1]]", "\"Wu\":null", "too-few-runs", "[0.1,1.0]", "\"pState\"");
        assertThat(ResultFile.read(file.write())).isEqualTo(file);
        assertThat(ResultFile.read(file.tree())).isEqualTo(file);
        assertThat(ExperimentFile.read(ExperimentFile.write(experiment))).isEqualTo(experiment);
    }
}
