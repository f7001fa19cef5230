package smpclab.engine.simulation;

import java.util.Arrays;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;
import smpclab.engine.control.Estimate;
import smpclab.engine.control.ScaledModel;
import smpclab.engine.result.EquationRuns;
import smpclab.engine.solver.Lanes;

/** The plant that runs really meet, in scaled coordinates and in {@link Lanes}. One thread uses it. */
abstract class TruePlant {
    /** What all threads share of a true plant. */
    interface Dynamics {
        TruePlant newPlant(int lanes, BooleanSupplier cancelled);
    }

    /** An equation that could not be solved. */
    record Failure(int equation, EquationRuns.Cause cause) {}

    /** The state, and after it the input that is applied. Nothing else passes from one step to the next. */
    final double[][] xu;

    /** Its two parts. */
    final double[][] x;

    final double[][] u;

    /** By lane, why the run has no next state; null while it has one. */
    final @Nullable Failure[] failures;

    TruePlant(ScaledModel model, int lanes) {
        xu = new double[model.n() + model.m()][lanes];
        x = Arrays.copyOf(xu, model.n());
        u = Arrays.copyOfRange(xu, model.n(), xu.length);
        failures = new Failure[lanes];
    }

    /** The true start is what the controller believes, plus the error of that belief. */
    final void start(Estimate believed, RunNoise noise) {
        Arrays.fill(failures, null);
        for (int i = 0; i < x.length; i++) {
            Lanes.combine(1, believed.state[i], 1, noise.startError[i], x[i]);
        }
    }

    /** Moves from step k to the next. Where there is no next state, it leaves NaN. */
    abstract void advance(int k, RunNoise noise);
}
