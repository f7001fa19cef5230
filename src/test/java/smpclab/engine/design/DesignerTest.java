package smpclab.engine.design;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static smpclab.engine.design.KnownDesigns.PAPER_TUBE;
import static smpclab.engine.design.KnownDesigns.check;
import static smpclab.engine.design.KnownDesigns.failed;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import smpclab.engine.algebra.Matrix;
import smpclab.engine.algebra.Vector;
import smpclab.engine.model.DesignSpec.Bound;
import smpclab.engine.model.DesignSpec.TubeKind;
import smpclab.engine.model.Experiment;
import smpclab.engine.model.HalfSpaces;
import smpclab.engine.model.Scheme;
import smpclab.engine.result.Check;
import smpclab.engine.text.Numbers;
import smpclab.engine.validation.Problem;
import smpclab.formats.PaperOptions;
import smpclab.formats.Samples;

class DesignerTest {
    private static final String ONE_STATE =
            "plant.noise.covariance = 0.1; plant.stateLimits = {\"lower\": -9, \"upper\": 9};"
                    + " design.Q = 1; design.R = 1; simulation.x0 = 1; plant.B = 1; plant.A = ";
    private static final String TWO_INPUTS =
            "plant.B = [[0.5, 0.2], [1, 0]]; design.R = [[10, 0], [0, 10]]; plant.inputLimits = ";
    private static final String NO_LIMITS =
            "plant.inputLimits = {\"upper\": [null]}; plant.stateLimits = {\"upper\": [null, null]}";

