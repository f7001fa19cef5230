package smpclab.engine.simulation;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import smpclab.engine.algebra.Vector;
import smpclab.engine.control.ControlLaw;
import smpclab.engine.result.Comparison;
import smpclab.engine.result.ControllerLimits;
import smpclab.engine.result.ControllerResult;
import smpclab.engine.result.EquationRuns;
import smpclab.engine.result.Histogram;
import smpclab.engine.result.MeasuredRisk;
import smpclab.engine.result.Trajectories;

/** Reads a tally as the parts of a result. */
public final class Summary {

    private final Tally tally;
    private final Simulation simulation;

    public Summary(Tally tally) {
        this.tally = tally;
        simulation = tally.simulation;
    }

    public List<ControllerResult> controllers() {
        return summaries().map(ControllerSummary::result).toList();
    }

    public List<ControllerLimits> limits() {
        return summaries().map(ControllerSummary::limits).toList();
    }

    private Stream<ControllerSummary> summaries() {
        Iterator<ControllerTally> running = tally.controllers.iterator();
        List<ControllerSummary> summaries = new ArrayList<>();
        for (ControlLaw law : simulation.laws) {
            summaries.add(new ControllerSummary(
                    simulation,
                    law,
                    tally.runs,
                    law instanceof ControlLaw.Ready && tally.runs > 0 ? running.next() : null));
        }
        return summaries.stream();
    }

    /** Of the controllers that run. There must be a run. */
    public List<MeasuredRisk> risks() {
        return IntStream.range(0, tally.controllers.size())
                .mapToObj(c -> new ControllerSummary(
                                simulation, simulation.running().get(c), tally.runs, null)
                        .risk(tally.controllers.get(c)))
                .toList();
    }

    /** Of a controller that runs, by its place among those. NaN where no run has a cost. */
    public double meanCost(int running) {
        Moments cost = tally.controllers.get(running).cost;
        return cost.count() == 0 ? Double.NaN : cost.mean();
    }

    public List<Comparison> comparisons() {
        return comparisons((comparison, batches) -> comparison);
    }

    /** The same, where the function adds to each comparison of a calibrated experiment what follows from its batches. */
    public List<Comparison> comparisons(BiFunction<Comparison, BatchMeans, Comparison> calibrated) {
        List<Comparison> comparisons = new ArrayList<>();
        int pair = 0;
        for (int a = 0; a < tally.controllers.size(); a++) {
            for (int b = a + 1; b < tally.controllers.size(); b++, pair++) {
                PairTally both = tally.pairs.get(pair);
                Moments difference = both.cost;
                double meanA = tally.controllers.get(a).cost.mean();
                double meanB = tally.controllers.get(b).cost.mean();
                if (difference.count() > 0) {
                    Comparison plain = new Comparison(
                            name(a),
                            name(b),
                            difference.mean(),
                            difference.ci95(),
                            meanA > 0 && meanB > 0 && Double.isFinite(meanA / meanB) ? meanA / meanB : null,
                            both.differentRuns,
                            new Comparison.RiskDifference(both.brokenRuns.ci95(), both.violations.ci95()),
                            null);
                    comparisons.add(tally.batches.isEmpty() ? plain : calibrated.apply(plain, tally.batches.get(pair)));
                }
            }
        }
        return List.copyOf(comparisons);
    }

    /** Null where no run has a cost. */
    public @Nullable Histogram histogram() {
        List<Integer> costed = IntStream.range(0, tally.controllers.size())
                .filter(c -> tally.controllers.get(c).cost.count() > 0)
                .boxed()
                .toList();
        if (costed.isEmpty()) {
            return null;
        }
        Vector edges = Bins.edges(costed.stream().map(tally.controllers::get).toList());
        return new Histogram(
                edges,
                costed.stream()
                        .map(c -> Bins.series(name(c), tally.controllers.get(c), edges))
                        .toList());
    }

    /** Null unless there were runs on the plant's equations. */
    public @Nullable EquationRuns equations() {
        return tally.equations == null || tally.runs == 0 ? null : tally.equations.summary();
    }

    public List<Trajectories> trajectories() {
        return IntStream.range(0, tally.runs == 0 ? 0 : tally.controllers.size())
                .mapToObj(c -> tally.controllers.get(c).traces.summary(name(c)))
                .toList();
    }

    private String name(int running) {
        return simulation.running().get(running).spec().name();
    }
}
