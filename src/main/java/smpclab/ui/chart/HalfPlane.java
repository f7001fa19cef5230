package smpclab.ui.chart;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import smpclab.engine.algebra.Matrix;
import smpclab.engine.algebra.Vector;
import smpclab.engine.model.Experiment;
import smpclab.engine.model.HalfSpaces;
import smpclab.engine.model.Side;

/** A limit as a plot sees it: a·x + b·y ≤ c. */
public record HalfPlane(double a, double b, double c) {
    /** The limits of a side at a step, in absolute values. One that the schedule lifts is infinite. */
    public static HalfSpaces limits(Experiment experiment, Side side, int step) {
        HalfSpaces rows = experiment.plant().limits(side);
        return switch (side) {
            case STATE -> new HalfSpaces(rows.normals(), experiment.stateBounds(step), rows.labels());
            case INPUT -> rows.about(experiment.plant().operatingPoint().u().times(-1));
            case RATE -> rows;
        };
    }

    /** The limits on the signal y = direction·x alone, with that signal on the y axis. */
    public static List<HalfPlane> onSignal(HalfSpaces limits, Vector direction) {
        List<HalfPlane> found = new ArrayList<>();
        for (int i = 0; i < limits.count(); i++) {
            Vector normal = limits.normals().row(i);
            if (isParallel(normal, direction)) {
                found.add(new HalfPlane(
                        0, factor(normal, direction), limits.bounds().get(i)));
            }
        }
        return found.stream().filter(HalfPlane::isLine).toList();
    }

    static boolean isParallel(Vector normal, Vector direction) {
        double factor = factor(normal, direction);
        return IntStream.range(0, normal.size())
                .allMatch(j -> Math.abs(normal.get(j) - factor * direction.get(j)) <= 1e-12 * Math.abs(normal.get(j)));
    }

    private static double factor(Vector normal, Vector direction) {
        return normal.dot(direction) / direction.dot(direction);
    }

    /** The limits that touch no signal but these two. */
    public static List<HalfPlane> onPlane(HalfSpaces limits, Plane plane) {
        Matrix normals = limits.normals();
        return IntStream.range(0, limits.count())
                .filter(i -> IntStream.range(0, normals.columns())
                        .allMatch(j -> j == plane.x() || j == plane.y() || normals.get(i, j) == 0))
                .mapToObj(i -> new HalfPlane(
                        normals.get(i, plane.x()),
                        normals.get(i, plane.y()),
                        limits.bounds().get(i)))
                .filter(HalfPlane::isLine)
                .toList();
    }

    /** All rows of normals·x ≤ bounds, where the other signals stay as they are at a point. */
    public static List<HalfPlane> onSlice(Matrix normals, Vector bounds, Plane plane, Vector at) {
        Vector others = normals.times(Vector.of(at.size(), i -> i == plane.x() || i == plane.y() ? 0 : at.get(i)));
        return IntStream.range(0, bounds.size())
                .mapToObj(i -> new HalfPlane(
                        normals.get(i, plane.x()), normals.get(i, plane.y()), bounds.get(i) - others.get(i)))
                .filter(HalfPlane::isLine)
                .toList();
    }

    /** Positive beyond the limit. */
    public double excess(Point point) {
        return a * point.x() + b * point.y() - c;
    }

    /** Where the segment between two points on different sides meets the limit. */
    Point crossing(Point from, Point to) {
        boolean fromIsNearer = Math.abs(excess(from)) <= Math.abs(excess(to));
        // From the nearer point, since the other may be so far that all digits would cancel.
        Point near = fromIsNearer ? from : to;
        Point far = fromIsNearer ? to : from;
        double t = excess(near) / (excess(near) - excess(far));
        return new Point(near.x() + t * (far.x() - near.x()), near.y() + t * (far.y() - near.y()));
    }

    private boolean isLine() {
        return (a != 0 || b != 0) && Double.isFinite(c);
    }
}
