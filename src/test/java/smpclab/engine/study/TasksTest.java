package smpclab.engine.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import smpclab.engine.algebra.Decompositions;
import smpclab.engine.algebra.Matrix;
import smpclab.engine.algebra.Vector;
import smpclab.engine.control.ScaledModel;
import smpclab.engine.design.Designer;
import smpclab.engine.design.RandomExperiments;
import smpclab.engine.model.ControllerSpec;
import smpclab.engine.model.DesignSpec;
import smpclab.engine.model.Experiment;
import smpclab.engine.model.Limits;
import smpclab.engine.model.Noise;
import smpclab.engine.model.OperatingPoint;
import smpclab.engine.model.Plant;
import smpclab.engine.model.Schedule;
import smpclab.engine.model.Scheme;
import smpclab.engine.model.Sensor;
import smpclab.engine.model.Side;
import smpclab.engine.model.SimulationSpec;
import smpclab.engine.result.ControllerResult;
import smpclab.engine.result.Replay;
import smpclab.engine.result.Result;
import smpclab.engine.result.SweepResult;
import smpclab.formats.Samples;

/** Set points, forecasts, rate limits, sensors and a plant unlike its model, on seeded random plants. */
class TasksTest {
    private static final int N = 3;
    private static final int M = 2;

    static IntStream seeds() {
        return IntStream.range(0, 12);
    }

    private static Vector vector(Random random, int size, double scale) {
        return RandomExperiments.gaussian(random, 1, size).row(0).times(scale);
    }

    /** One output that follows a set point, under a forecast, with limits that bind. */
    private static Experiment task(Random random) {
        Matrix a = RandomExperiments.gaussian(random, N, N);
        Plant plant = Plant.of(
                        "Plant",
                        a.times(0.9 / Decompositions.spectralRadius(a)),
                        RandomExperiments.gaussian(random, N, M),
                        Noise.gaussian(Matrix.identity(N).times(1e-4)))
                .withStateLimits(RandomExperiments.box(N, 3))
                .withInputLimits(new Limits.Box(Vector.of(0, -1), Vector.of(2, 1)))
                .withRateLimits(RandomExperiments.box(M, 0.3))
                .withC(RandomExperiments.gaussian(random, 1, N))
                .withE(RandomExperiments.gaussian(random, N, 1));
        List<ControllerSpec> controllers = Stream.of(Scheme.IS_SMPC, Scheme.INDIRECT_FEEDBACK, Scheme.LQR)
                .map(scheme -> scheme.plans()
                        ? scheme.named(scheme.title()).withTerminal(ControllerSpec.Terminal.NONE)
                        : scheme.named(scheme.title()))
                .toList();
        DesignSpec design = DesignSpec.of(Matrix.identity(N), Matrix.identity(M).times(0.1), 6, 0.1)
                .withRateWeight(Matrix.identity(M).times(0.5));
        return Experiment.of("Task", plant, design, controllers, SimulationSpec.of(vector(random, N, 0.1), 20, 8))
                .withSchedule(Schedule.NONE
                        .withReference(
                                List.of(new Schedule.Value(0, Vector.of(0.5)), new Schedule.Value(9, Vector.of(-2))))
                        .withDisturbance(List.of(new Schedule.Value(4, Vector.of(0.1)))));
    }

    private static Experiment withSensor(Experiment experiment, @Nullable Matrix c, Matrix covariance) {
        return experiment.withPlant(experiment.plant().withSensor(new Sensor(c, covariance)));
    }

