package smpclab.engine.margins;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import smpclab.engine.algebra.Vector;
import smpclab.engine.design.Cancellation;
import smpclab.engine.design.Design;
import smpclab.engine.design.Risk;
import smpclab.engine.design.Tube;
import smpclab.engine.model.ControllerSpec.Tightening;
import smpclab.engine.model.DesignSpec;
import smpclab.engine.model.Side;

/**
 * How far each limit is tightened, t steps after the error was 0, as a share of its distance from the centre. They are
 * computed as far as they are asked for. Many threads may use them at once.
 */
public final class Margins {
    private final LimitRows rows;
    private final Table table;
    private final double scale;

    private Margins(Design design, RowSeries series) {
        this(LimitRows.of(design), new Table(series), 1);
    }

    private Margins(LimitRows rows, Table table, double scale) {
        this.rows = rows;
        this.table = table;
        this.scale = scale;
    }

    public static Margins of(Design design, Tightening tightening) {
        Risk risk = design.risk();
        LimitRows rows = LimitRows.of(design);
        Map<Double, Double> quantiles = new HashMap<>();
        return new Margins(
                design,
                switch (tightening) {
                    case JOINT -> scaled(design, new TubeDeviations(design), (side, row, t) -> risk.radius(side, t));
                    case EACH ->
                        scaled(
                                design,
                                new ErrorDeviations(design),
                                (side, row, t) ->
                                        quantiles.computeIfAbsent(risk.epsilon(side, row, t), risk::quantile));
                    case SPLIT ->
                        scaled(
                                design,
                                new ErrorDeviations(design),
                                (side, row, t) -> quantiles.computeIfAbsent(
                                        risk.epsilon(side, t) / rows.count(side), risk::quantile));
                    case SAMPLED -> new SampledQuantiles(design);
                    case WORST_CASE -> new WorstCase(design);
                });
    }

    /** How many paths of the error {@code sampled} follows. */
    public static int sampledPaths(DesignSpec design) {
        return SampledQuantiles.paths(design);
    }

    /** About how many steps it takes for sampled margins to settle. */
    public static int settlingSteps(double slowestPole) {
        return SampledQuantiles.settlingSteps(slowestPole);
    }

    /** About how many steps it follows its paths, to find the widest margins. */
    public static int sampledSteps(DesignSpec design, double slowestPole) {
        return SampledQuantiles.simulatedSteps(design, slowestPole);
    }

    /** Those of a scheme that ignores the noise. */
    public static Margins none(Design design) {
        return new Margins(design, new RowSeries() {
            @Override
            public Vector next() {
                return Vector.zeros(LimitRows.of(design).count());
            }

            @Override
            public boolean hasSettled() {
                return true;
            }
        });
    }

    /** One true standard deviation of the error. */
    public static Margins standardDeviations(Design design) {
        return new Margins(design, new ErrorDeviations(design));
    }

    /** The standard deviations that the risk of a limit needs at a time. */
    private interface Factor {
        double of(Side side, int row, int t);
    }

    private static RowSeries scaled(Design design, RowSeries deviations, Factor factor) {
        LimitRows rows = LimitRows.of(design);
        return new RowSeries() {
            private int t = -1;

            @Override
            public Vector next() {
                t++;
                Vector sigmas = deviations.next();
                return Vector.of(sigmas.size(), i -> factor.of(rows.side(i), rows.within(i), t) * sigmas.get(i));
            }

            @Override
            public boolean hasSettled() {
                return deviations.hasSettled() && t >= design.risk().settledAt();
            }
        };
    }

    /** These margins multiplied, but for the negative ones. Nothing is computed again. */
    public Margins times(double factor) {
        return new Margins(rows, table, scale * factor);
    }

    /** A margin that is multiplied. One that is negative stays as it is. */
    static double scaled(double margin, double factor) {
        return margin > 0 ? margin * factor : margin;
    }

    public double at(Side side, int row, int t) {
        return scaled(table.at(t).get(rows.first(side) + row), scale);
    }

    /** The margins of a limit from t = 0 up to a time, or to where they settle. The last value repeats. */
    public Vector upTo(Side side, int row, int time) {
        return Vector.of(Math.min(time, table.extendTo(time)) + 1, t -> at(side, row, t));
    }

    /** The largest margin of a limit at any time that a plan can reach. */
    public double widest(Side side, int row) {
        return scale == 0 ? 0 : scale * table.widest().get(rows.first(side) + row);
    }

    /** The values of a series, as far as they were asked for. */
    private static final class Table {
        private final List<Vector> byTime = new ArrayList<>();

        /** Null once it has settled, since it may hold many samples. */
        private @Nullable RowSeries series;

        private @Nullable Vector widest;

        Table(RowSeries series) {
            this.series = series;
        }

        synchronized Vector at(int t) {
            return byTime.get(Math.min(t, extendTo(t)));
        }

        synchronized Vector widest() {
            if (widest == null) {
                extendTo(Tube.LATEST);
                widest = Vector.of(
                        at(0).size(),
                        row -> byTime.stream().mapToDouble(all -> all.get(row)).reduce(0, Math::max));
            }
            return widest;
        }

        /** Returns the last time that is known. */
        synchronized int extendTo(int t) {
            while (series != null && byTime.size() <= t) {
                Cancellation.check();
                byTime.add(series.next());
                series = series.hasSettled() ? null : series;
            }
            return byTime.size() - 1;
        }
    }

    /** The tube's bounds √(H·S(t)·Hᵀ). It has none for a rate, which takes the true deviation. */
    private static final class TubeDeviations implements RowSeries {
        private final Tube tube;
        private final LimitRows rows;
        private final @Nullable ErrorDeviations rates;
        private int t = -1;

        TubeDeviations(Design design) {
            tube = design.tube();
            rows = LimitRows.of(design);
            rates = rows.count(Side.RATE) == 0 ? null : new ErrorDeviations(design);
        }

        @Override
        public Vector next() {
            t++;
            Vector variances = rows.states()
                    .congruenceDiagonal(tube.stateCovariance(t))
                    .followedBy(rows.inputs().congruenceDiagonal(tube.inputCovariance(t)));
            Vector ofRates = rates == null ? variances : rates.next();
            return Vector.of(
                    rows.count(),
                    i -> i < variances.size() ? Math.sqrt(Math.max(0, variances.get(i))) : ofRates.get(i));
        }

        @Override
        public boolean hasSettled() {
            return t >= tube.settledAt() && (rates == null || rates.hasSettled());
        }
    }
}
