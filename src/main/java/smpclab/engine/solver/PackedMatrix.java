package smpclab.engine.solver;

import java.util.Arrays;
import smpclab.engine.algebra.Matrix;

/**
 * A matrix for the inner loops. It is stored in panels of four rows, column by column, so that a product reads memory
 * in order and keeps up to eight independent sums in registers. Every sum runs from left to right without fused
 * operations, which gives the same bits on every machine.
 */
public final class PackedMatrix {
    private final int rows;
    private final int columns;
    private final double[] values;

    PackedMatrix(int rows, int columns) {
        this.rows = rows;
        this.columns = columns;
        values = new double[4 * Math.ceilDiv(rows, 4) * columns];
    }

    public static PackedMatrix of(Matrix matrix) {
        PackedMatrix packed = new PackedMatrix(matrix.rows(), matrix.columns());
        for (int i = 0; i < packed.rows; i++) {
            for (int j = 0; j < packed.columns; j++) {
                packed.set(i, j, matrix.get(i, j));
            }
        }
        return packed;
    }

    public int rows() {
        return rows;
    }

    public int columns() {
        return columns;
    }

    public double get(int row, int column) {
        return values[place(row, column)];
    }

    void set(int row, int column, double value) {
        values[place(row, column)] = value;
    }

    private int place(int row, int column) {
        return (row & ~3) * columns + 4 * column + (row & 3);
    }

    PackedMatrix copy() {
        PackedMatrix copy = new PackedMatrix(rows, columns);
        System.arraycopy(values, 0, copy.values, 0, values.length);
        return copy;
    }

    Matrix toMatrix() {
        return Matrix.of(rows, columns, this::get);
    }

    /** y = M·x. */
    public void multiply(double[] x, int xAt, double[] y, int yAt) {
        product(x, xAt, y, yAt, false);
    }

    /** y += M·x. */
    public void multiplyAdd(double[] x, int xAt, double[] y, int yAt) {
        product(x, xAt, y, yAt, true);
    }

    /** y = M·x in {@link Lanes}, with the same bits. */
    public void multiply(double[][] x, double[][] y, int yAt) {
        for (int i = 0; i < rows; i++) {
            multiplyRow(i, x, y[yAt + i]);
        }
    }

    /** y += M·x in {@link Lanes}, with the same bits. It overwrites the work space. */
    public void multiplyAdd(double[][] x, double[][] y, double[] work) {
        for (int i = 0; i < rows; i++) {
            multiplyRow(i, x, work);
            Lanes.add(1, work, y[i]);
        }
    }

    /** One component of M·x in {@link Lanes}. */
    public void multiplyRow(int row, double[][] x, double[] y) {
        Arrays.fill(y, 0);
        Lanes.addProducts(values, place(row, 0), 4, columns, x, y);
    }

    private void product(double[] x, int xAt, double[] y, int yAt, boolean add) {
        if (rows > 0 && columns > 0 && columns <= 4) {
            narrowProduct(x, xAt, y, yAt, add);
        } else {
            wideProduct(x, xAt, y, yAt, add);
        }
    }

    /** A loop over so few columns would cost more than its products. */
    private void narrowProduct(double[] x, int xAt, double[] y, int yAt, boolean add) {
        double[] m = values;
        int width = columns;
        double x0 = x[xAt];
        double x1 = width > 1 ? x[xAt + 1] : 0;
        double x2 = width > 2 ? x[xAt + 2] : 0;
        double x3 = width > 3 ? x[xAt + 3] : 0;
        int i = 0;
        int at = 0;
        do {
            double sum = m[at] * x0;
            if (width > 1) {
                sum += m[at + 4] * x1;
                if (width > 2) {
                    sum += m[at + 8] * x2;
                    if (width > 3) {
                        sum += m[at + 12] * x3;
                    }
                }
            }
            store(sum, y, yAt + i, add);
            at += (i & 3) == 3 ? 4 * width - 3 : 1;
        } while (++i < rows);
    }

    private void wideProduct(double[] x, int xAt, double[] y, int yAt, boolean add) {
        int i = 0;
        for (; i + 4 < rows; i += 8) {
            twoPanels(i, x, xAt, y, yAt, add);
        }
        if (i < rows) {
            onePanel(i, x, xAt, y, yAt, add);
        }
    }

