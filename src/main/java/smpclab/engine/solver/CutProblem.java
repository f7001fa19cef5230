package smpclab.engine.solver;

import static smpclab.engine.solver.Tolerances.TOLERANCES;

import java.util.Arrays;

/**
 * The quadratic programme over the cuts of a working set, solved by the dual active-set method of Arnström, Bemporad
 * and Axehill, "A dual active-set solver for embedded quadratic programming using recursive LDLᵀ updates" (2022):
 *
 * <pre>
 * minimise ½‖y‖² + Σ (g·Δ + ½·h·Δ²)   subject to   offset + wᵀy ≤ a·Δ for each cut
 * </pre>
 *
 * It keeps y = −Σ λ·w and λ ≥ 0, steps towards the point where all cuts are equalities, and drops the blocking cut,
 * whose λ reaches 0 first. Steps start from the residuals, so one more step is an iterative refinement.
 */
final class CutProblem {
    private static final int REFINEMENTS = 2;

    final WorkingSet set;
    final double[] y;
    /** The change of λ in the last step. Where the cuts are infeasible, it is the certificate. */
    final double[] direction;

    private final Candidate candidate;
    private final int slacks;
    private final double[] g = new double[ConeProblem.MAX_SLACKS];
    private final double[] h = new double[ConeProblem.MAX_SLACKS];
    private final double[] slackStep = new double[ConeProblem.MAX_SLACKS];
    private final SlackSystem system = new SlackSystem();

    /** By cut, the change of λ that y does not have yet. */
    private final double[] pending;

    private int used;

    CutProblem(Candidate candidate) {
        this.candidate = candidate;
        ConeProblem problem = candidate.problem;
        slacks = problem.slacks;
        set = new WorkingSet(problem);
        y = new double[problem.dynamics.horizon * problem.dynamics.m];
        direction = new double[set.cuts.length];
        pending = new double[direction.length];
    }

    /** Drops all cuts, and models the penalty at the candidate's slacks. */
    void reset() {
        set.clear();
        restart();
        for (int k = 0; k < slacks; k++) {
            double slack = candidate.slack[k];
            // A linear cost raises μ but not the curvature, and ω must not vanish beside WWᵀ.
            double costScale = candidate.problem.costScale;
            double steepness = 1 + candidate.problem.linearScale / costScale;
            set.omega[k] = 1 / (costScale + Math.abs(g[k] + h[k] * slack) / (1 + slack) / steepness);
        }
    }

    /** The same, but the cuts stay with their factors. The caller adds their −λ·w to y. */
    void restart() {
        Arrays.fill(y, 0, used, 0);
        used = 0;
        for (int k = 0; k < slacks; k++) {
            g[k] = candidate.penalty.modelSlope(candidate.slack[k]);
            h[k] = candidate.penalty.modelCurvature(candidate.slack[k]);
        }
    }

    /** Adds to the g of a slack. */
    void addSlope(int slack, double amount) {
        g[slack] += amount;
    }

    /** y += factor·w. */
    void correct(double factor, double[] w, int length) {
        Dense.add(factor, w, y, length);
        used = Math.max(used, length);
    }

    /**
     * Each step either drops a cut or is one of a few last ones, so this ends.
     *
     * @param firstViolated the cuts before this one are equalities already
     * @param refine whether to check a full step and refine it; a step with kept factors is small, and needs none
     */
    Status solve(int firstViolated, boolean refine) {
        measureResiduals(firstViolated);
        set.solveResiduals(firstViolated);
        int fullSteps = 0;
        while (true) {
            double longest;
            if (set.dependent) {
                nullDirection();
                longest = Double.POSITIVE_INFINITY;
            } else {
                newtonDirection();
                longest = 1;
            }
            // Ratio test
            int blocking = -1;
            for (int i = 0; i < set.size; i++) {
                if (direction[i] < 0 && set.cuts[i].lambda < -longest * direction[i]) {
                    longest = -set.cuts[i].lambda / direction[i];
                    blocking = i;
                }
            }
            if (longest == Double.POSITIVE_INFINITY) {
                Arrays.fill(pending, 0, set.size, 0);
                return Status.INFEASIBLE;
            }
            move(longest, 0);
            if (blocking >= 0) {
                drop(blocking, set.dependent ? 1 : 1 - longest);
                fullSteps = 0;
                continue;
            }
            updateCorrections();
            if (!refine) {
                return Status.OPTIMAL;
            }
            double residual = measureResiduals(0);
            if (++fullSteps > REFINEMENTS || residual <= TOLERANCES.residual() * (1 + candidate.scale)) {
                return Double.isFinite(residual) ? Status.OPTIMAL : Status.NUMERICAL_ERROR;
            }
            set.solveResiduals(0);
        }
    }

