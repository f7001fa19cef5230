package smpclab.bench.engine;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import smpclab.engine.algebra.Matrix;
import smpclab.engine.algebra.Vector;

/**
 * Minimise ½·UᵀHU + Uᵀ(F·θ + f) subject to lower ≤ A·U + B·θ ≤ upper. The instances of the problem differ in f and in
 * the bounds.
 *
 * @param perParameter F
 * @param linear f, a column for each instance
 * @param simple how many of the first rows each bound the variable of the same number
 */
record ParametricQp(Matrix hessian, Matrix perParameter, Matrix linear, List<Row> rows, int simple) {
    private static final double ROUNDING = 1e-12;

    /** Its bounds are by instance, and may be infinite. */
    record Row(Vector a, Vector b, Vector lower, Vector upper) {
        static Row atMost(Vector a, Vector b, Vector upper) {
            return new Row(a, b, Vector.of(upper.size(), i -> Double.NEGATIVE_INFINITY), upper);
        }

        private Row times(double factor) {
            return new Row(
                    a.times(factor),
                    b.times(factor),
                    (factor > 0 ? lower : upper).times(factor),
                    (factor > 0 ? upper : lower).times(factor));
        }

        /** With |a| = 1, and its first entry that counts positive. */
        private Row normalised() {
            double length = a.norm();
            int first = IntStream.range(0, a.size())
                    .filter(i -> Math.abs(a.get(i)) > 1e-6 * length)
                    .findFirst()
                    .orElseThrow();
            return times(Math.signum(a.get(first)) / length);
        }

        private boolean isLike(Row other) {
            return a.minus(other.a).norm() <= ROUNDING && b.minus(other.b).norm() <= ROUNDING * (1 + b.norm());
        }

        private Row and(Row other) {
            return new Row(
                    a,
                    b,
                    Vector.of(lower.size(), i -> Math.max(lower.get(i), other.lower.get(i))),
                    Vector.of(upper.size(), i -> Math.min(upper.get(i), other.upper.get(i))));
        }
    }

    /** Joins opposite rows into two-sided ones, and puts the simple bounds first. */
    static ParametricQp of(Matrix hessian, Matrix perParameter, Matrix linear, List<Row> given) {
        List<Row> general = new ArrayList<>();
        given.stream().filter(row -> row.a.norm() > ROUNDING).forEach(row -> join(general, row.normalised()));
        List<Row> rows = new ArrayList<>();
        while (rows.size() < hessian.rows()) {
            Vector unit = Vector.of(hessian.rows(), i -> i == rows.size() ? 1 : 0);
            int found = IntStream.range(0, general.size())
                    .filter(i -> general.get(i).a.minus(unit).norm() <= ROUNDING)
                    .findFirst()
                    .orElse(-1);
            if (found < 0) {
                break;
            }
            rows.add(general.remove(found));
        }
        int simple = rows.size();
        rows.addAll(general);
        return new ParametricQp(hessian, perParameter, linear, List.copyOf(rows), simple);
    }

    private static void join(List<Row> rows, Row row) {
        for (int i = 0; i < rows.size(); i++) {
            if (rows.get(i).isLike(row)) {
                rows.set(i, rows.get(i).and(row));
                return;
            }
        }
        rows.add(row);
    }

    Matrix a() {
        return Matrix.ofRows(rows.stream().map(Row::a).toList(), hessian.rows());
    }

    Matrix b() {
        return Matrix.ofRows(rows.stream().map(Row::b).toList(), perParameter.columns());
    }
}
