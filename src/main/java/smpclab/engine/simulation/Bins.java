package smpclab.engine.simulation;

import java.util.ArrayList;
import java.util.List;
import smpclab.engine.algebra.Vector;
import smpclab.engine.result.Histogram;

/** Chooses the bins that the histograms of all controllers share. */
final class Bins {
    private static final int FEWEST = 16;
    private static final int MOST = 160;
    /** Costs that agree to this share differ by rounding alone. */
    private static final double SAME = 1e-6;

    private Bins() {}

    /** Round edges that resolve the narrowest distribution, by the Freedman-Diaconis rule, and cut a long tail. */
    static Vector edges(List<ControllerTally> tallies) {
        double low = Double.POSITIVE_INFINITY;
        double high = Double.NEGATIVE_INFINITY;
        double width = Double.POSITIVE_INFINITY;
        for (ControllerTally tally : tallies) {
            CostSketch sketch = tally.sketch;
            double p99 = sketch.quantile(0.99);
            double quartiles = sketch.quantile(0.75) - sketch.quantile(0.25);
            low = Math.min(low, tally.least);
            high = Math.max(high, Math.min(tally.most, Math.max(tally.least, 2 * p99 - sketch.quantile(0.01))));
            width = Math.min(width, 2 * quartiles / StrictMath.cbrt(tally.cost.count()));
        }
        double range = high - low;
        double size = Math.max(-low, high);
        if (range > SAME * size) {
            return RoundSteps.covering(low, high, Math.clamp(width, range / MOST, range / FEWEST));
        }
        return RoundSteps.covering(low, high, size > 0 ? size / 100 : 1);
    }

    static Histogram.Series series(String name, ControllerTally tally, Vector edges) {
        int total = tally.cost.count();
        List<Integer> counts = new ArrayList<>();
        int before = 0;
        for (int i = 1; i < edges.size(); i++) {
            double edge = edges.get(i);
            int below = edge > tally.most ? total : edge <= tally.least ? 0 : tally.sketch.below(edge);
            counts.add(below - before);
            before = below;
        }
        return new Histogram.Series(name, List.copyOf(counts), total - before);
    }
}
