package smpclab.library.fields;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import org.junit.jupiter.api.Test;
import smpclab.engine.algebra.Matrix;
import smpclab.engine.algebra.Vector;
import smpclab.engine.model.Experiment;
import smpclab.engine.model.Limits;
import smpclab.engine.model.Plant;
import smpclab.engine.model.Signal;
import smpclab.engine.model.SweepAxis;
import smpclab.formats.Example;
import smpclab.formats.Examples;
import smpclab.formats.ExperimentFile;
import smpclab.formats.Json;
import smpclab.formats.PlantFile;
import smpclab.formats.Samples;
import smpclab.formats.Trees;
import tools.jackson.databind.node.ObjectNode;

class PlantChangesTest {

    private static ObjectNode example(String slug) {
        return ExperimentFile.tree(Examples.find(slug).orElseThrow().experiment());
    }

    @Test
    void leavesEveryExampleValidAtEverySize() {
        for (Example example : Examples.all()) {
            for (int[] size : new int[][] {{1, 1}, {3, 2}, {13, 5}, {40, 20}}) {
                Plant plant = example.experiment().plant();
                // Equations that lose a signal name it as a fault, for the user to mend.
                if (plant.equations() != null && (size[0] < plant.stateCount() || size[1] < plant.inputCount())) {
                    continue;
                }
                ObjectNode tree = ExperimentFile.tree(example.experiment());
                PlantChanges.resize(tree, size[0], size[1]);
                assertThat(ExperimentFile.read(tree).plant().b().shape()).isEqualTo(size[0] + "×" + size[1]);
            }
        }
    }

    @Test
    void leavesATaskValidAtEverySize() {
        for (int[] size : new int[][] {{1, 1}, {3, 2}, {13, 5}}) {
            for (String changes : List.of(
                    Samples.TASK,
                    "plant.sensor = {\"covariance\": [[1, 0], [0, 1]]}; schedule.reference = {\"from\": 0, \"value\": [1, null]}")) {
                ObjectNode tree = ExperimentFile.tree(Samples.experiment(changes));
                PlantChanges.resize(tree, size[0], size[1]);
                assertThat(ExperimentFile.read(tree).plant().b().shape()).isEqualTo(size[0] + "×" + size[1]);
            }
        }
    }

    @Test
    void startsInsideTheLimitsWhereTheOperatingPointIsNot() {
        Plant rooms = Samples.experiment(
                        "plant.stateLimits = {\"lower\": [17, null], \"upper\": [25, -2]}; simulation.x0 = [20, -5]")
                .plant();
        assertThat(PlantChanges.startFor(rooms)).isEqualTo(Vector.of(19, -3));
    }

    @Test
    void putsAnyExamplesPlantIntoAnyOther() {
        for (Example host : Examples.all()) {
            for (Example guest : Examples.all()) {
                ObjectNode tree = ExperimentFile.tree(host.experiment());
                PlantChanges.replace(tree, guest.experiment().plant());
                Experiment changed = ExperimentFile.read(tree);
                assertThat(PlantFile.tree(changed.plant()))
                        .isEqualTo(PlantFile.tree(guest.experiment().plant()));
                assertThat(changed.design().wx()).isNull();
            }
        }
    }

    @Test
    void carriesTheRestAlongWithALargerA() {
        ObjectNode tree = example("near-the-boundary");
        String note = PlantChanges.setA(tree, Json.of(Matrix.identity(3).times(0.9)));

        Experiment grown = ExperimentFile.read(tree);
        assertThat(grown.design().q()).isEqualTo(Matrix.identity(3));
        assertThat(grown.simulation().x0()).isEqualTo(Vector.of(-40, 37, 0));
        assertThat(grown.plant().stateLimits())
                .isEqualTo(new Limits.Box(Vector.of(-40, -40, -40), Vector.of(40, 40, 40)));
        assertThat(grown.plant().noise().covariance().row(2)).isEqualTo(Vector.of(0, 0, 0.1));
        assertThat(grown.plant().states()).extracting(Signal::name).containsExactly("x1", "x2", "x3");
        assertThat(grown.design().lambda()).isNull();
        assertThat(note).contains("3 states and 1 input", "λ, Wx");
    }

