package smpclab.ui.chart;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import smpclab.engine.algebra.Matrix;
import smpclab.engine.algebra.Vector;
import smpclab.engine.result.ControllerLimits.TerminalSet;
import smpclab.engine.result.DesignSummary;

/** How a plan goes on past its end under the terminal condition {@code steady}: z − x_s shrinks by A + BK at each step. */
record WayToRest(TerminalSet set, Vector steadyState, Matrix closed) {
    /** Steps are taken ever farther apart, so that a slow loop needs no more points than a fast one. */
    private static final int STEPS_PER_DOUBLING = 12;

    private static final int DOUBLINGS = 10;

    static Optional<WayToRest> of(@Nullable TerminalSet set, DesignSummary design) {
        Matrix a = design.a();
        Matrix b = design.b();
        return set == null || set.steadyState() == null || a == null || b == null
                ? Optional.empty()
                : Optional.of(new WayToRest(set, set.steadyState(), a.plus(b.times(design.k()))));
    }

    private List<Matrix> powers() {
        List<Matrix> powers = new ArrayList<>(List.of(Matrix.identity(closed.rows())));
        Matrix stride = closed;
        for (int i = 1; i <= STEPS_PER_DOUBLING * DOUBLINGS; i++) {
            powers.add(powers.getLast().times(stride));
            stride = i % STEPS_PER_DOUBLING == 0 ? stride.times(stride) : stride;
        }
        return powers;
    }

    Matrix from(Vector end) {
        return Matrix.ofRows(
                powers().stream()
                        .map(power -> steadyState.plus(power.times(end.minus(steadyState))))
                        .toList(),
                end.size());
    }

    /** The states from which the way keeps all limits, in the slice through the steady state. */
    List<HalfPlane> slice(Plane plane) {
        Vector room = set.bounds().minus(set.normals().times(steadyState));
        return powers().stream()
                .map(set.normals()::times)
                .flatMap(rows ->
                        HalfPlane.onSlice(rows, room.plus(rows.times(steadyState)), plane, steadyState).stream())
                .toList();
    }
}