    private static void assertSameCosts(Experiment one, Experiment other) {
        List<ControllerResult> expected = Study.run(one).controllers();
        List<ControllerResult> found = Study.run(other).controllers();
        for (int c = 0; c < expected.size(); c++) {
            assertThat(found.get(c).cost().mean())
                    .as(expected.get(c).name())
                    .isCloseTo(expected.get(c).cost().mean(), withinPercentage(1e-4));
            assertThat(found.get(c).frequency()).isEqualTo(expected.get(c).frequency());
        }
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void unitsDoNotChangeTheCosts(int seed) {
        Random random = new Random(seed);
        Experiment experiment =
                withSensor(task(random), null, Matrix.identity(1).times(1e-3));
        Vector states = Vector.of(N, i -> Math.pow(10, 6 * random.nextDouble() - 3));
        Vector inputs = Vector.of(M, i -> Math.pow(10, 6 * random.nextDouble() - 3));

        assertSameCosts(experiment, RandomExperiments.inUnits(experiment, states, inputs));
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void theOperatingPointDoesNotChangeTheCosts(int seed) {
        Random random = new Random(seed);
        Experiment experiment =
                withSensor(task(random), null, Matrix.identity(1).times(1e-3));
        Vector x = vector(random, N, 100);
        Vector u = vector(random, M, 100);
        Plant plant = experiment.plant();
        Experiment moved = experiment
                .withPlant(plant.withOperatingPoint(new OperatingPoint(x, u))
                        .withStateLimits(moved(plant.stateLimits(), x))
                        .withInputLimits(moved(plant.inputLimits(), u)))
                .withSimulation(experiment
                        .simulation()
                        .withX0(experiment.simulation().x0().plus(x)))
                .withSchedule(experiment
                        .schedule()
                        .withReference(experiment.schedule().reference().stream()
                                .map(entry -> new Schedule.Value(
                                        entry.from(),
                                        entry.value().plus(plant.c().times(x))))
                                .toList()));

        assertSameCosts(experiment, moved);
    }

    private static Limits moved(Limits limits, Vector by) {
        Limits.Box box = (Limits.Box) limits;
        return new Limits.Box(box.lower().plus(by), box.upper().plus(by));
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void aPerfectSensorGivesTheRunWithNoSensor(int seed) {
        Random random = new Random(seed);
        Experiment task = task(random);
        Noise noise = Noise.gaussian(Matrix.diagonal(Vector.of(1e-4, seed % 2 * 1e-4, 1e-4)));
        Experiment experiment = task.withPlant(task.plant().withNoise(noise))
                .withSimulation(task.simulation().withB(task.plant().b().times(0.9)));

        assertSameCosts(
                experiment, withSensor(experiment, RandomExperiments.gaussian(random, N, N), Matrix.zeros(N, N)));
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void offsetFreeControlEndsWithNoOffset(int seed) {
        Random random = new Random(seed);
        Experiment task = task(random);
        ControllerSpec plain = Scheme.MS_SMPC.named("Plain");
        Experiment experiment = task.withPlant(task.plant()
                        .withInputLimits(RandomExperiments.box(M, 20))
                        .withStateLimits(RandomExperiments.box(N, 50))
                        .withRateLimits(RandomExperiments.box(M, 2)))
                .withControllers(List.of(
                        plain,
                        plain.withName("MS-SMPC").withOffsetFree(0.2),
                        Scheme.LQR.named("LQR").withOffsetFree(0.2)))
                .withSimulation(task.simulation()
                        .withNoiseScale(0)
                        .withSteps(400)
                        .withB(task.plant().b().times(0.8))
                        .withDisturbance(List.of(new Schedule.Value(0, Vector.of(0.4)))));

        List<Double> offsets = new Replayer(experiment)
                .replay(0).tracks().stream()
                        .map(track -> Math.abs(
                                task.plant().c().times(track.x().row(400)).get(0) + 2))
                        .toList();

        assertThat(offsets.getFirst()).isGreaterThan(1e-3);
        assertThat(offsets.subList(1, 3))
                .allSatisfy(offset -> assertThat(offset).isLessThan(1e-7));
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void theTrueStateKeepsItsPromiseExactlyBehindANoisySensor(int seed) {
        Random random = new Random(seed);
        Experiment task = withSensor(task(random), null, Matrix.identity(1).times(1e-3));
        int runs = 2000;
        Plant plant = task.plant()
                .withStateLimits(Limits.none(N))
                .withInputLimits(Limits.none(M))
                .withRateLimits(null)
                .withOutputLimits(new Limits.Box(Vector.of(Double.NEGATIVE_INFINITY), Vector.of(1)));
        Experiment experiment = task.withPlant(plant)
                .withControllers(task.controllers().subList(1, 2))
                .withSchedule(task.schedule().withReference(List.of(new Schedule.Value(0, Vector.of(20)))))
                .withSimulation(task.simulation().withRuns(runs).withSteps(12));

        Vector frequency =
                Study.run(experiment).controllers().getFirst().frequency().stateLimits();

        // 4.5 standard errors
        assertThat(frequency.get(12)).isCloseTo(0.9, within(4.5 * Math.sqrt(0.09 / runs)));
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void aRunWithoutNoiseObeysItsPlantAndAddsUpToItsCost(int seed) {
        Experiment task = task(new Random(seed));
        Experiment experiment = task.withSimulation(task.simulation().withNoiseScale(0));
        Plant plant = experiment.plant();
        ScaledModel model = new ScaledModel(experiment, Designer.design(experiment));
        Matrix fromScaled = model.fromScaled(Side.STATE).diagonalWith(model.fromScaled(Side.INPUT));

        Replay.Track track = new Replayer(experiment).replay(0).tracks().getFirst();

        double cost = 0;
        for (int k = 0; k < 20; k++) {
            Vector target = fromScaled.times(Vector.of(model.timeline().at(k).target));
            Vector steady = Vector.of(N, target::get);
            Vector drift = plant.e().times(Vector.of(k < 4 ? 0 : 0.1));
            Vector signals = track.x().row(k).followedBy(track.u().row(k));
            Vector change =
                    track.u().row(k).minus(k == 0 ? Vector.zeros(M) : track.u().row(k - 1));
            assertThat(plant.a()
                            .beside(plant.b())
                            .times(signals)
                            .plus(drift)
                            .minus(track.x().row(k + 1))
                            .norm())
                    .isLessThan(1e-10);
            assertThat(plant.a()
                            .beside(plant.b())
                            .times(target)
                            .plus(drift)
                            .minus(steady)
                            .norm())
                    .isLessThan(1e-10);
            assertThat(plant.c().times(steady).get(0)).isCloseTo(k < 9 ? 0.5 : -2, within(1e-10));
            assertThat(change.max(change.times(-1).max(0))).isLessThan(0.3 + 1e-7);
            cost += experiment
                            .design()
                            .q()
                            .diagonalWith(experiment.design().r())
                            .quadraticForm(signals.minus(target))
                    + experiment.design().rateWeight().quadraticForm(change);
        }
        assertThat(track.cost()).isCloseTo(cost, withinPercentage(1e-9));
    }

    @Test
    void aBoxHasItsCentreInTheMiddleAndTheResultHoldsIt() {
        Result result = Study.run(task(new Random(0)));

        assertThat(result.experiment().design().centre().u().toArray())
                .containsExactly(new double[] {1, 0}, within(1e-9));
        assertThat(result.controllers().getFirst().frequency().stateEllipsoid()).isNull();
        assertThat(Variations.untimed(Study.run(result.experiment()))).isEqualTo(Variations.untimed(result));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '~', textBlock = """
        plant.sensor = {"C": [0, 1], "covariance": 1}                                      | plant.sensor                | not detectable through plant.sensor: no reading shows the mode with the pole 1 (in x1)
        schedule.reference = {"from": 0, "value": [1, 1]}                                  | schedule.reference[0].value | No steady state has the outputs of schedule.reference[0].value. Leave x2 free
        schedule.reference = {"from": 0, "value": [1, 0]}; controllers[0].offsetFree = 0.5 | schedule.reference[0].value | under any disturbance
        plant.inputLimits = {"H": [[1], [-1]], "h": [-1, -1]}                              | plant.inputLimits            | leave no room
        """)
    void whatNoDesignCanServeIsRefusedBeforeAnyRun(String changes, String path, String words) {
        assertThat(Samples.problems(() -> Designer.requireDesignable(Samples.experiment(changes))))
                .singleElement()
                .satisfies(problem -> {
                    assertThat(problem.path()).isEqualTo(path);
                    assertThat(problem.message()).contains(words);
                });
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '~', textBlock = """
        simulation.B = [0.4, 0.8]                                                     | differs from the model
        simulation.disturbance = {"from": 2, "value": [0, 1]}                         | differs from the forecast
        schedule.disturbance = {"from": 2, "value": [0, 1]}; schedule.preview = false | without preview
        schedule.reference = {"from": 0, "value": [1, null]}; controllers[0].offsetFree = 0.5 | Offset-free
        """)
    void whatNoMarginAllowsForFailsTheAssumptions(String changes, String words) {
        Result result = Study.run(Samples.experiment("simulation.x0 = [0, 0]; simulation.runs = 0; " + changes));

        assertThat(result.controllers().getFirst().certified()).isFalse();
        assertThat(result.design().checks().getLast().message()).contains(words);
    }

    @Test
    void theSearchFindsTheNoiseAtWhichTheSchemesPart() {
        Experiment alike = Samples.experiment("controllers = null; simulation.x0 = [-30, 20]");

        Experiment found =
                Computations.run(new NoiseSearch(alike), 2, progress -> {}).orElseThrow();

        List<SweepResult> points = Samples.result(found).sweep();
        assertThat(points.getFirst().comparisons().getFirst().differentRuns()).isZero();
        assertThat(points.getLast().comparisons().getFirst().differentRuns()).isGreaterThanOrEqualTo(25);
        assertThat(Computations.run(new NoiseSearch(
                        Samples.experiment("controllers = null; plant.stateLimits = null; plant.inputLimits = null"))))
                .isEmpty();
    }
}
