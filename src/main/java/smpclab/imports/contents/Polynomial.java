package smpclab.imports.contents;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import smpclab.engine.algebra.Decompositions;
import smpclab.engine.algebra.Matrix;
import smpclab.engine.algebra.Pole;
import smpclab.engine.validation.SizeLimits;

/** A real polynomial in s or z. */
public final class Polynomial {
    public static final Polynomial ONE = of(1);

    /** From the highest power down, as MATLAB and SciPy write them. The first is not 0, unless it is the only one. */
    private final double[] coefficients;

    private Polynomial(double[] coefficients) {
        this.coefficients = coefficients;
    }

    public static Polynomial of(double... coefficients) {
        double[] trimmed = Arrays.stream(coefficients).dropWhile(c -> c == 0).toArray();
        if (trimmed.length > 5 * SizeLimits.STATES || !Arrays.stream(trimmed).allMatch(Double::isFinite)) {
            throw new Unreadable("A transfer function has too high an order, or a coefficient that is not finite.");
        }
        return new Polynomial(trimmed.length == 0 ? new double[1] : trimmed);
    }

    /** The factor of a real root, or that of a complex root and its conjugate. */
    public static Polynomial ofRoot(double real, double imaginary) {
        return imaginary == 0 ? of(1, -real) : of(1, -2 * real, real * real + imaginary * imaginary);
    }

    public int degree() {
        return coefficients.length - 1;
    }

    public double coefficient(int power) {
        return power >= 0 && power <= degree() ? coefficients[degree() - power] : 0;
    }

    public Matrix row() {
        return Matrix.of(new double[][] {coefficients});
    }

    public Polynomial plus(Polynomial other) {
        return ofPowers(Math.max(degree(), other.degree()), k -> coefficient(k) + other.coefficient(k));
    }

    public Polynomial times(Polynomial other) {
        return ofPowers(
                degree() + other.degree(),
                k -> IntStream.rangeClosed(0, k)
                        .mapToDouble(i -> coefficient(i) * other.coefficient(k - i))
                        .sum());
    }

    /** The quotient by a polynomial whose first coefficient is 1. */
    public Polynomial quotient(Polynomial divisor) {
        double[] rest = coefficients.clone();
        int length = Math.max(0, degree() - divisor.degree() + 1);
        for (int i = 0; i < length; i++) {
            for (int j = 1; j <= divisor.degree(); j++) {
                rest[i + j] -= rest[i] * divisor.coefficients[j];
            }
        }
        return of(Arrays.copyOf(rest, length));
    }

    /** The roots with no negative imaginary part. Those at 0 are exact. */
    List<Pole> roots() {
        int zeros = (int)
                IntStream.range(0, degree()).takeWhile(k -> coefficient(k) == 0).count();
        int n = degree() - zeros;
        List<Pole> roots = new ArrayList<>(Collections.nCopies(zeros, new Pole(0, 0)));
        if (n > 0) {
            // The companion matrix, scaled so that each subdiagonal entry is about as large as one root.
            double[] size = new double[n + 1];
            double mean = StrictMath.pow(Math.abs(coefficients[n] / coefficients[0]), 1.0 / n);
            Arrays.setAll(size, k -> Math.max(Math.abs(coefficients[k] / coefficients[0]), StrictMath.pow(mean, k)));
            IntToDoubleFunction top = j -> -coefficients[j + 1] / coefficients[0] / size[j];
            Matrix companion =
                    Matrix.of(n, n, (i, j) -> i == 0 ? top.applyAsDouble(j) : j == i - 1 ? size[i] / size[j] : 0);
            if (!companion.isFinite()) {
                throw new Unreadable(
                        "The coefficients of a transfer function differ too much in size. Rescale its time.");
            }
            Decompositions.eigenvalues(companion).stream()
                    .filter(root -> root.imaginary() >= 0)
                    .forEach(roots::add);
        }
        return roots;
    }

    private static Polynomial ofPowers(int degree, IntToDoubleFunction coefficient) {
        return of(IntStream.rangeClosed(0, degree)
                .mapToDouble(k -> coefficient.applyAsDouble(degree - k))
                .toArray());
    }
}
