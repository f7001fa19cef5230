package smpclab.engine.solver;

import static smpclab.engine.solver.Tolerances.TOLERANCES;

import java.util.Arrays;

/**
 * The cuts that are taken as equalities, with the factors of their Gram matrix M = WWᵀ + ω·aaᵀ. The term in the slack
 * coefficients a makes M regular exactly where the cuts are independent in (y, Δ). Only the last cut may depend on the
 * others.
 */
final class WorkingSet {
    /** Past this size the interior-point method, whose cost does not grow with it, is the faster one. */
    private static final int MAX_CUTS = 400;

    private static final int LONG_CUT = 64;
    private static final int MAX_KEPT_ROWS = 1000;

    final Cut[] cuts;
    /** By row, but for the steps of the {@link Tail}. */
    final boolean[] contains;
    /** ω by slack. */
    final double[] omega = new double[ConeProblem.MAX_SLACKS];

    /** L⁻¹a by slack. */
    final double[][] slackColumns;

    /** L⁻¹ times the cuts' residuals. */
    final double[] residualColumn;

    int size;
    boolean dependent;

    private final ConeProblem problem;
    private final int corrections;
    /** The last cut's row of M. */
    private final double[] gram;

    /** By row and row, wᵀw once it is known. Without cones the w of a row never changes. It is empty where it would not pay. */
    private final double[][] products;

    private final double[] p;
    private final double[] beta;
    private final double[] sums = new double[4];

    WorkingSet(ConeProblem problem) {
        this.problem = problem;
        corrections = problem.dynamics.horizon * problem.dynamics.m;
        int rows = problem.tail == null ? problem.rows.length : MAX_CUTS;
        cuts = new Cut[Math.min(MAX_CUTS, Math.min(rows, corrections + problem.slacks + 1))];
        contains = new boolean[problem.rows.length];
        gram = new double[cuts.length];
        residualColumn = new double[cuts.length];
        boolean keepsProducts =
                problem.isQuadraticProgram() && corrections >= LONG_CUT && problem.rows.length <= MAX_KEPT_ROWS;
        products = new double[keepsProducts ? problem.rows.length : 0][];
        p = new double[cuts.length];
        beta = new double[cuts.length];
        slackColumns = new double[problem.slacks][cuts.length];
    }

    void clear() {
        for (int i = 0; i < size; i++) {
            mark(cuts[i].row, false);
        }
        size = 0;
        dependent = false;
    }

    private void mark(int row, boolean isHeld) {
        if (row < contains.length) {
            contains[row] = isHeld;
        }
    }

    boolean holds(int row) {
        for (int i = 0; i < size; i++) {
            if (cuts[i].row == row) {
                return true;
            }
        }
        return false;
    }

    /** Whether this slack appears in some cut. */
    boolean hasSlack(int slack) {
        for (int i = 0; i < size; i++) {
            if (cuts[i].slack == slack && cuts[i].slackCoefficient > 0) {
                return true;
            }
        }
        return false;
    }

    boolean isFull() {
        return size == cuts.length;
    }

    /** The cut to fill in before {@link #push}. */
    Cut next() {
        Cut cut = spare();
        cut.clear();
        return cut;
    }

    private Cut spare() {
        if (cuts[size] == null) {
            cuts[size] = new Cut(new Cut.Storage(problem.imageSize, problem.dynamics.n, corrections, cuts.length));
        }
        return cuts[size];
    }

    void push() {
        Cut cut = cuts[size];
        for (int j = 0; j <= size; j++) {
            Cut other = cuts[j];
            double shared =
                    cut.slack == other.slack ? omega[cut.slack] * cut.slackCoefficient * other.slackCoefficient : 0;
            gram[j] = product(cut, other) + shared;
        }
        cut.diagonal = gram[size++];
        mark(cut.row, true);
        factorLast();
    }

    private double product(Cut cut, Cut other) {
        if (cut.row >= products.length || other.row >= products.length) {
            return Dense.dot(cut.arrays.w, other.arrays.w, Math.min(cut.length, other.length));
        }
        if (products[cut.row] == null) {
            products[cut.row] = new double[products.length];
            Arrays.fill(products[cut.row], Double.NaN);
        }
        double[] known = products[cut.row];
        if (Double.isNaN(known[other.row])) {
            known[other.row] = Dense.dot(cut.arrays.w, other.arrays.w, Math.min(cut.length, other.length));
        }
        return known[other.row];
    }

    /** Fills the empty set with cuts that are already factored. */
    void restore(Linearisation kept) {
        for (Cut factored : kept.cuts) {
            spare().share(factored);
            mark(factored.row, true);
            size++;
        }
        for (int k = 0; k < slackColumns.length; k++) {
            omega[k] = kept.omega[k];
            System.arraycopy(kept.slackColumns[k], 0, slackColumns[k], 0, size);
        }
    }

