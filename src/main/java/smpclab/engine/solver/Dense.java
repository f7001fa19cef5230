package smpclab.engine.solver;

/**
 * Kernels on slices of flat, row-major arrays. Every sum runs from left to right without fused operations, so all paths
 * and all machines give the same bits.
 */
public final class Dense {
    private Dense() {}

    public static double dot(double[] x, int xAt, double[] y, int yAt, int length) {
        double sum = 0;
        for (int i = 0; i < length; i++) {
            sum += x[xAt + i] * y[yAt + i];
        }
        return sum;
    }

    public static double norm(double[] x, int at, int length) {
        return Math.sqrt(dot(x, at, x, at, length));
    }

    /** y += factor·x. */
    public static void add(double factor, double[] x, int xAt, double[] y, int yAt, int length) {
        for (int i = 0; i < length; i++) {
            y[yAt + i] += factor * x[xAt + i];
        }
    }

    /** y = M·x, for the first rows of M. */
    public static void multiply(double[] m, int rows, int columns, double[] x, int xAt, double[] y, int yAt) {
        product(m, rows, columns, x, xAt, y, yAt, false);
    }

    /** y += M·x, for the first rows of M. */
    public static void multiplyAdd(double[] m, int rows, int columns, double[] x, int xAt, double[] y, int yAt) {
        product(m, rows, columns, x, xAt, y, yAt, true);
    }

    /** Four rows at a time: four independent sums keep the processor busy. */
    private static void product(
            double[] m, int rows, int columns, double[] x, int xAt, double[] y, int yAt, boolean add) {
        int i = 0;
        for (; i + 4 <= rows; i += 4) {
            int at = i * columns;
            double s0 = 0;
            double s1 = 0;
            double s2 = 0;
            double s3 = 0;
            for (int j = 0; j < columns; j++) {
                double entry = x[xAt + j];
                s0 += m[at + j] * entry;
                s1 += m[at + columns + j] * entry;
                s2 += m[at + 2 * columns + j] * entry;
                s3 += m[at + 3 * columns + j] * entry;
            }
            store(s0, y, yAt + i, add);
            store(s1, y, yAt + i + 1, add);
            store(s2, y, yAt + i + 2, add);
            store(s3, y, yAt + i + 3, add);
        }
        for (; i < rows; i++) {
            store(dot(m, i * columns, x, xAt, columns), y, yAt + i, add);
        }
    }

    private static void store(double value, double[] y, int at, boolean add) {
        y[at] = add ? y[at] + value : value;
    }
}
