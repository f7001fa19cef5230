package smpclab.formats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static smpclab.formats.Samples.experiment;
import static smpclab.formats.Samples.problems;

import java.util.Collections;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvFileSource;
import org.junit.jupiter.params.provider.ValueSource;
import smpclab.engine.algebra.Matrix;
import smpclab.engine.algebra.Vector;
import smpclab.engine.model.Experiment;
import smpclab.engine.model.Limits;
import smpclab.engine.model.Noise;
import smpclab.engine.model.Plant;
import smpclab.engine.validation.InvalidInputException;
import smpclab.engine.validation.Problem;
import smpclab.engine.validation.SizeLimits;

class ExperimentFileTest {
    @ParameterizedTest
    @CsvFileSource(resources = "refusals.txt", delimiter = '|', quoteCharacter = '`')
    void namesTheOneFieldThatIsWrongAndTheRemedy(String changes, String path, String words) {
        assertThat(problems(() -> ExperimentFile.read(Samples.withDefaults(changes))))
                .singleElement()
                .satisfies(problem -> {
                    assertThat(problem.path()).isEqualTo(path);
                    assertThat(problem.message()).startsWith(path + " ").contains(words);
                });
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "plant.B = [0.5, 1]",
                "design.R = 10",
                "design.R = [10]",
                "design.horizon = 1e1; design.epsilon = [[0.1]]; simulation.steps = [10]",
                "simulation.x0 = [[-40], [37]]",
                "simulation.x0 = [[-40, 37]]",
                "plant.inputLimits = {\"lower\": -10, \"upper\": [[10]]}",
                "controllers[0].scheme = \"MS_SMPC\"; controllers[0].firstInput = \" Hard \"",
                "controllers[1].name = null; controllers[1].mu = null; design.K = []; sweep = []",
                "format = null; simulation.seed = null; name = \" Base \"",
                "plant.A[1][0] = -0.0",
                "plant.states = [\"x1\", {}]; plant.inputs = {\"name\": \"u1\"}"
            })
    void readsOtherSpellingsAsTheSameExperiment(String changes) {
        assertThat(experiment(changes)).isEqualTo(experiment(""));
    }

    @Test
    void reportsEveryFaultAtOnce() {
        String changes = "plant.B = [[0.5, 1]]; plant.noise.correlation = 1; plant.stateLimits.upper[1] = \"high\";"
                + " design.Q = [[1, 2], [2, 1]]; design.epsilon = 10; controllers[1].scheme = \"pid\";"
                + " controllers[0].mu = -1; simulation.x0 = [1]; simulation.step = 3;"
                + " sweep = [{\"path\": \"design.horizont\", \"values\": [1]}]";

        assertThat(problems(() -> experiment(changes)))
                .extracting(Problem::path)
                .containsExactlyInAnyOrder(
                        "plant.B",
                        "plant.noise.correlation",
                        "plant.stateLimits.upper[1]",
                        "design.Q",
                        "design.epsilon",
                        "controllers[1].scheme",
                        "controllers[0].mu",
                        "simulation.x0",
                        "simulation.step",
                        "sweep[0].path");
    }

    @Test
    void stopsListingFaultsAtAHundred() {
        String row = Collections.nCopies(5000, "true").toString();

        assertThat(problems(() -> experiment("plant.A = " + row))).hasSize(101);
    }

    @Test
    void takesNullAndInfinityForNoBound() {
        Limits limits = experiment("plant.stateLimits = {\"lower\": [-Infinity, null], \"upper\": [1e999, 40]}")
                .plant()
                .stateLimits();

        double infinity = Double.POSITIVE_INFINITY;
        assertThat(limits).isEqualTo(new Limits.Box(Vector.of(-infinity, -infinity), Vector.of(infinity, 40)));
    }

    @Test
    void takesAPlainListForTheShapeThatFits() {
        Experiment scalar = experiment("""
                plant = {"A": 0.9, "B": [1, 2], "noise": {"samples": [1, 3]}, "stateLimits": {"H": [1, -1], "h": [4, 5]}}; \
                design.Q = 1; design.R = [[1, 0], [0, 1]]; design.K = [-0.1, -0.2]; simulation.x0 = 1""");

        assertThat(scalar.plant().b().shape()).isEqualTo("1×2");
        assertThat(scalar.design().k().shape()).isEqualTo("2×1");
        assertThat(scalar.plant().noise().covariance()).isEqualTo(Matrix.identity(1));
        assertThat(experiment("design.K = [-0.2, -0.7]").design().k().shape()).isEqualTo("1×2");
    }

    @Test
    void trueNoiseHasThePlantsCovarianceUnlessItGivesOne() {
        Experiment experiment = experiment("simulation.noise = {\"distribution\": \"Student-T\", \"degrees\": 4}");

        assertThat(experiment.trueNoise())
                .isEqualTo(new Noise(
                        Noise.Distribution.STUDENT_T, experiment.plant().noise().covariance(), 4.0, null, 0));
    }

    @Test
    void repairsWhatRoundingDidToACovariance() {
        // g·gᵀ for g = (1/3, 2/3), printed to four decimals, has a negative eigenvalue.
        Experiment rounded = experiment("plant.noise.covariance = [[0.1111, 0.2223], [0.2222, 0.4444]]");

        Matrix covariance = rounded.plant().noise().covariance();
        assertThat(covariance).isEqualTo(covariance.transpose());
        assertThat(covariance.get(0, 1)).isCloseTo(Math.sqrt(0.1111 * 0.4444), within(1e-12));
        assertThat(ExperimentFile.read(ExperimentFile.write(rounded))).isEqualTo(rounded);
    }

    @Test
    void judgesDefinitenessWhateverTheUnits() {
        assertThat(problems(() -> experiment("design.Wx = [[1e-18, 0.9], [0.9, 1e18]]")))
                .isEmpty();
        assertThat(problems(() -> experiment("design.Q = [[1e-18, 1.1], [1.1, 1e18]]")))
                .extracting(Problem::path)
                .containsExactly("design.Q");
    }

    @Test
    void takesAnExperimentAtEveryLimit() {
        Matrix identity = Matrix.identity(SizeLimits.STATES);
        String square = Json.of(identity).toString();
        String changes = String.join(
                "; ",
                "plant.A = " + square,
                "plant.B = " + Json.of(Matrix.of(40, 20, (i, j) -> i + j)),
                "plant.noise.covariance = " + square,
                "plant.stateLimits = " + halfSpaces(500, 40),
                "plant.inputLimits = " + halfSpaces(500, 20),
                "design.Q = " + square,
                "design.R = " + Json.of(Matrix.identity(20)),
                "design.horizon = 200; simulation.steps = 10000; simulation.runs = 1e7",
                "simulation.x0 = " + Vector.zeros(40),
                "controllers = " + controllers(12),
                "sweep = " + sweep(20, 20));

        assertThat(Sweeps.points(experiment(changes))).hasSize(400).allMatch(point -> point.error() == null);
    }

    @Test
    void refusesOneMoreThanEachLimit() {
        assertLimit("plant.A = " + Json.of(Matrix.identity(41)), "plant.A", "40 states");
        assertLimit("plant.B = " + Json.of(Matrix.zeros(2, 21)), "plant.B", "20 inputs");
        assertLimit("plant.stateLimits = " + halfSpaces(501, 2), "plant.stateLimits.H", "500 rows");
        assertLimit("design.horizon = 201", "design.horizon", "200 steps");
        assertLimit("controllers = " + controllers(13), "controllers", "12");
        assertLimit("simulation.steps = 10001", "simulation.steps", "10,000 steps");
        assertLimit("simulation.runs = 10000001", "simulation.runs", "10,000,000 runs");
        assertLimit("sweep = " + sweep(401, 1), "sweep", "400 points");
    }

    @Test
    void anExperimentBuiltInCodeMeetsTheSameRules() {
        Experiment valid = experiment("");

        assertThatThrownBy(() -> valid.withSimulation(valid.simulation().withX0(Vector.of(1, Double.NaN))))
                .isInstanceOf(InvalidInputException.class)
                .hasMessage("simulation.x0[1] is NaN. Give a finite number.");
    }

    @Test
    void saysWhenAFileIsOfAnotherKind() {
        String plant = PlantFile.write(experiment("").plant());

        assertThatThrownBy(() -> ExperimentFile.read(plant)).hasMessageContaining("a plant, not an experiment");
        assertThatThrownBy(() -> ExperimentFile.read("{\"experiment\": {}}")).hasMessageContaining("an assignment");
        assertThat(problems(() -> ExperimentFile.read("[1, 2]"))).hasSize(1);
    }

    @Test
    void readsAPlantAloneOrFromAnExperiment() {
        Plant plant = experiment("").plant();

        assertThat(PlantFile.read(PlantFile.write(plant))).isEqualTo(plant);
        assertThat(PlantFile.read(Samples.BASE)).isEqualTo(plant);
        assertThat(problems(() -> PlantFile.read("{\"A\": 1, \"B\": 1}")))
                .extracting(Problem::path)
                .containsExactly("plant.noise");
    }

    private static void assertLimit(String changes, String path, String limit) {
        assertThat(problems(() -> ExperimentFile.read(Samples.withDefaults(changes))))
                .singleElement()
                .satisfies(problem -> {
                    assertThat(problem.path()).isEqualTo(path);
                    assertThat(problem.message()).containsPattern("limit (is|of) " + limit);
                });
    }

    private static String halfSpaces(int rows, int columns) {
        return "{\"H\": %s, \"h\": %s}".formatted(Matrix.of(rows, columns, (i, j) -> i + 1), Vector.of(rows, i -> 1));
    }

    private static String controllers(int count) {
        return IntStream.range(0, count)
                .mapToObj("{\"name\": \"c%d\", \"scheme\": \"lqr\"}"::formatted)
                .toList()
                .toString();
    }

    private static String sweep(int first, int second) {
        return "[{\"path\": \"simulation.x0[0]\", \"values\": %s}, {\"path\": \"simulation.seed\", \"values\": %s}]"
                .formatted(Vector.of(first, i -> i), Vector.of(second, i -> i));
    }
}
