package smpclab.engine.solver;

import java.util.Arrays;

/**
 * The candidate's problem as: minimise ½·xᵀPx + qᵀx subject to Ax + s = b, s in the cones. Here x is the path's
 * deviation from the unconstrained optimum, followed by the slacks. The dynamics are not rows of A: every x that the
 * method makes obeys them.
 */
final class StandardForm {
    final ConeProblem problem;
    /** Those of the problem, and some steps of its tail. */
    final Row[] rows;

    final Cones cones;
    final int slackAt;
    final int size;
    /** The unconstrained optimum of the quadratic cost. */
    final double[] centre;

    final double[] q;
    final double[] b;
    /** The diagonal of P for the slacks. */
    final double[] slackCurvature = new double[ConeProblem.MAX_SLACKS];

    private final double[] image;

    StandardForm(ConeProblem problem, Row[] rows) {
        this.problem = problem;
        this.rows = rows;
        cones = new Cones(rows);
        slackAt = problem.dynamics.pathLength;
        size = slackAt + ConeProblem.MAX_SLACKS;
        centre = new double[size];
        q = new double[size];
        b = new double[cones.length];
        image = new double[problem.imageSize];
    }

    /** Takes the candidate's path as the centre, and models the penalty at its slacks. */
    void load(Candidate candidate) {
        System.arraycopy(candidate.path, 0, centre, 0, slackAt);
        double[] slope = candidate.shifts.slope;
        for (int i = 0; i < slackAt; i++) {
            q[i] = slope == null ? 0 : slope[i];
        }
        for (int k = 0; k < problem.slacks; k++) {
            q[slackAt + k] = candidate.penalty.modelSlope(candidate.slack[k]);
            slackCurvature[k] = candidate.penalty.modelCurvature(candidate.slack[k]);
        }
        Arrays.fill(b, 0);
        addAx(-1, centre, b);
        for (int j = 0; j < cones.count; j++) {
            Row row = rows[j];
            b[cones.starts[j]] += candidate.bound(row);
            if (row.cone) {
                Dense.add(-1, candidate.shifts.coneOffsets[j], 0, b, imageAt(j), row.size);
            }
        }
    }

    void writePx(double[] x, double[] out) {
        problem.dynamics.gradient(x, out);
        for (int k = 0; k < ConeProblem.MAX_SLACKS; k++) {
            out[slackAt + k] = slackCurvature[k] * x[slackAt + k];
        }
    }

    /** out += factor·Ax. A cone has s = (r, −C·ξ) and a half-space s = r − C·ξ, so the tail of z is u. */
    void addAx(double factor, double[] x, double[] out) {
        for (int j = 0; j < cones.count; j++) {
            Row row = rows[j];
            row.image(x, image, 0);
            Dense.add(factor, image, 0, out, imageAt(j), row.size);
            out[cones.starts[j]] -= factor * row.slackCoefficient * x[slackAt + row.slack];
        }
    }

    /** out += Aᵀz. */
    void addATransposed(double[] z, double[] out) {
        for (int j = 0; j < cones.count; j++) {
            Row row = rows[j];
            row.addTransposed(z, imageAt(j), out);
            out[slackAt + row.slack] -= row.slackCoefficient * z[cones.starts[j]];
        }
    }

    /** Where a row's image stands in s and z. */
    int imageAt(int j) {
        return cones.starts[j] + (rows[j].cone ? 1 : 0);
    }
}
