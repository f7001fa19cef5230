package smpclab.engine.solver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import org.junit.jupiter.api.Test;
import org.ojalgo.optimisation.Expression;
import org.ojalgo.optimisation.ExpressionsBasedModel;
import org.ojalgo.optimisation.Optimisation;
import smpclab.engine.algebra.Matrix;
import smpclab.engine.algebra.Vector;
import smpclab.engine.model.Side;
import smpclab.engine.solver.RandomProblem.Kind;
import smpclab.engine.solver.RandomProblem.Task;

/** Puts the solver's results back into the optimality conditions, written densely and independently. */
class ConeSolverTest {
    private static final double TOLERANCE = 1e-7;

    private record Solved(RandomProblem problem, ConeProblem compiled, ConeSolver solver, Status status) {
        static Solved of(RandomProblem problem, boolean byInteriorPoint) {
            ConeProblem compiled = problem.compile();
            ConeSolver solver = new ConeSolver(compiled, problem.mu(), problem.beta());
            double[] z0 = problem.z0().toArray();
            Status status = byInteriorPoint
                    ? solver.solveCold(z0, 0, problem.offsetOrNull(), problem.shiftsOrNull(compiled))
                    : solver.solve(
                            z0, 0, problem.offsetOrNull(), problem.shiftsOrNull(compiled), new Multipliers(compiled));
            return new Solved(problem, compiled, solver, status);
        }

        Vector path() {
            double[] path = solver.path().clone();
            compiled.complete(path, solver.writtenStages());
            return Vector.of(path);
        }

        Vector u(int index) {
            Multipliers multipliers = solver.multipliers();
            return Vector.of(
                    compiled.rows[multipliers.rows[index]].size, d -> multipliers.u[index * multipliers.stride + d]);
        }
    }

    @Property(tries = 6000, seed = "1", shrinking = ShrinkingMode.OFF)
    void everyResultHasItsCertificate(
            @ForAll long seed, @ForAll Kind kind, @ForAll Task task, @ForAll boolean byInteriorPoint) {
        Solved solved = Solved.of(RandomProblem.of(seed, kind, task), byInteriorPoint);
        if (solved.status() == Status.INFEASIBLE) {
            assertThat(kind.hasSlacks() && task == Task.REGULATION).isFalse();
            assertProvesInfeasibility(solved);
        } else {
            assertThat(solved.status()).isEqualTo(Status.OPTIMAL);
            assertFeasible(solved);
            assertNoDualityGap(solved);
        }
    }

    @Test
    void chordStepsKeepAwayFromTheApexOfACone() {
        everyResultHasItsCertificate(1213, Kind.LEAST_SLACK, Task.REGULATION, false);
    }

    @Test
    void theHalvesOfAnEqualityAreNoCertificateOfInfeasibility() {
        RandomProblem problem = RandomProblem.of(1382, Kind.POWER_PENALTY, Task.TERMINAL_EQUALITY);
        assertThat(Solved.of(problem, true).status()).isEqualTo(Status.OPTIMAL);
    }

    private static void assertFeasible(Solved solved) {
        RandomProblem problem = solved.problem();
        Condensed dense = new Condensed(problem);
        Vector path = solved.path();
        assertThat(dense.simulate(problem.z0(), dense.inputsOf(path))
                        .minus(path)
                        .norm())
                .isLessThan(1e-10 * (1 + path.norm()));
        for (int j = 0; j < problem.constraints().size(); j++) {
            Vector image = dense.image(problem.constraints().get(j), path);
            double radius = radius(solved, j);
            assertThat(image.size() == 1 ? image.get(0) : image.norm())
                    .isLessThan(radius + 1e-8 * (1 + Math.abs(radius)));
        }
    }

    private static double radius(Solved solved, int index) {
        Constraint constraint = solved.problem().constraints().get(index);
        return solved.problem().bound(index)
                + constraint.slackCoefficient() * solved.solver().slack(constraint.slack());
    }

