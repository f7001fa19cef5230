package smpclab.engine.simulation;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import smpclab.engine.control.Controller;
import smpclab.engine.model.BySide;
import smpclab.engine.model.Side;

/** What one controller did over some runs. */
final class ControllerTally {
    static final int NONE = Integer.MAX_VALUE;

    final SideTally states;
    final SideTally inputs;
    final SideTally rates;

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

    boolean lastRunWasBroken;
    int violationsInLastRun;

    ControllerTally(Simulation simulation) {
        int steps = simulation.experiment().simulation().steps();
        int horizon = simulation.model().horizon();
        Regions regions = simulation.regions;
        states = new SideTally(regions.limitCount(Side.STATE), steps + 1, 1);
        inputs = new SideTally(regions.limitCount(Side.INPUT), steps, 0);
        rates = new SideTally(regions.limitCount(Side.RATE), steps, 0);
        followed = BySide.of(side -> new SideTally(regions.limitCount(side), horizon + 1, 1));
        traces = new Traces(simulation.model(), simulation.sampling);
    }

    SideTally closedLoop(Side side) {
        return side == Side.STATE ? states : side == Side.INPUT ? inputs : rates;
    }

    private List<SideTally> sides() {
        return List.of(states, inputs, rates, followed.states(), followed.inputs(), followed.rates());
    }

    void count(Controller.Outcome outcome) {
        fallbacks += outcome == Controller.Outcome.FALLBACK ? 1 : 0;
        failedSolves += outcome.wasSolved() ? 0 : 1;
        infeasibleSteps += outcome == Controller.Outcome.INFEASIBLE ? 1 : 0;
    }

    void finish(int run, double runCost, RunEvents events) {
        cost.add(runCost);
        least = Math.min(least, runCost);
        offerCostliest(run, runCost);
        count(run, events, false);
    }

    void diverge(int run, int k, RunEvents events) {
        diverged++;
        firstDivergedRun = Math.min(firstDivergedRun, run);
        states.diverge(k);
        count(run, events, true);
    }

    private void offerCostliest(int run, double runCost) {
        if (runCost > most) {
            most = runCost;
            costliestRun = run;
        }
    }

    private void count(int run, RunEvents events, boolean hasDiverged) {
        violationsInLastRun = (events.stateBroken ? states.endBrokenRun() : 0)
                + (events.inputBroken ? inputs.endBrokenRun() : 0)
                + (events.rateBroken ? rates.endBrokenRun() : 0);
        lastRunWasBroken = hasDiverged || violationsInLastRun > 0;
        relaxedRuns += events.relaxed ? 1 : 0;
        fallbackRuns += events.fellBack ? 1 : 0;
        if (lastRunWasBroken) {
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
