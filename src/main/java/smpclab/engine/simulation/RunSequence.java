package smpclab.engine.simulation;

import java.util.function.BooleanSupplier;

/** Takes all controllers through consecutive runs, on one thread. They take each run together, so that their inputs can be compared. */
final class RunSequence {
    private final Simulation simulation;
    private final Tally tally;
    private final int firstRun;
    private final int endRun;
    private final double[][] costs;
    private final RunNoise noise;
    private final PlanFollower plans;
    private final ClosedLoop[] loops;

    /** @param costs to be filled, by controller and run */
    RunSequence(Simulation simulation, Tally tally, int firstRun, double[][] costs, BooleanSupplier cancelled) {
        this.simulation = simulation;
        this.tally = tally;
        this.firstRun = firstRun;
        this.costs = costs;
        endRun = firstRun + costs[0].length;
        noise = simulation.newNoise();
        plans = new PlanFollower(simulation, cancelled);
        loops = simulation.running().stream()
                .map(law -> new ClosedLoop(simulation, simulation.dynamics, law, cancelled))
                .toArray(ClosedLoop[]::new);
    }

    void run() {
        BatchedPlans batch = simulation.followsPlans && simulation.dynamics instanceof LinearDynamics linear
                ? new BatchedPlans(simulation, plans, linear, endRun - firstRun, noise)
                : null;
        for (int run = firstRun; run < endRun; run++) {
            noise.draw(run);
            if (batch != null) {
                int lane = (run - firstRun) % batch.lanes;
                batch.add(lane, noise);
                if (lane + 1 == batch.lanes || run + 1 == endRun) {
                    batch.follow(lane + 1, tally.controllers);
                }
            } else if (simulation.followsPlans) {
                plans.follow(noise, tally.controllers);
            }
            closeLoops(run);
        }
    }

    private void closeLoops(int run) {
        for (int c = 0; c < loops.length; c++) {
            closeLoop(c, run);
        }
        tally.compare(loops);
    }

    private void closeLoop(int c, int run) {
        ControllerTally own = tally.controllers.get(c);
        costs[c][run - firstRun] = loops[c].run(run, noise, own, isTraced(run) ? own.traces.nextRun() : null);
        if (tally.equations != null) {
            tally.equations.add(c, loops[c], costs[c][run - firstRun], noise.parameters);
        }
    }

    private boolean isTraced(int run) {
        return run < simulation.sampling.runs();
    }
}
