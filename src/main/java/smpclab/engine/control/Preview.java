package smpclab.engine.control;

import org.jspecify.annotations.Nullable;
import smpclab.engine.solver.BoundShifts;

/**
 * What the schedule makes of the problem at one step. A plan is ξ = ξ_ff + δ, where ξ_ff is the unconstrained optimum
 * under the targets and the forecast. Then δ solves the problem of an anchored experiment, with its sets moved, so the
 * solver keeps its factors, its shortcut and its warm starts.
 */
final class Preview {
    /** ξ_ff, unless this is a translation. */
    final double[] path;

    final BoundShifts shifts;

    /** What b̂ adds to every stage of another preview's ξ_ff. */
    final double[] translation;

    /** What it adds to c, which stands from {@link #constantAt} on. */
    final double[] constantTranslation;

    private final int constantAt;

    private @Nullable Preview base;

    Preview(ControlProblem problem) {
        shifts = new BoundShifts(problem.problem);
        path = shifts.conePath;
        translation = new double[problem.layout.stride()];
        constantAt = problem.layout.decisionAt(problem.layout.horizon());
        constantTranslation = new double[problem.layout.stride()];
    }

    /** An entry of ξ_ff. */
    double feedforward(int index) {
        if (base == null) {
            return path[index];
        }
        return base.path[index]
                + (index < constantAt
                        ? translation[index % translation.length]
                        : constantTranslation[index - constantAt]);
    }

    /** Becomes the other, moved by {@link #translation}. */
    void translate(Preview other) {
        base = other;
        shifts.translate(other.shifts, translation);
    }

    /** Takes up what was written into its own path and shifts. */
    void update() {
        base = null;
        shifts.update();
    }
}
