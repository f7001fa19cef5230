package smpclab.engine.solver;

import static smpclab.engine.solver.Tolerances.TOLERANCES;

import org.jspecify.annotations.Nullable;

/** The data of the current solve, and the path and slacks that are being tried for it. */
final class Candidate {
    private static final int MOST_LISTED = 12;

    final ConeProblem problem;
    final Penalty penalty;
    final double[] path;
    final double[] slack = new double[ConeProblem.MAX_SLACKS];
    /** Where {@link #hasOffset}, the cost is that of path + offset, and so gains the linear term H·offset, besides the shifts' own. */
    final double[] offset;

    final double[] linearTerm;
    boolean hasOffset;
    int age;
    BoundShifts shifts;
    /** What is added to every bound, where the start is beyond the feasible set by rounding alone. */
    double allowance;
    /** The size of the data: ‖z₀‖, plus the violation of the path 0. */
    double scale;
    /** From this stage on, the path is the unconstrained optimum. */
    int correctedStages;
    /** The path is written up to z at this stage. The rest is within the safe radius. */
    int written;
    /** The row that the path violates most, or −1. */
    int worstRow;

    double worstViolation;

    /** The first few rows that it violates, but for those of the tail. */
    final int[] violated = new int[MOST_LISTED];

    int violatedCount;

    private final Dynamics dynamics;
    private final double[] image;
    private final @Nullable TailSearch tail;
    private boolean rolledOut;

    Candidate(ConeProblem problem, Penalty penalty) {
        this.problem = problem;
        this.penalty = penalty;
        dynamics = problem.dynamics;
        shifts = problem.noShifts;
        path = new double[dynamics.pathLength];
        offset = new double[dynamics.pathLength];
        linearTerm = new double[dynamics.pathLength];
        image = new double[problem.imageSize];
        tail = problem.tail == null ? null : new TailSearch(this, problem.tail);
    }

    double bound(Row row) {
        return row.bound(age) + shifts.of(row) + allowance;
    }

    double radius(Row row) {
        return bound(row) + row.slackCoefficient * slack[row.slack];
    }

    /** By how much the path keeps a half-space. */
    double room(Row row) {
        return radius(row) - Dense.dot(row.flatMap, 0, path, row.at, row.width);
    }

    /** Writes C·s of the path. */
    void image(Row row, double[] out) {
        row.image(path, out, 0);
        addOffset(row, out);
    }

    /** Adds what the shifts add to C·s. */
    void addOffset(Row row, double[] out) {
        if (shifts.movesCones && row.cone) {
            Dense.add(1, shifts.coneOffsets[row.index], out, row.size);
        }
    }

    /** The product of a vector with what the shifts add to C·s. */
    double alongOffset(Row row, double[] u, int at) {
        return shifts.movesCones && row.cone ? Dense.dot(u, at, shifts.coneOffsets[row.index], 0, row.size) : 0;
    }

    /** The violation that is allowed in a row with this radius. */
    double tolerance(double radius) {
        return TOLERANCES.feasibility() * Math.max(1, radius) + TOLERANCES.rounding() * scale;
    }

    /** Says that the corrections y have changed, and how many stages have one, or gains of their own. */
    void invalidate(int stages) {
        correctedStages = stages;
        rolledOut = false;
    }

    /** Writes those stages, unless that is done. */
    void rollOut(Policy policy, double[] y) {
        for (int stage = 0; !rolledOut && stage < correctedStages; stage++) {
            policy.applyCorrection(path, stage, y);
        }
        rolledOut = true;
    }

    /**
     * Goes on from {@link #correctedStages} with the unconstrained optimum, and finds {@link #worstRow}.
     *
     * @param skipped rows that are not to be checked
     * @param untilViolated whether to stop at the first stage that violates a row
     */
    void check(WorkingSet skipped, boolean untilViolated) {
        startSearch(skipped.contains);
        double[] remaining = shifts.remainingRadius;
        for (int stage = 0; stage < dynamics.horizon; stage++) {
            double squaredNorm = squaredNorm(stage);
            if (stage >= correctedStages) {
                problem.policy.applyFeedback(path, stage);
                if (squaredNorm <= remaining[stage]) {
                    written = stage + 1;
                    return;
                }
            }
            search(stage, squaredNorm, skipped.contains);
            if (untilViolated && worstRow >= 0) {
                return;
            }
        }
        written = dynamics.horizon;
        search(written, squaredNorm(written), skipped.contains);
        if (tail != null && worstRow < 0) {
            tail.search(skipped);
        }
    }

    /** Makes a row the worst, if it is. */
    void consider(int row, double violation, double radius, WorkingSet skipped) {
        if (violation > worstViolation && violation > tolerance(radius) && !skipped.holds(row)) {
            worstViolation = violation;
            worstRow = row;
        }
    }

    private double squaredNorm(int stage) {
        return Dense.dot(path, stage * dynamics.stride, path, stage * dynamics.stride, dynamics.n);
    }

    private void startSearch(boolean[] skipped) {
        worstRow = -1;
        worstViolation = 0;
        violatedCount = 0;
        for (int slackIndex = 0; slackIndex < problem.slacks; slackIndex++) {
            int j = problem.constraintCount + slackIndex;
            // Below its lower bound a slack leaves some cone no radius, so this row comes before all others.
            if (!skipped[j] && slack[slackIndex] < problem.minSlack[slackIndex] - tolerance(0)) {
                worstRow = j;
                worstViolation = Double.POSITIVE_INFINITY;
            }
        }
    }

    private void search(int stage, double squaredNorm, boolean[] skipped) {
        int[] starts = problem.starts;
        double[] byRow = shifts.byRow;
        double[] byFamily = shifts.byFamily;
        int end = starts[2 * stage + (squaredNorm <= shifts.stateRadius[stage] ? 1 : 2)];
        for (int j = starts[2 * stage]; j < end; j++) {
            if (skipped[j]) {
                continue;
            }
            Row row = problem.rows[j];
            double left = leftSide(row, squaredNorm);
            if (left <= row.leastBound + byRow[j] + byFamily[row.family]) {
                continue;
            }
            double radius = radius(row);
            double violation = left - radius;
            if (violation > tolerance(radius)) {
                if (violatedCount < violated.length) {
                    violated[violatedCount++] = j;
                }
                if (violation > worstViolation) {
                    worstViolation = violation;
                    worstRow = j;
                }
            }
        }
    }

    /** The left side of a row. */
    private double leftSide(Row row, double squaredStateNorm) {
        if (!row.cone) {
            return Dense.dot(row.flatMap, 0, path, row.at, row.width);
        }
        if (row.shape.isotropic && !row.onInput && !shifts.movesCones) {
            return row.shape.flatMap[0] * Math.sqrt(squaredStateNorm);
        }
        image(row, image);
        return Dense.norm(image, 0, row.size);
    }
}
