package smpclab.engine.simulation;

import java.util.stream.IntStream;
import smpclab.engine.algebra.Matrix;

/** xᵀWx for a symmetric W, from the entries of its upper triangle that are not 0. One loop over them costs less than a product. */
final class QuadraticForm {
    private final int[] rows;
    private final int[] columns;
    private final double[] weights;

    QuadraticForm(Matrix w) {
        int size = w.rows();
        // An odd count ends with a term of 0.
        int[] entries = IntStream.range(0, size * size)
                .filter(at -> at / size <= at % size && w.get(at / size, at % size) != 0)
                .toArray();
        rows = new int[entries.length + entries.length % 2];
        columns = new int[rows.length];
        weights = new double[rows.length];
        for (int k = 0; k < entries.length; k++) {
            int i = entries[k] / size;
            int j = entries[k] % size;
            rows[k] = i;
            columns[k] = j;
            weights[k] = i == j ? w.get(i, i) : w.get(i, j) + w.get(j, i);
        }
    }

    double at(double[] x) {
        double even = 0;
        double odd = 0;
        for (int k = 0; k < weights.length; k += 2) {
            even += weights[k] * x[rows[k]] * x[columns[k]];
            odd += weights[k + 1] * x[rows[k + 1]] * x[columns[k + 1]];
        }
        return even + odd;
    }
}
