package smpclab.engine.result;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What the search found for one controller. All of it rests on the search's own runs.
 *
 * @param frontier each scale that was tried, in rising order; empty where no scale leaves a first plan
 */
public record Calibration(double marginScale, Status status, List<Point> frontier) {
    /** Whether the margins could be tuned to the risk. */
    public enum Status {
        MET,
        /** Scale 0 is safe enough. */
        NOT_NEEDED,
        /** No scale is safe enough. The scale is then that of the least risk. */
        OUT_OF_REACH
    }

    /**
     * One scale.
     *
     * @param risk by the calibration's measure
     * @param cost the mean; null where every run diverged
     * @param runs that the risk was measured on
     */
    public record Point(
            double marginScale, double risk, @Nullable Double cost, int runs) {}
}
