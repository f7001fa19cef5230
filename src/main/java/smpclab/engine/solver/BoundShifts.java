package smpclab.engine.solver;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Moves a problem's constraints: the bounds of its half-spaces, and the centres of its cones. After {@link #update},
 * solves only read it, so threads may share it. It also holds the balls within which constraints need no check,
 * whatever the age.
 */
public final class BoundShifts {
    /** Stands for a limit that is switched off. Its square must be finite. */
    private static final double MAX_SHIFT = 1e30;

    private static final double[] NONE = {};

    /**
     * What is added to each bound, in the order of the constraints: 0 for a cone, and infinite or large for a limit that
     * is off.
     */
    public final double[] values;
    /** A path that is added to the solver's own before a cone measures it. */
    public final double[] conePath;

    /** The d of z⁺ = Az + Bv + d under which that path goes on. Constraints that last are measured from there. */
    public final double[] tailDrift;

    /** g, laid out as a path. The cost gains gᵀξ. */
    public final double[] linearCost;
    /** That, or the one of the shifts that were translated; null where it is 0. */
    double @Nullable [] slope;
    /** z_N − x_s of that path. */
    double[] tailDistance;

    /** C·s of {@link #conePath} by row, where it is a cone. */
    final double[][] coneOffsets;

    boolean movesCones;

    /** By stage: a z whose squared norm is at most this meets the stage's state constraints. */
    final double[] stateRadius;
    /** Likewise, from such a z the unconstrained optimum meets all constraints to the end of the horizon. */
    final double[] remainingRadius;
    /** At least the most that the path 0 violates a constraint. */
    double violation;

    /** A row's shift is the sum of its own and its family's. */
    double[] byRow;

    final double[] byFamily;

    private final ConeProblem problem;
    private final double[] updated;
    private final double[] updatedDistance;
    private final double[] steady;
    private final double[] inverseBounds;
    /** By family, the largest finite 1/bound. */
    private final double[] tightest;

    /** All zero. */
    public BoundShifts(ConeProblem problem) {
        this.problem = problem;
        values = new double[problem.constraintCount];
        conePath = new double[problem.dynamics.pathLength];
        linearCost = new double[conePath.length];
        coneOffsets = new double[values.length][];
        Arrays.setAll(coneOffsets, j -> problem.rows[j].cone ? new double[problem.rows[j].size] : NONE);
        updated = new double[problem.rows.length];
        tailDrift = new double[problem.dynamics.n];
        updatedDistance = new double[problem.dynamics.n];
        tailDistance = updatedDistance;
        steady = new double[problem.dynamics.stride];
        byRow = updated;
        inverseBounds = new double[values.length];
        tightest = new double[problem.families.length];
        byFamily = new double[tightest.length];
        stateRadius = new double[problem.dynamics.horizon + 1];
        remainingRadius = new double[stateRadius.length];
        update();
    }

    /** Takes the values of other shifts, for an {@link #update}. */
    public void copy(BoundShifts other) {
        System.arraycopy(other.values, 0, values, 0, values.length);
        System.arraycopy(other.conePath, 0, conePath, 0, conePath.length);
        System.arraycopy(other.tailDrift, 0, tailDrift, 0, tailDrift.length);
        System.arraycopy(other.linearCost, 0, linearCost, 0, linearCost.length);
    }

    /** Call it after the values changed. It allocates nothing. */
    public void update() {
        byRow = updated;
        slope = Dense.norm(linearCost, 0, linearCost.length) == 0 ? null : linearCost;
        violation = 0;
        movesCones = false;
        Arrays.fill(byFamily, 0);
        Arrays.fill(tightest, 0);
        tailDistance = updatedDistance;
        Tail tail = problem.tail;
        for (int j = 0; j < (tail == null ? values.length : tail.firstSteady); j++) {
            Row row = problem.rows[j];
            updated[j] = Math.min(values[j], MAX_SHIFT);
            double bound = row.leastBound + updated[j];
            if (row.cone) {
                row.image(conePath, coneOffsets[j], 0);
                double distance = Dense.norm(coneOffsets[j], 0, row.size);
                movesCones |= distance != 0;
                bound -= distance;
            }
            note(row, bound);
        }
        problem.safeRadii.compute(inverseBounds, tail == null ? 0 : updateTail(tail), stateRadius, remainingRadius);
    }

    /** Returns the largest ratio of a limit's gain to the least bound of its steps. */
    private double updateTail(Tail tail) {
        tail.settle(conePath, tailDrift, steady, tailDistance);
        double distance = Dense.norm(tailDistance, 0, tailDistance.length);
        double largest = 0;
        for (int i = 0; i < tail.gains.length; i++) {
            Row row = problem.rows[tail.firstSteady + i];
            updated[row.index] = Math.min(values[row.index], MAX_SHIFT) - along(row.family, steady);
            double overshoot =
                    Math.max(0, tail.gains[i] * distance - tail.limits.get(i).reserve());
            note(row, row.leastBound + updated[row.index] - overshoot);
            largest = Math.max(largest, tail.gains[i] * inverseBounds[row.index]);
        }
        return largest;
    }

    private void note(Row row, double bound) {
        inverseBounds[row.index] = bound > 0 ? 1 / bound : Double.POSITIVE_INFINITY;
        tightest[row.family] = Math.max(tightest[row.family], bound > 0 ? inverseBounds[row.index] : 0);
        violation = Math.max(violation, -bound);
    }

    /**
     * In place of an update: measures the constraints of updated shifts from a path that has the same (z, v) at every
     * stage. That takes one product for all the stages of a constraint. The problem must have no cones.
     */
    public void translate(BoundShifts base, double[] point) {
        byRow = base.updated;
        slope = base.slope;
        tailDistance = base.updatedDistance;
        double largest = 0;
        double lost = 0;
        for (int f = 0; f < byFamily.length; f++) {
            double used = along(f, point);
            byFamily[f] = -used;
            largest = used > largest ? used : largest;
            lost = used * base.tightest[f] <= lost ? lost : used * base.tightest[f];
        }
        violation = base.violation + largest;
        // No positive bound has lost a greater fraction, so no radius has.
        double factor = (1 - lost) * (1 - lost);
        for (int stage = 0; stage < stateRadius.length; stage++) {
            stateRadius[stage] = lost < 1 ? factor * base.stateRadius[stage] : -1;
            remainingRadius[stage] = lost < 1 ? factor * base.remainingRadius[stage] : -1;
        }
    }

    /** The left side of a family's constraints at a point (z, v). */
    private double along(int family, double[] point) {
        Row row = problem.families[family];
        return Dense.dot(row.flatMap, 0, point, row.onInput ? problem.dynamics.n : 0, row.width);
    }

    double of(Row row) {
        double shift = byRow[row.shifted] + byFamily[row.family];
        return row.joint ? shift - Dense.dot(row.flatMap, tailDistance, tailDistance.length) : shift;
    }
}
