package smpclab.engine.solver;

import static smpclab.engine.solver.Tolerances.TOLERANCES;

import java.util.Arrays;

/**
 * Solves P·x + Aᵀz = r₁, Ax − W²z = r₂. Eliminating z leaves the Hessian P + AᵀW⁻²A, which couples stages only through
 * the slacks: a Riccati recursion and a Schur complement factor it, in time linear in the horizon (Rao, Wright
 * and Rawlings, 1998).
 */
final class NewtonSystem {
    private static final int REFINEMENTS = 2;

    private final StandardForm form;
    private final ConeProblem problem;
    private final Cones cones;
    private final Curvature hessian;
    private final SlackSystem system = new SlackSystem();
    /** By slack, its column of the Hessian, and that column whitened. */
    private final double[][] columns;

    private final double[][] whitenedColumns;
    private final double[] diagonal = new double[ConeProblem.MAX_SLACKS];
    private final double[] slackStep = new double[ConeProblem.MAX_SLACKS];
    private final double[] y;
    private final double[] residual;
    private final double[] step;
    private final double[] coneWork;
    private final double[] coupling;

    NewtonSystem(StandardForm form) {
        this.form = form;
        problem = form.problem;
        cones = form.cones;
        hessian = new Curvature(problem);
        y = new double[problem.dynamics.horizon * problem.dynamics.m];
        columns = new double[problem.slacks][form.size];
        whitenedColumns = new double[problem.slacks][y.length];
        residual = new double[form.size];
        step = new double[form.size];
        coneWork = new double[cones.length];
        coupling = new double[problem.imageSize];
    }

    /** Factors the system for the cones' current scaling, where W⁻² = (2·Jw·wᵀJ − J)/η². */
    void factor() {
        for (int k = 0; k < problem.slacks; k++) {
            Arrays.fill(columns[k], 0);
            diagonal[k] = form.slackCurvature[k];
        }
        for (int j = 0; j < cones.count; j++) {
            Row row = form.rows[j];
            int imageAt = form.imageAt(j);
            double weight = 1 / (cones.eta[j] * cones.eta[j]);
            double head = cones.w[cones.starts[j]];
            hessian.add(row, weight, row.cone ? 2 * weight : 0, cones.w, imageAt);
            if (row.slackCoefficient > 0) {
                for (int d = 0; d < row.size; d++) {
                    coupling[d] = row.slackCoefficient * weight * (row.cone ? 2 * head * cones.w[imageAt + d] : -1);
                }
                row.addTransposed(coupling, 0, columns[row.slack]);
                diagonal[row.slack] += row.slackCoefficient * row.slackCoefficient * weight * (2 * head * head - 1);
            }
        }
        hessian.factor();
        for (int k = 0; k < problem.slacks; k++) {
            hessian.policy.whiten(columns[k], problem.dynamics.horizon, whitenedColumns[k]);
            for (int l = 0; l <= k; l++) {
                double shared = Dense.dot(whitenedColumns[k], 0, whitenedColumns[l], 0, y.length);
                double entry = k == l ? Math.max(diagonal[k] - shared, TOLERANCES.leastPivot() * diagonal[k]) : -shared;
                system.set(k, l, entry);
                system.set(l, k, entry);
            }
        }
    }

    /** Starts from x = 0, z = −W⁻²r₂, which meets the second equation, and corrects until the first one holds too. */
    void solve(double[] r1, double[] r2, double[] x, double[] z) {
        Arrays.fill(x, 0);
        Arrays.fill(z, 0);
        System.arraycopy(r2, 0, coneWork, 0, cones.length);
        addWeighted(-1, z);
        for (int pass = 0; pass <= REFINEMENTS; pass++) {
            form.writePx(x, residual);
            form.addATransposed(z, residual);
            Dense.add(-1, r1, residual, form.size);
            solveReduced();
            Dense.add(-1, step, x, form.size);
            Arrays.fill(coneWork, 0);
            form.addAx(1, step, coneWork);
            addWeighted(-1, z);
        }
    }

    /** z += factor·W⁻²·coneWork. */
    private void addWeighted(double factor, double[] z) {
        cones.unscale(coneWork, coneWork);
        cones.unscale(coneWork, coneWork);
        Dense.add(factor, coneWork, z, cones.length);
    }

    /** step = (P + AᵀW⁻²A)⁻¹·residual. */
    private void solveReduced() {
        int horizon = problem.dynamics.horizon;
        hessian.policy.whiten(residual, horizon, y);
        for (int k = 0; k < problem.slacks; k++) {
            system.right[k] = residual[form.slackAt + k] - Dense.dot(whitenedColumns[k], 0, y, 0, y.length);
        }
        system.solve(problem.slacks, slackStep);
        for (int k = 0; k < problem.slacks; k++) {
            step[form.slackAt + k] = slackStep[k];
            Dense.add(-slackStep[k], whitenedColumns[k], y, y.length);
        }
        for (int stage = 0; stage < horizon; stage++) {
            hessian.policy.applyCorrection(step, stage, y);
        }
    }
}
