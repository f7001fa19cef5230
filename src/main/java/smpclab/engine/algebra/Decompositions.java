package smpclab.engine.algebra;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.ojalgo.matrix.decomposition.Eigenvalue;
import org.ojalgo.matrix.decomposition.LU;
import org.ojalgo.matrix.decomposition.SingularValue;
import org.ojalgo.matrix.store.MatrixStore;
import org.ojalgo.matrix.store.RawStore;

/**
 * Eigenvalues, roots and inverses, over ojAlgo. Matrices are scaled before ojAlgo sees them, so that the units of a
 * state cost no accuracy.
 */
public final class Decompositions {
    /** An eigenvalue of a correlation matrix below this is rounding. */
    private static final double NEGLIGIBLE = 1e-13;

    static {
        // On hardware that it has no profile of, ojAlgo prints a notice to standard output, where results go.
        System.setProperty("shut.up.ojAlgo", "true");
    }

    private Decompositions() {}

    /** S = V·diag(values)·Vᵀ, with the values ascending and the vectors in the columns of V. */
    public record Spectrum(Vector values, Matrix vectors) {}

    public static Spectrum spectrum(Matrix symmetric) {
        int n = symmetric.rows();
        double size = symmetric.largestMagnitude();
        if (n <= 1 || size == 0) {
            return new Spectrum(symmetric.diagonalEntries(), Matrix.identity(n));
        }
        int exponent = Math.getExponent(size);
        Eigenvalue<Double> eigen = Eigenvalue.R064.make(n, true);
        eigen.decompose(normalised(symmetric.symmetricPart(), exponent));
        MatrixStore<Double> d = eigen.getD();
        MatrixStore<Double> v = eigen.getV();
        List<Integer> order = IntStream.range(0, n)
                .boxed()
                .sorted(Comparator.comparingDouble(i -> d.doubleValue(i, i)))
                .toList();
        return new Spectrum(
                Vector.of(n, i -> Math.scalb(d.doubleValue(order.get(i), order.get(i)), exponent)),
                Matrix.of(n, n, (i, j) -> v.doubleValue(i, order.get(j))));
    }

    /** Of a symmetric matrix; 0 where it is empty. */
    public static double largestEigenvalue(Matrix symmetric) {
        int n = symmetric.rows();
        return n == 0 ? 0 : spectrum(symmetric).values().get(n - 1);
    }

    /** Of any square matrix, by falling modulus. */
    public static List<Pole> eigenvalues(Matrix square) {
        int n = square.rows();
        // ojAlgo's QR iteration never ends on a matrix of zeros.
        if (n <= 1 || square.largestMagnitude() == 0) {
            return IntStream.range(0, n)
                    .mapToObj(i -> new Pole(square.get(i, i), 0))
                    .toList();
        }
        Vector scales = Balancing.scales(square, Vector.zeros(n), Vector.zeros(n));
        Eigenvalue<Double> eigen = Eigenvalue.R064.make(n, false);
        Matrix balanced = Balancing.apply(square, scales);
        int exponent = Math.getExponent(balanced.largestMagnitude());
        eigen.computeValuesOnly(normalised(balanced, exponent));
        double[] real = new double[n];
        double[] imaginary = new double[n];
        eigen.getEigenvalues(real, Optional.of(imaginary));
        return IntStream.range(0, n)
                .mapToObj(i -> new Pole(Math.scalb(real[i], exponent), Math.scalb(imaginary[i], exponent)))
                .sorted(Comparator.comparingDouble(Pole::modulus)
                        .thenComparingDouble(Pole::imaginary)
                        .reversed())
                .toList();
    }

    public static double spectralRadius(Matrix square) {
        return eigenvalues(square).getFirst().modulus();
    }

    /** A⁻¹·B. It is not finite where A is singular. */
    public static Matrix solve(Matrix a, Matrix b) {
        RawStore store = RawStore.wrap(a.toArray());
        LU<Double> lu = LU.R064.make(store);
        lu.decompose(store);
        MatrixStore<Double> solution = lu.getSolution(RawStore.wrap(b.toArray()));
        return Matrix.of(b.rows(), b.columns(), solution::doubleValue);
    }

    /** The shortest x with the least ‖A·x − b‖. Singular values that are rounding beside the largest count as 0. */
    public static Vector leastSquares(Matrix a, Vector b) {
        if (a.largestMagnitude() == 0) {
            return Vector.zeros(a.columns());
        }
        int exponent = Math.getExponent(a.largestMagnitude());
        RawStore store = normalised(a, exponent);
        SingularValue<Double> svd = SingularValue.R064.make(store);
        svd.decompose(store);
        MatrixStore<Double> inverse = svd.getInverse();
        return Matrix.of(inverse.getRowDim(), inverse.getColDim(), inverse::doubleValue)
                .times(b)
                .times(Math.scalb(1.0, -exponent));
    }

    public static Matrix inverse(Matrix square) {
        return solve(square, Matrix.identity(square.rows()));
    }

    /**
     * A square L with L·Lᵀ = S, for a positive semidefinite S. It is the symmetric root of the correlation matrix,
     * times the standard deviations, so a change of units scales its rows and does nothing else.
     */
    public static Matrix root(Matrix semidefinite) {
        int n = semidefinite.rows();
        Spectrum spectrum = spectrum(correlation(semidefinite));
        Vector roots = Vector.of(n, i -> {
            double value = spectrum.values().get(i);
            return value > NEGLIGIBLE ? Math.sqrt(value) : 0;
        });
        Matrix root = spectrum.vectors().congruence(Matrix.diagonal(roots));
        return Matrix.of(n, n, (i, j) -> Math.sqrt(Math.max(0, semidefinite.get(i, i))) * root.get(i, j));
    }

    /**
     * S scaled to a diagonal of ±1, where it is not 0. Its eigenvalues have the signs of those of S, and no units, so
     * they are the ones to compare with a tolerance.
     */
    public static Matrix correlation(Matrix symmetric) {
        int n = symmetric.rows();
        Vector scales = Vector.of(n, i -> symmetric.get(i, i) == 0 ? 1 : Math.sqrt(Math.abs(symmetric.get(i, i))));
        return Matrix.of(n, n, (i, j) -> symmetric.get(i, j) / scales.get(i) / scales.get(j));
    }

    /**
     * The matrix over 2^exponent. The QR iterations have no limit, and would never end on a NaN, or where products
     * underflow, so entries far below the rounding of the largest become 0.
     */
    private static RawStore normalised(Matrix matrix, int exponent) {
        if (!matrix.isFinite()) {
            throw new ArithmeticException("A matrix that is not finite has no eigenvalues.");
        }
        return RawStore.wrap(Matrix.of(matrix.rows(), matrix.columns(), (i, j) -> {
                    double entry = Math.scalb(matrix.get(i, j), -exponent);
                    return Math.abs(entry) < 1e-30 ? 0 : entry;
                })
                .toArray());
    }
}
