package smpclab.engine.model;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import smpclab.engine.algebra.Matrix;
import smpclab.engine.algebra.Vector;
import smpclab.engine.text.Numbers;

/**
 * H·x ≤ h, in deviations from some point. There may be no rows. A box gives each signal's lower bound and
 * then its upper one, as far as they are finite.
 *
 * @param labels each row as users read it, in absolute values, such as "speed ≤ 40 m/s"
 */
public record HalfSpaces(Matrix normals, Vector bounds, List<String> labels) {
    private static final int DIGITS = 6;
    private static final int MOST_TERMS = 4;

    public HalfSpaces {
        labels = List.copyOf(labels);
    }

    private record Row(Vector normal, double bound, String label) {}

    static HalfSpaces of(Limits limits, List<Signal> signals) {
        List<Row> rows = switch (limits) {
            case Limits.Box box -> rows(box, signals);
            case Limits.Polytope polytope -> rows(polytope, signals);
        };
        return new HalfSpaces(
                Matrix.of(
                        rows.size(),
                        signals.size(),
                        (i, j) -> rows.get(i).normal().get(j)),
                Vector.of(rows.size(), i -> rows.get(i).bound()),
                rows.stream().map(Row::label).toList());
    }

    /** The absolute bounds that moved limits give to the rows of the original ones; infinite where they lift one. */
    static DoubleStream bounds(Limits original, Limits moved) {
        double[] rows = signedBounds(original);
        double[] bounds = signedBounds(moved);
        return IntStream.range(0, rows.length)
                .filter(i -> Double.isFinite(rows[i]))
                .mapToDouble(i -> bounds[i]);
    }

    /** For each row of some limits, the signal of their box or the row of their H that it comes from. */
    static IntStream entries(Limits limits) {
        double[] bounds = signedBounds(limits);
        IntStream finite = IntStream.range(0, bounds.length).filter(i -> Double.isFinite(bounds[i]));
        return switch (limits) {
            case Limits.Box box -> finite.map(i -> i / 2);
            case Limits.Polytope polytope ->
                finite.filter(i -> polytope.normals().row(i).norm() > 0);
        };
    }

    private static double[] signedBounds(Limits limits) {
        return switch (limits) {
            case Limits.Box box ->
                IntStream.range(0, 2 * box.lower().size())
                        .mapToDouble(i -> i % 2 == 0
                                ? -box.lower().get(i / 2)
                                : box.upper().get(i / 2))
                        .toArray();
            case Limits.Polytope polytope -> polytope.bounds().toArray();
        };
    }

    /** The same limits, in deviations from a point. */
    public HalfSpaces about(Vector point) {
        return new HalfSpaces(
                normals, Vector.of(count(), i -> bounds.get(i) - normals.row(i).dot(point)), labels);
    }

    /** The limits on x that these put on C·x. */
    HalfSpaces through(Matrix c) {
        return new HalfSpaces(normals.times(c), bounds, labels);
    }

    HalfSpaces and(HalfSpaces other) {
        return new HalfSpaces(
                normals.above(other.normals),
                bounds.followedBy(other.bounds),
                Stream.concat(labels.stream(), other.labels.stream()).toList());
    }

    /** Whether the origin lies strictly inside. */
    public boolean surroundOrigin() {
        return IntStream.range(0, count()).allMatch(i -> bounds.get(i) > 0);
    }

    public int count() {
        return bounds.size();
    }

    /** The rows Hᵢ/hᵢ, for which every bound is 1. */
    public Matrix unitNormals() {
        return Matrix.of(count(), normals.columns(), (i, j) -> normals.get(i, j) / bounds.get(i));
    }

    /** The largest r for which the ellipsoid E_W(r) is within the limits: infinite where none stops it. */
    public double radius(Matrix w) {
        return 1 / Math.sqrt(unitNormals().congruenceDiagonal(w).max(0));
    }

    private static List<Row> rows(Limits.Box box, List<Signal> signals) {
        List<Row> rows = new ArrayList<>();
        for (int i = 0; i < box.lower().size(); i++) {
            int signal = i;
            for (int sign : new int[] {-1, 1}) {
                double bound = sign * (sign < 0 ? box.lower() : box.upper()).get(i);
                if (Double.isFinite(bound)) {
                    Vector normal = Vector.of(box.lower().size(), j -> j == signal ? sign : 0);
                    rows.add(new Row(normal, bound, label(signals.get(i), sign, bound)));
                }
            }
        }
        return rows;
    }

    private static List<Row> rows(Limits.Polytope polytope, List<Signal> signals) {
        List<Row> rows = new ArrayList<>();
        for (int i = 0; i < polytope.bounds().size(); i++) {
            Vector normal = polytope.normals().row(i);
            double bound = polytope.bounds().get(i);
            int[] used = IntStream.range(0, normal.size())
                    .filter(j -> normal.get(j) != 0)
                    .toArray();
            if (used.length > 0 && Double.isFinite(bound)) {
                String label = used.length == 1
                        ? label(signals.get(used[0]), normal.get(used[0]), bound)
                        : used.length > MOST_TERMS
                                ? "row " + (i + 1) + " of H"
                                : sum(normal, used, signals) + " ≤ " + Numbers.significant(bound, DIGITS);
                rows.add(new Row(normal, bound, label));
            }
        }
        return rows;
    }

    private static String label(Signal signal, double factor, double bound) {
        String relation = factor < 0 ? " ≥ " : " ≤ ";
        String unit = signal.unit().isEmpty() ? "" : " " + signal.unit();
        return Math.abs(factor) == 1
                ? signal.name() + relation + Numbers.significant(bound / factor, DIGITS) + unit
                : Numbers.significant(factor, DIGITS) + "·" + signal.name() + " ≤ "
                        + Numbers.significant(bound, DIGITS);
    }

    private static String sum(Vector normal, int[] used, List<Signal> signals) {
        StringBuilder text = new StringBuilder();
        for (int j : used) {
            double factor = normal.get(j);
            if (text.isEmpty()) {
                text.append(factor < 0 ? "−" : "");
            } else {
                text.append(factor < 0 ? " − " : " + ");
            }
            if (Math.abs(factor) != 1) {
                text.append(Numbers.significant(Math.abs(factor), DIGITS)).append('·');
            }
            text.append(signals.get(j).name());
        }
        return text.toString();
    }
}
