package smpclab.engine.solver;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import smpclab.engine.algebra.Decompositions;
import smpclab.engine.algebra.Matrix;
import smpclab.engine.algebra.Vector;
import smpclab.engine.model.Side;

/** Plans that go on for ever: both methods must find one optimum, and it must keep its limits at every step. */
class TailTest {
    @Property(tries = 300, seed = "1", shrinking = ShrinkingMode.OFF)
    void bothMethodsAgreeAndNoStepOfTheContinuationBreaksALimit(@ForAll long seed, @ForAll boolean relaxes) {
        Random random = new Random(seed);
        int n = 1 + random.nextInt(4);
        int m = 1 + random.nextInt(2);
        int horizon = 1 + random.nextInt(3);
        Matrix drawn = Matrix.of(n, n, (i, j) -> random.nextGaussian());
        double rate = StrictMath.pow(10, random.nextDouble(-2.5, -0.5));
        // A random continuous loop, made stable and sampled at that rate
        Matrix stable = drawn.plus(-1.2 * Decompositions.spectralRadius(drawn), Matrix.identity(n));
        Matrix closed = Decompositions.inverse(Matrix.identity(n).plus(-rate, stable));
        Matrix b = Matrix.of(n, m, (i, j) -> rate * random.nextGaussian());
        Matrix k = Matrix.of(m, n, (i, j) -> 0.3 * random.nextGaussian());
        Matrix a = closed.minus(b.times(k));
        List<Constraint> limits = IntStream.range(0, 6)
                .mapToObj(i -> new Constraint(
                        horizon,
                        i < 4 ? Side.STATE : Side.INPUT,
                        Matrix.of(1, i < 4 ? n : m, (row, j) -> random.nextGaussian()),
                        Vector.of(random.nextDouble(0.1, 1)),
                        0,
                        relaxes ? 1 : 0,
                        new Constraint.Lasting(1e-3, 0, 0)))
                .toList();
        Matrix r = Matrix.identity(m);
        ConeProblem problem = new ConeProblem(
                a, b, Matrix.identity(n), r, Matrix.identity(n), horizon, limits, new Continuation(k, r), 0);
        double[] start = Vector.of(n, i -> 2 * random.nextGaussian()).toArray();
        ConeSolver active = new ConeSolver(problem, 1e4, 1);
        ConeSolver interior = new ConeSolver(problem, 1e4, 1);

        Status status = active.solve(start, 0, null, null, new Multipliers(problem));

        assertThat(interior.solveCold(start, 0, null, null)).isEqualTo(status);
        assertThat(status).isIn(Status.OPTIMAL, relaxes ? Status.OPTIMAL : Status.INFEASIBLE);
        if (status == Status.OPTIMAL) {
            Vector path = path(problem, active);
            assertThat(path(problem, interior).minus(path).norm()).isLessThan(1e-5 * (1 + path.norm()));
            Vector z = Vector.of(n, i -> path.get(horizon * (n + m) + i));
            Vector c = Vector.of(m, i -> path.get(horizon * (n + m) + n + i));
            double worst = 0;
            for (int step = 0; step < 20 / rate; step++) {
                Vector v = k.times(z).plus(c);
                for (Constraint limit : limits) {
                    worst = Math.max(
                            worst,
                            limit.map()
                                            .times(limit.side() == Side.STATE ? z : v)
                                            .get(0)
                                    - limit.bound().get(0));
                }
                z = a.times(z).plus(b.times(v));
            }
            assertThat(worst).isLessThan(active.slack(0) + 1e-8);
        }
    }

    private static Vector path(ConeProblem problem, ConeSolver solver) {
        double[] path = solver.path().clone();
        problem.complete(path, solver.writtenStages());
        return Vector.of(path);
    }
}
