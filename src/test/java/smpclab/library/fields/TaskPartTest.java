package smpclab.library.fields;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Random;
import org.assertj.core.api.Assertions;
import org.junit.jupiter.api.Test;
import smpclab.engine.algebra.Vector;
import smpclab.engine.model.Plant;
import smpclab.engine.model.Signal;
import smpclab.formats.Example;
import smpclab.formats.Examples;
import smpclab.formats.ExperimentFile;
import smpclab.formats.Json;
import smpclab.formats.Samples;
import smpclab.formats.Trees;
import tools.jackson.databind.node.ObjectNode;

class TaskPartTest {
    @Test
    void anyPartsAddedAndRemovedInAnyOrderLeaveAValidExperiment() {
        Random random = new Random(1);
        for (Example example : Examples.all()) {
            ObjectNode tree = ExperimentFile.tree(example.experiment());
            for (int i = 0; i < 40; i++) {
                TaskPart part = List.of(TaskPart.values()).get(random.nextInt(TaskPart.values().length));
                // A Kalman filter needs white noise, and has no worst case: the user is told to choose.
                if (part == TaskPart.SENSOR
                        && (example.experiment().plant().noise().correlation() != 0
                                || tree.toString().contains("worst-case"))) {
                    continue;
                }
                if (part.canBeAddedTo(tree)) {
                    part.addTo(tree);
                    ControllerSettings.fitToTask(tree);
                    assertThat(part.isIn(tree)).isTrue();
                } else if (part.isIn(tree)) {
                    part.removeFrom(tree);
                    assertThat(part.isIn(tree)).isFalse();
                }
                assertThat(Samples.problems(() -> ExperimentFile.read(tree)))
                        .as("%s after %s", example.slug(), part)
                        .isEmpty();
                SweepOffer.all(tree).forEach(offer -> assertThat(offer.label()).isNotEqualTo(offer.path()));
            }
        }
    }

    @Test
    void offersASweepOfTheTrueActuatorGain() {
        assertThat(SweepOffer.all(ExperimentFile.tree(Samples.experiment(Samples.TASK))))
                .contains(new SweepOffer(
                        "True input matrix B, row 2, column 1",
                        "simulation.B[1][0]",
                        Vector.of(0.4, 0.6, 0.8, 1, 1.2)));
    }

    @Test
    void findsTheInputThatHoldsAState() {
        Plant room = Samples.experiment("plant.A = [[0.9, 0], [0, 0.5]]; plant.B = [0.02, 0]")
                .plant();
        assertThat(OperatingPointQuestion.holdingInput(room, Vector.of(4, 0))
                        .orElseThrow()
                        .get(0))
                .isCloseTo(20, Assertions.within(1e-9));
        assertThat(OperatingPointQuestion.holdingInput(room, Vector.of(4, 1))).isEmpty();
        Plant continuous = room.withSampleTime(1.0).withContinuous(true);
        assertThat(OperatingPointQuestion.holdingInput(continuous, Vector.of(1, 0))
                        .orElseThrow()
                        .get(0))
                .isCloseTo(-45, Assertions.within(1e-9));
        assertThat(OperatingPointQuestion.holdingInput(Samples.experiment("").plant(), Vector.of(5, 0)))
                .contains(Vector.of(0));
    }

    @Test
    void removingOutputsKeepsTheSetPointsOfStatesAndNamesWhatElseGoes() {
        String task = "plant.C = [[0, 1]]; schedule.reference = {\"from\": 0, \"value\": [3]}";
        ObjectNode tree = ExperimentFile.tree(Samples.experiment(task));
        assertThat(TaskPart.OUTPUTS.removedWith(tree)).isEmpty();
        TaskPart.OUTPUTS.removeFrom(tree);
        assertThat(Trees.get(tree, "schedule.reference[0].value")).isEqualTo(Json.parse("[null, 3]"));

        ObjectNode mixed = ExperimentFile.tree(Samples.experiment(task.replace("[[0, 1]]", "[[1, 1]]")));
        assertThat(TaskPart.OUTPUTS.removedWith(mixed)).containsExactly("set points");
    }

    @Test
    void anOutputThatPicksAStateHasItsName() {
        Plant plant = Samples.experiment("plant.states = [\"height\", \"speed\"]; plant.C = [[0, 1], [2, 0]]")
                .plant();
        assertThat(plant.outputSignals()).extracting(Signal::name).containsExactly("speed", "y2");
    }
}
