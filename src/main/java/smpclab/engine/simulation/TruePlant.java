package smpclab.engine.simulation;

import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;
import smpclab.engine.control.Estimate;
import smpclab.engine.control.ScaledModel;
import smpclab.engine.result.EquationRuns;

/** The plant that a run really meets, in scaled coordinates. One thread uses it, run after run. */
abstract class TruePlant {
    /** What all threads share of a true plant. */
    interface Dynamics {
        TruePlant newPlant(BooleanSupplier cancelled);
    }

    /** An equation that could not be solved. */
    record Failure(int equation, EquationRuns.Cause cause) {}

    /** The state, and after it the input that is applied. Nothing else passes from one step to the next. */
    final double[] xu;

    final int n;

    /** Why the present run has no next state; null while it has one. */
    @Nullable
    Failure failure;

    TruePlant(ScaledModel model) {
        n = model.n();
        xu = new double[n + model.m()];
    }

    /** The true start is what the controller believes, plus the error of that belief. */
    final void start(Estimate believed, RunNoise noise) {
        failure = null;
        for (int i = 0; i < n; i++) {
            xu[i] = believed.state[i] + noise.startError[i];
        }
    }

    /** Moves from step k to the next. Where there is no next state, it leaves NaN. */
    abstract void advance(int k, RunNoise noise);
}
