package smpclab.engine.simulation;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import smpclab.engine.control.Controller;
import smpclab.engine.model.BySide;
import smpclab.engine.validation.InvalidInputException;

/** What one controller did over some runs. */
final class ControllerTally {
    static final int NONE = Integer.MAX_VALUE;

    /** The squares of all runs' costs must have a finite sum. */
    private static final double LARGEST_COST = 1e150;

    final BySide<SideTally> closedLoop;

    /** When the first plan is followed. */
    final BySide<SideTally> followed;

    final Moments cost = new Moments();
    /** The part of it that prices make. */
    final Moments priced = new Moments();
    /** The costs of the first runs, among which the median run is sought. NaN where a run diverged. */
    final List<Double> firstCosts = new ArrayList<>();

    final Traces traces;
    CostSketch sketch = new CostSketch();
    double least = Double.POSITIVE_INFINITY;
    double most = Double.NEGATIVE_INFINITY;
    int costliestRun = NONE;
    int firstBrokenRun = NONE;
    int firstDivergedRun = NONE;
    int brokenRuns;
    int diverged;
    long fallbacks;
    long failedSolves;
    long infeasibleSteps;
    int relaxedRuns;
    int fallbackRuns;

    ControllerTally(Simulation simulation) {
        int steps = simulation.experiment().simulation().steps();
        int horizon = simulation.model().horizon();
        BySide<Integer> limits =
                BySide.of(side -> simulation.regions.limits.get(side).rows());
        closedLoop = new BySide<>(
                new SideTally(limits.states(), steps + 1, 1),
                new SideTally(limits.inputs(), steps, 0),
                new SideTally(limits.rates(), steps, 0));
        followed = BySide.of(side -> new SideTally(limits.get(side), horizon + 1, 1));
        traces = new Traces(simulation.model(), simulation.sampling);
    }

    private List<SideTally> sides() {
        return List.of(
                closedLoop.states(),
                closedLoop.inputs(),
                closedLoop.rates(),
                followed.states(),
                followed.inputs(),
                followed.rates());
    }

    void count(Controller.Outcome outcome) {
        fallbacks += outcome == Controller.Outcome.FALLBACK ? 1 : 0;
        failedSolves += outcome.wasSolved() ? 0 : 1;
        infeasibleSteps += outcome == Controller.Outcome.INFEASIBLE ? 1 : 0;
    }

    /** @param pricedPart what prices make of the cost */
    void finish(int run, double runCost, double pricedPart) {
        if (!(Math.abs(runCost) <= LARGEST_COST)) {
            throw new InvalidInputException(
                    "simulation.x0",
                    "The costs of the runs are too large to compute with. Choose units in which the start, the limits and the weights are nearer to 1.");
        }
        cost.add(runCost);
        priced.add(pricedPart);
        least = Math.min(least, runCost);
        offerCostliest(run, runCost);
    }

    void diverge(int run) {
        diverged++;
        firstDivergedRun = Math.min(firstDivergedRun, run);
    }

    private void offerCostliest(int run, double runCost) {
        if (runCost > most) {
            most = runCost;
            costliestRun = run;
        }
    }

    /** For every run, whether it diverged or not. */
    void count(int run, boolean isBroken, boolean relaxed, boolean fellBack) {
        relaxedRuns += relaxed ? 1 : 0;
        fallbackRuns += fellBack ? 1 : 0;
        if (isBroken) {
            brokenRuns++;
            firstBrokenRun = Math.min(firstBrokenRun, run);
        }
    }

    /** Takes the distribution of the costs of consecutive runs. */
    void sketch(int firstRun, double[] costs) {
        sketch = CostSketch.of(costs);
        for (int i = 0; i < costs.length && firstRun + i < CostSketch.CAPACITY; i++) {
            firstCosts.add(costs[i]);
        }
    }

    void write(DataOutput out) throws IOException {
        for (SideTally side : sides()) {
            side.write(out);
        }
        cost.write(out);
        priced.write(out);
        sketch.write(out);
        traces.write(out);
        out.writeInt(firstCosts.size());
        for (double runCost : firstCosts) {
            out.writeDouble(runCost);
        }
        out.writeDouble(least);
        out.writeInt(costliestRun);
        out.writeDouble(most);
        out.writeInt(firstBrokenRun);
        out.writeInt(firstDivergedRun);
        out.writeInt(brokenRuns);
        out.writeInt(diverged);
        out.writeLong(fallbacks);
        out.writeLong(failedSolves);
        out.writeLong(infeasibleSteps);
        out.writeInt(relaxedRuns);
        out.writeInt(fallbackRuns);
    }

    /** Adds the written tally of the runs that come next. */
    void merge(DataInput in) throws IOException {
        for (SideTally side : sides()) {
            side.merge(in);
        }
        cost.merge(in);
        priced.merge(in);
        sketch.merge(in);
        traces.merge(in);
        for (int left = in.readInt(); left > 0; left--) {
            firstCosts.add(in.readDouble());
        }
        least = Math.min(least, in.readDouble());
        offerCostliest(in.readInt(), in.readDouble());
        firstBrokenRun = Math.min(firstBrokenRun, in.readInt());
        firstDivergedRun = Math.min(firstDivergedRun, in.readInt());
        brokenRuns += in.readInt();
        diverged += in.readInt();
        fallbacks += in.readLong();
        failedSolves += in.readLong();
        infeasibleSteps += in.readLong();
        relaxedRuns += in.readInt();
        fallbackRuns += in.readInt();
    }
}
