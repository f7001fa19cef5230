package smpclab.engine.study;

import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.UUID;
import smpclab.engine.algebra.Matrix;
import smpclab.engine.algebra.Vector;
import smpclab.engine.design.Design;
import smpclab.engine.design.Designer;
import smpclab.engine.equations.EquationSet;
import smpclab.engine.equations.Parameter;
import smpclab.engine.equations.ParsedEquations;
import smpclab.engine.model.ControllerDefaults;
import smpclab.engine.model.ControllerSpec;
import smpclab.engine.model.ControllerSpec.FirstInput;
import smpclab.engine.model.DesignSpec;
import smpclab.engine.model.Experiment;
import smpclab.engine.model.Limits;
import smpclab.engine.model.Linearisation;
import smpclab.engine.model.Noise;
import smpclab.engine.model.OperatingPoint;
import smpclab.engine.model.Plant;
import smpclab.engine.model.PlantEquations;
import smpclab.engine.model.Schedule;
import smpclab.engine.model.Scheme;
import smpclab.engine.model.Sensor;
import smpclab.engine.model.SimulationSpec;
import smpclab.engine.simulation.Simulation;

/**
 * Tells engines apart by their numbers. It digests a small study that goes through the design, every scheme and every
 * distribution but {@code samples}, so it changes with the code and with a machine's arithmetic alike.
 */
public final class Fingerprint {
    /** Raise this with any change to numbers, or to the chunks' layout, that the small study does not reach. */
    private static final int REVISION = 17;

    private static final Lazy<String> VALUE = new Lazy<>(Fingerprint::compute);

    private Fingerprint() {}

    public static String value() {
        return VALUE.get();
    }

    private static String compute() {
        StringBuilder numbers = new StringBuilder().append(REVISION);
        Experiment experiment = sample();
        Design design = Designer.design(experiment);
        numbers.append(
                Chunks.of(experiment.withSimulation(experiment.simulation().withRuns(10_000_000))));
        for (Noise noise : noises(experiment.plant().noise())) {
            SimulationSpec spec = experiment.simulation().withNoise(noise);
            Simulation simulation = new Simulation(experiment.withSimulation(spec), design, false);
            numbers.append(Arrays.deepToString(simulation.costs(0, spec.runs(), () -> false)));
        }
        for (Experiment other : List.of(task(experiment), withEquations(experiment))) {
            numbers.append(
                    Arrays.deepToString(new Simulation(other, Designer.design(other), false).costs(0, 3, () -> false)));
        }
        return UUID.nameUUIDFromBytes(numbers.toString().getBytes(StandardCharsets.UTF_8))
                .toString();
    }

    /** The sample with a set point, rate limits and a sensor. */
    private static Experiment task(Experiment sample) {
        Plant plant = sample.plant()
                .withRateLimits(new Limits.Box(Vector.of(-8), Vector.of(8)))
                .withSensor(new Sensor(null, Matrix.identity(2).times(0.01)));
        return sample.withControllers(ControllerDefaults.GAUSSIAN.pair())
                .withPlant(plant)
                .withSchedule(Schedule.NONE.withReference(List.of(new Schedule.Value(2, Vector.of(38, 0)))))
                .withSimulation(sample.simulation().withX0(Vector.of(20, 5)));
    }

    /** The sample with an uncertain pendulum for its plant. */
    private static Experiment withEquations(Experiment sample) {
        EquationSet pendulum = new EquationSet(
                List.of(),
                List.of(),
                List.of(),
                List.of(new Parameter("m", 1, Vector.of(0.9, 1.1))),
                List.of(),
                List.of("x2", "sin(x1) + u1/m"));
        PlantEquations equations = new PlantEquations(
                new ParsedEquations(pendulum).compile(), new OperatingPoint(Vector.of(0.3, 0), Vector.of(Double.NaN)));
        return sample.withControllers(List.of(Scheme.LQR.named("LQR")))
                .withPlant(Linearisation.of(sample.plant().withSampleTime(0.5).withContinuous(true), equations, null))
                .withSimulation(sample.simulation().withX0(Vector.of(1, 0)));
    }

    private static List<Noise> noises(Noise gaussian) {
        return List.of(
                gaussian,
                gaussian.withDistribution(Noise.Distribution.UNIFORM).withCorrelation(0.5),
                gaussian.withDistribution(Noise.Distribution.LAPLACE),
                gaussian.withDistribution(Noise.Distribution.STUDENT_T).withDegrees(5.0));
    }

    private static Experiment sample() {
        Plant plant = Plant.of(
                        "Sample",
                        Matrix.of(new double[][] {{1, 1}, {0, 1}}),
                        Matrix.of(new double[][] {{0.5}, {1}}),
                        Noise.gaussian(Matrix.identity(2).times(0.1)))
                .withStateLimits(new Limits.Box(Vector.of(-40, -40), Vector.of(40, 40)))
                .withInputLimits(new Limits.Box(Vector.of(-10), Vector.of(10)));
        DesignSpec design = DesignSpec.of(Matrix.identity(2), Matrix.identity(1).times(10), 8, 0.1);
        List<ControllerSpec> controllers = new ArrayList<>();
        for (Scheme scheme : Scheme.builtIn()) {
            controllers.add(scheme.named(scheme.title()));
        }
        ControllerSpec onEllipsoids = Scheme.MS_SMPC
                .named("Hard")
                .withTightening(ControllerSpec.Tightening.JOINT)
                .withSets(ControllerSpec.Sets.ELLIPSOID)
                .withTerminal(ControllerSpec.Terminal.TIGHT)
                .withExactPenalty(false);
        controllers.add(onEllipsoids);
        controllers.add(onEllipsoids.withName("Free").withFirstInput(FirstInput.FREE));
        return Experiment.of("Sample", plant, design, controllers, SimulationSpec.of(Vector.of(-40, 36), 6, 3));
    }
}
