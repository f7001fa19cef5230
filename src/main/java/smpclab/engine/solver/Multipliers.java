package smpclab.engine.solver;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The active constraints of a solution, with their multipliers (λ, u), ‖u‖ ≤ λ, and its slacks. They certify the
 * solution, and are the warm start of a later solve. For a half-space, u = λ.
 */
public final class Multipliers {
    final int stride;
    final double[] slack = new double[ConeProblem.MAX_SLACKS];
    int count;
    int[] rows = new int[0];
    double[] lambda = new double[0];
    double[] u = new double[0];
    /** Only a warm start that was kept has one, and it is never changed. */
    @Nullable
    Linearisation linearisation;

    private final ConeProblem problem;

    /** None: a cold start. */
    public Multipliers(ConeProblem problem) {
        this.problem = problem;
        stride = problem.imageSize;
    }

    /** Whether a solve that starts from these need not factor them. */
    public boolean hasFactors() {
        return linearisation != null;
    }

    public boolean isEmpty() {
        return count == 0;
    }

    public int size() {
        return count;
    }

    public void clear() {
        count = 0;
    }

    /** The multiplier λ of a constraint, by its place in the problem's list. One that lasts has the sum of its steps. */
    public double of(int constraint) {
        double sum = 0;
        for (int i = 0; i < count; i++) {
            sum += problem.row(rows[i]).shifted == constraint ? lambda[i] : 0;
        }
        return sum;
    }

    /** Takes the other's multipliers one stage earlier: the warm start for the next step of a closed loop. */
    public void setShifted(Multipliers other) {
        set(other, true);
    }

    public void set(Multipliers other) {
        set(other, false);
    }

    private void set(Multipliers other, boolean shift) {
        clear();
        slack[0] = other.slack[0];
        slack[1] = other.slack[1];
        for (int i = 0; i < other.count; i++) {
            int row = shift ? problem.successor(other.rows[i]) : other.rows[i];
            if (row >= 0) {
                int at = append(row, other.lambda[i]);
                u[at] = other.u[i * stride];
                for (int d = 1; d < problem.row(row).size; d++) {
                    u[at + d] = other.u[i * stride + d];
                }
            }
        }
    }

    /** Adds a row, and returns where its u is to be written. */
    int append(int row, double multiplier) {
        if (count == rows.length) {
            int capacity = 2 * count + 4;
            rows = Arrays.copyOf(rows, capacity);
            lambda = Arrays.copyOf(lambda, capacity);
            u = Arrays.copyOf(u, capacity * stride);
        }
        rows[count] = row;
        lambda[count] = multiplier;
        return stride * count++;
    }
}
