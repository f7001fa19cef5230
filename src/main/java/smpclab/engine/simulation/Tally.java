package smpclab.engine.simulation;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import smpclab.engine.equations.EquationSystem;
import smpclab.engine.model.RiskMeasure;
import smpclab.engine.result.MeasuredRisk;

/** What the running controllers of a simulation did over consecutive runs. Its size does not grow with them. */
public final class Tally {
    final Simulation simulation;
    final List<ControllerTally> controllers;
    /** For each pair a &lt; b, in order. */
    final List<PairTally> pairs = new ArrayList<>();

    /** For each pair, where the experiment is calibrated. Each tally that was closed is one batch. */
    final List<BatchMeans> batches = new ArrayList<>();

    /** Null unless the runs meet the equations. */
    final @Nullable EquationTally equations;

    int runs;

    /** No runs yet. */
    public Tally(Simulation simulation) {
        this.simulation = simulation;
        controllers = simulation.running().stream()
                .map(running -> new ControllerTally(simulation))
                .toList();
        for (int pair = 0; pair < controllers.size() * (controllers.size() - 1) / 2; pair++) {
            pairs.add(new PairTally());
            if (simulation.experiment().calibration() != null) {
                batches.add(new BatchMeans());
            }
        }
        EquationSystem system = simulation.experiment().trueEquations();
        equations = system == null ? null : new EquationTally(simulation, system);
    }

    /** Takes the costs of the runs that were counted, by controller and run. */
    void close(int firstRun, int count, double[][] costs) {
        runs = count;
        int pair = 0;
        for (int a = 0; a < costs.length; a++) {
            controllers.get(a).sketch(firstRun, costs[a]);
            for (int b = a + 1; b < costs.length; b++) {
                Moments moments = pairs.get(pair++).cost;
                for (int i = 0; i < count; i++) {
                    double difference = costs[a][i] - costs[b][i];
                    if (!Double.isNaN(difference)) {
                        moments.add(difference);
                    }
                }
            }
        }
        if (!batches.isEmpty() && runs > 0) {
            closeBatch(Objects.requireNonNull(simulation.experiment().calibration())
                    .measure());
        }
    }

    private void closeBatch(RiskMeasure measure) {
        List<MeasuredRisk> risks = new Summary(this).risks();
        int pair = 0;
        for (int a = 0; a < risks.size(); a++) {
            for (int b = a + 1; b < risks.size(); b++, pair++) {
                if (pairs.get(pair).cost.count() > 0) {
                    batches.get(pair)
                            .add(
                                    runs,
                                    pairs.get(pair).cost.mean(),
                                    risks.get(a).of(measure).value(),
                                    risks.get(b).of(measure).value());
                }
            }
        }
    }

    public void write(DataOutput out) throws IOException {
        out.writeInt(runs);
        for (ControllerTally controller : controllers) {
            controller.write(out);
        }
        for (PairTally pair : pairs) {
            pair.write(out);
        }
        for (BatchMeans pair : batches) {
            pair.write(out);
        }
        if (equations != null) {
            equations.write(out);
        }
    }

    /** Adds the written tally of the runs that come next. */
    public void merge(DataInput in) throws IOException {
        runs += in.readInt();
        for (ControllerTally controller : controllers) {
            controller.merge(in);
        }
        for (PairTally pair : pairs) {
            pair.merge(in);
        }
        for (BatchMeans pair : batches) {
            pair.merge(in);
        }
        if (equations != null) {
            equations.merge(in);
        }
    }
}
