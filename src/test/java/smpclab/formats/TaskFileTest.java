package smpclab.formats;

import static org.assertj.core.api.Assertions.assertThat;
import static smpclab.formats.Samples.experiment;

import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import smpclab.engine.algebra.Matrix;
import smpclab.engine.algebra.Vector;
import smpclab.engine.model.ControllerSpec;
import smpclab.engine.model.Experiment;
import smpclab.engine.model.Schedule;
import smpclab.engine.model.Scheme;
import smpclab.engine.text.Words;

/** The fields of margins, terminal conditions and tasks. */
class TaskFileTest {
    @Test
    void readsEachShapeThatFitsAndWritesItBack() {
        Experiment task = experiment(Samples.TASK);
        assertThat(Stream.of(
                                task.plant().c(),
                                task.plant().e(),
                                task.simulation().b(),
                                task.simulation().recorded().sensorNoise(),
                                task.simulation().recorded().startError())
                        .map(Matrix::shape))
                .containsExactly("1×2", "2×1", "2×1", "2×1", "1×2");
        assertThat(task.design().q()).isEqualTo(Matrix.zeros(2, 2));
        assertThat(task.schedule().reference())
                .containsExactly(new Schedule.Value(0, Vector.of(2)), new Schedule.Value(5, Vector.of(Double.NaN)));
        assertThat(task.schedule().stateLimits())
                .containsExactly(new Schedule.Bounds(2, Vector.of(Double.NEGATIVE_INFINITY, -30), null, null));
        assertThat(ExperimentFile.read(ExperimentFile.write(task))).isEqualTo(task);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
   name = "plain"                                     | ellipsoid free tight
   controllers[0].tightening = "split"                | polytope hard auto
   schedule.reference = {"from": 0, "value": [1, 0]}  | polytope hard none
   plant.inputLimits.lower = 0                        | polytope hard none
   design.rateWeight = 1                              | polytope hard none
   """)
    void aControllersDefaultsFollowItsTighteningAndTheTask(String change, String options) {
        ControllerSpec read = experiment("controllers[0].firstInput = null; " + change)
                .controllers()
                .getFirst();
        assertThat(Stream.of(read.sets(), read.firstInput(), read.terminal()).map(Words::keyword))
                .containsExactly(options.split(" ", -1));
    }

    @Test
    void aFileWithoutControllersGetsTheDefaultPair() {
        Experiment read = experiment("controllers = null");
        assertThat(read.controllers())
                .isEqualTo(List.of(Scheme.MS_SMPC.named("MS-SMPC"), Scheme.IS_SMPC.named("IS-SMPC")));
        assertThat(ExperimentFile.read(ExperimentFile.write(read))).isEqualTo(read);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
   simulation.B[1]                 | simulation.B = [0.5, 0.25]
   simulation.A[0][1]              | simulation.A = [[1, 0.25], [0, 1]]
   simulation.u0                   | simulation.u0 = 0.25
   simulation.disturbance[0].value[1] | simulation.disturbance = {"from": 1, "value": [0, 0.25]}
   schedule.reference[0].value[1]  | schedule.reference[0].value[1] = 0.25
   plant.rateLimits.upper          | plant.rateLimits = {"upper": 0.25}
   design.rateWeight               | design.rateWeight = 0.25
   design.outputWeight[1][1]       | design.outputWeight = [[0, 0], [0, 0.25]]
   controllers[1].offsetFree       | controllers[1].offsetFree = 0.25
   """)
    void aSweepReachesANumberThatIsLeftAtItsDefault(String path, String plain) {
        String task =
                "schedule = {\"reference\": [{\"from\": 0, \"value\": [1, null]}], \"disturbance\": {\"from\": 1, \"value\": [0, 1]}}; ";
        Experiment swept = experiment(task + "sweep = {\"path\": \"" + path + "\", \"values\": 0.25}");
        assertThat(Sweeps.at(swept, Vector.of(0.25))).isEqualTo(experiment(task + plain));
    }
}
