package smpclab.engine.solver;

import static smpclab.engine.solver.Tolerances.TOLERANCES;

import java.util.Arrays;
import java.util.stream.IntStream;
import smpclab.engine.algebra.Matrix;

/**
 * Finds the balls within which constraints need no check. A row with the bound b holds for ‖z‖ ≤ b/g, where g is the
 * norm of the map from that z to the row's left side under the unconstrained optimum.
 *
 * <p>The product of the stages' norms bounds g, and is sharp only where the loop shrinks ‖z‖ at every step. So at the
 * stages 0, 1, 2, 4, 8 and so on, half-spaces have their exact g.
 */
final class SafeRadii {
    private final int[] starts;
    /** By row, the g that maps the state of the row's own stage. */
    private final double[] norms;
    /** By stage, ‖A + BK‖₂. */
    private final double[] growth;
    /** By stage, g for the rows from that stage on. It is empty for most stages. */
    private final double[][] exactNorms;
    /** By stage, the norm of the map from its state to the one that the {@link Tail} starts from; 0 without one. */
    private final double[] toTail;

    SafeRadii(Matrix a, Matrix b, Policy policy, Row[] rows, int[] starts, boolean hasTail) {
        this.starts = starts;
        int horizon = policy.gains.length;
        Matrix[] gains = new Matrix[horizon];
        Arrays.setAll(gains, stage -> policy.gains[stage].k.toMatrix());
        growth = new double[horizon];
        Arrays.setAll(growth, stage -> ConeProblem.spectralNorm(a.plus(b.times(gains[stage]))));
        norms = new double[starts[starts.length - 1]];
        Arrays.setAll(
                norms,
                j -> rows[j].onInput
                        ? ConeProblem.spectralNorm(rows[j].shape.map.toMatrix().times(gains[rows[j].stage]))
                        : rows[j].shape.norm);
        toTail = new double[horizon + 1];
        Matrix transition = Matrix.identity(a.rows());
        for (int stage = horizon - 1; hasTail && stage >= 0; stage--) {
            transition = stage == horizon - 1 ? transition : transition.times(a.plus(b.times(gains[stage])));
            toTail[stage] = ConeProblem.spectralNorm(transition);
        }
        exactNorms = new double[horizon + 1][0];
        for (int stage = 0; stage < horizon; stage = Math.max(1, 2 * stage)) {
            exactNorms[stage] = normsFrom(stage, policy, rows, a.rows(), b.columns());
        }
    }

    /** Follows the unconstrained optimum from each unit vector. */
    private double[] normsFrom(int first, Policy policy, Row[] rows, int n, int m) {
        int firstRow = starts[2 * first];
        double[] squares = new double[norms.length - firstRow];
        for (int i = 0; i < n; i++) {
            double[] path = new double[growth.length * (n + m) + n];
            path[first * (n + m) + i] = 1;
            for (int stage = first; stage < growth.length; stage++) {
                policy.applyFeedback(path, stage);
            }
            for (int j = firstRow; j < norms.length; j++) {
                double entry = Dense.dot(rows[j].shape.flatMap, 0, path, rows[j].at, rows[j].width);
                squares[j - firstRow] += entry * entry;
            }
        }
        double[] products = new double[growth.length + 1];
        products[first] = 1;
        for (int stage = first; stage < growth.length; stage++) {
            products[stage + 1] = products[stage] * growth[stage];
        }
        return IntStream.range(firstRow, norms.length)
                .mapToDouble(j -> rows[j].cone ? norms[j] * products[rows[j].stage] : Math.sqrt(squares[j - firstRow]))
                .toArray();
    }

    /**
     * Writes the squared radii by stage, or −1 where there is no ball.
     *
     * @param inverseBounds 1/b by row, which is infinite where b ≤ 0
     * @param ofTail the largest g/b of the tail, from its own start
     */
    void compute(double[] inverseBounds, double ofTail, double[] state, double[] remaining) {
        double inverse = 0;
        for (int stage = growth.length; stage >= 0; stage--) {
            double ofInputs = largest(norms, 0, inverseBounds, starts[2 * stage], starts[2 * stage + 1]);
            double ofStates = largest(norms, 0, inverseBounds, starts[2 * stage + 1], starts[2 * stage + 2]);
            double later =
                    stage < growth.length && inverse < Double.POSITIVE_INFINITY ? inverse * growth[stage] : inverse;
            inverse = Math.max(later, Math.max(ofInputs, ofStates));
            if (exactNorms[stage].length > 0 && inverse < Double.POSITIVE_INFINITY) {
                inverse = largest(exactNorms[stage], starts[2 * stage], inverseBounds, starts[2 * stage], norms.length);
            }
            state[stage] = squaredRadius(ofStates);
            remaining[stage] = squaredRadius(Math.max(inverse, toTail[stage] * ofTail));
        }
    }

    /** The largest g/b over some rows. It is infinite where b ≤ 0, even if g = 0. */
    private static double largest(double[] g, int firstRow, double[] inverseBounds, int from, int to) {
        double largest = 0;
        for (int j = from; j < to; j++) {
            double ratio = g[j - firstRow] * inverseBounds[j];
            if (!(ratio <= largest)) {
                largest = Double.isNaN(ratio) ? Double.POSITIVE_INFINITY : ratio;
            }
        }
        return largest;
    }

    /** A little short, to allow for its own rounding. */
    private static double squaredRadius(double inverse) {
        return inverse < Double.POSITIVE_INFINITY ? (1 - TOLERANCES.feasibility()) / (inverse * inverse) : -1;
    }
}
