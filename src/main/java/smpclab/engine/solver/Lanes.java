package smpclab.engine.solver;

import java.util.Arrays;

/**
 * Arithmetic on several runs side by side, each in a <i>lane</i>. A signal is an array by component and then by lane, so
 * the compiler turns these loops into vector instructions. Sums run from left to right, so a run has the same bits in
 * any lane, and beside any other runs.
 */
public final class Lanes {
    /** With more, the signals of a small plant would leave the processor's first cache. */
    public static final int MOST = 256;

    /** The compiler does not vectorise a loop that has mostly been short, so fewer lanes keep out of the main loops. */
    private static final int FEW = 16;

    private Lanes() {}

    /** sum += Σ c[at + j·stride]·x[j] over some terms j. Several terms in a pass save memory traffic. */
    public static void addProducts(double[] c, int at, int stride, int terms, double[][] x, double[] sum) {
        if (sum.length < FEW) {
            addProductsByLane(c, at, stride, terms, x, sum);
            return;
        }
        int i = at;
        int j = 0;
        for (; j + 4 <= terms; j += 4, i += 4 * stride) {
            add(c[i], x[j], c[i + stride], x[j + 1], c[i + 2 * stride], x[j + 2], c[i + 3 * stride], x[j + 3], sum);
        }
        if (j + 2 <= terms) {
            add(c[i], x[j], c[i + stride], x[j + 1], sum);
            j += 2;
            i += 2 * stride;
        }
        if (j < terms) {
            add(c[i], x[j], sum);
        }
    }

    private static void addProductsByLane(double[] c, int at, int stride, int terms, double[][] x, double[] sum) {
        for (int lane = 0; lane < sum.length; lane++) {
            double value = sum[lane];
            for (int j = 0; j < terms; j++) {
                value += c[at + j * stride] * x[j][lane];
            }
            sum[lane] = value;
        }
    }

    private static void add(
            double a, double[] w, double b, double[] x, double c, double[] y, double d, double[] z, double[] sum) {
        if (a != 0 || b != 0 || c != 0 || d != 0) {
            for (int lane = 0; lane < sum.length; lane++) {
                sum[lane] = sum[lane] + a * w[lane] + b * x[lane] + c * y[lane] + d * z[lane];
            }
        }
    }

    private static void add(double a, double[] x, double b, double[] y, double[] sum) {
        if (a != 0 || b != 0) {
            for (int lane = 0; lane < sum.length; lane++) {
                sum[lane] = sum[lane] + a * x[lane] + b * y[lane];
            }
        }
    }

    /** sum += a·x. */
    public static void add(double a, double[] x, double[] sum) {
        if (a != 0) {
            for (int lane = 0; lane < sum.length; lane++) {
                sum[lane] += a * x[lane];
            }
        }
    }

    /** out = a·x + b·y. */
    public static void combine(double a, double[] x, double b, double[] y, double[] out) {
        for (int lane = 0; lane < out.length; lane++) {
            out[lane] = a * x[lane] + b * y[lane];
        }
    }

    /** out = x + constant. */
    public static void shift(double[] x, double constant, double[] out) {
        for (int lane = 0; lane < out.length; lane++) {
            out[lane] = x[lane] + constant;
        }
    }

    /** sum += x·y. */
    public static void addProduct(double[] x, double[] y, double[] sum) {
        for (int lane = 0; lane < sum.length; lane++) {
            sum[lane] += x[lane] * y[lane];
        }
    }

    /** Writes ‖x‖² over the first components. */
    public static void squares(double[][] x, int components, double[] out) {
        Arrays.fill(out, 0);
        for (int i = 0; i < components; i++) {
            addProduct(x[i], x[i], out);
        }
    }

    /** Fills a signal from the first components of another. */
    public static void copy(double[][] from, double[][] to) {
        for (int i = 0; i < to.length; i++) {
            System.arraycopy(from[i], 0, to[i], 0, to[i].length);
        }
    }

    /** Gives all lanes the same values. */
    public static void fill(double[][] signal, double[] values) {
        for (int i = 0; i < signal.length; i++) {
            Arrays.fill(signal[i], values[i]);
        }
    }

    /** Fills an array from one lane. */
    public static void get(double[][] signal, int lane, double[] values) {
        for (int i = 0; i < values.length; i++) {
            values[i] = signal[i][lane];
        }
    }

    /** Writes an array into one lane. */
    public static void set(double[][] signal, int lane, double[] values) {
        for (int i = 0; i < values.length; i++) {
            signal[i][lane] = values[i];
        }
    }
}
