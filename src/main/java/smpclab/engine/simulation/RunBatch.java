package smpclab.engine.simulation;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BooleanSupplier;
import smpclab.engine.control.ControlLaw;
import smpclab.engine.control.NominalPath;
import smpclab.engine.solver.Lanes;

/**
 * Takes all controllers through consecutive runs in {@link Lanes}, on one thread. They take each step together, so that
 * they share its noise and their inputs can be compared.
 */
final class RunBatch {
    final int lanes;

    private final Simulation simulation;
    private final Tally tally;
    private final RunNoise noise;
    private final List<ClosedLoop> loops = new ArrayList<>();
    private final List<PlanFollower> followers = new ArrayList<>();

    /** In the order of {@link Tally#pairs}. */
    private final List<LoopPair> pairs = new ArrayList<>();

    RunBatch(Simulation simulation, Tally tally, int lanes, BooleanSupplier cancelled) {
        this.simulation = simulation;
        this.tally = tally;
        this.lanes = lanes;
        noise = simulation.newNoise(lanes);
        for (ControlLaw.Ready law : simulation.running()) {
            ControllerTally own = tally.controllers.get(loops.size());
            loops.add(simulation.newLoop(simulation.dynamics, law, own, lanes, cancelled));
            NominalPath plan = law.path();
            if (simulation.followsPlans && plan != null) {
                followers.add(new PlanFollower(simulation, plan, own.followed, lanes, cancelled));
            }
        }
        for (int a = 0; a < loops.size(); a++) {
            for (int b = a + 1; b < loops.size(); b++) {
                pairs.add(new LoopPair(simulation.model(), loops.get(a), loops.get(b), tally.pairs.get(pairs.size())));
            }
        }
    }

    /** Counts a run in each lane, and writes their costs by controller, from some index on. */
    void run(int firstRun, double[][] costs, int at) {
        noise.start(firstRun);
        int traced = Math.min(lanes, simulation.sampling.runs() - firstRun);
        for (int c = 0; c < loops.size(); c++) {
            loops.get(c)
                    .start(
                            firstRun,
                            noise,
                            traced > 0 ? tally.controllers.get(c).traces.nextRuns(traced, lanes) : null);
        }
        followers.forEach(follower -> follower.start(noise));
        pairs.forEach(LoopPair::start);
        int steps = simulation.experiment().simulation().steps();
        int horizon = followers.isEmpty() ? -1 : simulation.model().horizon();
        for (int k = 0; k <= Math.max(steps, horizon); k++) {
            noise.draw(k);
            for (int c = 0; k <= steps && c < loops.size(); c++) {
                loops.get(c).step(k, noise);
            }
            for (int p = 0; k < steps && p < pairs.size(); p++) {
                pairs.get(p).compareInputs();
            }
            for (int f = 0; k <= horizon && f < followers.size(); f++) {
                followers.get(f).step(k, noise);
            }
        }
        pairs.forEach(LoopPair::countRuns);
        for (int c = 0; c < loops.size(); c++) {
            for (int lane = 0; lane < lanes; lane++) {
                costs[c][at + lane] = loops.get(c).cost(lane);
                if (tally.equations != null) {
                    tally.equations.add(c, loops.get(c), lane, noise.parameters[lane]);
                }
            }
        }
    }
}
