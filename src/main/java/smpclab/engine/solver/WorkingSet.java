package smpclab.engine.solver;

import static smpclab.engine.solver.Tolerances.TOLERANCES;

/**
 * The cuts that are taken as equalities, with the factors of their Gram matrix M = WWᵀ + ω·aaᵀ. The term in the slack
 * coefficients a makes M regular exactly where the cuts are independent in (y, Δ). Only the last cut may depend on the
 * others.
 */
final class WorkingSet {
    /** Past this size the interior-point method, whose cost does not grow with it, is the faster one. */
    private static final int MAX_CUTS = 400;

    final Cut[] cuts;
    /** By row, but for the steps of the {@link Tail}. */
    final boolean[] contains;
    /** ω by slack. */
    final double[] omega = new double[ConeProblem.MAX_SLACKS];

    /** L⁻¹a by slack. */
    final double[][] slackColumns;

    int size;
    boolean dependent;

    private final ConeProblem problem;
    private final int corrections;
    private final double[] scaled;

    WorkingSet(ConeProblem problem) {
        this.problem = problem;
        corrections = problem.dynamics.horizon * problem.dynamics.m;
        int rows = problem.tail == null ? problem.rows.length : MAX_CUTS;
        cuts = new Cut[Math.min(MAX_CUTS, Math.min(rows, corrections + problem.slacks + 1))];
        contains = new boolean[problem.rows.length];
        scaled = new double[cuts.length];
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
            cut.arrays.gram[j] = Dense.dot(cut.arrays.w, other.arrays.w, Math.min(cut.length, other.length)) + shared;
        }
        mark(cut.row, true);
        factorRow(size++);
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

    void remove(int index) {
        Cut removed = cuts[index];
        mark(removed.row, false);
        dependent = false;
        size--;
        for (int i = index; i < size; i++) {
            Cut cut = cuts[i + 1];
            cuts[i] = cut;
            cut.makeWritable(i + 1);
            System.arraycopy(cut.arrays.gram, index + 1, cut.arrays.gram, index, i + 1 - index);
            factorRow(i);
        }
        cuts[size] = removed;
    }

    private void factorRow(int i) {
        Cut cut = cuts[i];
        double pivot = cut.arrays.gram[i];
        int longest = cut.length;
        for (int j = 0; j < i; j++) {
            longest = Math.max(longest, cuts[j].length);
            scaled[j] = cut.arrays.gram[j] - Dense.dot(cuts[j].arrays.factor, scaled, j);
            cut.arrays.factor[j] = scaled[j] * cuts[j].inversePivot;
            pivot -= cut.arrays.factor[j] * scaled[j];
        }
        double least = TOLERANCES.dependentPivot() * cut.arrays.gram[i] + cut.roundingError * cut.roundingError;
        // More cuts than unknowns are dependent, whatever the rounded pivot says.
        dependent = !(pivot > least) || i >= longest + problem.slacks;
        cut.inversePivot = 1 / Math.max(pivot, least);
        for (int k = 0; k < slackColumns.length; k++) {
            slackColumns[k][i] =
                    (cut.slack == k ? cut.slackCoefficient : 0) - Dense.dot(cut.arrays.factor, slackColumns[k], i);
        }
    }

    /** x ← L⁻¹x. */
    void forward(double[] x) {
        for (int i = 1; i < size; i++) {
            x[i] -= Dense.dot(cuts[i].arrays.factor, x, i);
        }
    }

    /** x ← L⁻ᵀx. */
    void backward(double[] x) {
        for (int i = size - 1; i > 0; i--) {
            Dense.add(-x[i], cuts[i].arrays.factor, x, i);
        }
    }
}
