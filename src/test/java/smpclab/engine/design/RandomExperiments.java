package smpclab.engine.design;

import java.util.List;
import java.util.Random;
import smpclab.engine.algebra.Decompositions;
import smpclab.engine.algebra.Matrix;
import smpclab.engine.algebra.Vector;
import smpclab.engine.model.DesignSpec;
import smpclab.engine.model.Experiment;
import smpclab.engine.model.Limits;
import smpclab.engine.model.Noise;
import smpclab.engine.model.Plant;
import smpclab.engine.model.Scheme;
import smpclab.engine.model.SimulationSpec;
import smpclab.formats.PaperOptions;

/** Experiments on random plants, which are stabilisable since a random B reaches every mode. */
public final class RandomExperiments {
    private RandomExperiments() {}

    /** Stable or not, with noise of any rank and level, and with boxes, one-sided limits, polytopes or none. */
    public static Experiment any(Random random, int n, int m) {
        Matrix a = gaussian(random, n, n);
        a = a.times((0.5 + 0.65 * random.nextDouble()) / Decompositions.spectralRadius(a));
        if (random.nextInt(3) == 0) {
            a = Matrix.identity(n).plus(0.05, a);
        }
        Matrix shocks = gaussian(random, n, random.nextBoolean() ? n : 1 + random.nextInt(n));
        double level = Math.pow(10, -1.5 - 3 * random.nextDouble());
        return of(
                a,
                gaussian(random, n, m),
                shocks.times(level).congruence(Matrix.identity(shocks.columns())),
                limits(random, n),
                limits(random, m));
    }

    /**
     * A driven integrator, and four stable states with sparse couplings. Of these only the first may have noise and a
     * limit, and none has a weight.
     */
    static Experiment withIdleStates(Random random) {
        int n = 5;
        double[][] a = new double[n][n];
        a[0][0] = 1;
        for (int i = 1; i < n; i++) {
            a[i][i] = 0.3 + 0.6 * random.nextDouble();
            for (int j = i + 1; j < n; j++) {
                a[i][j] = random.nextInt(3) == 0 ? 0.3 * random.nextGaussian() : 0;
            }
        }
        double second = random.nextBoolean() ? 2 : Double.POSITIVE_INFINITY;
        Vector upper = Vector.of(n, i -> i == 0 ? 0.4 : i == 1 ? second : Double.POSITIVE_INFINITY);
        Experiment experiment = of(
                Matrix.of(a),
                Matrix.of(n, 1, (i, j) -> i == 0 ? 1 : 0),
                Matrix.diagonal(Vector.of(1e-5, 1e-5 * random.nextInt(2), 0, 0, 0)),
                new Limits.Box(upper.times(-1), upper),
                box(1, 0.1));
        return experiment.withDesign(
                DesignSpec.of(Matrix.diagonal(Vector.of(1, 0, 0, 0, 0)), Matrix.identity(1), 8, 0.1));
    }

    public static Experiment of(Matrix a, Matrix b, Matrix covariance, Limits stateLimits, Limits inputLimits) {
        int n = a.rows();
        int m = b.columns();
        return Experiment.of(
                "Experiment",
                Plant.of("Plant", a, b, Noise.gaussian(covariance))
                        .withStateLimits(stateLimits)
                        .withInputLimits(inputLimits),
                DesignSpec.of(Matrix.identity(n), Matrix.identity(m), 8, 0.1),
                List.of(PaperOptions.of(Scheme.MS_SMPC, "MS-SMPC"), PaperOptions.of(Scheme.IS_SMPC, "IS-SMPC")),
                SimulationSpec.of(Vector.of(n, i -> 0.3), 10, 20));
    }

    /** The same experiment for x′ = diag(states)·x and u′ = diag(inputs)·u. */
    public static Experiment inUnits(Experiment experiment, Vector states, Vector inputs) {
        Matrix x = Matrix.diagonal(states);
        Matrix perX = Matrix.diagonal(Vector.of(states.size(), i -> 1 / states.get(i)));
        Matrix perU = Matrix.diagonal(Vector.of(inputs.size(), i -> 1 / inputs.get(i)));
        Plant plant = experiment.plant();
        Plant changed = plant.withA(x.times(plant.a()).times(perX))
                .withB(x.times(plant.b()).times(perU))
                .withNoise(
                        plant.noise().withCovariance(x.congruence(plant.noise().covariance())))
                .withStateLimits(inUnits(plant.stateLimits(), states))
                .withInputLimits(inUnits(plant.inputLimits(), inputs))
                .withRateLimits(plant.rateLimits() == null ? null : inUnits(plant.rateLimits(), inputs))
                .withC(plant.c() == null ? null : plant.c().times(perX))
                .withE(plant.e() == null ? null : x.times(plant.e()));
        DesignSpec spec = experiment.design();
        return experiment
                .withPlant(changed)
                .withDesign(spec.withQ(perX.congruence(spec.q()))
                        .withR(perU.congruence(spec.r()))
                        .withRateWeight(spec.rateWeight() == null ? null : perU.congruence(spec.rateWeight()))
                        .withK(null)
                        .withTube(spec.tube(), null, null, null))
                .withSimulation(experiment
                        .simulation()
                        .withX0(x.times(experiment.simulation().x0())));
    }

    public static Matrix gaussian(Random random, int rows, int columns) {
        return Matrix.of(rows, columns, (i, j) -> random.nextGaussian());
    }

    public static Limits box(int size, double reach) {
        return new Limits.Box(Vector.of(size, i -> -reach), Vector.of(size, i -> reach));
    }

    public static Limits polytope(Random random, int rows, int size) {
        return new Limits.Polytope(gaussian(random, rows, size), Vector.of(rows, i -> 1 + 2 * random.nextDouble()));
    }

    private static Limits limits(Random random, int size) {
        return switch (random.nextInt(6)) {
            case 0 -> Limits.none(size);
            case 1, 2 -> polytope(random, 1 + random.nextInt(3 * size), size);
            default -> new Limits.Box(Vector.of(size, i -> -reach(random)), Vector.of(size, i -> reach(random)));
        };
    }

    private static double reach(Random random) {
        return random.nextInt(3) == 0 ? Double.POSITIVE_INFINITY : 1 + 4 * random.nextDouble();
    }

    private static Limits inUnits(Limits limits, Vector units) {
        int size = units.size();
        return switch (limits) {
            case Limits.Box box ->
                new Limits.Box(
                        Vector.of(size, i -> box.lower().get(i) * units.get(i)),
                        Vector.of(size, i -> box.upper().get(i) * units.get(i)));
            case Limits.Polytope(Matrix normals, Vector bounds) ->
                new Limits.Polytope(
                        Matrix.of(normals.rows(), size, (i, j) -> normals.get(i, j) / units.get(j)), bounds);
        };
    }
}
