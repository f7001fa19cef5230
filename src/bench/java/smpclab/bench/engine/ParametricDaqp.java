package smpclab.bench.engine;

import java.util.Arrays;
import smpclab.engine.algebra.Decompositions;
import smpclab.engine.algebra.Matrix;
import smpclab.engine.algebra.Vector;
import smpclab.engine.solver.Dense;

/**
 * DAQP on a {@link ParametricQp}, with all that can be computed in advance. It solves for the change δ from the
 * unconstrained optimum. That has no linear cost, so a solve updates only the bounds, by one product with θ. Like the
 * lab, it does not call the solver where δ = 0 keeps them, and does not even test them where θ is small.
 */
final class ParametricDaqp {
    private final Daqp daqp;
    private final boolean startsCold;

    /** The rows at the unconstrained optimum, in DAQP's scale: a column for each entry of θ. */
    private final double[][] rowsPerParameter;

    // By instance: the bounds on δ at θ = 0, and the squared length of θ up to which δ = 0 keeps them.
    private final double[][] lower;
    private final double[][] upper;
    private final double[] safeSquares;

    // The first input of the unconstrained optimum.
    private final double[][] inputPerParameter;
    private final double[][] inputByInstance;

    private final double[] values;

    ParametricDaqp(ParametricQp qp, int inputs, boolean startsCold) {
        this.startsCold = startsCold;
        Matrix a = qp.a();
        daqp = new Daqp(qp.hessian(), a, qp.simple(), inputs);
        Vector scale = daqp.scale();
        Matrix perParameter =
                Decompositions.solve(qp.hessian(), qp.perParameter()).times(-1);
        Matrix byInstance = Decompositions.solve(qp.hessian(), qp.linear()).times(-1);
        Matrix rows = Matrix.diagonal(scale).times(qp.b().plus(a.times(perParameter)));
        Matrix atZero = a.times(byInstance);
        rowsPerParameter = rows.transpose().toArray();
        lower = bounds(
                scale, atZero, (row, instance) -> qp.rows().get(row).lower().get(instance));
        upper = bounds(
                scale, atZero, (row, instance) -> qp.rows().get(row).upper().get(instance));
        safeSquares = new double[lower.length];
        Arrays.setAll(safeSquares, instance -> safeSquare(rows, lower[instance], upper[instance]));
        inputPerParameter =
                Matrix.of(inputs, perParameter.columns(), perParameter::get).toArray();
        inputByInstance =
                Matrix.of(inputs, lower.length, byInstance::get).transpose().toArray();
        values = new double[a.rows()];
    }

    private static double[][] bounds(Vector scale, Matrix atZero, Matrix.Entry bound) {
        return Matrix.of(
                        atZero.rows(),
                        atZero.columns(),
                        (row, instance) -> Math.clamp(
                                scale.get(row) * (bound.at(row, instance) - atZero.get(row, instance)),
                                -Daqp.INFINITY,
                                Daqp.INFINITY))
                .transpose()
                .toArray();
    }

    private static double safeSquare(Matrix rows, double[] lower, double[] upper) {
        double radius = Double.POSITIVE_INFINITY;
        for (int i = 0; i < lower.length; i++) {
            radius =
                    Math.min(radius, Math.min(upper[i], -lower[i]) / rows.row(i).norm());
        }
        return radius > 0 ? radius * radius : -1;
    }

    /** Writes the first input, and returns whether there is a solution. */
    boolean solve(int instance, double[] parameter, double[] input) {
        for (int i = 0; i < input.length; i++) {
            input[i] = inputByInstance[instance][i] + dot(inputPerParameter[i], parameter);
        }
        if (dot(parameter, parameter) <= safeSquares[instance]) {
            return true;
        }
        multiply(parameter);
        if (isWithin(lower[instance], upper[instance])) {
            return true;
        }
        if (startsCold) {
            daqp.forget();
        }
        return daqp.solve(lower[instance], upper[instance], values, input);
    }

    /** Two columns at a time, which halves the passes over the rows. */
    private void multiply(double[] parameter) {
        double[] sums = values;
        Arrays.fill(sums, 0);
        for (int j = 0; j < parameter.length; j += 2) {
            int next = Math.min(j + 1, parameter.length - 1);
            double[] first = rowsPerParameter[j];
            double[] second = rowsPerParameter[next];
            double ofFirst = parameter[j];
            double ofSecond = next > j ? parameter[next] : 0;
            for (int i = 0; i < sums.length; i++) {
                sums[i] += ofFirst * first[i] + ofSecond * second[i];
            }
        }
    }

    private boolean isWithin(double[] least, double[] most) {
        for (int i = 0; i < values.length; i++) {
            if (values[i] > most[i] || values[i] < least[i]) {
                return false;
            }
        }
        return true;
    }

    private static double dot(double[] a, double[] b) {
        return Dense.dot(a, 0, b, 0, a.length);
    }
}
