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
    private int used;

    CutProblem(Candidate candidate) {
        this.candidate = candidate;
        ConeProblem problem = candidate.problem;
        slacks = problem.slacks;
        set = new WorkingSet(problem);
        y = new double[problem.dynamics.horizon * problem.dynamics.m];
        direction = new double[set.cuts.length];
    }

    /** Drops all cuts, and models the penalty at the candidate's slacks. */
    void reset() {
        set.clear();
        Arrays.fill(y, 0, used, 0);
        used = 0;
        for (int k = 0; k < slacks; k++) {
            double slack = candidate.slack[k];
            g[k] = candidate.penalty.modelSlope(slack);
            h[k] = candidate.penalty.modelCurvature(slack);
            set.omega[k] = 1 / (candidate.problem.costScale + Math.abs(g[k] + h[k] * slack) / (1 + slack));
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
     * @param refine whether to check a full step and refine it; a step with kept factors is small, and needs none
     */
    Status solve(boolean refine) {
        int fullSteps = 0;
        while (true) {
            double longest;
            if (set.dependent) {
                nullDirection();
                longest = Double.POSITIVE_INFINITY;
            } else {
                double residual = residuals();
                if (fullSteps > REFINEMENTS
                        || (fullSteps > 0 && residual <= TOLERANCES.residual() * (1 + candidate.scale))) {
                    return Double.isFinite(residual) ? Status.OPTIMAL : Status.NUMERICAL_ERROR;
                }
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
                return Status.INFEASIBLE;
            }
            move(longest);
            if (blocking >= 0) {
                set.remove(blocking);
            } else if (!refine) {
                return Status.OPTIMAL;
            }
            fullSteps = blocking >= 0 ? 0 : fullSteps + 1;
        }
    }

    /** Writes each cut's violation into {@link #direction}, and returns the largest size. */
    private double residuals() {
        double largest = 0;
        for (int i = 0; i < set.size; i++) {
            Cut cut = set.cuts[i];
            direction[i] = cut.offset
                    + Dense.dot(cut.arrays.w, y, cut.length)
                    - cut.slackCoefficient * candidate.slack[cut.slack];
            largest = Math.max(largest, Math.abs(direction[i]));
        }
        return largest;
    }

    /**
     * Solves WWᵀ·dλ + a·dΔ = violation and aᵀdλ − h·dΔ = g + h·Δ − aᵀλ. In t = dΔ − ω·aᵀdλ the first equation is
     * M·dλ = violation − a·t, which leaves a system in t alone.
     */
    private void newtonDirection() {
        int size = set.size;
        double[][] slackColumns = set.slackColumns;
        set.forward(direction);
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
                TOLERANCES.nullComponent() * Math.sqrt(set.cuts[last].arrays.gram[last]) + set.cuts[last].roundingError;
        for (int i = 0; i < last; i++) {
            if (Math.abs(direction[i]) * Math.sqrt(set.cuts[i].arrays.gram[i]) <= negligible) {
                direction[i] = 0;
            }
        }
    }

    private void move(double length) {
        for (int i = 0; i < set.size; i++) {
            Cut cut = set.cuts[i];
            cut.lambda = Math.max(0, cut.lambda + length * direction[i]);
            correct(-length * direction[i], cut.arrays.w, cut.length);
        }
        for (int k = 0; k < slacks; k++) {
            candidate.slack[k] += length * slackStep[k];
        }
    }
}
