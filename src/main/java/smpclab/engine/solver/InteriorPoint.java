package smpclab.engine.solver;

import static smpclab.engine.solver.Tolerances.TOLERANCES;

import java.util.Arrays;

/**
 * The fallback of the fast path: Mehrotra's predictor and corrector on the homogeneous embedding of Goulart and Chen,
 * "Clarabel: An interior-point solver for conic programs with quadratic objectives" (2024). It needs no warm start and
 * no feasible point. Either (x, z)/τ tends to the optimum, or τ tends to 0 and z to a certificate of infeasibility.
 */
final class InteriorPoint {
    /** The fraction of the way to the cones' boundary that a step may go. */
    private static final double STEP_FRACTION = 0.99;

    /** A point of the embedding, or a step in it. */
    private static final class Point {
        final double[] x;
        final double[] s;
        final double[] z;
        double tau;
        double kappa;

        Point(StandardForm form) {
            x = new double[form.size];
            s = new double[form.cones.length];
            z = new double[form.cones.length];
        }
    }

    private final StandardForm form;
    private final Cones cones;
    private final NewtonSystem system;
    private final Point point;
    private final Point step;
    /** How x and z move with τ. */
    private final Point perTau;
    /** The residuals of the embedding's three equations, in x, z and tau. */
    private final Point residual;

    private final Point work;
    private final double[] px;
    /** λ = W·z = W⁻¹·s. */
    private final double[] lambda;
    /** What a step is to take off λ∘λ. */
    private final double[] complementarity;

    private double tauPivot;
    private double initialKappa;

    InteriorPoint(ConeProblem problem, Row[] rows) {
        form = new StandardForm(problem, rows);
        cones = form.cones;
        system = new NewtonSystem(form);
        point = new Point(form);
        step = new Point(form);
        perTau = new Point(form);
        residual = new Point(form);
        work = new Point(form);
        px = new double[form.size];
        lambda = new double[cones.length];
        complementarity = new double[cones.length];
    }

    /** Starts on the central path, at the problem's own scale. The candidate holds the unconstrained optimum. */
    void start(Candidate candidate) {
        form.load(candidate);
        double primalSize = 1 + candidate.scale;
        double dualSize = form.problem.costScale * primalSize + form.problem.linearScale / cones.count;
        for (int k = 0; k < form.problem.slacks; k++) {
            dualSize += candidate.penalty.slope(candidate.slack[k]) / cones.count;
        }
        Arrays.fill(point.x, 0);
        Arrays.fill(point.s, 0);
        Arrays.fill(point.z, 0);
        for (int j = 0; j < cones.count; j++) {
            // A distant bound starts with its own slack, which has the effect of scaling its row.
            int head = cones.starts[j];
            point.s[head] = Math.max(primalSize, form.b[head]);
            point.z[head] = dualSize * (primalSize / point.s[head]);
        }
        point.tau = 1;
        point.kappa = primalSize * dualSize;
        initialKappa = point.kappa;
    }

    /** Whether κ/τ has grown. On the way to an optimum it tends to 0. */
    boolean tendsToInfeasibility() {
        return point.kappa > initialKappa * point.tau;
    }

    /** Takes one step, or returns false where rounding allows none. */
    boolean advance() {
        // Scale the cones, and factor the Newton system
        computeResiduals();
        cones.scaleBetween(point.s, point.z);
        cones.scale(point.z, lambda);
        system.factor();
        solveForTau();

        // Predictor: the affine step, and from it the centring σ = (1 − α)³
        Arrays.fill(complementarity, 0);
        cones.addProduct(lambda, lambda, complementarity);
        direction(1, point.tau * point.kappa);
        double remaining = 1 - Math.min(1, longestStep());
        double sigma = remaining * remaining * remaining;

        // Corrector: aim at σμ, with the second-order term of the affine step
        double mu = (Dense.dot(lambda, 0, lambda, 0, cones.length) + point.tau * point.kappa) / (cones.count + 1);
        cones.unscale(step.s, work.s);
        cones.scale(step.z, work.z);
        cones.addProduct(work.s, work.z, complementarity);
        cones.addIdentity(-sigma * mu, complementarity);
        direction(1 - sigma, point.tau * point.kappa + step.tau * step.kappa - sigma * mu);

        // Step
        double length = Math.min(1, STEP_FRACTION * longestStep());
        if (!(length >= TOLERANCES.leastStep())) {
            return false;
        }
        Dense.add(length, step.x, point.x, form.size);
        Dense.add(length, step.s, point.s, cones.length);
        Dense.add(length, step.z, point.z, cones.length);
        point.tau += length * step.tau;
        point.kappa += length * step.kappa;
        return true;
    }

