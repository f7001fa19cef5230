package smpclab.engine.solver;

import org.jspecify.annotations.Nullable;
import smpclab.engine.algebra.Matrix;
import smpclab.engine.algebra.Vector;
import smpclab.engine.model.Side;

/**
 * ‖C·s‖ ≤ b + a·Δ on the state or the input s of one stage, or C·s ≤ b + a·Δ where C has one row. The solver's
 * tolerance is absolute, so scale a constraint such that its natural size is 1.
 *
 * @param map C
 * @param bound b by time, which is the stage plus the age of a solve; the last value repeats
 * @param slack which of the two slacks Δ is
 * @param slackCoefficient a; 0 for a hard constraint
 * @param lasting where given, this is a half-space with one bound, which holds at every step of the {@link Continuation}
 */
public record Constraint(
        int stage,
        Side side,
        Matrix map,
        Vector bound,
        int slack,
        double slackCoefficient,
        @Nullable Lasting lasting) {
    /**
     * How a constraint holds on the continuation.
     *
     * @param reserve by how much more the steady state keeps the bound
     * @param earlySteps how many steps of the continuation have the allowance
     * @param allowance what those steps add to the bound; infinite to leave them out
     */
    public record Lasting(double reserve, int earlySteps, double allowance) {}

    public Constraint(int stage, Side side, Matrix map, Vector bound, int slack, double slackCoefficient) {
        this(stage, side, map, bound, slack, slackCoefficient, null);
    }
}