    private static void assertNoDualityGap(Solved solved) {
        RandomProblem problem = solved.problem();
        Condensed dense = new Condensed(problem);
        Multipliers multipliers = solved.solver().multipliers();
        Vector path = solved.path();
        Vector residual = dense.gradient(path);
        double gradientScale = 1 + residual.norm();
        double gap = 0;
        double scale = 1 + dense.cost(path);
        double[] slackMultiplier = new double[2];
        for (int i = 0; i < multipliers.count; i++) {
            double lambda = multipliers.lambda[i];
            assertThat(solved.u(i).norm()).isLessThanOrEqualTo(lambda * (1 + 1e-12));
            if (multipliers.rows[i] < problem.constraints().size()) {
                Constraint constraint = problem.constraints().get(multipliers.rows[i]);
                Vector term =
                        dense.map(constraint).times(dense.response).transpose().times(solved.u(i));
                residual = residual.plus(term);
                gradientScale += term.norm() + lambda;
                gap += lambda * radius(solved, multipliers.rows[i])
                        - solved.u(i).dot(dense.image(constraint, path));
                scale += lambda * (1 + Math.abs(radius(solved, multipliers.rows[i])));
                slackMultiplier[constraint.slack()] += lambda * constraint.slackCoefficient();
            }
        }
        assertThat(residual.norm()).isLessThan(TOLERANCE * gradientScale);
        assertThat(gap).isLessThan(TOLERANCE * scale);
        for (int k = 0; k < solved.compiled().slacks && Double.isFinite(problem.mu()); k++) {
            double slack = solved.solver().slack(k);
            assertThat(slackMultiplier[k])
                    .isLessThan(slope(problem, slack + TOLERANCE) * (1 + TOLERANCE) + TOLERANCE * gradientScale);
            if (slack > solved.compiled().minSlack[k] + TOLERANCE) {
                assertThat(slackMultiplier[k])
                        .isGreaterThan(slope(problem, slack - TOLERANCE) * (1 - TOLERANCE) - TOLERANCE * gradientScale);
            }
        }
    }

    private static double slope(RandomProblem problem, double slack) {
        return problem.mu() * problem.beta() * Math.pow(slack, problem.beta() - 1);
    }

    /** The multipliers add the constraints up to combination·v ≤ −margin, which no v of a typical size meets. */
    private static void assertProvesInfeasibility(Solved solved) {
        Condensed dense = new Condensed(solved.problem());
        Multipliers multipliers = solved.solver().multipliers();
        Vector combination = Vector.zeros(dense.response.columns());
        double margin = 0;
        for (int i = 0; i < multipliers.count; i++) {
            // Only the hard rows count, since a slack can meet all others.
            if (solved.compiled().rows[multipliers.rows[i]].slackCoefficient > 0) {
                continue;
            }
            Constraint constraint = solved.problem().constraints().get(multipliers.rows[i]);
            assertThat(solved.u(i).norm()).isLessThanOrEqualTo(multipliers.lambda[i] * (1 + 1e-12));
            combination = combination.plus(
                    dense.map(constraint).times(dense.response).transpose().times(solved.u(i)));
            margin += solved.u(i).dot(dense.image(constraint, dense.free))
                    - multipliers.lambda[i] * radius(solved, multipliers.rows[i]);
        }
        assertThat(margin).isGreaterThan(1e4 * combination.norm());
    }

    @Property(tries = 80, seed = "2", shrinking = ShrinkingMode.OFF)
    void agreesWithOjAlgoOnQuadraticProgrammes(@ForAll long seed, @ForAll boolean shifted) {
        RandomProblem problem =
                RandomProblem.of(seed, Kind.HALF_SPACES, shifted ? Task.SHIFTED_BOUNDS : Task.REGULATION);
        Solved solved = Solved.of(problem, false);
        Condensed dense = new Condensed(problem);
        Optimisation.Result theirs = solveWithOjAlgo(problem, dense);

        assertThat(solved.status()).isEqualTo(theirs.getState().isFeasible() ? Status.OPTIMAL : Status.INFEASIBLE);
        if (solved.status() == Status.OPTIMAL) {
            Vector inputs = Vector.of(dense.response.columns(), theirs::doubleValue);
            assertThat(dense.inputsOf(solved.path()).minus(inputs).norm()).isLessThan(1e-6 * (1 + inputs.norm()));
        }
    }

    private static Optimisation.Result solveWithOjAlgo(RandomProblem problem, Condensed dense) {
        ExpressionsBasedModel model = new ExpressionsBasedModel();
        Matrix hessian = dense.hessian();
        Vector slope = dense.gradient(dense.free);
        IntStream.range(0, slope.size()).forEach(i -> model.addVariable());
        Expression objective = model.addExpression().weight(1);
        for (int i = 0; i < slope.size(); i++) {
            objective.set(i, slope.get(i));
            for (int j = 0; j < slope.size(); j++) {
                objective.set(i, j, hessian.get(i, j) / 2);
            }
        }
        for (int j = 0; j < problem.constraints().size(); j++) {
            if (problem.shifts().get(j) >= 1e3) {
                continue;
            }
            Matrix map = dense.map(problem.constraints().get(j));
            Vector normal = map.times(dense.response).row(0);
            Expression row =
                    model.addExpression().upper(problem.bound(j) - map.row(0).dot(dense.free));
            IntStream.range(0, normal.size()).forEach(i -> row.set(i, normal.get(i)));
        }
        return model.minimise();
    }

