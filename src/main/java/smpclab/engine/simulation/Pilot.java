package smpclab.engine.simulation;

import java.util.List;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;
import smpclab.engine.control.ControlLaw;
import smpclab.engine.control.Controllers;
import smpclab.engine.control.ScaledModel;

/**
 * Takes each controller through the first runs of a large simulation, so that it can keep the laws of the active sets
 * that it meets. Every process does this once, and finds the same.
 */
final class Pilot {
    /** A first result should not wait for a pilot. */
    private static final int SMALL_JOB = 1000;

    private static final int RUNS_PER_PILOT_RUN = 20;
    private static final int MOST_RUNS = 2000;

    /** In products of passes over the horizon. That is a second or less, which a replay has to wait too. */
    private static final double MOST_WORK = 3e8;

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
            ScaledModel model = simulation.model();
            double signals = model.n() + model.m();
            double workPerRun =
                    simulation.experiment().simulation().steps() * (300 + model.horizon() * signals * signals);
            int own = (int) Math.min(Math.min(runs / RUNS_PER_PILOT_RUN, MOST_RUNS), MOST_WORK / workPerRun);
            trained = simulation.running().stream()
                    .map(law -> runs > SMALL_JOB && own > 0 ? train(law, own, cancelled) : law.controllers())
                    .toList();
        }
        return trained;
    }

    private Controllers train(ControlLaw.Ready law, int own, BooleanSupplier cancelled) {
        return law.controllers()
                .afterPilot(
                        (controller, isOfUse) -> {
                            ClosedLoop loop =
                                    new ClosedLoop(simulation, simulation.dynamics, law.spec(), controller, cancelled);
                            RunNoise noise = simulation.newNoise();
                            ControllerTally unused = new ControllerTally(simulation);
                            for (int run = 0; run < own && isOfUse.getAsBoolean(); run++) {
                                noise.draw(run);
                                loop.run(run, noise, unused, null);
                            }
                        },
                        (double) runs / own);
    }
}
