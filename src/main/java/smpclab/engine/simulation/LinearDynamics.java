package smpclab.engine.simulation;

import java.util.Arrays;
import java.util.List;
import java.util.function.BooleanSupplier;
import smpclab.engine.algebra.Matrix;
import smpclab.engine.control.ScaledModel;
import smpclab.engine.model.DiscretePlant;
import smpclab.engine.model.Experiment;
import smpclab.engine.model.Schedule;
import smpclab.engine.model.Side;
import smpclab.engine.solver.Dense;
import smpclab.engine.solver.Lanes;
import smpclab.engine.solver.PackedMatrix;

/** x⁺ = A·x + B·u + E·d + w, with the true A, B and d. */
final class LinearDynamics implements TruePlant.Dynamics {
    private final ScaledModel model;
    private final PackedMatrix ab;

    /** E·d by step, of which the last repeats; empty without a disturbance. */
    private final double[][] drifts;

    LinearDynamics(ScaledModel model) {
        this.model = model;
        Experiment experiment = model.experiment();
        DiscretePlant plant = DiscretePlant.of(experiment.truePlant());
        Matrix toState = model.toState();
        ab = PackedMatrix.of(toState.times(plant.a())
                .times(model.fromScaled(Side.STATE))
                .beside(toState.times(plant.b()).times(model.fromScaled(Side.INPUT))));
        List<Schedule.Value> disturbance = experiment.trueDisturbance();
        Matrix e = toState.times(plant.e());
        drifts = new double[disturbance.isEmpty() ? 0 : disturbance.getLast().from() + 1][];
        Arrays.setAll(
                drifts,
                k -> e.times(Schedule.valueAt(disturbance, k, e.columns())).toArray());
    }

    @Override
    public TruePlant newPlant(int lanes, BooleanSupplier cancelled) {
        return new TruePlant(model, lanes) {
            private final double[][] next = new double[x.length][lanes];

            @Override
            void advance(int k, RunNoise noise) {
                ab.multiply(xu, next, 0);
                for (int i = 0; i < x.length; i++) {
                    Lanes.combine(1, next[i], 1, noise.w[i], x[i]);
                    if (drifts.length > 0) {
                        Lanes.shift(x[i], drifts[Math.min(k, drifts.length - 1)][i], x[i]);
                    }
                }
            }
        };
    }

    double largestDrift() {
        return Arrays.stream(drifts)
                .mapToDouble(drift -> Dense.norm(drift, 0, drift.length))
                .max()
                .orElse(0);
    }
}
