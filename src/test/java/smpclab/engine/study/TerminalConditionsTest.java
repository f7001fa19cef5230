package smpclab.engine.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.assertj.core.api.Assumptions.assumeThat;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CancellationException;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import smpclab.engine.algebra.Matrix;
import smpclab.engine.algebra.Vector;
import smpclab.engine.design.Cancellation;
import smpclab.engine.design.Design;
import smpclab.engine.design.Designer;
import smpclab.engine.design.RandomExperiments;
import smpclab.engine.margins.InvariantSet;
import smpclab.engine.margins.Margins;
import smpclab.engine.model.ControllerSpec;
import smpclab.engine.model.ControllerSpec.Terminal;
import smpclab.engine.model.ControllerSpec.Tightening;
import smpclab.engine.model.DesignSpec;
import smpclab.engine.model.Experiment;
import smpclab.engine.model.Scheme;
import smpclab.engine.model.Side;
import smpclab.engine.model.SimulationSpec;
import smpclab.engine.result.ControllerLimits.TerminalSet;
import smpclab.engine.result.ControllerResult;
import smpclab.engine.result.Replay;
import smpclab.engine.result.Result;

class TerminalConditionsTest {
    private static final ControllerSpec MAXIMAL =
            Scheme.IS_SMPC.named("IS-SMPC").withTerminal(Terminal.MAXIMAL);

    private static final Experiment CART = Variations.read("""
            {'plant': {'A': [[1, 0.2], [0, 1]], 'B': [0.02, 0.2], 'noise': {'covariance': [[1e-4, 0], [0, 1e-4]]}, 'inputLimits': {'lower': -1, 'upper': 1}},
             'design': {'Q': [[1, 0], [0, 1]], 'R': 1, 'horizon': 10, 'epsilon': 0.1},
             'simulation': {'x0': [6, 0], 'steps': 30, 'runs': 20}}""");

    static IntStream seeds() {
        return IntStream.range(0, 14);
    }

    private static Experiment random(Random random) {
        Experiment experiment = RandomExperiments.any(random, 2 + random.nextInt(4), 1 + random.nextInt(2));
        return experiment
                .withControllers(List.of(MAXIMAL))
                .withDesign(experiment.design().withTube(DesignSpec.TubeKind.COVARIANCE));
    }

    /** How far a point can go along a direction within the set. One-sided limits can leave it unbounded. */
    private static double reach(TerminalSet set, Vector direction) {
        return 1 / set.normals().times(direction).max(0.01);
    }

