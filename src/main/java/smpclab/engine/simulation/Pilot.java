package smpclab.engine.simulation;

import java.util.List;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;
import smpclab.engine.control.Controllers;
import smpclab.engine.model.ControllerSpec;

/**
 * Takes each controller through the first runs of a simulation, so that it can keep the laws of the active sets
 * that it meets. Every process does this once, and finds the same.
 */
final class Pilot {
    private static final int RUNS_PER_PILOT_RUN = 10;
    private static final int MOST_STEPS = 300_000;

    private final Simulation simulation;
    private final int runs;
    private @Nullable List<Controllers> trained;

    /** @param runs that the simulation is to make in all */
    Pilot(Simulation simulation, int runs) {
        this.simulation = simulation;
        this.runs = runs;
    }

    /** For each controller that runs. */
    synchronized List<Controllers> controllers(BooleanSupplier cancelled) {
        if (trained == null) {
            int own = Math.min(
                    runs / RUNS_PER_PILOT_RUN,
                    MOST_STEPS / simulation.experiment().simulation().steps());
            trained = simulation.running().stream()
                    .map(law -> law.controllers()
                            .afterPilot(
                                    (controllers, from, to, areOfUse) ->
                                            run(law.spec(), controllers, from, to, areOfUse, cancelled),
                                    own,
                                    runs))
                    .toList();
        }
        return trained;
    }

    /** The runs come in equal batches, and the few that are left over are left out. */
    private void run(
            ControllerSpec spec,
            Controllers controllers,
            int from,
            int to,
            BooleanSupplier areOfUse,
            BooleanSupplier cancelled) {
        // A batch cannot stop early, so it adds at most a half to the runs so far.
        int batches = Math.max(1, Math.ceilDiv(to - from, Math.clamp(from / 2, 1, controllers.mostLanes())));
        int lanes = Math.max(1, (to - from) / batches);
        ControllerTally unused = new ControllerTally(simulation);
        ClosedLoop loop = new ClosedLoop(simulation, simulation.dynamics, spec, controllers, unused, lanes, cancelled);
        RunNoise noise = simulation.newNoise(lanes);
        for (int run = from; run + lanes <= to && areOfUse.getAsBoolean(); run += lanes) {
            noise.start(run);
            loop.run(run, noise, null);
        }
    }
}
