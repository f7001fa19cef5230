package smpclab.engine.simulation;

import java.util.Arrays;
import smpclab.engine.control.ScaledModel;
import smpclab.engine.model.Side;

/** Compares two controllers that take the same runs together. */
final class LoopPair {
    /**
     * Two inputs are the same if they agree to this share of the largest in their run. The rest is the solver's
     * tolerance.
     */
    private static final double SAME_INPUT = 1e-5;

    /** Inputs that rest on a limit at 0 differ by no more than this, the tolerance of the nearest limit. */
    private final double restingInput;

    private final ClosedLoop a;
    private final ClosedLoop b;
    private final PairTally tally;

    /** By lane, the largest input of the first, and the largest difference of the second's from it. */
    private final double[] largest;

    private final double[] gaps;

    LoopPair(ScaledModel model, ClosedLoop a, ClosedLoop b, PairTally tally) {
        this.a = a;
        this.b = b;
        this.tally = tally;
        double steepest = model.limitRows(Side.INPUT).largestMagnitude();
        restingInput = steepest > 0 ? ScaledModel.INSIDE / steepest : 0;
        largest = new double[a.ends.length];
        gaps = new double[largest.length];
    }

    void start() {
        Arrays.fill(largest, 0);
        Arrays.fill(gaps, 0);
    }

    /** Those of the step that both have just made. The NaN of a run that has ended changes nothing. */
    void compareInputs() {
        for (int i = 0; i < a.plant.u.length; i++) {
            double[] first = a.plant.u[i];
            double[] second = b.plant.u[i];
            for (int lane = 0; lane < gaps.length; lane++) {
                double size = Math.abs(first[lane]);
                double gap = Math.abs(first[lane] - second[lane]);
                largest[lane] = size > largest[lane] ? size : largest[lane];
                gaps[lane] = gap > gaps[lane] ? gap : gaps[lane];
            }
        }
    }

    void countRuns() {
        int steps = a.steps;
        for (int lane = 0; lane < gaps.length; lane++) {
            boolean differ = Math.min(a.ends[lane], steps) != Math.min(b.ends[lane], steps)
                    || gaps[lane] > Math.max(SAME_INPUT * largest[lane], restingInput);
            tally.differentRuns += differ ? 1 : 0;
            tally.brokenRuns.add((a.isBroken(lane) ? 1 : 0) - (b.isBroken(lane) ? 1 : 0));
            tally.violations.add(a.violations[lane] - b.violations[lane]);
        }
    }
}
