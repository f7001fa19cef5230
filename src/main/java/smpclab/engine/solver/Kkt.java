package smpclab.engine.solver;

import static smpclab.engine.solver.Tolerances.TOLERANCES;

import java.util.Arrays;

/**
 * The tests that every result must pass, whichever method found it. Gradients are measured after whitening by the
 * problem's own Hessian, so no test depends on units. Every comparison is written so that NaN fails it.
 */
final class Kkt {
    /** By how much every bound would have to rise, at the least, for the last certificate to fail. */
    double shortfall;

    private final ConeProblem problem;
    private final Candidate candidate;
    private final Dynamics dynamics;
    private final double[] gradient;
    private final double[] w;
    private final double[] image;
    private final double[] slackMultiplier = new double[ConeProblem.MAX_SLACKS];

    Kkt(Candidate candidate) {
        this.candidate = candidate;
        problem = candidate.problem;
        dynamics = problem.dynamics;
        gradient = new double[dynamics.pathLength];
        w = new double[dynamics.horizon * dynamics.m];
        image = new double[problem.imageSize];
    }

    /** Whether the multipliers prove the candidate optimal. Its last search must have covered all other rows. */
    boolean isOptimal(Multipliers multipliers) {
        if (candidate.worstRow >= 0) {
            return false;
        }
        int stages = candidate.correctedStages;
        double cost = costAndGradient(stages);
        double gap = 0;
        double gapScale = cost;
        double gradientScale = Math.sqrt(2 * cost);
        Arrays.fill(slackMultiplier, 0);
        for (int i = 0; i < multipliers.count; i++) {
            Row row = problem.row(multipliers.rows[i]);
            double lambda = multipliers.lambda[i];
            double radius = candidate.radius(row);
            candidate.image(row, image);
            double leftSide = row.cone ? Dense.norm(image, 0, row.size) : image[0];
            if (!(lambda >= 0 && leftSide - radius <= candidate.tolerance(radius))) {
                return false;
            }
            int at = i * multipliers.stride;
            if (!holdsSlackAtRest(row, radius)) {
                gap += Math.abs(lambda * radius - Dense.dot(multipliers.u, at, image, 0, row.size));
                gapScale += lambda * Math.max(1, radius);
            }
            gradientScale += lambda * row.sensitivity;
            slackMultiplier[row.slack] += lambda * row.slackCoefficient;
            row.addTransposed(multipliers.u, at, gradient);
        }
        problem.policy.whiten(gradient, stages, w);
        return gap <= TOLERANCES.optimality() * gapScale
                && Dense.norm(w, 0, stages * dynamics.m) <= TOLERANCES.optimality() * gradientScale
                && slacksAreStationary();
    }

    /** That multiplier is about μ. With a linear cost, only the gap bounds the error, so μ must not widen it. */
    private boolean holdsSlackAtRest(Row row, double radius) {
        return candidate.shifts.slope != null
                && row.index >= problem.constraintCount
                && row.index < problem.rows.length
                && radius <= candidate.tolerance(0);
    }

    /** The quadratic cost of the candidate, whose stages from the given one on are the unconstrained optimum. */
    private double costAndGradient(int stages) {
        double[] path = candidate.path;
        int length = stages * dynamics.stride + dynamics.n;
        dynamics.gradient(path, stages, problem.costToGo[stages], gradient);
        double constant = 0;
        if (candidate.hasOffset) {
            Dense.add(1, candidate.linearTerm, gradient, length);
            constant = Dense.dot(candidate.offset, 0, gradient, 0, length);
        }
        double[] slope = candidate.shifts.slope;
        if (slope != null) {
            constant -= Dense.dot(path, slope, length) + Dense.dot(candidate.offset, slope, length);
        }
        return Math.max(0, Dense.dot(path, 0, gradient, 0, length) + constant) / 2;
    }

    /** Σ λ·a over a slack's rows must equal the penalty's slope, at some point within the tolerance of the slack. */
    private boolean slacksAreStationary() {
        for (int k = 0; k < problem.slacks; k++) {
            double slack = candidate.slack[k];
            double width = TOLERANCES.optimality() * Math.max(1, slack);
            double least = candidate.penalty.slope(slack - width);
            double most = candidate.penalty.slope(slack + width);
            double allowed = TOLERANCES.optimality()
                    * (candidate.penalty.isLinear() ? most : most + problem.costScale + problem.linearScale);
            if (!(slackMultiplier[k] >= least - allowed && slackMultiplier[k] <= most + allowed)) {
                return false;
            }
        }
        return true;
    }

    /**
     * Farkas's lemma. Adding up the hard rows gives wᵀy ≤ −margin for every feasible correction y, which
     * none can meet where w = 0 and the margin is positive.
     */
    boolean provesInfeasible(Multipliers multipliers) {
        Arrays.fill(gradient, 0);
        int depth = 0;
        double bound = 0;
        double weight = 0;
        double gradientScale = 0;
        for (int i = 0; i < multipliers.count; i++) {
            Row row = problem.row(multipliers.rows[i]);
            double lambda = multipliers.lambda[i];
            if (row.slackCoefficient == 0 && lambda > 0) {
                row.addTransposed(multipliers.u, i * multipliers.stride, gradient);
                depth = Math.max(depth, row.depth());
                bound += lambda * candidate.bound(row)
                        - candidate.alongOffset(row, multipliers.u, i * multipliers.stride);
                weight += lambda;
                gradientScale += lambda * row.sensitivity;
            }
        }
        problem.policy.whiten(gradient, depth, w);
        double margin = Dense.dot(gradient, 0, candidate.path, 0, dynamics.n) - bound;
        shortfall = margin / weight;
        double size = 1 + candidate.scale;
        double typicalLength = Math.sqrt(problem.costScale) * size;
        return margin > TOLERANCES.residual() * weight * size
                && Dense.norm(w, 0, depth * dynamics.m)
                        <= TOLERANCES.residual() * gradientScale
                                + margin / (TOLERANCES.excludedLength() * typicalLength);
    }
}
