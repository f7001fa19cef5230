package smpclab.engine.margins;

import java.util.HashMap;
import java.util.Map;
import org.apache.commons.numbers.arrays.Selection;
import smpclab.engine.algebra.Decompositions;
import smpclab.engine.algebra.Matrix;
import smpclab.engine.algebra.Vector;
import smpclab.engine.design.Design;
import smpclab.engine.design.Risk;
import smpclab.engine.design.Tube;
import smpclab.engine.model.DesignSpec;
import smpclab.engine.model.TaskRules;

/** Margins from simulated errors: the least order statistic that is at or above the 1 − ε quantile, with confidence. */
final class SampledQuantiles implements RowSeries {
    private static final int FEWEST_PATHS = 20_000;
    private static final double CONFIDENCE = 0.999;

    /** The paths belong to the design, so no experiment's seed changes them. */
    private static final long SEED = 0x6d617267696e73L;

    /** Once A_Kᵗ is this small, later noise adds less to a margin than its sampling error. */
    private static final double DIED_OUT = 0.005;

    /** Paths times steps: the most for which a loop is simulated until it has died out, and that of a slower one. */
    private static final double MOST_DRAWS = 3e7;

    private static final double DRAWS_OF_A_SLOW_LOOP = 6e6;

    private static final double NEARLY = 0.93;

    private final Design design;
    private final LimitRows rows;
    private final int paths;
    private final int lastSimulated;
    private final ErrorPaths errors;
    private final ErrorDeviations deviations;
    private final Matrix scaledClosed;
    private final Map<Double, Double> normalQuantiles = new HashMap<>();
    private final Map<Double, Integer> allowedByRisk = new HashMap<>();
    private Matrix power;
    private int t;

    /** The margins and the standard deviations of the last time that was simulated. */
    private Vector sampled = Vector.of();

    private Vector sampledDeviations = Vector.of();

    SampledQuantiles(Design design) {
        this.design = design;
        rows = LimitRows.of(design);
        paths = paths(design.pinned());
        errors = new ErrorPaths(design, 1, paths, SEED);
        errors.start(0, 0);
        deviations = new ErrorDeviations(design);
        double slowestPole = Decompositions.spectralRadius(design.closedLoop());
        lastSimulated = isSlow(design.pinned(), slowestPole)
                ? Math.max(
                        simulatedSteps(design.pinned(), slowestPole),
                        design.risk().settledAt())
                : Integer.MAX_VALUE;
        scaledClosed =
                design.stateFactor().times(design.closedLoop()).times(Decompositions.inverse(design.stateFactor()));
        power = Matrix.identity(scaledClosed.rows());
    }

    static int paths(DesignSpec design) {
        return (int) Math.max(FEWEST_PATHS, Math.ceil(TaskRules.SAMPLES_IN_TAIL / design.leastRisk()));
    }

    /** About how many steps the paths are followed. */
    static int simulatedSteps(DesignSpec design, double slowestPole) {
        return isSlow(design, slowestPole)
                ? Math.max(design.horizon(), (int) (DRAWS_OF_A_SLOW_LOOP / paths(design)))
                : settlingSteps(slowestPole);
    }

    private static boolean isSlow(DesignSpec design, double slowestPole) {
        return (double) settlingSteps(slowestPole) * paths(design) > MOST_DRAWS;
    }

    static int settlingSteps(double slowestPole) {
        return (int) Math.min(3 + StrictMath.log(DIED_OUT) / StrictMath.log(slowestPole), Tube.LATEST);
    }

    @Override
    public Vector next() {
        Vector now = deviations.next();
        power = t > 0 ? power.times(scaledClosed) : power;
        if (t <= lastSimulated) {
            sampled = simulate();
            sampledDeviations = now;
        }
        Vector margins = t <= lastSimulated ? sampled : Vector.of(now.size(), row -> extended(row, now.get(row)));
        t++;
        return margins;
    }

    /**
     * What later steps add to the error is a sum of many small terms. So it takes as many standard deviations as the
     * normal distribution does, or as the last simulated error did, if that is more.
     */
    private double extended(int row, double deviation) {
        double before = sampledDeviations.get(row);
        double margin = Math.max(0, sampled.get(row));
        double normal = normalQuantiles.computeIfAbsent(
                design.risk().epsilon(rows.side(row), rows.within(row), t), Risk::normalQuantile);
        double factor = Math.max(normal, before > 0 ? margin / before : 0);
        double addedVariance = Math.max(0, deviation * deviation - before * before);
        return Math.min(0, sampled.get(row)) + Math.sqrt(margin * margin + factor * factor * addedVariance);
    }

    private Vector simulate() {
        if (t > 0) {
            errors.advance();
        }
        double[] margins = new double[rows.count()];
        double[] values = new double[paths];
        double[] largest = new double[paths];
        for (int row = 0; t > 0 && row < margins.length; row++) {
            errors.values(row, values);
            int above = allowedByRisk.computeIfAbsent(
                    design.risk().epsilon(rows.side(row), rows.within(row), t), risk -> allowedAbove(paths, risk));
            int count = gatherAbove(NEARLY * sampled.get(row), values, largest);
            margins[row] = count > above ? select(largest, count, above) : select(values, paths, above);
        }
        return Vector.of(margins);
    }

    /** A margin changes little in a step, so it is mostly among the few values that come near the last one. */
    private static int gatherAbove(double least, double[] values, double[] gathered) {
        int count = 0;
        for (double value : values) {
            gathered[count] = value;
            // Without a branch, which could not be predicted.
            count += (int) (Double.doubleToRawLongBits(least - value) >>> 63);
        }
        return count;
    }

    /** Of the first values, the one that has so many above it. */
    private static double select(double[] values, int count, int above) {
        Selection.select(values, 0, count, count - 1 - above);
        return values[count - 1 - above];
    }

    /** The most samples j that may lie above a margin: P(Binomial(M, ε) ≤ j) must stay below 1 − confidence. */
    static int allowedAbove(int samples, double risk) {
        double logTerm = samples * StrictMath.log1p(-risk);
        double sum = 0;
        int j = 0;
        while (j < samples) {
            sum += StrictMath.exp(logTerm);
            if (sum > 1 - CONFIDENCE) {
                break;
            }
            logTerm += StrictMath.log((samples - j) * risk / ((j + 1) * (1 - risk)));
            j++;
        }
        return j - 1;
    }

    @Override
    public boolean hasSettled() {
        return t > design.risk().settledAt() && t > 2 && Math.sqrt(power.dot(power)) < DIED_OUT;
    }
}
