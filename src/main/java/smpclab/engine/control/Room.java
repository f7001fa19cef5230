package smpclab.engine.control;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import smpclab.engine.algebra.Matrix;
import smpclab.engine.algebra.Vector;
import smpclab.engine.margins.Margins;
import smpclab.engine.model.ControllerSpec;
import smpclab.engine.model.Side;
import smpclab.engine.text.Numbers;
import smpclab.engine.text.Words;

/** Whether a controller's margins leave anything of the limits. */
final class Room {
    private static final int MOST_NAMED = 3;
    private static final String OF_THE_FEEDBACK = ", since the gain K answers the noise so strongly";

    private Room() {}

    /** The limits that leave nothing between their margins, at the times that the controller is sure to meet. */
    static Optional<String> conflict(ScaledModel model, ControllerSpec spec) {
        int steps = model.experiment().simulation().steps();
        int latest = model.horizon() + (spec.scheme().start().triesMeasured() ? 0 : steps - 1);
        return Stream.of(Side.values())
                .flatMap(side -> conflict(model, spec, side, side == Side.STATE ? latest : latest - 1).stream())
                .findFirst();
    }

    private static Optional<String> conflict(ScaledModel model, ControllerSpec spec, Side side, int latest) {
        Matrix rows = model.limitRows(side);
        Vector margins = Vector.of(
                rows.rows(),
                row -> model.sets().margins(spec).upTo(side, row, latest).max(0));
        Matrix identity = Matrix.identity(rows.columns());
        NearestPoint.Search search = new NearestPoint(rows, identity, identity).new Search();
        boolean moves = side == Side.STATE && model.experiment().schedule().movesLimits();
        for (int k = 1;
                k
                        <= (moves
                                ? Math.min(
                                        model.experiment().simulation().steps(),
                                        model.timeline().lastChange() + 1)
                                : 1);
                k++) {
            double[] bounds = model.timeline().at(k).bounds(side);
            Arrays.setAll(search.room, row -> bounds[row] - margins.get(row));
            if (!search.find()) {
                int step = k;
                List<String> needs = IntStream.range(0, rows.rows())
                        .filter(search::conflicts)
                        .limit(MOST_NAMED)
                        .mapToObj(row -> model.experiment().limitLabel(side, row, step) + " needs a margin of "
                                + Numbers.significant(
                                        margins.get(row)
                                                * model.limits(side).bounds().get(row),
                                        3))
                        .toList();
                return Optional.of(Words.series(needs, "and") + (side == Side.STATE ? "" : OF_THE_FEEDBACK));
            }
        }
        return Optional.empty();
    }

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
                                : segment.bounds(side)[row] - margins.widest(side, row) - SteadyStates.reserve(side)))
                .reduce(Vector.of(), Vector::followedBy);
        SteadyStates steady = model.steadyStates();
        return NearestPoint.exists(
                rows, steady.perConstant, bounds.minus(rows.times(steady.at(Vector.zeros(model.m()), segment))));
    }
}
