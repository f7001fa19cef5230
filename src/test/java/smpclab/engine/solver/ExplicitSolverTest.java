package smpclab.engine.solver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.junit.jupiter.api.Test;
import smpclab.engine.algebra.Matrix;
import smpclab.engine.algebra.Vector;
import smpclab.engine.model.Side;

class ExplicitSolverTest {
    private static final Matrix ONE = Matrix.identity(1);

    /** For x⁺ = x + u and u ≥ −1, the optimum of u² + (x⁺)² is max(−1, −x/2). */
    private static final ConeProblem PROBLEM = new ConeProblem(
            ONE, ONE, ONE, ONE, ONE, 1, List.of(new Constraint(0, Side.INPUT, ONE.times(-1), Vector.of(1), 0, 0)));

    private static final ParametricSolve PLAIN = new ParametricSolve() {
        @Override
        public int age() {
            return 0;
        }

        @Override
        public double[] offset(double[] theta) {
            return null;
        }

        @Override
        public BoundShifts shifts(double[] theta) {
            return null;
        }
    };

    /** The first pilot runs fix where laws are used. Later ones escape, and meet the limit far beyond that. */
    @Test
    void aSetThatWasMetFarAwayIsNotTakenForTheOptimumNearby() {
        RegionCensus census = new RegionCensus(PROBLEM, 1, 1);
        count(census, 10, 0.5);
        count(census, 10, -1.5);
        census.regions(100, false);
        count(census, 30, 50);
        ExplicitSolver laws =
                new ExplicitSolver(solver(), census.regions(100, true).orElseThrow(), 1);

        for (double x = -2.5; x < 3; x++) {
            double[][] u = new double[1][1];
            boolean[] holds = new boolean[1];
            laws.solve(0, new double[][] {{x}}, PLAIN, holds, u, new double[1]);
            assertThat(holds).containsExactly(true);
            assertThat(u[0][0]).as("at %s", x).isCloseTo(Math.max(-1, -x / 2), within(1e-9));
        }
    }

    private static void count(RegionCensus census, int times, double x) {
        ConeSolver solver = solver();
        double[] theta = {x};
        solver.solve(theta, 0, null, null, new Multipliers(PROBLEM));
        for (int i = 0; i < times; i++) {
            census.count(0, 0, 0, theta, solver.multipliers());
        }
    }

    private static ConeSolver solver() {
        return new ConeSolver(PROBLEM, 1, 1);
    }
}