    @Property(tries = 200, seed = "3", shrinking = ShrinkingMode.OFF)
    void aWarmStartChangesNothingButTheSpeed(
            @ForAll long seed, @ForAll Kind kind, @ForAll Task task, @ForAll boolean near) {
        RandomProblem problem = RandomProblem.of(seed, kind, task);
        Solved cold = Solved.of(problem, false);
        ConeSolver solver = new ConeSolver(cold.compiled(), problem.mu(), problem.beta());
        Multipliers none = new Multipliers(cold.compiled());
        Status elsewhere = solver.solve(problem.z0().times(near ? 1.05 : -1.5).toArray(), 0, null, null, none);
        Multipliers guess = elsewhere == Status.OPTIMAL ? solver.keep() : none;

        Status status = solver.solve(
                problem.z0().toArray(), 0, problem.offsetOrNull(), problem.shiftsOrNull(cold.compiled()), guess);

        assertThat(status).isEqualTo(cold.status());
        if (status == Status.OPTIMAL) {
            assertThat(solver.slack(0)).isCloseTo(cold.solver().slack(0), within(1e-6 * (1 + solver.slack(0))));
            assertNoDualityGap(new Solved(problem, cold.compiled(), solver, status));
        }
    }

    @Property(tries = 100, seed = "4", shrinking = ShrinkingMode.OFF)
    void anInfinitePenaltyGivesTheLeastSlack(@ForAll long seed) {
        RandomProblem problem = RandomProblem.of(seed, Kind.LEAST_SLACK);
        double slack = Solved.of(problem, false).solver().slack(0);
        double step = 1e-4 * (1 + slack);

        assertThat(statusAtFixedSlack(problem, slack + step)).isEqualTo(Status.OPTIMAL);
        if (slack > step) {
            assertThat(statusAtFixedSlack(problem, slack - step)).isEqualTo(Status.INFEASIBLE);
        }
    }

    private static Status statusAtFixedSlack(RandomProblem problem, double slack) {
        List<Constraint> fixed = problem.constraints().stream()
                .map(c -> new Constraint(
                        c.stage(),
                        c.side(),
                        c.map(),
                        Vector.of(c.bound().get(c.stage()) + c.slackCoefficient() * slack),
                        0,
                        0))
                .toList();
        ConeProblem compiled = new ConeProblem(
                problem.a(), problem.b(), problem.q(), problem.r(), problem.p(), problem.horizon(), fixed);
        return new ConeSolver(compiled, 1, 1).solve(problem.z0().toArray(), 0, null, null, new Multipliers(compiled));
    }

    @Property(tries = 200, seed = "5", shrinking = ShrinkingMode.OFF)
    void theFeedforwardObeysTheDynamicsAndIsStationary(@ForAll long seed, @ForAll boolean velocityForm) {
        RandomProblem problem =
                RandomProblem.of(seed, Kind.HALF_SPACES, velocityForm ? Task.VELOCITY_FORM : Task.REGULATION);
        Condensed dense = new Condensed(problem);
        SplittableRandom random = new SplittableRandom(seed);
        int n = problem.n();
        Vector target = RandomProblem.gaussian(random, dense.free.size(), 1).column(0);
        Matrix drift = RandomProblem.gaussian(random, problem.horizon(), n);
        double[] path = Arrays.copyOf(problem.z0().toArray(), target.size());

        new Feedforward(problem.compile()).solve(target.toArray(), drift.toFlatArray(), path);

        Vector inputs = dense.inputsOf(Vector.of(path));
        Vector z = problem.z0();
        for (int stage = 0; stage < problem.horizon(); stage++) {
            int first = stage * problem.m();
            z = problem.a()
                    .times(z)
                    .plus(problem.b().times(Vector.of(problem.m(), i -> inputs.get(first + i))))
                    .plus(drift.row(stage));
            int at = (stage + 1) * (n + problem.m());
            assertThat(Arrays.copyOfRange(path, at, at + n))
                    .containsExactly(z.toArray(), within(1e-9 * (1 + z.norm())));
        }
        Matrix slope = dense.response.transpose().times(dense.weights);
        assertThat(slope.times(Vector.of(path).minus(target)).norm())
                .isLessThan(1e-9 * (1 + slope.times(target).norm()));
    }

