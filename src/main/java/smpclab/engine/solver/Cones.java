package smpclab.engine.solver;

/**
 * The product of the rows' cones {(head, tail) : ‖tail‖ ≤ head}, with its Jordan algebra and Nesterov-Todd scaling W. A
 * half-space is a cone with no tail. See Vandenberghe, "The CVXOPT linear and quadratic cone program solvers" (2010).
 */
final class Cones {
    final int count;
    /** Cone j has the entries from {@code starts[j]} up to {@code starts[j + 1]}. */
    final int[] starts;

    final int length;
    /** W² = η²·(2wwᵀ − J), where J negates the tail and wᵀJw = 1. */
    final double[] w;

    final double[] eta;

    Cones(Row[] rows) {
        count = rows.length;
        starts = new int[count + 1];
        for (int j = 0; j < count; j++) {
            starts[j + 1] = starts[j] + 1 + (rows[j].cone ? rows[j].size : 0);
        }
        length = starts[count];
        w = new double[length];
        eta = new double[count];
    }

    int tail(int j) {
        return starts[j + 1] - starts[j] - 1;
    }

    /** x += amount·e, for the identity e = (1, 0). */
    void addIdentity(double amount, double[] x) {
        for (int j = 0; j < count; j++) {
            x[starts[j]] += amount;
        }
    }

    /** head − ‖tail‖. */
    double margin(double[] x, int j) {
        return x[starts[j]] - Dense.norm(x, starts[j] + 1, tail(j));
    }

    /** head² − ‖tail‖². */
    private double determinant(double[] x, int j) {
        double norm = Dense.norm(x, starts[j] + 1, tail(j));
        return (x[starts[j]] - norm) * (x[starts[j]] + norm);
    }

    /** Finds the W with W·z = W⁻¹·s. */
    void scaleBetween(double[] s, double[] z) {
        for (int j = 0; j < count; j++) {
            int at = starts[j];
            int tail = tail(j);
            double sSize = Math.sqrt(determinant(s, j));
            double zSize = Math.sqrt(determinant(z, j));
            double twoGamma = Math.sqrt(2 + 2 * Dense.dot(s, at, z, at, tail + 1) / (sSize * zSize));
            for (int i = at + 1; i <= at + tail; i++) {
                w[i] = (s[i] / sSize - z[i] / zSize) / twoGamma;
            }
            w[at] = Math.sqrt(1 + Dense.dot(w, at + 1, w, at + 1, tail));
            eta[j] = Math.sqrt(sSize / zSize);
        }
    }

    /** out = W·x. They may be the same array. */
    void scale(double[] x, double[] out) {
        rotate(x, out, false);
    }

    /** out = W⁻¹·x. They may be the same array. */
    void unscale(double[] x, double[] out) {
        rotate(x, out, true);
    }

    private void rotate(double[] x, double[] out, boolean inverse) {
        double sign = inverse ? -1 : 1;
        for (int j = 0; j < count; j++) {
            int at = starts[j];
            int tail = tail(j);
            double factor = inverse ? 1 / eta[j] : eta[j];
            double head = x[at];
            double inner = Dense.dot(w, at + 1, x, at + 1, tail);
            double along = sign * head + inner / (1 + w[at]);
            out[at] = factor * (w[at] * head + sign * inner);
            for (int i = at + 1; i <= at + tail; i++) {
                out[i] = factor * (x[i] + along * w[i]);
            }
        }
    }

    /** out += x∘y. */
    void addProduct(double[] x, double[] y, double[] out) {
        for (int j = 0; j < count; j++) {
            int at = starts[j];
            out[at] += Dense.dot(x, at, y, at, tail(j) + 1);
            for (int i = at + 1; i < starts[j + 1]; i++) {
                out[i] += x[at] * y[i] + y[at] * x[i];
            }
        }
    }

    /** Replaces y by the u with x∘u = y. */
    void divide(double[] y, double[] x) {
        for (int j = 0; j < count; j++) {
            int at = starts[j];
            y[at] = (x[at] * y[at] - Dense.dot(x, at + 1, y, at + 1, tail(j))) / determinant(x, j);
            for (int i = at + 1; i < starts[j + 1]; i++) {
                y[i] = (y[i] - y[at] * x[i]) / x[at];
            }
        }
    }

    /** The largest 1/α at which x + α·dx leaves a cone, or 0 where it never does. */
    double inverseStep(double[] x, double[] dx) {
        double largest = 0;
        for (int j = 0; j < count; j++) {
            // In the frame where x is the identity, the step leaves at 1/α = ‖tail‖ − head.
            int at = starts[j];
            double size = Math.sqrt(determinant(x, j));
            double head = (x[at] * dx[at] - Dense.dot(x, at + 1, dx, at + 1, tail(j))) / size;
            double along = (head + dx[at]) / (x[at] + size);
            double squaredTail = 0;
            for (int i = at + 1; i < starts[j + 1]; i++) {
                double entry = dx[i] - along * x[i];
                squaredTail += entry * entry;
            }
            largest = Math.max(largest, (Math.sqrt(squaredTail) - head) / size);
        }
        return largest;
    }
}
