package smpclab.engine.solver;

import static smpclab.engine.solver.Tolerances.TOLERANCES;

import java.util.Arrays;
import java.util.List;
import smpclab.engine.algebra.Matrix;
import smpclab.engine.algebra.Vector;

/**
 * The solution of a quadratic programme while one set of constraints is active, as in explicit MPC. There the path, the
 * room in each other constraint and the multipliers are all affine in the parameter. The law is the optimum wherever no
 * room and no multiplier is negative, since the other KKT conditions hold by construction. Threads share it.
 *
 * <p>Each such condition is a half-space of the whitened parameter t. They are sorted by their distance from a centre,
 * so that a t near the centre meets only a few.
 */
final class AffineLaw {
    static final int HOLDS = -1;
    static final int OUT_OF_RANGE = -2;

    /** distance + normalᵀ(t − centre) ≥ 0, for a row of the problem. */
    record Condition(int row, double distance, Vector normal) {}

    /** By condition, the row that is to join the active set, or to leave it, where the condition fails. */
    final int[] rows;

    /** The active set with its factors, as a warm start near this law. */
    final Multipliers warmStart;

    /** Whether a slack may be above 0. */
    final boolean relaxes;

    private final double squaredRange;
    private final int firstPanel;

    /**
     * In one array, since reading it costs more than the arithmetic: the centre; each output's value at θ = 0 and its
     * slope; and panels of four conditions, each with its least distance squared, its distances and its normals.
     */
    private final double[] numbers;

    /**
     * @param range no other condition can fail within this distance of the centre
     * @param conditions by rising distance
     * @param outputs a row for each: its value at θ = 0, and then its slope in θ
     */
    AffineLaw(
            Vector centre,
            double range,
            List<Condition> conditions,
            Matrix outputs,
            boolean relaxes,
            Multipliers warmStart) {
        this.relaxes = relaxes;
        this.warmStart = warmStart;
        int size = centre.size();
        int panelLength = 5 + 4 * size;
        squaredRange = signedSquare(range);
        rows = conditions.stream().mapToInt(Condition::row).toArray();
        firstPanel = size + outputs.rows() * outputs.columns();
        numbers = new double[firstPanel + panelLength * Math.ceilDiv(rows.length, 4)];
        System.arraycopy(centre.toArray(), 0, numbers, 0, size);
        System.arraycopy(outputs.toFlatArray(), 0, numbers, size, firstPanel - size);
        for (int j = 0; j < rows.length; j++) {
            Condition condition = conditions.get(j);
            int at = firstPanel + j / 4 * panelLength + 1 + j % 4;
            if (j % 4 == 0) {
                // A little short, so that rounding cannot fail a condition that is left out.
                numbers[at - 1] = signedSquare(condition.distance) * (1 - TOLERANCES.feasibility());
            }
            numbers[at] = condition.distance;
            for (int i = 0; i < size; i++) {
                numbers[at + 4 * (i + 1)] = condition.normal.get(i);
            }
        }
    }

    private static double signedSquare(double value) {
        return value * Math.abs(value);
    }

    /** Writes t − centre, and gives {@link #HOLDS}, {@link #OUT_OF_RANGE} or the condition that fails most. */
    int test(double[] t, double[] step) {
        double[] m = numbers;
        double square = 0;
        for (int i = 0; i < step.length; i++) {
            double entry = t[i] - m[i];
            step[i] = entry;
            square += entry * entry;
        }
        int worst = square <= squaredRange ? HOLDS : OUT_OF_RANGE;
        double least = 0;
        for (int first = 0, at = firstPanel; at < m.length && m[at] < square; first += 4) {
            double s0 = m[at + 1];
            double s1 = m[at + 2];
            double s2 = m[at + 3];
            double s3 = m[at + 4];
            at += 5;
            for (double entry : step) {
                s0 += m[at] * entry;
                s1 += m[at + 1] * entry;
                s2 += m[at + 2] * entry;
                s3 += m[at + 3] * entry;
                at += 4;
            }
            if (s0 < least || s1 < least || s2 < least || s3 < least) {
                least = Math.min(Math.min(s0, s1), Math.min(s2, s3));
                worst = first + (least == s0 ? 0 : least == s1 ? 1 : least == s2 ? 2 : 3);
            }
        }
        return worst;
    }

    /** The same in {@link Lanes}. It writes 0 where the law holds, and overwrites the steps and the work space. */
    void test(double[][] t, double[][] steps, double[] work, double[] failures) {
        int size = t.length;
        for (int i = 0; i < size; i++) {
            Lanes.shift(t[i], -numbers[i], steps[i]);
        }
        Lanes.squares(steps, size, work);
        double farthest = 0;
        for (int lane = 0; lane < work.length; lane++) {
            boolean isInRange = work[lane] <= squaredRange;
            failures[lane] = isInRange ? 0 : 1;
            farthest = isInRange && work[lane] > farthest ? work[lane] : farthest;
        }
        for (int j = 0; j < rows.length; j++) {
            int panel = firstPanel + j / 4 * (5 + 4 * size);
            if (!(numbers[panel] < farthest)) {
                return;
            }
            Arrays.fill(work, numbers[panel + 1 + j % 4]);
            Lanes.addProducts(numbers, panel + 5 + j % 4, 4, size, steps, work);
            for (int lane = 0; lane < work.length; lane++) {
                failures[lane] += Math.abs(work[lane]) - work[lane];
            }
        }
    }

    double output(int index, double[] theta) {
        int at = theta.length + index * (theta.length + 1);
        return numbers[at] + Dense.dot(numbers, at + 1, theta, 0, theta.length);
    }

    /** The same in {@link Lanes}. */
    void output(int index, double[][] theta, double[] values) {
        int at = theta.length + index * (theta.length + 1);
        Arrays.fill(values, numbers[at]);
        Lanes.addProducts(numbers, at + 1, 1, theta.length, theta, values);
    }
}