    /** Takes the cuts as equalities, with multipliers of any sign. They must be independent. */
    void solveEqualities() {
        double residual = measureResiduals(0);
        for (int step = 0; step == 0 || (step <= REFINEMENTS && residual > TOLERANCES.rounding()); step++) {
            set.solveResiduals(0);
            newtonDirection();
            move(1, Double.NEGATIVE_INFINITY);
            updateCorrections();
            residual = measureResiduals(0);
        }
    }

    /** Takes each cut's violation from an index on, and 0 before it. It returns the largest size. */
    private double measureResiduals(int first) {
        for (int i = 0; i < first; i++) {
            set.cuts[i].residual = 0;
            set.residualColumn[i] = 0;
        }
        double largest = 0;
        for (int i = first; i < set.size; i++) {
            Cut cut = set.cuts[i];
            cut.residual = cut.offset
                    + Dense.dot(cut.arrays.w, y, cut.length)
                    - cut.slackCoefficient * candidate.slack[cut.slack];
            largest = Math.max(largest, Math.abs(cut.residual));
        }
        return largest;
    }

    /** Removes a cut after a step that left this share of the residuals. */
    private void drop(int index, double share) {
        correct(-pending[index], set.cuts[index].arrays.w, set.cuts[index].length);
        for (int i = 0; i < set.size; i++) {
            set.cuts[i].residual *= share;
            set.residualColumn[i] *= share;
        }
        set.remove(index);
        System.arraycopy(pending, index + 1, pending, index, set.size - index);
        pending[set.size] = 0;
    }

    private void updateCorrections() {
        for (int i = 0; i < set.size; i++) {
            correct(-pending[i], set.cuts[i].arrays.w, set.cuts[i].length);
            pending[i] = 0;
        }
    }

    /**
     * Solves WWᵀ·dλ + a·dΔ = violation and aᵀdλ − h·dΔ = g + h·Δ − aᵀλ. In t = dΔ − ω·aᵀdλ the first equation is
     * M·dλ = violation − a·t, which leaves a system in t alone.
     */
    private void newtonDirection() {
        int size = set.size;
        double[][] slackColumns = set.slackColumns;
        System.arraycopy(set.residualColumn, 0, direction, 0, size);
        for (int k = 0; k < slacks; k++) {
            double slackResidual = g[k] + h[k] * candidate.slack[k];
            for (int i = 0; i < size; i++) {
                Cut cut = set.cuts[i];
                slackResidual -= cut.slack == k ? cut.slackCoefficient * cut.lambda : 0;
            }
            system.right[k] = (1 - h[k] * set.omega[k]) * pivotedDot(slackColumns[k], direction) - slackResidual;
        }
        for (int k = 0; k < slacks; k++) {
            for (int l = 0; l < slacks; l++) {
                system.set(
                        k,
                        l,
                        (1 - h[k] * set.omega[k]) * pivotedDot(slackColumns[k], slackColumns[l]) + (k == l ? h[k] : 0));
            }
        }
        system.solve(slacks, slackStep);
        for (int k = 0; k < slacks; k++) {
            Dense.add(-slackStep[k], slackColumns[k], direction, size);
        }
        for (int k = 0; k < slacks; k++) {
            slackStep[k] += set.omega[k] * pivotedDot(slackColumns[k], direction);
        }
        for (int i = 0; i < size; i++) {
            direction[i] *= set.cuts[i].inversePivot;
        }
        set.backward(direction);
    }

    /** aᵀD⁻¹b. */
    private double pivotedDot(double[] a, double[] b) {
        double sum = 0;
        for (int i = 0; i < set.size; i++) {
            sum += a[i] * set.cuts[i].inversePivot * b[i];
        }
        return sum;
    }

    /** The dλ with M·dλ = 0 that raises the last cut's multiplier. It moves neither y nor Δ. */
    private void nullDirection() {
        int last = set.size - 1;
        Arrays.fill(direction, 0, last, 0);
        Arrays.fill(slackStep, 0);
        direction[last] = 1;
        set.backward(direction);
        double negligible =
                TOLERANCES.nullComponent() * Math.sqrt(set.cuts[last].diagonal) + set.cuts[last].roundingError;
        for (int i = 0; i < last; i++) {
            if (Math.abs(direction[i]) * Math.sqrt(set.cuts[i].diagonal) <= negligible) {
                direction[i] = 0;
            }
        }
    }

    private void move(double length, double leastLambda) {
        for (int i = 0; i < set.size; i++) {
            Cut cut = set.cuts[i];
            cut.lambda = Math.max(leastLambda, cut.lambda + length * direction[i]);
            pending[i] += length * direction[i];
        }
        for (int k = 0; k < slacks; k++) {
            candidate.slack[k] += length * slackStep[k];
        }
    }
}