    @Property(tries = 200, seed = "6", shrinking = ShrinkingMode.OFF)
    void aTranslationIsTheShiftOfEachBound(@ForAll long seed, @ForAll boolean velocityForm) {
        RandomProblem problem =
                RandomProblem.of(seed, Kind.HALF_SPACES, velocityForm ? Task.VELOCITY_FORM : Task.SHIFTED_BOUNDS);
        int stride = problem.n() + problem.m();
        Vector point = RandomProblem.gaussian(new SplittableRandom(seed), stride, 1)
                .column(0)
                .times(0.2);
        Condensed dense = new Condensed(problem);
        Vector constantPath = Vector.of(dense.free.size(), i -> point.get(i % stride));
        ConeProblem compiled = problem.compile();
        BoundShifts base = new BoundShifts(compiled);
        Arrays.setAll(base.values, problem.shifts()::get);
        base.update();
        BoundShifts expected = new BoundShifts(compiled);
        Arrays.setAll(
                expected.values,
                j -> base.values[j]
                        - dense.map(problem.constraints().get(j)).row(0).dot(constantPath));
        expected.update();

        BoundShifts translated = new BoundShifts(compiled);
        translated.translate(base, point.toArray());

        for (int j = 0; j < base.values.length; j++) {
            double shift = expected.of(compiled.rows[j]);
            assertThat(translated.of(compiled.rows[j])).isCloseTo(shift, within(1e-12 * (1 + Math.abs(shift))));
        }
        for (int stage = 0; stage <= problem.horizon(); stage++) {
            assertThat(translated.remainingRadius[stage])
                    .isLessThanOrEqualTo(Math.max(0, expected.remainingRadius[stage]) * (1 + 1e-9));
            assertThat(translated.stateRadius[stage])
                    .isLessThanOrEqualTo(Math.max(0, expected.stateRadius[stage]) * (1 + 1e-9));
        }
    }

    /** The loop of this velocity form enlarges ‖z‖ in some directions, so the product of its norms shows nothing. */
    @Test
    void theShortcutStopsEarlyInTheVelocityForm() {
        Matrix a = Matrix.of(new double[][] {{1, 1, 0.5}, {0, 1, 1}, {0, 0, 1}});
        Matrix b = Matrix.of(new double[][] {{0.5}, {1}, {1}});
        Matrix q = Matrix.identity(3);
        Matrix position = Matrix.of(new double[][] {{1, 0, 0}});
        List<Constraint> limits = IntStream.rangeClosed(1, 40)
                .mapToObj(stage -> new Constraint(stage, Side.STATE, position, Vector.of(1), 0, 0))
                .toList();
        ConeProblem problem = new ConeProblem(a, b, q, Matrix.identity(1).times(10), q, 40, limits);
        ConeSolver solver = new ConeSolver(problem, 1, 1);
        BoundShifts shifts = new BoundShifts(problem);
        double[] z0 = {0.1, 0.1, 0.1};

        assertThat(solver.solve(z0, 0, null, shifts, new Multipliers(problem))).isEqualTo(Status.OPTIMAL);
        assertThat(solver.writtenStages()).isEqualTo(1);

        shifts.values[29] = -1.5;
        shifts.update();
        assertThat(solver.solve(z0, 0, null, shifts, new Multipliers(problem))).isEqualTo(Status.OPTIMAL);
        assertThat(solver.path()[30 * 4]).isCloseTo(-0.5, within(1e-9));

        shifts.values[29] = Double.NaN;
        shifts.update();
        assertThat(solver.solve(z0, 0, null, shifts, new Multipliers(problem))).isEqualTo(Status.NUMERICAL_ERROR);
    }

    @Test
    void ageMovesTheBoundsOn() {
        Matrix one = Matrix.identity(1);
        Constraint brake = new Constraint(0, Side.INPUT, one.times(-1), Vector.of(1, 0.5, 0.25), 0, 0);
        ConeProblem problem = new ConeProblem(one, one, one, one, one, 1, List.of(brake));
        ConeSolver solver = new ConeSolver(problem, 1, 1);
        double[] inputs = new double[4];
        for (int age = 0; age < inputs.length; age++) {
            solver.solve(new double[] {10}, age, null, null, new Multipliers(problem));
            inputs[age] = solver.path()[1];
        }
        assertThat(inputs).containsExactly(new double[] {-1, -0.5, -0.25, -0.25}, within(1e-12));
    }
}