    /** Px + Aᵀz + qτ,  Ax + s − bτ,  qᵀx + bᵀz + κ + xᵀPx/τ. */
    private void computeResiduals() {
        form.writePx(point.x, px);
        for (int i = 0; i < form.size; i++) {
            residual.x[i] = px[i] + form.q[i] * point.tau;
        }
        form.addATransposed(point.z, residual.x);
        for (int i = 0; i < cones.length; i++) {
            residual.z[i] = point.s[i] - form.b[i] * point.tau;
        }
        form.addAx(1, point.x, residual.z);
        residual.tau = linearObjective(point) + point.kappa + Dense.dot(px, 0, point.x, 0, form.size) / point.tau;
    }

    private double linearObjective(Point at) {
        return Dense.dot(form.q, 0, at.x, 0, form.size) + Dense.dot(form.b, 0, at.z, 0, cones.length);
    }

    /** The pivot of dτ is κ/τ + ‖x_τ − x/τ‖²_P + ‖W·z_τ‖², a form in which nothing cancels. */
    private void solveForTau() {
        for (int i = 0; i < form.size; i++) {
            work.x[i] = -form.q[i];
        }
        system.solve(work.x, form.b, perTau.x, perTau.z);
        for (int i = 0; i < form.size; i++) {
            step.x[i] = perTau.x[i] - point.x[i] / point.tau;
        }
        form.writePx(step.x, work.x);
        cones.scale(perTau.z, work.z);
        tauPivot = point.kappa / point.tau
                + Dense.dot(step.x, 0, work.x, 0, form.size)
                + Dense.dot(work.z, 0, work.z, 0, cones.length);
    }

    /** The Newton step that takes a fraction off the residuals, {@link #complementarity} off λ∘λ, and some off τκ. */
    private void direction(double fraction, double tauKappa) {
        for (int i = 0; i < form.size; i++) {
            work.x[i] = -fraction * residual.x[i];
        }
        System.arraycopy(complementarity, 0, work.z, 0, cones.length);
        cones.divide(work.z, lambda);
        cones.scale(work.z, work.z);
        Dense.add(-fraction, residual.z, work.z, cones.length);
        system.solve(work.x, work.z, step.x, step.z);

        double slope = linearObjective(step) + 2 * Dense.dot(px, 0, step.x, 0, form.size) / point.tau;
        step.tau = (fraction * residual.tau - tauKappa / point.tau + slope) / tauPivot;
        step.kappa = -(tauKappa + point.kappa * step.tau) / point.tau;
        Dense.add(step.tau, perTau.x, step.x, form.size);
        Dense.add(step.tau, perTau.z, step.z, cones.length);
        for (int i = 0; i < cones.length; i++) {
            step.s[i] = form.b[i] * step.tau - fraction * residual.z[i];
        }
        form.addAx(-1, step.x, step.s);
    }

    private double longestStep() {
        double inCones = Math.max(cones.inverseStep(point.s, step.s), cones.inverseStep(point.z, step.z));
        return 1 / Math.max(inCones, Math.max(-step.tau / point.tau, -step.kappa / point.kappa));
    }

    /** Writes the current point as a candidate and its multipliers. */
    void export(Candidate candidate, Multipliers multipliers) {
        for (int i = 0; i < form.slackAt; i++) {
            candidate.path[i] = form.centre[i] + point.x[i] / point.tau;
        }
        multipliers.clear();
        for (int k = 0; k < form.problem.slacks; k++) {
            candidate.slack[k] = point.x[form.slackAt + k] / point.tau;
            multipliers.slack[k] = candidate.slack[k];
        }
        for (int j = 0; j < cones.count; j++) {
            appendMultiplier(j, point.z[cones.starts[j]], multipliers);
        }
    }

    /** Writes the multipliers of the rows that are nearer to their boundary than their multiplier is to 0. */
    void exportActive(Multipliers multipliers) {
        double largest = 0;
        for (int j = 0; j < cones.count; j++) {
            largest = Math.max(largest, point.z[cones.starts[j]]);
        }
        multipliers.clear();
        for (int j = 0; j < cones.count; j++) {
            double size = Dense.norm(point.z, form.imageAt(j), form.rows[j].size);
            if (size / largest > cones.margin(point.s, j) / point.tau) {
                appendMultiplier(j, size, multipliers);
            }
        }
    }

    private void appendMultiplier(int j, double size, Multipliers multipliers) {
        int at = multipliers.append(form.rows[j].index, size / point.tau);
        for (int d = 0; d < form.rows[j].size; d++) {
            multipliers.u[at + d] = point.z[form.imageAt(j) + d] / point.tau;
        }
    }
}