    private void onePanel(int row, double[] x, int xAt, double[] y, int yAt, boolean add) {
        double[] m = values;
        int panel = row * columns;
        double s0 = 0;
        double s1 = 0;
        double s2 = 0;
        double s3 = 0;
        for (int j = 0; j < columns; j++) {
            double entry = x[xAt + j];
            int at = panel + 4 * j;
            s0 += m[at] * entry;
            s1 += m[at + 1] * entry;
            s2 += m[at + 2] * entry;
            s3 += m[at + 3] * entry;
        }
        storePanel(row, y, yAt, add, s0, s1, s2, s3);
    }

    private void twoPanels(int row, double[] x, int xAt, double[] y, int yAt, boolean add) {
        double[] m = values;
        int panel = row * columns;
        int nextPanel = panel + 4 * columns;
        double s0 = 0;
        double s1 = 0;
        double s2 = 0;
        double s3 = 0;
        double s4 = 0;
        double s5 = 0;
        double s6 = 0;
        double s7 = 0;
        for (int j = 0; j < columns; j++) {
            double entry = x[xAt + j];
            int at = panel + 4 * j;
            int next = nextPanel + 4 * j;
            s0 += m[at] * entry;
            s1 += m[at + 1] * entry;
            s2 += m[at + 2] * entry;
            s3 += m[at + 3] * entry;
            s4 += m[next] * entry;
            s5 += m[next + 1] * entry;
            s6 += m[next + 2] * entry;
            s7 += m[next + 3] * entry;
        }
        storePanel(row, y, yAt, add, s0, s1, s2, s3);
        storePanel(row + 4, y, yAt, add, s4, s5, s6, s7);
    }

    private void storePanel(int row, double[] y, int yAt, boolean add, double s0, double s1, double s2, double s3) {
        store(s0, y, yAt + row, add);
        if (row + 1 < rows) {
            store(s1, y, yAt + row + 1, add);
        }
        if (row + 2 < rows) {
            store(s2, y, yAt + row + 2, add);
        }
        if (row + 3 < rows) {
            store(s3, y, yAt + row + 3, add);
        }
    }

    private static void store(double value, double[] y, int at, boolean add) {
        y[at] = add ? y[at] + value : value;
    }

    /** out = M·otherᵀ, in blocks of four by two. With {@code lower}, blocks above the diagonal are left out. */
    void multiplyTransposed(PackedMatrix other, PackedMatrix out, boolean lower) {
        double[] left = values;
        double[] right = other.values;
        double[] product = out.values;
        for (int i = 0; i < rows; i += 4) {
            int end = lower ? Math.min(i + 4, other.rows) : other.rows;
            for (int j = 0; j < end; j += 2) {
                int leftAt = i * columns;
                int rightAt = other.place(j, 0);
                double a0 = 0;
                double a1 = 0;
                double a2 = 0;
                double a3 = 0;
                double b0 = 0;
                double b1 = 0;
                double b2 = 0;
                double b3 = 0;
                for (int k = 0; k < 4 * columns; k += 4) {
                    double a = right[rightAt + k];
                    double b = right[rightAt + k + 1];
                    a0 += left[leftAt + k] * a;
                    b0 += left[leftAt + k] * b;
                    a1 += left[leftAt + k + 1] * a;
                    b1 += left[leftAt + k + 1] * b;
                    a2 += left[leftAt + k + 2] * a;
                    b2 += left[leftAt + k + 2] * b;
                    a3 += left[leftAt + k + 3] * a;
                    b3 += left[leftAt + k + 3] * b;
                }
                int at = out.place(i, j);
                storeColumn(product, at, a0, a1, a2, a3);
                if (j + 1 < end) {
                    storeColumn(product, at + 4, b0, b1, b2, b3);
                }
            }
        }
    }

    private static void storeColumn(double[] values, int at, double v0, double v1, double v2, double v3) {
        values[at] = v0;
        values[at + 1] = v1;
        values[at + 2] = v2;
        values[at + 3] = v3;
    }
}
