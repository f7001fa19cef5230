package smpclab.engine.equations;

import java.util.Arrays;
import smpclab.engine.equations.Tape.Step;

/** Evaluates f on one thread, and allocates nothing. */
public final class Evaluator {
    /** In place of the number of an equation. */
    public static final int NONE = -1;

    private final int n;
    private final int[] results;
    private final Step[] heldSteps;
    private final ScaledSteps stateSteps;
    private final double[] values;
    private final int disturbances;
    private final double[] added;

    public Evaluator(EquationSystem system) {
        n = system.stateCount();
        results = system.results;
        heldSteps = system.steps(false);
        double[] ofTape = system.tape.newValues();
        values = Arrays.copyOf(ofTape, ofTape.length + 1);
        values[ofTape.length] = 1;
        stateSteps = new ScaledSteps(system.steps(true), results, ofTape.length);
        disturbances = system.disturbanceCount();
        added = new double[n];
    }

    int stateCount() {
        return n;
    }

    /**
     * Sets what stays the same over a sample, and computes all that depends on nothing else. Where the equations have no
     * disturbance, d has an entry for each state and adds to its equation, as for a plant without E.
     */
    public void hold(double[] u, double[] d, double[] uncertainParameters) {
        System.arraycopy(u, 0, values, n, u.length);
        System.arraycopy(d, 0, values, n + u.length, disturbances);
        System.arraycopy(d, 0, added, 0, disturbances == 0 ? n : 0);
        System.arraycopy(uncertainParameters, 0, values, n + u.length + disturbances, uncertainParameters.length);
        Tape.run(heldSteps, values);
    }

    /** Writes f(x), which may overwrite x. Returns the first equation that gives no finite number, or {@link #NONE}. */
    public int evaluate(double[] x, double[] f) {
        for (int i = 0; i < n; i++) {
            values[i] = x[i];
        }
        stateSteps.run(values);
        for (int i = 0; i < n; i++) {
            f[i] = values[results[i]] + added[i];
            if (!Double.isFinite(f[i])) {
                return i;
            }
        }
        return NONE;
    }
}
