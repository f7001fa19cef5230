package smpclab.engine.design;

import java.util.stream.IntStream;
import smpclab.engine.algebra.Matrix;
import smpclab.engine.algebra.Vector;
import smpclab.engine.model.DiscretePlant;
import smpclab.engine.model.HalfSpaces;
import smpclab.engine.validation.Definiteness;

/**
 * Bryson's rule: a signal weighs 1 over the square of its largest acceptable value. That is half the distance between
 * its limits or, where it has only one, the distance of that from the operating point.
 *
 * @param q of the limits alone
 * @param fullQ with a little weight on the states that have no limit, so that it observes every mode
 * @param r positive definite; the rate limits add to it, as a rate weight does to R̃
 */
record BrysonWeights(Matrix q, Matrix fullQ, Matrix r) {
    /** A state with no limit may be this many times its typical size. */
    private static final double UNLIMITED = 10;

    private static final double PARALLEL = 1e-12;

    static BrysonWeights of(DiscretePlant plant, Matrix noiseCovariance) {
        Matrix q = weight(plant.stateLimits());
        Matrix r = weight(plant.inputLimits()).plus(weight(plant.rateLimits()));
        Vector diagonal = q.diagonalEntries().followedBy(r.diagonalEntries());
        Vector sizes = new SignalSizes(plant, noiseCovariance)
                .completed(Vector.of(diagonal.size(), i -> diagonal.get(i) > 0 ? 1 / Math.sqrt(diagonal.get(i)) : 0));
        int n = q.rows();
        return new BrysonWeights(
                q,
                definite(q, Vector.of(n, i -> UNLIMITED * sizes.get(i))),
                definite(r, Vector.of(r.rows(), j -> sizes.get(n + j))));
    }

    /** Σ HᵢᵀHᵢ/widthᵢ², in which two opposite rows count as one. */
    private static Matrix weight(HalfSpaces limits) {
        Vector factors = Vector.of(limits.count(), i -> factor(limits, i));
        return limits.normals().transpose().congruence(Matrix.diagonal(factors));
    }

    private static double factor(HalfSpaces limits, int row) {
        Vector normal = limits.normals().row(row);
        double bound = limits.bounds().get(row);
        return IntStream.range(0, limits.count())
                .filter(other -> {
                    Vector opposite = limits.normals().row(other);
                    return -opposite.dot(normal) > (1 - PARALLEL) * opposite.norm() * normal.norm();
                })
                .mapToDouble(other -> bound
                        + limits.bounds().get(other)
                                * normal.norm()
                                / limits.normals().row(other).norm())
                .filter(width -> width > 0)
                .map(width -> 2 / (width * width))
                .max()
                .orElse(bound == 0 ? 0 : 1 / (bound * bound));
    }

    /** Weighs the signals that have no weight by their sizes, or all of them where that is not enough. */
    private static Matrix definite(Matrix weight, Vector sizes) {
        Vector bySize = Vector.of(sizes.size(), i -> 1 / (sizes.get(i) * sizes.get(i)));
        Matrix filled =
                weight.plus(Matrix.diagonal(Vector.of(sizes.size(), i -> weight.get(i, i) > 0 ? 0 : bySize.get(i))));
        return Definiteness.isDefinite(filled) ? filled : weight.plus(Matrix.diagonal(bySize));
    }
}
