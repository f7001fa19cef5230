package smpclab.engine.control;

import java.util.function.BooleanSupplier;
import smpclab.engine.solver.Lanes;

/** Makes a controller for each thread. */
public interface Controllers {
    /** For no more than {@link #mostLanes}. */
    Controller get(int lanes);

    default int mostLanes() {
        return Lanes.MOST;
    }

    /** Takes controllers through the runs from one number to another, for as long as they are of use. */
    interface PilotRuns {
        void run(Controllers controllers, int from, int to, BooleanSupplier areOfUse);
    }

    /** The same controllers, made faster by what the first runs show. Their inputs stay the optimum, but for rounding. */
    default Controllers afterPilot(PilotRuns pilot, int pilotRuns, int allRuns) {
        return this;
    }
}
