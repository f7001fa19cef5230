package smpclab.engine.control;

/** A controller at work on one thread, in the coordinates of its {@link ScaledModel}. A step allocates nothing. */
public sealed interface Controller permits LinearFeedback, PredictiveController {
    /** Where a step's input came from. */
    enum Outcome {
        PLANNED,
        /** The measured state was infeasible, so the plan started from the last one's next state. */
        FALLBACK,
        /** A solve ended with no proof, or no start was feasible. The input follows the last plan. */
        FAILED
    }

    /**
     * Reads the state x at step k from the start of {@code xu}, and writes the input after it. Step 0 starts a new run,
     * which owes nothing to those before it.
     */
    Outcome step(int k, double[] xu);

    /** The relaxation Δr of the last step. */
    double deltaR();

    /** The plan of the last step. */
    NominalPath plan();
}
