package smpclab.engine.control;

import java.util.stream.Stream;
import smpclab.engine.algebra.Matrix;
import smpclab.engine.algebra.Vector;
import smpclab.engine.margins.Margins;
import smpclab.engine.model.ControllerSpec;
import smpclab.engine.model.Side;

/** Whether a controller's margins leave anything of the limits. */
final class Room {
    private Room() {}

    /** Whether some steady state keeps the widest margins of the limits that an input reaches. */
    static boolean forASteadyState(ScaledModel model, ControllerSpec spec, Timeline.Segment segment) {
        Margins margins = model.sets().margins(spec);
        Matrix rows = model.limitRows(Side.STATE)
                .diagonalWith(model.limitRows(Side.INPUT))
                .above(Matrix.zeros(model.limits(Side.RATE).count(), model.n() + model.m()));
        Vector bounds = Stream.of(Side.values())
                .map(side -> Vector.of(
                        model.limits(side).count(),
                        row -> model.firstReached(side, row) == DeadTimes.NEVER
                                ? Double.POSITIVE_INFINITY
                                : segment.bounds(side)[row]
                                        - margins.widest(side, row)
                                        - (side == Side.RATE ? 0 : SteadyStates.RESERVE)))
                .reduce(Vector.of(), Vector::followedBy);
        SteadyStates steady = model.steadyStates();
        return NearestPoint.exists(
                rows, steady.perConstant, bounds.minus(rows.times(steady.at(Vector.zeros(model.m()), segment))));
    }
}
