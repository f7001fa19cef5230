package smpclab.engine.simulation;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import smpclab.engine.algebra.Matrix;
import smpclab.engine.algebra.Vector;

/**
 * How three figures of a pair of controllers vary together from one batch of runs to the next: the difference of their
 * costs, and the risk of each. Batches are independent, so this gives the variance of any linear combination of the
 * three, even of a risk that is a maximum and no mean.
 */
public final class BatchMeans {
    private static final int FIGURES = 3;

    /** Σ runs·(1, x)(1, x)ᵀ over the batches. */
    private final double[][] sums = new double[FIGURES + 1][FIGURES + 1];

    private int count;

    void add(int runs, double difference, double riskA, double riskB) {
        double[] x = {1, difference, riskA, riskB};
        count++;
        for (int i = 0; i <= FIGURES; i++) {
            for (int j = 0; j <= FIGURES; j++) {
                sums[i][j] += runs * x[i] * x[j];
            }
        }
    }

    public int count() {
        return count;
    }

    public int runs() {
        return (int) sums[0][0];
    }

    /** The variance, over all runs together, of the figures' sum with these weights. It needs two batches. */
    public double varianceOfMean(Vector weights) {
        Matrix scatter =
                Matrix.of(FIGURES, FIGURES, (i, j) -> sums[i + 1][j + 1] - sums[0][i + 1] * sums[0][j + 1] / runs());
        return Math.max(0, scatter.quadraticForm(weights)) / (count - 1) / runs();
    }

    void write(DataOutput out) throws IOException {
        out.writeInt(count);
        for (double[] row : sums) {
            for (double sum : row) {
                out.writeDouble(sum);
            }
        }
    }

    void merge(DataInput in) throws IOException {
        count += in.readInt();
        for (double[] row : sums) {
            for (int j = 0; j < row.length; j++) {
                row[j] += in.readDouble();
            }
        }
    }
}
