package smpclab.formats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import smpclab.engine.algebra.Vector;
import smpclab.engine.model.Experiment;
import smpclab.engine.model.OperatingPoint;
import smpclab.engine.model.Plant;
import tools.jackson.databind.JsonNode;

class EquationsFileTest {
    private static Experiment arm(String changes) {
        return Samples.arm(changes);
    }

    @Test
    void theModelIsTheJacobianAtTheEquilibrium() {
        Plant plant = arm("").plant();

        assertThat(plant.operatingPoint().x()).isEqualTo(Vector.of(0.3, 0));
        assertThat(plant.operatingPoint().u().get(0)).isCloseTo(-9.81 * 0.5 * Math.sin(0.3), within(1e-12));
        assertThat(plant.a().toFlatArray())
                .containsExactly(new double[] {0, 1, 19.62 * Math.cos(0.3), 0}, within(1e-13));
        assertThat(plant.b().toFlatArray()).containsExactly(0, 4);
        assertThat(plant.e()).isEqualTo(plant.b());
    }

    @Test
    void aFileKeepsWhatWasLeftOpenAndAResultWhatWasFound() {
        Experiment experiment = arm("simulation.runs = 2");
        JsonNode written = ExperimentFile.tree(experiment);
        Experiment asRun = ExperimentFile.read(
                ExperimentFile.write(Samples.result(experiment).experiment()));

        assertThat(written.at("/plant/operatingPoint/u/0").isNull()).isTrue();
        assertThat(written.path("plant").propertyNames()).doesNotContain("A", "B", "E");
        assertThat(ExperimentFile.read(written)).isEqualTo(experiment);
        assertThat(PlantFile.read(PlantFile.write(experiment.plant()))).isEqualTo(experiment.plant());
        assertThat(asRun.plant()).isEqualTo(experiment.plant().pinned());
        assertThat(Stream.of(Dimension.values()).map(size -> size.count(written)))
                .containsExactly(2, 1, 2, 1, 2);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        plant.operatingPoint = {"x": [0.3, 0], "u": [-1.45]}                  | 0.3              | -1.4495266136738706
        plant.operatingPoint = {"x": [3.14, 0], "u": [0]}                     | 3.14159265358979 | 0
        plant.operatingPoint = {"u": [0]}; simulation.x0 = [2.5, 1]           | 3.14159265358979 | 0
        plant.operatingPoint = {"u": [0]}; simulation.x0 = [1.5, 1]           | 0                | 0
        plant.operatingPoint = null                                           | 0                | 0
        plant.equations[1] = "9 - (torque/angle)^2"; plant.inputLimits = null | 0.3              | 0.9
        plant.equations = ["speed", "1e-9*torque - 1e3*angle"]                | 0.3              | 3e11
        plant.continuous = false; plant.equations = ["angle^2 + u1", "x2/2"]  | 0.3              | 0.21
        """)
    void findsTheOperatingPoint(String changes, double angle, double torque) {
        OperatingPoint point = arm(changes).plant().operatingPoint();

        assertThat(point.x().get(0)).isCloseTo(angle, within(1e-12 * angle));
        assertThat(point.x().get(1)).isZero();
        assertThat(point.u().get(0)).isCloseTo(torque, within(1e-12 * Math.abs(torque)));
    }

    @Test
    void theNearestEquilibriumCanBePasted() {
        String message = Samples.problems(() -> arm("plant.operatingPoint.u = [-1.4]"))
                .getFirst()
                .message();
        String point =
                message.replaceAll(".*nearest equilibrium is x = (.*]) and u = (.*]).*", "{\"x\": $1, \"u\": $2}");

        assertThat(message).startsWith("plant.operatingPoint is no equilibrium").contains("speed changes by 0.1981");
        assertThat(arm("plant.operatingPoint = " + point)
                        .plant()
                        .operatingPoint()
                        .x()
                        .get(0))
                .isBetween(0.289, 0.3);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        plant.equations[0] = "2*sped"                      | plant.equations[0]        | at character 3: "sped" is not known. Did you mean speed?
        plant.equations[0] = "abs(speed)"                  | plant.equations[0]        | where abs has a kink
        plant.equations[0] = "1"                           | plant.operatingPoint      | None was found
        plant.equations[0] = "log(-angle)"                 | plant.equations[0]        | no finite number
        plant.equations[1] = "torque - 1e6*speed"          | plant.equations           | too stiff
        plant.equations[0] = 3                             | plant.equations[0]        | text in double quotes
        plant.A = [[1, 0], [0, 1]]                         | plant.A                   | stand in its place
        plant.operatingPoint.u = [null, null]              | plant.operatingPoint.u    | 1 input
        plant.parameters[1].range = [2, 1]                 | plant.parameters[1].range | least value
        plant.parameters[0].value = "a"                    | plant.parameters[0].value | a number
        plant.disturbances = ["load", "l"]                 | plant.parameters[0].name  | is also plant.disturbances[1].name
        plant.disturbances = ["load", "x1"]                | plant.disturbances[1].name | always name
        plant.terms[0].value = "2*inertia"                 | plant.terms[0].value      | only those before it
        simulation.B = [0, 3]                              | simulation.B              | give a parameter a range
        simulation.recorded = {"parameters": [1, 1.1]}     | simulation.recorded.parameters | one for each run
        """)
    void refusesWithOneFault(String changes, String path, String message) {
        assertThat(Samples.problems(() -> arm(changes))).singleElement().satisfies(problem -> {
            assertThat(problem.path()).isEqualTo(path);
            assertThat(problem.message()).contains(message);
        });
    }

    @Test
    void signalsNeedNoNames() {
        Plant plant = PlantFile.read("""
                {"equations": ["x1/2 + u2 + 3*d1"], "noise": {"covariance": 1}}""");

        assertThat(plant.b().toFlatArray()).containsExactly(0, 1);
        assertThat(plant.e().toFlatArray()).containsExactly(3);
        assertThat(PlantFile.read(PlantFile.write(plant))).isEqualTo(plant);
    }

    @Test
    void theEquationsOfADraftAreReadWhateverElseIsWrong() {
        assertThat(PlantFile.equations(Json.parse("""
                        {"equations": ["k*x1", "("], "parameters": [{"name": "m"}, 3], "states": 7}""")).orElseThrow().unknownNames())
                .containsExactly("k");
    }
}
