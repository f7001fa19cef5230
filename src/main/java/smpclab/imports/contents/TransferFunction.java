package smpclab.imports.contents;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import smpclab.engine.algebra.Matrix;
import smpclab.engine.algebra.Pole;
import smpclab.engine.validation.SizeLimits;

/** A transfer function with one input and one output. */
public record TransferFunction(Polynomial numerator, Polynomial denominator) {
    /** Without common factors of s or z, of which arithmetic with z⁻¹ leaves many. */
    public TransferFunction reduced() {
        Polynomial s = Polynomial.of(1, 0);
        return denominator.degree() > 0 && numerator.coefficient(0) == 0 && denominator.coefficient(0) == 0
                ? new TransferFunction(numerator.quotient(s), denominator.quotient(s)).reduced()
                : this;
    }

    public static TransferFunction of(Matrix numerator, Matrix denominator) {
        if (Stream.of(numerator, denominator).anyMatch(row -> Math.min(row.rows(), row.columns()) != 1)) {
            throw new Unreadable("It " + Unreadable.SEVERAL);
        }
        return new TransferFunction(Polynomial.of(numerator.toFlatArray()), Polynomial.of(denominator.toFlatArray()));
    }

    public TransferFunction plus(TransferFunction other) {
        return denominator.row().equals(other.denominator.row())
                ? new TransferFunction(numerator.plus(other.numerator), denominator)
                : new TransferFunction(
                        numerator.times(other.denominator).plus(other.numerator.times(denominator)),
                        denominator.times(other.denominator));
    }

    public TransferFunction times(TransferFunction other) {
        return new TransferFunction(numerator.times(other.numerator), denominator.times(other.denominator));
    }

    public TransferFunction inverse() {
        return new TransferFunction(denominator, numerator);
    }

    /** Whether it has a state-space form with at least one state. */
    public boolean hasStates() {
        return denominator.degree() >= Math.max(1, numerator.degree());
    }

    /** The controller canonical form, which tf2ss gives in MATLAB and SciPy. */
    public LinearModel canonicalForm() {
        int n = order();
        double lead = denominator.coefficient(n);
        double direct = numerator.coefficient(n) / lead;
        return new LinearModel(
                Matrix.of(n, n, (i, j) -> i == 0 ? 0 - denominator.coefficient(n - 1 - j) / lead : j == i - 1 ? 1 : 0),
                Matrix.of(n, 1, (i, j) -> i == 0 ? 1 : 0),
                Matrix.of(
                        1,
                        n,
                        (i, j) -> (numerator.coefficient(n - 1 - j) - direct * denominator.coefficient(n - 1 - j))
                                / lead),
                Matrix.of(1, 1, (i, j) -> direct));
    }

    /**
     * A cascade of sections of first and second order, the fastest first. Each has a steady-state gain of 1, so that
     * all states have about the size of the output. The entries of a canonical form grow as powers of the poles.
     */
    public LinearModel cascadeForm(boolean continuous) {
        int n = order();
        double steady = continuous ? 0 : 1;
        ToDoubleFunction<Pole> speed = pole -> StrictMath.hypot(pole.real() - steady, pole.imaginary());
        // An integrator has no steady-state gain. Rounding moves a discrete one slightly away from 1.
        ToDoubleFunction<Pole> coupling =
                pole -> speed.applyAsDouble(pole) > steady * 1e-6 ? speed.applyAsDouble(pole) : 1;
        List<Pole> poles = denominator.roots().stream()
                .sorted(Comparator.comparingDouble(speed))
                .toList();
        double[][] a = new double[n][n];
        double[] c = new double[n];
        double gain = 1;
        Polynomial rest = numerator.times(Polynomial.of(1 / denominator.coefficient(n)));
        // From the last section to the first: the remainder by each section's factor gives its part of C.
        int end = n;
        for (Pole pole : poles) {
            int first = end - (pole.imaginary() == 0 ? 1 : 2);
            int output = end - 1;
            double g = coupling.applyAsDouble(pole);
            Polynomial factor = Polynomial.ofRoot(pole.real(), pole.imaginary());
            Polynomial quotient = rest.quotient(factor);
            Polynomial remainder = rest.plus(quotient.times(factor).times(Polynomial.of(-1)));
            a[first][first] = pole.real();
            a[output][output] = pole.real();
            if (first < output) {
                a[output][first] = g;
                a[first][output] = -pole.imaginary() * pole.imaginary() / g;
                c[first] = remainder.coefficient(1) * gain * g;
            }
            c[output] =
                    (remainder.coefficient(0) + (first < output ? remainder.coefficient(1) * pole.real() : 0)) * gain;
            gain *= first < output ? g * g : g;
            if (first > 0) {
                a[first][first - 1] = g;
            }
            rest = quotient;
            end = first;
        }
        // The input carries the whole gain, which leaves 1 as the largest entry of C.
        double largest = Arrays.stream(c).reduce(0, (x, y) -> Math.abs(y) > Math.abs(x) ? y : x);
        double input = coupling.applyAsDouble(poles.getLast()) * largest / gain;
        double direct = rest.coefficient(0);
        return new LinearModel(
                Matrix.of(n, n, (i, j) -> rounded(a[i][j])),
                Matrix.of(n, 1, (i, j) -> i == 0 ? rounded(input) : 0),
                Matrix.of(1, n, (i, j) -> rounded(c[j] / largest)),
                Matrix.of(1, 1, (i, j) -> direct));
    }

    /** Without the last digits, which are errors of the root finding: −10 and not −9.999999999999998. */
    private static double rounded(double value) {
        if (!Double.isFinite(value)) {
            throw new Unreadable("A transfer function is 0, or its coefficients differ too much in size.");
        }
        return new BigDecimal(value).round(new MathContext(14)).doubleValue();
    }

    private int order() {
        if (!hasStates() || denominator.degree() > SizeLimits.STATES) {
            throw new Unreadable(
                    "A transfer function needs 1 to " + SizeLimits.STATES + " poles, and no more zeros than poles.");
        }
        return denominator.degree();
    }
}
