package smpclab.engine.result;

import java.util.List;
import org.jspecify.annotations.Nullable;
import smpclab.engine.algebra.Interval;
import smpclab.engine.algebra.Vector;

/**
 * What only runs on a plant's equations have.
 *
 * @param parameters one for each parameter whose range has a width
 */
public record EquationRuns(List<Failure> failures, List<ByParameter> parameters) {
    /** Why an equation could not be solved. */
    public enum Cause {
        NOT_FINITE,
        TOO_MANY_STEPS
    }

    /**
     * Runs that ended for one cause. They count as diverged.
     *
     * @param equation its place in the plant's equations, from 0
     */
    public record Failure(String controller, int equation, Cause cause, int runs) {}

    /** The runs, sorted by their value of one parameter into bins of equal width. */
    public record ByParameter(String name, Vector edges, List<Series> series) {}

    /** The bins of one controller. */
    public record Series(String controller, List<Bin> bins) {}

    /**
     * The runs of one controller within two edges.
     *
     * @param brokenRuns those that broke a limit or diverged
     * @param cost the mean of those that did not diverge; null, with its interval, where there are none
     */
    public record Bin(
            int runs,
            int brokenRuns,
            @Nullable Double cost,
            @Nullable Interval ci95) {}
}