    @ParameterizedTest
    @ValueSource(
            strings = {
                ONE_STATE + "1.2",
                ONE_STATE + "0",
                ONE_STATE + "0.5; design.K = 0",
                ONE_STATE + "0.5; design.Q = 0",
                ONE_STATE + "2; design.K = -2",
                ONE_STATE + "0.999999; plant.B = 1e-7; plant.noise.covariance = 1e-9",
                "plant.noise.covariance = [[0, 0], [0, 0]]",
                "plant.noise.covariance = [[0.025, 0.05], [0.05, 0.1]]",
                "plant.noise.covariance = [[1e-30, 0], [0, 1e-30]]",
                "plant.noise.correlation = 0.8",
                "plant.noise.distribution = \"laplace\"",
                "plant.stateLimits = {\"upper\": [null, 40]}",
                "plant.stateLimits = {\"upper\": [null, null]}",
                "plant.stateLimits = {\"lower\": [-1e12, -40], \"upper\": [1e12, 40]}",
                "plant.A = [[0.9, 0], [0, 0.5]]; plant.B = [[1], [0]]; plant.stateLimits = {\"upper\": [40, null]}",
                "plant.A = [[0, 1], [0, 0]]; plant.B = [[0], [1]]",
                "plant.A = [[1.5, 0], [0, 0.5]]; design.Q = [[0, 0], [0, 1]]",
                "plant.continuous = true; plant.sampleTime = 1e-4; plant.A = [[0, 1], [0, 0]]; plant.noise.covariance = [[0, 0], [0, 1e-5]]",
                "plant.A = [[0, 0], [0, 0]]",
                "design.R = 1e-12",
                "design.epsilon = 0.95",
                "design.lambda = 0.8",
                "design.Wu = 2",
                "design.Wx = [[10.9264, -3.7386], [-3.7386, 3.8143]]",
                "design.Wx = [[10.9264, -3.7386], [-3.7386, 3.8143]]; design.tube = \"covariance\"",
                PAPER_TUBE,
                NO_LIMITS,
                NO_LIMITS + "; plant.noise.covariance = [[0, 0], [0, 0]]; design.tube = \"contractive\""
            })
    void oddButOrdinaryCasesAreCertified(String changes) {
        Experiment experiment = Samples.experiment(changes);
        Design design = Designer.design(experiment);

        assertThat(failed(design)).isEmpty();
        assertThat(design.defaultMu(PaperOptions.of(Scheme.MS_SMPC, "MS-SMPC")))
                .isPositive()
                .isFinite();
        assertThat(Designer.design(experiment.withDesign(design.pinned())).summary())
                .isEqualTo(design.summary());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '~', textBlock = """
            plant.A = [[1.2, 0], [0, 0.5]]; plant.B = [[0], [1]] | plant.B       | not stabilisable: no input reaches the mode with the pole 1.2 (in x1)
            plant.B = [[1], [0]]                                 | plant.B       | the pole 1 (in x2)
            plant.A = [[0, 1], [-1, 0]]; plant.B = [[0], [0]]    | plant.B       | the pole 0 ± 1i
            plant.A = [[1.1, 0], [0, 1.1]]                       | plant.B       | not stabilisable
            design.Q = [[0, 0], [0, 1]]                          | design.Q      | not detectable: design.Q puts no cost on the mode with the pole 1 (in x1)
            design.K = [[0.2068, 0.6756]]                        | design.K      | modulus 1.988
            design.K = [[0.2068, 0.6756]]                        | design.K      | With the opposite sign it does
            design.K = [[0, 0]]                                  | design.K      | Leave it out
            design.lambda = 0.5                                  | design.lambda | slowest pole of A + BK, which has modulus 0.654
            design.Wu = 0                                        | design.Wu     | singular on an input that has a limit
            plant.continuous = true; plant.sampleTime = 1000     | plant.sampleTime | Sample it faster
            """)
    void wrongOnesAreRefusedByName(String changes, String path, String words) {
        List<Problem> problems = Samples.problems(() -> Designer.requireDesignable(Samples.experiment(changes)));

        assertThat(problems).extracting(Problem::path).containsExactly(path);
        assertThat(problems.getFirst().message()).contains(words);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '~', textBlock = """
            simulation.noiseScale = 3                                    | 3 times the standard deviation
            simulation.noiseScale = 1.01; design.tube = "covariance"     | 1.01 times the standard deviation
            simulation.noise = {"covariance": [[0.1, 0.05], [0.05, 0.1]], "distribution": "uniform"} | not Gaussian
            plant.noise.distribution = "uniform"; design.bound = "gaussian" | not Gaussian
            plant.noise.correlation = 0.5; design.tube = "covariance"    | white noise only
            simulation.saturate = true                                   | clipped
            plant.noise.covariance = [[0, 0], [0, 0.1]]; simulation.noise = {"covariance": [[1e-6, 0], [0, 0]]}; design.tube = "covariance" | a direction
            simulation.noiseScale = 0.5                                  |
            simulation.noiseScale = 0; plant.noise.distribution = "uniform"; design.bound = "gaussian" |
            simulation.noise = {"covariance": [[0.1, 0.05], [0.05, 0.1]], "correlation": 0.9} |
            simulation.saturate = true; plant.inputLimits = {"upper": [null]} |
            simulation.noiseScale = 1.9; design.lambda = 0.7503; design.Wx = [[43.7056, -14.9544], [-14.9544, 15.2572]] |
            """)
    void theAssumptionsFollowTheSimulation(String changes, String fault) {
        Check check = check(design(changes), "assumptions");

        assertThat(check.holds()).isEqualTo(fault == null);
        assertThat(check.message()).contains(fault == null ? "suit the simulated noise" : fault);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "plant.A[0][1] = 1e100",
                "plant.noise.covariance = [[1e100, 0], [0, 1]]",
                "plant.inputLimits.upper[0] = 1e-300",
                PAPER_TUBE + "; plant.stateLimits.upper[0] = 1e-300"
            })
    void numbersBeyondDoublePrecisionAreRefused(String changes) {
        Experiment experiment = Samples.experiment(changes);

        assertThat(Samples.problems(() -> Designer.design(experiment)))
                .singleElement()
                .matches(problem -> problem.path().startsWith("plant"));
    }

    @Test
    void aTubeThatDoesNotFitSaysWhereItWould() {
        String tight = "plant.inputLimits = {\"lower\": [-0.6], \"upper\": [0.6]}";
        Design design = design(tight);
        double risk = Numbers.roundedUp(design.risk().violationLevel(design.rN()));

        assertThat(design.tube().kind()).isEqualTo(TubeKind.COVARIANCE);
        assertThat(failed(design)).containsExactly("fit");
        assertThat(check(design, "fit").message()).contains("the input limits", "ε = " + risk);
        assertThat(design(tight + "; design.epsilon = " + risk).certified()).isTrue();
        assertThat(design(tight + "; design.epsilon = " + (risk - 0.02)).certified())
                .isFalse();
    }

    @Test
    void theContractiveTubeIsTakenFromOneAndAHalfRho() {
        // Its best rN is 11.7337 at this plant's noise, and Chebyshev's ρ is √(2/ε).
        double edge = 2 * Math.pow(1.5 / 11.7337, 2);
        String risk = "design.bound = \"chebyshev\"; design.epsilon = ";

        assertThat(design(risk + edge * 1.01).tube().kind()).isEqualTo(TubeKind.CONTRACTIVE);
        assertThat(design(risk + edge * 0.99).tube().kind()).isEqualTo(TubeKind.COVARIANCE);
    }

    @Test
    void theBoundIsWhatTheNoiseAllows() {
        assertThat(design("").pinned().bound()).isEqualTo(Bound.GAUSSIAN);
        assertThat(design("plant.noise.distribution = \"uniform\"").rho()).isEqualTo(Math.sqrt(20));
    }

    @Test
    void anInputWithoutLimitsStaysOutOfTheEllipsoid() {
        Design design = design(TWO_INPUTS + "{\"lower\": [-3, null], \"upper\": [10, null]}");

        assertThat(design.inputFactor().shape()).isEqualTo("1×2");
        assertThat(design.inputFactor().times(Vector.of(3, 1e9)).norm()).isCloseTo(design.ru(), withinPercentage(1e-9));
        assertThat(failed(design)).isEmpty();
    }

    @Test
    void aLimitOnASumOfInputsGivesACylinder() {
        Design design = design(TWO_INPUTS + "{\"H\": [[1, 2]], \"h\": [5]}");

        assertThat(design.inputFactor().times(Vector.of(1, 2)).norm()).isCloseTo(design.ru(), withinPercentage(1e-9));
        assertThat(design.inputFactor().times(Vector.of(2, -1)).norm()).isCloseTo(0, within(1e-12));
    }

    @Test
    void theLargestEllipsoidInASkewedHexagonIsASkewedCircle() {
        Matrix skew = Matrix.of(new double[][] {{1000, 3}, {0, 0.01}});
        Matrix normals = Matrix.of(4, 2, (i, j) -> (i == 3 ? 0.5 : 1) * Math.cos(i * Math.PI / 3 - j * Math.PI / 2));
        HalfSpaces limits = new HalfSpaces(normals.times(skew), Vector.of(1, 1, 1, 1), List.of("a", "b", "c", "d"));

        Matrix circle = skew.congruence(InputSpace.of(limits).largestEllipsoid());

        assertThat(circle.minus(Matrix.identity(2)).largestMagnitude()).isLessThan(1e-8);
    }

    @Test
    void aCompanionFormWithSlowPolesKeepsItsDigits() {
        // (z − 63/64)⁴, whose powers grow a millionfold. The variance is Σ C(k+3, 3)²·p²ᵏ.
        double p = 63.0 / 64;
        double[] first = {4 * p, -6 * p * p, 4 * p * p * p, -p * p * p * p};
        Matrix a = Matrix.of(4, 4, (i, j) -> i == 0 ? first[j] : i == j + 1 ? 1 : 0);
        double x = p * p;

        Matrix covariance =
                Lyapunov.solve(a, Matrix.diagonal(Vector.of(1, 0, 0, 0))).orElseThrow();

        assertThat(covariance.get(0, 0))
                .isCloseTo((1 + 9 * x + 9 * x * x + x * x * x) / Math.pow(1 - x, 7), withinPercentage(1e-10));
    }

    @Test
    void aSlowCovarianceTubeFollowsItsRecursionToTheEnd() {
        Design design = design(ONE_STATE + "0.9999; design.K = 0; design.tube = \"covariance\"");

        assertThat(design.tube().settledAt()).isEqualTo(Tube.LATEST);
        for (int t : new int[] {0, 1, 99, 100, 101, 5_555, Tube.LATEST}) {
            double variance = 0.1 * (1 - Math.pow(0.9999, 2 * t)) / (1 - 0.9999 * 0.9999);
            assertThat(design.tube().stateCovariance(t).get(0, 0)).isCloseTo(variance, withinPercentage(1e-8));
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"contractive", "covariance"})
    void aTubeStaysAsItIsOnceSettled(String kind) {
        Tube tube = design("design.tube = \"" + kind + "\"").tube();

        assertThat(tube.sigma(0)).isZero();
        assertThat(tube.settledAt()).isLessThan(200);
        assertThat(tube.sigma(tube.settledAt()))
                .isEqualTo(tube.sigma(Tube.LATEST))
                .isCloseTo(1, within(1e-9));
    }

    private static Design design(String changes) {
        return Designer.design(Samples.experiment(changes));
    }
}
