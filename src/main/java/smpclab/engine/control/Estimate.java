package smpclab.engine.control;

import java.util.Arrays;
import smpclab.engine.solver.Lanes;

/** What a controller knows at a step, in scaled coordinates and in {@link Lanes}. Its observer overwrites it at every step. */
public final class Estimate {
    /** NaN in a run that has ended. */
    public final double[][] state;

    /** The input that was applied at the step before. */
    public final double[][] lastInput;

    /** b̂, the estimate of a constant disturbance. It stays 0 unless the controller is offset-free. */
    public final double[][] bias;

    public Estimate(ScaledModel model, int lanes) {
        state = new double[model.n()][lanes];
        lastInput = new double[model.m()][lanes];
        bias = new double[model.n()][lanes];
        reset(model);
    }

    /** Goes back to the start of a run. */
    public void reset(ScaledModel model) {
        Lanes.fill(state, model.x0);
        Lanes.fill(lastInput, model.u0);
        for (double[] component : bias) {
            Arrays.fill(component, 0);
        }
    }

    boolean hasEnded(int lane) {
        return Double.isNaN(state[0][lane]);
    }
}
