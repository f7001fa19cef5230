package smpclab.engine.simulation;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/** What one controller did over some runs. */
final class ControllerTally {
    static final int NONE = Integer.MAX_VALUE;

    final SideTally states;
    final SideTally inputs;
    final Moments cost = new Moments();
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

    ControllerTally(Simulation simulation) {
        int steps = simulation.experiment().simulation().steps();
        int horizon = simulation.model().horizon();
        states = new SideTally(simulation.regions.stateLimits.count, steps + 1, horizon, 1);
        inputs = new SideTally(simulation.regions.inputLimits.count, steps, horizon, 0);
        traces = new Traces(simulation.model(), simulation.sampling);
    }

    void finish(int run, double runCost, boolean stateBroken, boolean inputBroken) {
        cost.add(runCost);
        least = Math.min(least, runCost);
        offerCostliest(run, runCost);
        countBroken(run, stateBroken, inputBroken);
    }

    void diverge(int run, int k, boolean stateBroken, boolean inputBroken) {
        diverged++;
        firstDivergedRun = Math.min(firstDivergedRun, run);
        boolean leftStates = states.outsideFrom(k);
        boolean leftInputs = inputs.outsideFrom(k);
        countBroken(run, stateBroken || leftStates, inputBroken || leftInputs);
    }

    private void offerCostliest(int run, double runCost) {
        if (runCost > most) {
            most = runCost;
            costliestRun = run;
        }
    }

    private void countBroken(int run, boolean stateBroken, boolean inputBroken) {
        states.brokenRuns += stateBroken ? 1 : 0;
        inputs.brokenRuns += inputBroken ? 1 : 0;
        if (stateBroken || inputBroken) {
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
        states.write(out);
        inputs.write(out);
        cost.write(out);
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
    }

    /** Adds the written tally of the runs that come next. */
    void merge(DataInput in) throws IOException {
        states.merge(in);
        inputs.merge(in);
        cost.merge(in);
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
    }
}
