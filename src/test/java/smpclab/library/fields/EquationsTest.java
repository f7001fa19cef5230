package smpclab.library.fields;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import smpclab.engine.algebra.Matrix;
import smpclab.engine.algebra.Vector;
import smpclab.engine.equations.Parameter;
import smpclab.engine.equations.PastedEquations;
import smpclab.engine.model.Experiment;
import smpclab.engine.model.Plant;
import smpclab.formats.Dimension;
import smpclab.formats.Example;
import smpclab.formats.Examples;
import smpclab.formats.ExperimentFile;
import smpclab.formats.Json;
import smpclab.formats.PlantFile;
import smpclab.formats.Samples;
import smpclab.formats.Trees;
import tools.jackson.databind.node.ObjectNode;

class EquationsTest {

    private static ObjectNode pasted(ObjectNode tree, String text) {
        Equations.paste(tree, new PastedEquations(text, Dimension.STATES.names(tree)).equations(), true);
        Trees.put(tree, "plant.sampleTime", Json.number(0.1));
        ControllerSettings.fitToTask(tree);
        return tree;
    }

    private static List<Experiment> linearExamples() {
        return Examples.all().stream()
                .map(Example::experiment)
                .filter(experiment -> experiment.plant().equations() == null)
                .toList();
    }

    @Test
    void matricesBecomeEquationsOfTheSamePlantAndComeBack() {
        for (Experiment example : linearExamples()) {
            ObjectNode tree = ExperimentFile.tree(example);
            Equations.fromMatrices(tree);
            Equations.toMatrices(tree, ExperimentFile.read(tree).plant());
            Plant back = ExperimentFile.read(tree).plant();
            assertThat(back.equations()).isNull();
            assertThat(back.a()).isEqualTo(example.plant().a());
            assertThat(back.b()).isEqualTo(example.plant().b());
            assertThat(back.disturbanceMatrix()).isEqualTo(example.plant().disturbanceMatrix());
            assertThat(back.operatingPoint()).isEqualTo(example.plant().operatingPoint());
        }
    }

    @Test
    void aPasteOverAnyExampleIsValidAtAnySizeAndGivesWayToMatrices() {
        for (Example example : Examples.all()) {
            ObjectNode tree = pasted(
                    ExperimentFile.tree(example.experiment()),
                    "k = 3\ndx1 = x(2)\ndx2 = -k*sin(x(1)) + u(1)\ndx3 = u(2) - x(3) + d(1)");
            assertThat(ExperimentFile.read(tree).plant().a().row(1))
                    .as(example.slug())
                    .isEqualTo(Vector.of(-3, 0, 0));
            PlantChanges.resize(tree, 5, 3);
            assertThat(ExperimentFile.read(tree).plant().b().shape()).isEqualTo("5×3");
            PlantChanges.imported(tree, Json.parse("{\"plant\": {\"A\": [[0.5]], \"B\": [[1]]}}"));
            assertThat(ExperimentFile.read(tree).plant().a().shape()).isEqualTo("1×1");
        }
    }

    @Test
    void aSecondPasteKeepsTheParametersThatItUsesWithTheirRangesAndSweeps() {
        ObjectNode tree = pasted(
                ExperimentFile.tree(Samples.experiment("")), "old = 1; m = 2; c = 4\ndx1 = old*x2\ndx2 = (u - c*x1)/m");
        Trees.put(tree, "plant.parameters[1].range", Json.parse("[1, 6]"));
        Trees.put(tree, "sweep", Json.parse("[{\"path\": \"plant.parameters[2].value\", \"values\": [1, 2]}]"));

        Experiment revised = ExperimentFile.read(pasted(tree, "m = 5\ndx1 = x2\ndx2 = (u - c*x1^3)/m"));

        assertThat(revised.plant().equations().system().source().parameters())
                .containsExactly(new Parameter("m", 5, Vector.of(1, 6)), new Parameter("c", 4, null));
        assertThat(revised.sweep().getFirst().path()).isEqualTo("plant.parameters[1].value");
    }

    @Test
    void aNewNameTakesAnUnusedSignalOrAddsOne() {
        ObjectNode tree =
                pasted(ExperimentFile.tree(Samples.experiment("")), "dx1 = x2 + 2*fan\ndx2 = 3*heat - x1 + 4*wind");
        Equations.declare(tree, Dimension.INPUTS, "heat");
        Equations.declare(tree, Dimension.INPUTS, "fan");
        Equations.declare(tree, Dimension.DISTURBANCES, "wind");
        Plant plant = PlantFile.read(tree);
        assertThat(plant.b()).isEqualTo(Matrix.of(new double[][] {{0, 2}, {3, 0}}));
        assertThat(plant.e().column(0)).isEqualTo(Vector.of(0, 4));
    }
}
