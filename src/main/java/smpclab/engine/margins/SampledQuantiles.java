package smpclab.engine.margins;

import org.apache.commons.numbers.arrays.Selection;
import smpclab.engine.algebra.Decompositions;
import smpclab.engine.algebra.Matrix;
import smpclab.engine.algebra.Vector;
import smpclab.engine.design.Design;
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

    private final Design design;
    private final LimitRows rows;
    private final int paths;
    private final ErrorPaths errors;
    private final Matrix scaledClosed;
    private Matrix power;
    private int t;

    SampledQuantiles(Design design) {
        this.design = design;
        rows = LimitRows.of(design);
        paths = paths(design.pinned());
        errors = new ErrorPaths(design, paths, SEED);
        errors.start(0);
        scaledClosed =
                design.stateFactor().times(design.closedLoop()).times(Decompositions.inverse(design.stateFactor()));
        power = Matrix.identity(scaledClosed.rows());
    }

    static int paths(DesignSpec design) {
        return (int) Math.max(FEWEST_PATHS, Math.ceil(TaskRules.SAMPLES_IN_TAIL / design.leastRisk()));
    }

    static int settlingSteps(double slowestPole) {
        return (int) Math.min(3 + StrictMath.log(DIED_OUT) / StrictMath.log(slowestPole), Tube.LATEST);
    }

    @Override
    public Vector next() {
        if (t > 0) {
            errors.advance();
            power = power.times(scaledClosed);
        }
        double[] margins = new double[rows.count()];
        double[] values = new double[paths];
        for (int row = 0; t > 0 && row < margins.length; row++) {
            errors.values(row, values);
            int rank = paths - 1 - allowedAbove(paths, design.risk().epsilon(rows.side(row), rows.within(row), t));
            Selection.select(values, rank);
            margins[row] = values[rank];
        }
        t++;
        return Vector.of(margins);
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