    private static Vector direction(Random random, int n) {
        return RandomExperiments.gaussian(random, 1, n).row(0);
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void theMaximalSetIsInvariantAndAsLargeAsItCanBe(int seed) {
        Random random = new Random(seed);
        Experiment experiment = random(random);
        Design design = Designer.design(experiment);
        TerminalSet set = withoutRuns(experiment).limits().getFirst().terminalSet();
        Margins margins = Margins.of(design, Tightening.EACH);
        Matrix states = design.plant().stateLimits().unitNormals();
        Matrix limits = states.above(design.plant().inputLimits().unitNormals().times(design.k()));
        Vector room = Vector.of(
                limits.rows(),
                i -> 1
                        - (i < states.rows()
                                ? margins.widest(Side.STATE, i)
                                : margins.widest(Side.INPUT, i - states.rows())));
        if (room.times(-1).max(-1) >= 0) {
            assertThat(set).isNull();
            return;
        }

        for (int trial = 0; trial < 40; trial++) {
            Vector direction = direction(random, limits.columns());
            Vector point = direction.times(reach(set, direction));
            double onEdge = set.normals().times(point).max(0);
            double used = 0;
            for (int step = 0; step < 2000; step++) {
                assertThat(set.normals().times(point).max(0)).isLessThan(1 + 1e-7);
                Vector values = limits.times(point);
                used = Vector.of(room.size(), i -> values.get(i) / room.get(i)).max(used);
                point = design.closedLoop().times(point);
                if (point.norm() < 1e-6) {
                    break;
                }
            }
            assertThat(used)
                    .as("a path from the edge touches a tightened limit")
                    .isCloseTo(onEdge, within(onEdge > 0.999 ? 1e-6 : 1 - onEdge));
        }
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void initialStateSmpcAlwaysHasAPlanUnderIt(int seed) {
        Random random = new Random(seed);
        Experiment experiment = random(random);
        TerminalSet set = withoutRuns(experiment).limits().getFirst().terminalSet();
        assumeThat(set).isNotNull();
        Vector direction = direction(random, experiment.plant().stateCount());
        // Noise this strong makes it fall back, which must not cost it the next plan.
        SimulationSpec rough = experiment
                .simulation()
                .withX0(direction.times(0.999 * reach(set, direction)))
                .withNoiseScale(100)
                .withSteps(25);

        ControllerResult result =
                Study.run(experiment.withSimulation(rough)).controllers().getFirst();

        assertThat(result.status()).isEqualTo(ControllerResult.Status.OK);
        assertThat(result.failedSolves()).isZero();
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void itDoesNotDependOnUnits(int seed) {
        Random random = new Random(seed);
        Experiment experiment = random(random);
        int n = experiment.plant().stateCount();
        Vector units = Vector.of(n, i -> Math.pow(10, 6 * random.nextDouble() - 3));
        Vector inputUnits = Vector.of(experiment.plant().inputCount(), i -> Math.pow(10, 6 * random.nextDouble() - 3));
        TerminalSet set = withoutRuns(experiment).limits().getFirst().terminalSet();
        assumeThat(set).isNotNull();

        TerminalSet other = withoutRuns(RandomExperiments.inUnits(experiment, units, inputUnits))
                .limits()
                .getFirst()
                .terminalSet();

        for (int trial = 0; trial < 40; trial++) {
            Vector direction = direction(random, n);
            assertThat(reach(other, Matrix.diagonal(units).times(direction)))
                    .isCloseTo(reach(set, direction), withinPercentage(1e-4));
        }
    }

    @Test
    void autoTakesTheMaximalSetOnlyWhereAPlanReachesIt() {
        Result near = Study.run(CART);
        Result far = Study.run(Variations.of(CART, "{'simulation': {'x0': [30, 0]}}"));

        assertThat(near.experiment().controllers())
                .extracting(ControllerSpec::terminal)
                .containsOnly(Terminal.MAXIMAL);
        assertThat(far.experiment().controllers())
                .extracting(ControllerSpec::terminal)
                .containsOnly(Terminal.STEADY);
        for (Result result : List.of(near, far)) {
            assertThat(result.warnings()).isEmpty();
            assertThat(result.comparisons().getFirst().differentRuns())
                    .isLessThanOrEqualTo(result.controllers().getLast().fallbackRuns());
            assertThat(Variations.untimed(Study.run(result.experiment()))).isEqualTo(Variations.untimed(result));
        }
    }

    @Test
    void aMarginThatLeavesNoRoomIsTheReason() {
        ControllerResult result = Study.run(Variations.of(
                        CART.withControllers(List.of(MAXIMAL)),
                        "{'plant': {'noise': {'covariance': [[1, 0], [0, 1]]}}}"))
                .controllers()
                .getFirst();

        assertThat(result.reason()).contains("no maximal terminal set", "u1 ≥ −1", "leaves no room");
    }

    @Test
    void aStepWithNoPlanFollowsTheLastOnePastItsEnd() {
        // With a horizon of 1, the plan cannot see that a speed of 3 is too much to stop before the wall.
        Experiment wall = Variations.of(CART, """
                {'plant': {'stateLimits': {'upper': [1, null]}}, 'design': {'horizon': 1}, 'simulation': {'x0': [-1, 3], 'noiseScale': 0, 'runs': 1, 'steps': 6},
                 'controllers': [{'scheme': 'open-loop', 'tightening': 'each', 'terminal': 'none'}]}""");

        Result result = Study.run(wall);
        Replay.Track track = new Replayer(wall).replay(0).tracks().getFirst();

        ControllerResult controller = result.controllers().getFirst();
        assertThat(controller.infeasibleSteps()).isPositive().isEqualTo(controller.failedSolves());
        assertThat(controller.audit().theory()).contains("only while there is a plan");
        assertThat(track.u().get(4, 0))
                .isCloseTo(result.design().k().times(track.x().row(4)).get(0), within(1e-9));
    }

    /** The notebook sim_SMPC.ipynb of ampyc, on its own noise: NumPy's default generator with the seed 42. */
    @Test
    void reproducesTheCostOfIndirectFeedbackInAmpyc() throws IOException {
        Experiment segway = Variations.read("""
                {'plant': {'A': [[1, 0.1], [0.354615384615, 0.85]], 'B': [0, 0.1], 'noise': {'covariance': [[5e-4, 0], [0, 5e-4]]},
                           'stateLimits': {'lower': [-0.523598775598, -0.785398163397], 'upper': [0.523598775598, 0.785398163397]},
                           'inputLimits': {'lower': -5, 'upper': 5}},
                 'design': {'Q': [[1, 0], [0, 1]], 'R': 10, 'horizon': 10, 'epsilon': 0.1, 'K': [-13.0587, -9.4513], 'tube': 'covariance'},
                 'controllers': [{'scheme': 'indirect-feedback', 'tightening': 'joint', 'terminal': 'target'}],
                 'simulation': {'x0': [0.349065850399, 0.523598775598], 'steps': 40, 'runs': 40}}""");
        Matrix noise;
        try (InputStream in = getClass().getResourceAsStream("ampyc-noise.txt")) {
            noise = Matrix.of(new String(in.readAllBytes(), StandardCharsets.US_ASCII)
                    .lines()
                    .map(line -> Arrays.stream(line.split(" "))
                            .mapToDouble(Double::parseDouble)
                            .toArray())
                    .toArray(double[][]::new));
        }

        Result result = Study.run(segway.withSimulation(
                segway.simulation().withRecorded(new SimulationSpec.Recorded(noise, null, null, null))));

        assertThat(result.controllers().getFirst().cost().mean() / 40).isCloseTo(18.224, within(5e-4));
    }

    @Test
    void aDesignThatNobodyWaitsForEnds() {
        assertThatThrownBy(() -> Cancellation.unless(() -> true, () -> Designer.design(CART)))
                .isInstanceOf(CancellationException.class);
        Design design = Designer.design(CART);
        assertThatThrownBy(() ->
                        Cancellation.unless(() -> true, () -> InvariantSet.maximal(design.closedLoop(), design.k())))
                .isInstanceOf(CancellationException.class);
    }

    private static Result withoutRuns(Experiment experiment) {
        return Study.run(experiment.withSimulation(experiment
                .simulation()
                .withRuns(0)
                .withX0(Vector.zeros(experiment.plant().stateCount()))));
    }
}