    @Test
    void anImportedTaskResizesTheOldOneAndDropsTheEllipsoids() {
        ObjectNode tree = example("near-the-boundary");
        TaskPart.SENSOR.addTo(tree);
        String note = PlantChanges.imported(tree, Json.parse("""
  {"plant": {"C": [[1, 0]], "rateLimits": {"upper": [1]}}, "schedule": {"reference": [{"from": 0, "value": [2]}]}}"""));
        Experiment imported = ExperimentFile.read(tree);
        assertThat(imported.plant().sensor().covariance().shape()).isEqualTo("1×1");
        assertThat(imported.schedule().reference()).hasSize(1);
        assertThat(note).contains("Sets of MS-SMPC is now polytope");
    }

    @Test
    void takesBBeforeAToo() {
        ObjectNode tree = example("near-the-boundary");
        Matrix b = Matrix.of(4, 3, (i, j) -> i + 2 * j);
        PlantChanges.setB(tree, Json.of(b));
        PlantChanges.setA(tree, Json.of(Matrix.identity(4)));
        assertThat(ExperimentFile.read(tree).plant().b()).isEqualTo(b);
    }

    @Test
    void neverCutsAForATransposedB() {
        ObjectNode tree = example("near-the-boundary");
        PlantChanges.setB(tree, Json.parse("[[0.5, 1]]"));
        assertThat(Trees.get(tree, "plant.A")).isEqualTo(Json.parse("[[1, 1], [0, 1]]"));
        assertThatThrownBy(() -> ExperimentFile.read(tree)).hasMessageContaining("transposed");
    }

    @Test
    void dropsTheLimitsAndSweepsOfAStateThatGoes() {
        ObjectNode tree = example("fair-comparison");
        Trees.put(tree, "plant.stateLimits", Json.parse("{\"H\": [[1, 0], [1, 1]], \"h\": [4, 5]}"));
        tree.set(
                "sweep",
                Json.parse(
                        "[{\"path\": \"simulation.x0[1]\", \"values\": [1]}, {\"path\": \"design.lambda\", \"values\": [0.9]}]"));
        PlantChanges.resize(tree, 1, 1);

        Experiment shrunk = ExperimentFile.read(tree);
        assertThat(shrunk.plant().stateLimits()).isEqualTo(new Limits.Polytope(Matrix.identity(1), Vector.of(4)));
        assertThat(shrunk.sweep()).extracting(SweepAxis::path).containsExactly("design.lambda");
    }

    @Test
    void refusesAPlantBeyondTheLimit() {
        assertThatThrownBy(() -> PlantChanges.setA(example("segway"), Json.of(Matrix.identity(41))))
                .hasMessageContaining("the limit is 40");
    }

    @Test
    void tidiesAFaultyFileWithoutChangingWhatItMeans() {
        ObjectNode file = (ObjectNode) Json.parse("""
                {"plant": {"A": [[1, 1], [0, 1]], "B": [0.5, 1], "states": ["p", "v"], "noise": {"covariance": [[1, 0], [0, 1]]},
                           "inputLimits": {"upper": 3}},
                 "design": {"Q": [[1, 0], [0, 1]], "R": 10, "K": [-0.2, -0.7], "horizon": 5, "epsilon": 0.1},
                 "controllers": {"scheme": "lqr"}, "simulation": {"x0": [[1], [2]], "steps": 1, "runs": 1}}""");
        ObjectNode tidy = Shapes.tidied(file);
        ObjectNode canonical = ExperimentFile.tree(ExperimentFile.read(file));
        assertThat(ExperimentFile.read(tidy)).isEqualTo(ExperimentFile.read(file));
        for (String path : List.of(
                "plant.B",
                "plant.states[1].name",
                "plant.inputLimits.upper",
                "design.R",
                "design.K",
                "controllers[0].scheme",
                "simulation.x0")) {
            assertThat(Trees.get(tidy, path)).as(path).isEqualTo(Trees.get(canonical, path));
        }
    }

    @Test
    void anImportedModelDoesNotInheritTheOldOnesDisturbanceMatrix() {
        ObjectNode tree = example("near-the-boundary");
        TaskPart.DISTURBANCE.addTo(tree);
        String note = PlantChanges.imported(
                tree, Json.parse("{\"plant\": {\"A\": [[1, 0.1], [0, 1]], \"B\": [[0], [0.1]]}}"));
        assertThat(ExperimentFile.read(tree).plant().e()).isNull();
        assertThat(note).contains("forecast were removed");
    }
}
