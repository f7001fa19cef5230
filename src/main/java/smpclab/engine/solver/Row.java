package smpclab.engine.solver;

import java.util.Arrays;
import smpclab.engine.algebra.Matrix;
import smpclab.engine.algebra.Vector;
import smpclab.engine.model.Side;

/** A {@link Constraint} laid out for the inner loops. */
final class Row {
    /** What the stages of one constraint share. */
    static final class Shape {
        final PackedMatrix map;
        final PackedMatrix transpose;
        final double[] flatMap;
        final double[] gram;
        /** ‖C‖₂. */
        final double norm;
        /** Whether C is a multiple of the identity, so that ‖C·s‖ needs no product. */
        final boolean isotropic;

        Shape(Matrix c) {
            map = PackedMatrix.of(c);
            transpose = PackedMatrix.of(c.transpose());
            flatMap = c.toFlatArray();
            gram = c.transpose().times(c).toFlatArray();
            norm = ConeProblem.spectralNorm(c);
            isotropic = c.rows() > 1 && c.equals(Matrix.identity(c.rows()).times(Math.abs(c.get(0, 0))));
        }
    }

    /** The bounds that the stages of one constraint share. */
    static final class Bounds {
        final double[] byTime;
        final double least;

        Bounds(Vector bound) {
            byTime = bound.toArray();
            least = Arrays.stream(byTime).min().orElseThrow();
        }
    }

    final int index;
    /** The row whose shift it takes: itself, or for a step of the {@link Tail} that of its steady state. */
    final int shifted;
    /** Its place in {@link ConeProblem#families}. */
    final int family;

    final int stage;
    final boolean onInput;
    /** Whether it is on the state of its stage as well as on the input. */
    final boolean joint;
    /** Where the constrained signal starts in a path. */
    final int at;
    /** The columns of C. */
    final int width;
    /** The rows of C. */
    final int size;

    final boolean cone;
    final Shape shape;
    /** That of the shape, one load nearer. */
    final double[] flatMap;

    final int slack;
    final double slackCoefficient;
    /** A bound on how far a whitened correction of length 1 moves C·s. */
    final double sensitivity;

    /** Over all ages. */
    final double leastBound;

    private final double[] bounds;

    Row(
            int index,
            int shifted,
            int family,
            Constraint constraint,
            Shape shape,
            Bounds bounds,
            Dynamics dynamics,
            double sensitivity) {
        this.index = index;
        this.shifted = shifted;
        this.family = family;
        stage = constraint.stage();
        onInput = constraint.side() == Side.INPUT;
        width = constraint.map().columns();
        joint = width == dynamics.stride;
        at = stage * dynamics.stride + (onInput && !joint ? dynamics.n : 0);
        size = constraint.map().rows();
        cone = size > 1;
        slack = constraint.slack();
        slackCoefficient = constraint.slackCoefficient();
        this.sensitivity = sensitivity;
        this.shape = shape;
        flatMap = shape.flatMap;
        this.bounds = bounds.byTime;
        leastBound = bounds.least;
    }

    double bound(int age) {
        return bounds[Math.min(age + stage, bounds.length - 1)];
    }

    /** The number of stages whose inputs move this constraint. */
    int depth() {
        return onInput ? stage + 1 : stage;
    }

    /** Writes C·s. */
    void image(double[] path, double[] image, int imageAt) {
        if (cone) {
            shape.map.multiply(path, at, image, imageAt);
        } else {
            image[imageAt] = Dense.dot(flatMap, 0, path, at, width);
        }
    }

    /** Adds Cᵀu to a gradient over the path. */
    void addTransposed(double[] u, int uAt, double[] gradient) {
        shape.transpose.multiplyAdd(u, uAt, gradient, at);
    }
}
