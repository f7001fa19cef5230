package smpclab.engine.simulation;

import java.util.concurrent.CancellationException;
import java.util.function.BooleanSupplier;

/** Takes all controllers through consecutive runs, on one thread. They take each run together, so that their inputs can be compared. */
final class RunSequence {
    private final Simulation simulation;
    private final Tally tally;
    private final int firstRun;
    private final int endRun;
    private final double[][] costs;
    private final BooleanSupplier cancelled;
    private final RunNoise noise;
    private final PlanFollower plans;
    private final ClosedLoop[] loops;

    /** @param costs to be filled, by controller and run */
    RunSequence(Simulation simulation, Tally tally, int firstRun, double[][] costs, BooleanSupplier cancelled) {
        this.simulation = simulation;
        this.tally = tally;
        this.firstRun = firstRun;
        this.costs = costs;
        this.cancelled = cancelled;
        endRun = firstRun + costs[0].length;
        noise = simulation.newNoise();
        plans = new PlanFollower(simulation, cancelled);
        loops = simulation.running().stream()
                .map(law -> new ClosedLoop(simulation, simulation.dynamics, law, cancelled))
                .toArray(ClosedLoop[]::new);
    }

    void run() {
        if (simulation.dynamics instanceof LinearDynamics linear) {
            runInBatches(new FeedbackBatch(simulation, linear, endRun - firstRun));
            return;
        }
        for (int run = firstRun; run < endRun; run++) {
            noise.draw(run);
            plans.follow(noise, tally.controllers);
            closeLoops(run);
        }
    }

    /** A linear plant takes many runs side by side, wherever the input is linear in the state too. */
    private void runInBatches(FeedbackBatch batch) {
        BatchedPlans batchedPlans = new BatchedPlans(simulation, plans, batch, noise);
        for (int first = firstRun; first < endRun; first += batch.lanes) {
            if (cancelled.getAsBoolean()) {
                throw new CancellationException();
            }
            int runs = Math.min(batch.lanes, endRun - first);
            for (int lane = 0; lane < runs; lane++) {
                noise.draw(first + lane);
                batchedPlans.add(lane, noise);
                if (!batch.hasClosedLoop()) {
                    closeLoops(first + lane);
                }
            }
            batchedPlans.follow(runs, tally.controllers);
            for (int lane = 0; lane < runs && batch.hasClosedLoop(); lane++) {
                closeLoops(first + lane, batch, lane);
            }
        }
    }

    private void closeLoops(int run) {
        for (int c = 0; c < loops.length; c++) {
            closeLoop(c, run);
        }
        tally.compare(loops);
    }

    /** The same, where the batch has run some of the loops. */
    private void closeLoops(int run, FeedbackBatch batch, int lane) {
        boolean hasNoise = false;
        for (int c = 0; c < loops.length; c++) {
            if (batch.closesLoop[c] && !isTraced(run)) {
                costs[c][run - firstRun] = loops[c].count(run, batch, lane, tally.controllers.get(c));
                continue;
            }
            if (!hasNoise) {
                batch.restoreNoise(lane, noise);
                hasNoise = true;
            }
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
