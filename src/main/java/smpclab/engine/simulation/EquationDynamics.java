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
import smpclab.engine.solver.Lanes;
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
    public TruePlant newPlant(int lanes, BooleanSupplier cancelled) {
        return new Solved(lanes, cancelled);
    }

    private final class Solved extends TruePlant {
        private final Evaluator f = new Evaluator(system);
        private final Integrator integrator;

        /** The states in the plant's own units, less the operating point. */
        private final double[][] deviations;

        // Of one lane, absolute
        private final double[] state = new double[stateOrigin.length];
        private final double[] input = new double[inputOrigin.length];

        Solved(int lanes, BooleanSupplier cancelled) {
            super(model, lanes);
            integrator = new Integrator(f, negligible, cancelled);
            deviations = new double[state.length][lanes];
        }

        @Override
        void advance(int k, RunNoise noise) {
            fromState.multiply(x, deviations, 0);
            for (int lane = 0; lane < failures.length; lane++) {
                if (!Double.isNaN(x[0][lane])) {
                    advance(disturbances[Math.min(k, disturbances.length - 1)], noise.parameters[lane], lane);
                }
            }
            toState.multiply(deviations, x, 0);
            for (int i = 0; i < x.length; i++) {
                Lanes.add(1, noise.w[i], x[i]);
            }
        }

        private void advance(double[] disturbance, double[] parameters, int lane) {
            for (int i = 0; i < state.length; i++) {
                state[i] = deviations[i][lane] + stateOrigin[i];
            }
            for (int i = 0; i < input.length; i++) {
                input[i] = inputOrigin[i] + inputUnits[i] * u[i][lane];
            }
            f.hold(input, disturbance, parameters);
            Failure failure = solve();
            failures[lane] = failure;
            for (int i = 0; i < state.length; i++) {
                deviations[i][lane] = failure == null ? state[i] - stateOrigin[i] : Double.NaN;
            }
        }

        private @Nullable Failure solve() {
            if (!continuous) {
                int equation = f.evaluate(state, state);
                return equation == Evaluator.NONE ? null : new Failure(equation, Cause.NOT_FINITE);
            }
            return switch (integrator.advance(state, sampleTime)) {
                case SOLVED -> null;
                case NOT_FINITE -> new Failure(integrator.equation(), Cause.NOT_FINITE);
                case TOO_MANY_STEPS -> new Failure(integrator.equation(), Cause.TOO_MANY_STEPS);
            };
        }
    }
}
