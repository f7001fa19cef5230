package smpclab.engine.simulation;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;
import smpclab.engine.algebra.Matrix;
import smpclab.engine.control.ScaledModel;
import smpclab.engine.equations.EquationSystem;
import smpclab.engine.equations.Evaluator;
import smpclab.engine.equations.Integrator;
import smpclab.engine.model.Plant;
import smpclab.engine.model.Schedule;
import smpclab.engine.model.Side;
import smpclab.engine.result.EquationRuns.Cause;
import smpclab.engine.solver.PackedMatrix;

/** The plant's own equations, with u, the true d and the run's parameters held over a sample. Then w is added. */
final class EquationDynamics implements TruePlant.Dynamics {
    /** A state is negligible below this share of its extent in the scaled coordinates. */
    private static final double NEGLIGIBLE = 1e-4;

    private final ScaledModel model;
    private final EquationSystem system;
    private final boolean continuous;
    private final double sampleTime;
    private final PackedMatrix toState;
    private final PackedMatrix fromState;
    private final double[] stateOrigin;
    private final double[] inputOrigin;
    private final double[] inputUnits;
    private final double[] negligible;

    /** d by step, of which the last repeats. */
    private final double[][] disturbances;

    EquationDynamics(ScaledModel model, EquationSystem system) {
        this.model = model;
        this.system = system;
        Plant plant = model.experiment().plant();
        continuous = plant.continuous();
        sampleTime = Objects.requireNonNullElse(plant.sampleTime(), 1.0);
        Matrix extents = model.fromScaled(Side.STATE);
        toState = PackedMatrix.of(model.toState());
        fromState = PackedMatrix.of(extents);
        stateOrigin = model.origin(Side.STATE).toArray();
        inputOrigin = model.origin(Side.INPUT).toArray();
        inputUnits = model.fromScaled(Side.INPUT).diagonalEntries().toArray();
        negligible = new double[model.n()];
        Arrays.setAll(negligible, i -> NEGLIGIBLE * extents.row(i).norm());
        List<Schedule.Value> schedule = model.experiment().trueDisturbance();
        disturbances = new double[schedule.isEmpty() ? 1 : schedule.getLast().from() + 1][];
        Arrays.setAll(
                disturbances,
                k -> Schedule.valueAt(schedule, k, plant.disturbanceMatrix().columns())
                        .toArray());
    }

    @Override
    public TruePlant newPlant(BooleanSupplier cancelled) {
        return new Solved(cancelled);
    }

    private final class Solved extends TruePlant {
        private final Evaluator f = new Evaluator(system);
        private final Integrator integrator;
        private final double[] x = new double[n];
        private final double[] u = new double[inputOrigin.length];

        Solved(BooleanSupplier cancelled) {
            super(model);
            integrator = new Integrator(f, negligible, cancelled);
        }

        @Override
        void advance(int k, RunNoise noise) {
            fromState.multiply(xu, 0, x, 0);
            for (int i = 0; i < n; i++) {
                x[i] += stateOrigin[i];
            }
            for (int i = 0; i < u.length; i++) {
                u[i] = inputOrigin[i] + inputUnits[i] * xu[n + i];
            }
            f.hold(u, disturbances[Math.min(k, disturbances.length - 1)], noise.parameters);
            failure = solve();
            if (failure != null) {
                Arrays.fill(xu, 0, n, Double.NaN);
                return;
            }
            for (int i = 0; i < n; i++) {
                x[i] -= stateOrigin[i];
            }
            toState.multiply(x, 0, xu, 0);
            for (int i = 0; i < n; i++) {
                xu[i] += noise.w[k * n + i];
            }
        }

        private @Nullable Failure solve() {
            if (!continuous) {
                int equation = f.evaluate(x, x);
                return equation == Evaluator.NONE ? null : new Failure(equation, Cause.NOT_FINITE);
            }
            return switch (integrator.advance(x, sampleTime)) {
                case SOLVED -> null;
                case NOT_FINITE -> new Failure(integrator.equation(), Cause.NOT_FINITE);
                case TOO_MANY_STEPS -> new Failure(integrator.equation(), Cause.TOO_MANY_STEPS);
            };
        }
    }
}