    /**
     * The factors of the later cuts gain the removed one's term d·vvᵀ, by method C1 of Gill, Golub, Murray and Saunders
     * (1974). A last cut that was dependent has no factors to update, and is factored again.
     */
    void remove(int index) {
        Cut removed = cuts[index];
        mark(removed.row, false);
        size--;
        boolean factorsLast = dependent && index < size;
        dependent = false;
        for (int i = index; i < size; i++) {
            cuts[i] = cuts[i + 1];
            cuts[i].makeWritable(i + 1);
        }
        cuts[size] = removed;

        int end = factorsLast ? size - 1 : size;
        double alpha = 1 / removed.inversePivot;
        for (int i = index; i < end; i++) {
            Cut cut = cuts[i];
            double[] factor = cut.arrays.factor;
            double entry = factor[index];
            for (int j = index; j < i; j++) {
                entry -= p[j] * factor[j + 1];
                factor[j] = factor[j + 1] + beta[j] * entry;
            }
            double pivot = 1 / cut.inversePivot;
            cut.inversePivot = 1 / (pivot + alpha * entry * entry);
            p[i] = entry;
            beta[i] = alpha * entry * cut.inversePivot;
            alpha *= pivot * cut.inversePivot;
        }
        for (double[] column : slackColumns) {
            removeFrom(column, index, end);
        }
        removeFrom(residualColumn, index, end);
        if (factorsLast) {
            System.arraycopy(gram, index + 1, gram, index, end - index);
            factorLast();
            solveResiduals(end);
        }
    }

    /** Takes a column L⁻¹x through the update of L. */
    private void removeFrom(double[] column, int index, int end) {
        double carried = column[index];
        for (int i = index; i < end; i++) {
            column[i] = column[i + 1] + p[i] * carried;
            carried -= beta[i] * column[i];
        }
    }

    private void factorLast() {
        int i = size - 1;
        Cut cut = cuts[i];
        double pivot = cut.diagonal;
        int longest = cut.length;
        System.arraycopy(gram, 0, p, 0, i);
        forward(p, 0, i);
        for (int j = 0; j < i; j++) {
            longest = Math.max(longest, cuts[j].length);
            cut.arrays.factor[j] = p[j] * cuts[j].inversePivot;
            pivot -= cut.arrays.factor[j] * p[j];
        }
        double least = TOLERANCES.dependentPivot() * cut.diagonal + cut.roundingError * cut.roundingError;
        // More cuts than unknowns are dependent, whatever the rounded pivot says.
        dependent = !(pivot > least) || i >= longest + problem.slacks;
        cut.inversePivot = 1 / Math.max(pivot, least);
        for (int k = 0; k < slackColumns.length; k++) {
            slackColumns[k][i] =
                    (cut.slack == k ? cut.slackCoefficient : 0) - Dense.dot(cut.arrays.factor, slackColumns[k], i);
        }
    }

    /** Writes {@link #residualColumn} from an index on. */
    void solveResiduals(int first) {
        for (int i = first; i < size; i++) {
            residualColumn[i] = cuts[i].residual;
        }
        forward(residualColumn, first, size);
    }

    /** x ← L⁻¹x between two indices, where the entries before them are done. It takes four rows at a time. */
    private void forward(double[] x, int from, int to) {
        int i = from;
        for (; i + 4 <= to; i += 4) {
            double[] b = factor(i + 1);
            double[] c = factor(i + 2);
            double[] d = factor(i + 3);
            Dense.dots(factor(i), b, c, d, x, i, sums);
            x[i] -= sums[0];
            x[i + 1] -= sums[1] + b[i] * x[i];
            x[i + 2] -= sums[2] + c[i] * x[i] + c[i + 1] * x[i + 1];
            x[i + 3] -= sums[3] + d[i] * x[i] + d[i + 1] * x[i + 1] + d[i + 2] * x[i + 2];
        }
        for (; i < to; i++) {
            x[i] -= Dense.dot(factor(i), x, i);
        }
    }

    /** x ← L⁻ᵀx, likewise. */
    void backward(double[] x) {
        int i = size - 1;
        for (; i >= 4; i -= 4) {
            double[] a = factor(i);
            double[] b = factor(i - 1);
            double[] c = factor(i - 2);
            x[i - 1] -= a[i - 1] * x[i];
            x[i - 2] -= a[i - 2] * x[i] + b[i - 2] * x[i - 1];
            x[i - 3] -= a[i - 3] * x[i] + b[i - 3] * x[i - 1] + c[i - 3] * x[i - 2];
            Dense.add(-x[i], a, -x[i - 1], b, -x[i - 2], c, -x[i - 3], factor(i - 3), x, i - 3);
        }
        for (; i > 0; i--) {
            Dense.add(-x[i], factor(i), x, i);
        }
    }

    private double[] factor(int i) {
        return cuts[i].arrays.factor;
    }
}
