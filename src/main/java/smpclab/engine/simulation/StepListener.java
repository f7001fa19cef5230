package smpclab.engine.simulation;

import smpclab.engine.control.Controller;

/** Watches a run. */
interface StepListener {
    /** The scaled state and input of step k. After the last step, or where a run diverges, only the state counts. */
    void state(int k, double[] xu);

    void input(int k, double[] xu, Controller controller, Controller.Outcome outcome);
}
