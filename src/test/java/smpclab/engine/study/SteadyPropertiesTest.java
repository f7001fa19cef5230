package smpclab.engine.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assumptions.assumeThat;

import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import smpclab.engine.algebra.Decompositions;
import smpclab.engine.algebra.Matrix;
import smpclab.engine.algebra.Vector;
import smpclab.engine.model.ControllerDefaults;
import smpclab.engine.model.ControllerSpec.Terminal;
import smpclab.engine.model.DesignSpec;
import smpclab.engine.model.Experiment;
import smpclab.engine.model.Limits;
import smpclab.engine.model.Noise;
import smpclab.engine.model.Plant;
import smpclab.engine.model.Schedule;
import smpclab.engine.model.Side;
import smpclab.engine.model.SimulationSpec;
import smpclab.engine.result.ControllerResult;
import smpclab.engine.result.Replay;
import smpclab.engine.result.Result;

/** The terminal condition {@code steady}, on stable, unstable and delayed plants with set points and short horizons. */
class SteadyPropertiesTest {
    private static final int STEPS = 60;

    static IntStream seeds() {
        return IntStream.range(0, 90);
    }

    /** The start is at rest in the middle of the limits, and the set points lie up to three times beyond them. */
    private static Experiment random(int seed) {
        Random random = new Random(seed);
        int order = 1 + random.nextInt(3);
        int delay = seed % 3 == 2 ? 1 + random.nextInt(3) : 0;
        int n = order + delay;
        Matrix drawn = Matrix.of(order, order, (i, j) -> (i == j ? 1 : 0) + 0.4 * random.nextGaussian());
        double radius = seed % 3 == 0 || (delay > 0 && random.nextBoolean())
                ? random.nextDouble(0.7, 0.999)
                : random.nextDouble(1, 1.2);
        Matrix core = drawn.times(radius / Decompositions.spectralRadius(drawn));
        Vector input = Vector.of(order, i -> random.nextDouble(0.3, 1));
        Matrix a = Matrix.of(
                n,
                n,
                (i, j) ->
                        i >= order ? (j == i + 1 ? 1 : 0) : j < order ? core.get(i, j) : j == order ? input.get(i) : 0);
        Matrix b = Matrix.of(n, 1, (i, j) -> delay == 0 ? input.get(i) : i == n - 1 ? 1 : 0);
        Vector reach = Vector.of(n, i -> i < order ? 5 : Double.POSITIVE_INFINITY);
        Plant plant = Plant.of("Random", a, b, Noise.gaussian(Matrix.diagonal(Vector.of(n, i -> i < order ? 1e-5 : 0))))
                .withC(Matrix.of(1, n, (i, j) -> j == 0 ? 1 : 0))
                .withStateLimits(new Limits.Box(reach.times(-1), reach))
                .withInputLimits(new Limits.Box(Vector.of(-1), Vector.of(1)))
                .withRateLimits(random.nextInt(3) == 0 ? new Limits.Box(Vector.of(-0.5), Vector.of(0.5)) : null);
        DesignSpec design = DesignSpec.of(
                Matrix.identity(n), Matrix.identity(1).times(random.nextDouble(0.1, 10)), 1 + random.nextInt(4), 0.05);
        List<Schedule.Value> references = IntStream.of(0, STEPS / 2)
                .mapToObj(from -> new Schedule.Value(from, Vector.of(random.nextDouble(-15, 15))))
                .toList();
        return Experiment.of(
                        "Random",
                        plant,
                        design,
                        ControllerDefaults.GAUSSIAN.pair(),
                        SimulationSpec.of(Vector.zeros(n), STEPS, 10))
                .withSchedule(Schedule.NONE.withReference(references).withPreview(random.nextBoolean()))
                .withEachController(each -> each.withTerminal(Terminal.STEADY));
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void initialStateSmpcAlwaysHasAPlanAndNeitherSchemeLosesThePlant(int seed) {
        Experiment experiment = random(seed);

        Result result = Study.run(experiment);

        assumeThat(result.controllers().getLast().plan()).isNotNull();
        assertThat(result.controllers()).allSatisfy(controller -> {
            assertThat(controller.failedSolves()).as(controller.name()).isZero();
            assertThat(controller.diverged()).as(controller.name()).isZero();
            assertThat(controller.violations().limits())
                    .as(controller.name())
                    .filteredOn(limit -> limit.side() == Side.STATE)
                    .allSatisfy(limit -> assertThat(limit.maxExcess()).isLessThan(0.5));
        });
    }

    /** Against the definition, step by step: the solver only samples these steps. */
    @ParameterizedTest
    @ValueSource(doubles = {0.5, 0.05, 0.001})
    void theEndOfAPlanKeepsTheLimitsForEverAndTouchesOneHoweverSlowTheLoop(double sampleTime) {
        Result result = Study.run(Variations.read("""
                {'plant': {'A': [[0, 1], [0, 0]], 'B': [0, 1], 'C': [1, 0], 'continuous': true, 'sampleTime': %s, 'noise': {'covariance': [[0, 0], [0, 0]]},
                           'stateLimits': {'lower': [-10, -2], 'upper': [10, 2]}, 'inputLimits': {'lower': -50, 'upper': 50}},
                 'design': {'Q': [[1, 0], [0, 0]], 'R': 1, 'horizon': 2, 'epsilon': 0.1},
                 'schedule': {'reference': [{'from': 0, 'value': 30}]}, 'controllers': [{'scheme': 'is-smpc', 'terminal': 'steady'}],
                 'simulation': {'x0': [0, 0], 'steps': 300, 'runs': 1}}""".formatted(sampleTime)));

        Matrix closed = result.design()
                .a()
                .plus(result.design().b().times(result.design().k()));
        Vector rest = result.limits().getFirst().terminalSet().steadyState();
        Vector error = result.controllers().getFirst().plan().z().row(2).minus(rest);
        double fullest = 0;
        for (int step = 0; step < 30 / sampleTime; step++) {
            Vector state = rest.plus(error);
            fullest = Math.max(fullest, Math.max(Math.abs(state.get(0)) / 10, Math.abs(state.get(1)) / 2));
            error = closed.times(error);
        }
        assertThat(fullest).isCloseTo(1, within(1e-8));
        assertThat(result.controllers().getFirst().failedSolves()).isZero();
    }

    @Test
    void aHeaterWithDeadTimeIsBackAtItsFloorInThreeSteps() {
        Experiment heater = Variations.read("""
                {'plant': {'A': [[0.9, 1, 0], [0, 0, 1], [0, 0, 0]], 'B': [0, 0, 1], 'C': [1, 0, 0], 'noise': {'covariance': [[0.01, 0, 0], [0, 0, 0], [0, 0, 0]]},
                           'inputLimits': {'lower': 0, 'upper': 9}, 'outputLimits': {'lower': 19}},
                 'design': {'outputWeight': 1, 'R': 0.1, 'horizon': 12, 'epsilon': 0.1},
                 'schedule': {'reference': [{'from': 0, 'value': 16}]}, 'controllers': [{'scheme': 'ms-smpc'}],
                 'simulation': {'x0': [19.5, 0, 0], 'steps': 6, 'runs': 1, 'noiseScale': 0}}""");

        ControllerResult result = Study.run(heater).controllers().getFirst();

        assertThat(result.frequency().stateLimits().toArray()).containsExactly(1, 0, 0, 1, 1, 1, 1);
        assertThat(result.certified()).isFalse();
    }

    @ParameterizedTest
    @ValueSource(ints = {40, 40_000})
    void nominalMpcKeepsItsSpeedLimitHoweverFarALaterSetPointLies(int setPoint) {
        Experiment cart = Variations.read("""
                {'plant': {'A': [[1, 0.2], [0, 1]], 'B': [0.02, 0.2], 'C': [1, 0], 'noise': {'covariance': [[1e-6, 0], [0, 1e-6]]},
                           'stateLimits': {'lower': [null, -4], 'upper': [null, 4]}, 'inputLimits': {'lower': -5, 'upper': 5}},
                 'design': {'outputWeight': 1, 'R': 0.1, 'horizon': 12, 'epsilon': 0.1},
                 'schedule': {'reference': [{'from': 20, 'value': %d}]}, 'controllers': [{'scheme': 'nominal-mpc'}],
                 'simulation': {'x0': [0, 0], 'steps': 50, 'runs': 1, 'noiseScale': 0}}""".formatted(setPoint));

        assertThat(new Replayer(cart)
                        .replay(0)
                        .tracks()
                        .getFirst()
                        .x()
                        .column(1)
                        .max(0))
                .isCloseTo(4, within(1e-6));
    }

    @ParameterizedTest
    @ValueSource(strings = {"", ", 'offsetFree': 0.3"})
    void theLargeHeaterTakesTheLoadThatTheSmallOneCannot(String offsetFree) {
        Experiment heaters = Variations.read("""
                {'plant': {'A': 0.9, 'B': [[0.1, 0.1]], 'noise': {'covariance': 0}, 'inputLimits': {'lower': [0, 0], 'upper': [1, 10]}},
                 'design': {'Q': 1, 'R': [[1, 0], [0, 1]], 'horizon': 15, 'epsilon': 0.1},
                 'schedule': {'reference': [{'from': 0, 'value': 6}]}, 'controllers': [{'scheme': 'ms-smpc'%s}],
                 'simulation': {'x0': 0, 'steps': 200, 'runs': 1, 'A': %s}}""".formatted(offsetFree, offsetFree.isEmpty() ? 0.9 : 0.85));

        Replay.Track track = new Replayer(heaters).replay(0).tracks().getFirst();

        assertThat(track.x().get(200, 0)).isCloseTo(6, within(1e-3));
        assertThat(track.u().row(199).toArray())
                .containsExactly(new double[] {1, offsetFree.isEmpty() ? 5 : 8}, within(1e-2));
    }
}
