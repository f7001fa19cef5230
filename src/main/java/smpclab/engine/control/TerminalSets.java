package smpclab.engine.control;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import smpclab.engine.algebra.Matrix;
import smpclab.engine.algebra.Vector;
import smpclab.engine.design.Tube;
import smpclab.engine.model.ControllerSpec;
import smpclab.engine.model.ControllerSpec.Terminal;
import smpclab.engine.model.Side;
import smpclab.engine.result.ControllerLimits.TerminalSet;

/** The polytopes that plans end in, in absolute values. */
public final class TerminalSets {
    /** A plan is taken to end no farther from its steady state than this many times the start and the limits. */
    private static final double FARTHEST = 10;

    private TerminalSets() {}

    /** Null where the controller has none. */
    public static @Nullable TerminalSet of(ScaledModel model, ControllerSpec spec, @Nullable NominalPath firstPlan) {
        if (firstPlan != null && firstPlan.c() != null) {
            return steady(model, spec, firstPlan.c());
        }
        return spec.terminal() == Terminal.MAXIMAL ? maximal(model, spec) : null;
    }

    /** Null where there is no such set. */
    public static @Nullable TerminalSet maximal(ScaledModel model, ControllerSpec spec) {
        Matrix rows = model.sets().maximalSet(spec).rows();
        if (rows == null) {
            return null;
        }
        Matrix normals = rows.times(model.toState());
        return new TerminalSet(
                normals, Vector.of(rows.rows(), i -> 1 + normals.row(i).dot(model.origin(Side.STATE))), null);
    }

    /** The limits that the continuation with this c keeps at every step. */
    private static TerminalSet steady(ScaledModel model, ControllerSpec spec, Vector c) {
        Timeline.Segment end = model.timeline().foreseen(0, model.horizon());
        Vector rest = model.steadyStates().at(c, end);
        Vector state = Vector.of(model.n(), rest::get);
        Vector absolute = model.fromScaled(Side.STATE).times(state).plus(model.origin(Side.STATE));
        List<Vector> normals = new ArrayList<>();
        List<Double> bounds = new ArrayList<>();
        for (Side side : Side.values()) {
            Matrix rows = onTheError(model, side).times(model.toState());
            Vector atRest = model.limitRows(side)
                    .times(
                            side == Side.STATE
                                    ? state
                                    : Vector.of(model.m(), i -> side == Side.RATE ? 0 : rest.get(model.n() + i)));
            for (int i = 0; i < rows.rows(); i++) {
                double room = end.bounds(side)[i] - model.sets().margins(spec).widest(side, i) - atRest.get(i);
                if (Double.isFinite(room)) {
                    normals.add(rows.row(i));
                    bounds.add(room + rows.row(i).dot(absolute));
                }
            }
        }
        return new TerminalSet(Matrix.ofRows(normals, model.n()), Vector.of(bounds.size(), bounds::get), absolute);
    }

    /** The limits of a side, as rows on z − x_s under the feedback K. */
    private static Matrix onTheError(ScaledModel model, Side side) {
        Matrix rows = model.limitRows(side);
        return switch (side) {
            case STATE -> rows;
            case INPUT -> rows.times(model.k());
            case RATE -> rows.times(model.k()).times(model.closedLoop().minus(Matrix.identity(model.n())));
        };
    }

    /** After how many steps of a continuation no limit can use up the reserve of its steady state. */
    public static int stepsToDieOut(ScaledModel model) {
        double size = FARTHEST
                * (1
                        + Vector.of(model.x0).norm()
                        + model.scaledState(model.design().centre().x()).norm());
        Matrix rows = Stream.of(Side.values())
                .map(side -> onTheError(model, side))
                .reduce(Matrix::above)
                .orElseThrow();
        Matrix closed = model.closedLoop();
        // A rate's row is that of the step after.
        int steps = 1;
        for (; steps < Tube.LATEST && Math.sqrt(rows.dot(rows)) * size > SteadyStates.reserve(Side.STATE); steps++) {
            rows = rows.times(closed);
        }
        return steps;
    }
}
