package smpclab.engine.simulation;

import smpclab.engine.control.Controller;
import smpclab.engine.control.Estimate;

/** Watches the runs of a closed loop, for as long as one of them has not diverged. */
interface StepListener extends Controller.OutcomeListener {
    void states(int k, TruePlant plant, Estimate estimate);

    /** The last step has none. */
    void inputs(int k, TruePlant plant, Estimate estimate, Controller controller);

    @Override
    default void hear(int k, int lane, Controller.Outcome outcome) {}
}
