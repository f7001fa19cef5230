package smpclab.engine.result;

import java.util.List;
import org.jspecify.annotations.Nullable;
import smpclab.engine.algebra.Matrix;
import smpclab.engine.algebra.Vector;

/**
 * One controller's signals over time, from the first runs of the Monte Carlo.
 *
 * @param runs how many runs the bands are made of
 * @param steps the steps k that are kept, from 0 to the last: all of them, unless the runs are long. A band of an input
 *     or of Δr has no value for the last.
 * @param largestDeltaR which shows a relaxation that is too rare for the band; null in a result of version 1
 * @param samples some of the runs: their states, one kept step a row. A run that diverges ends early.
 * @param outputs null where the plant has no C
 * @param rates of u(k) − u(k−1); null where that has no limit and no cost
 */
public record Trajectories(
        String controller,
        int runs,
        List<Integer> steps,
        List<Band> states,
        List<Band> inputs,
        Band deltaR,
        @Nullable Vector largestDeltaR,
        List<Matrix> samples,
        @Nullable List<Band> outputs,
        @Nullable List<Band> rates) {

    /** Quantiles by kept step. They end early where all runs have diverged. */
    public record Band(Vector p05, Vector p25, Vector median, Vector p75, Vector p95) {}
}
