package smpclab.engine.control;

import org.jspecify.annotations.Nullable;
import smpclab.engine.solver.Lanes;

/**
 * A controller at work on consecutive runs in {@link Lanes}, on one thread, in the coordinates of its {@link ScaledModel}.
 * No run depends on another. A step allocates nothing.
 */
public sealed interface Controller permits InputPlayback, LinearFeedback, PredictiveController {
    /** Where a step's input came from. */
    enum Outcome {
        PLANNED,
        /** The measured state was infeasible, so the plan started from the last one's next state. */
        FALLBACK,
        /** No start had a plan, so the input follows the last one. */
        INFEASIBLE,
        /** A solve ended with no proof. The input follows the last plan. */
        FAILED;

        public boolean wasSolved() {
            return this == PLANNED || this == FALLBACK;
        }
    }

    /** Hears of each outcome other than {@link Outcome#PLANNED}. */
    interface OutcomeListener {
        void hear(int k, int lane, Outcome outcome);
    }

    /** Comes before step 0, with the number of the run in lane 0. */
    default void start(int firstRun) {}

    /** Writes the inputs for step k. Those of a run that has ended mean nothing. */
    void step(int k, Estimate estimate, double[][] u, OutcomeListener outcomes);

    /** The relaxation Δr of the last step, by lane. */
    double[] deltaR();

    /** The plan in lane 0 at the last step, which had these arguments; null where the lab sees none. */
    @Nullable
    NominalPath plan(int k, Estimate estimate);
}
