package smpclab.engine.simulation;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import smpclab.engine.algebra.Matrix;
import smpclab.engine.algebra.Vector;
import smpclab.engine.audit.Audits;
import smpclab.engine.audit.Promises;
import smpclab.engine.audit.Risks;
import smpclab.engine.control.ControlLaw;
import smpclab.engine.control.NominalPath;
import smpclab.engine.control.Predictions;
import smpclab.engine.control.ScaledModel;
import smpclab.engine.control.TerminalSets;
import smpclab.engine.design.Checks;
import smpclab.engine.margins.Margins;
import smpclab.engine.model.ControllerSpec;
import smpclab.engine.model.Experiment;
import smpclab.engine.model.HalfSpaces;
import smpclab.engine.model.Side;
import smpclab.engine.result.ControllerLimits;
import smpclab.engine.result.ControllerResult;
import smpclab.engine.result.ControllerResult.Frequency;
import smpclab.engine.result.ControllerResult.NotableRuns;
import smpclab.engine.result.ControllerResult.PlanFrequency;
import smpclab.engine.result.ControllerResult.Status;
import smpclab.engine.result.ControllerResultBuilder;
import smpclab.engine.result.Cost;
import smpclab.engine.result.LimitResult;
import smpclab.engine.result.MeasuredRisk;
import smpclab.engine.result.Plan;
import smpclab.engine.result.Violations;

/** Reads one controller's law and tally as its part of a result. */
final class ControllerSummary {
    private static final double TAIL = 0.05;

    private final Experiment experiment;
    private final ScaledModel model;
    private final ControlLaw law;
    private final ControllerSpec spec;
    private final int runs;

    /** Null where the controller made no run. */
    private final @Nullable ControllerTally own;

    ControllerSummary(Simulation simulation, ControlLaw law, int runs, @Nullable ControllerTally own) {
        this.own = own;

        this.law = law;
        this.runs = runs;
        experiment = simulation.experiment();
        model = simulation.model();
        spec = law.spec();
    }

    ControllerResult result() {
        ControllerResultBuilder result = ControllerResultBuilder.builder()
                .name(spec.name())
                .certified(spec.promises()
                        && law instanceof ControlLaw.Ready started
                        && started.startsUnrelaxed()
                        && Checks.failedFor(experiment, model.design(), spec).isEmpty())
                .terminal(spec.scheme().plans() ? spec.terminal() : null)
                .infeasibleSteps(own == null ? 0 : own.infeasibleSteps)
                .relaxedRuns(own == null ? 0 : own.relaxedRuns)
                .fallbackRuns(own == null ? 0 : own.fallbackRuns);
        switch (law) {
            case ControlLaw.Infeasible infeasible ->
                result.status(Status.INFEASIBLE).reason(infeasible.reason());
            case ControlLaw.Ready ready -> {
                result.status(Status.OK).plan(ready.plan());
                if (own != null) {
                    addRuns(result, ready.plan(), own);
                }
            }
        }
        return result.build();
    }

    private void addRuns(ControllerResultBuilder result, @Nullable Plan plan, ControllerTally own) {
        boolean anchored = experiment.isAnchored();
        boolean rates = experiment.plant().hasRateLimits();
        SideTally states = own.followed.states();
        SideTally inputs = own.followed.inputs();
        Cost cost = own.cost.count() == 0 ? null : cost(own);
        Promises promises = new Promises(
                experiment,
                model.design(),
                spec,
                new Promises.Events(plan, own.fallbacks, own.infeasibleSteps, own.diverged));
        MeasuredRisk risk = risk(own);
        result.cost(cost)
                .frequency(new Frequency(
                        anchored ? inside(own.closedLoop.states().outsideEllipsoid, 0) : null,
                        inside(own.closedLoop.states().outsideLimits, 0),
                        anchored ? inside(own.closedLoop.inputs().outsideEllipsoid, 0) : null,
                        inside(own.closedLoop.inputs().outsideLimits, 0),
                        rates ? inside(own.closedLoop.rates().outsideLimits, 0) : null))
                .planFrequency(
                        plan == null
                                ? null
                                : new PlanFrequency(
                                        anchored ? inside(states.outsideEllipsoid, 1) : null,
                                        anchored ? inside(inputs.outsideEllipsoid, 1) : null,
                                        inside(states.outsideLimits, 1),
                                        inside(inputs.outsideLimits, 1),
                                        rates ? inside(own.followed.rates().outsideLimits, 1) : null))
                .risk(risk)
                .violations(violations(own, promises))
                .audit(Audits.of(experiment, promises, runs, risk, own.closedLoop::get))
                .notableRuns(notableRuns(own, cost))
                .fallbacks(own.fallbacks)
                .failedSolves(own.failedSolves)
                .diverged(own.diverged);
    }

    ControllerLimits limits() {
        NominalPath plan = law instanceof ControlLaw.Ready ready ? ready.path() : null;
        ControllerTally own = this.own;
        List<LimitResult> limits = new ArrayList<>();
        Margins margins = model.sets().margins(spec);
        int horizon = model.horizon();
        for (Side side : Side.values()) {
            List<String> labels = experiment.limitLabels(side);
            Matrix predicted = plan == null ? null : Predictions.ofLimits(model, plan, side);
            int inClosedLoop = Math.min(horizon, experiment.simulation().steps() - (side == Side.STATE ? 0 : 1));
            IntStream.range(0, labels.size())
                    .forEach(row -> limits.add(new LimitResult(
                            side,
                            labels.get(row),
                            Vector.of(
                                    horizon,
                                    i -> margins.at(side, row, i + 1)
                                            * model.limits(side).bounds().get(row)),
                            predicted == null ? null : predicted.row(row),
                            own == null || plan == null
                                    ? null
                                    : Vector.of(
                                            horizon,
                                            i -> share(runs
                                                    - own.followed.get(side).ofLimit(row, i + 1))),
                            own == null
                                    ? null
                                    : Vector.of(
                                            inClosedLoop,
                                            i -> share(runs
                                                    - own.closedLoop.get(side).ofLimit(row, i + 1))),
                            side == Side.STATE || plan == null
                                    ? null
                                    : Double.valueOf(keepsAtStart(plan, side, row) ? 1 : 0),
                            side == Side.STATE || own == null
                                    ? null
                                    : Double.valueOf(share(
                                            runs - own.closedLoop.get(side).ofLimit(row, 0))))));
        }
        return new ControllerLimits(spec.name(), List.copyOf(limits), TerminalSets.of(model, spec, plan));
    }

    private boolean keepsAtStart(NominalPath plan, Side side, int row) {
        return model.limitRows(side).row(row).dot(plan.signal(model, side, 0))
                <= model.timeline().at(0).bounds(side)[row] + ScaledModel.INSIDE;
    }

    private Vector inside(int[] outside, int first) {
        return Vector.of(outside.length - first, k -> share(runs - outside[first + k]));
    }

    private double share(int some) {
        return (double) some / runs;
    }

    private Cost cost(ControllerTally own) {
        return new Cost(
                own.cost.mean(),
                own.cost.stdDev(),
                own.cost.ci95(),
                own.least,
                quantile(own, 0.05),
                quantile(own, 0.5),
                quantile(own, 0.95),
                quantile(own, 0.99),
                own.most,
                Math.clamp(own.sketch.tailMean(TAIL), own.least, own.most),
                experiment.schedule().hasPrices() ? own.priced.mean() : null);
    }

    private static double quantile(ControllerTally own, double probability) {
        return Math.clamp(own.sketch.quantile(probability), own.least, own.most);
    }

    MeasuredRisk risk(ControllerTally own) {
        List<Risks.Counts> limits = new ArrayList<>();
        for (Side side : Side.values()) {
            List<String> labels = labelsAsBroken(own, side, 1);
            for (int row = 0; row < labels.size(); row++) {
                limits.add(own.closedLoop.get(side).counts(row, labels.get(row)));
            }
        }
        return Risks.of(limits, own.brokenRuns, runs, experiment.simulation().steps());
    }

    /** A limit that moves is named by the bounds that were broken: at most so many, and that of the worst step first. */
    private List<String> labelsAsBroken(ControllerTally own, Side side, int most) {
        List<String> labels = new ArrayList<>(experiment.limitLabels(side));
        for (int row = 0; side == Side.STATE && experiment.schedule().movesLimits() && row < labels.size(); row++) {
            Map<Double, String> byBound = new LinkedHashMap<>();
            for (int k : own.closedLoop.states().worstSteps(row)) {
                double bound = model.timeline().at(k).bounds(side)[row];
                if (byBound.size() < most && !byBound.containsKey(bound)) {
                    byBound.put(bound, experiment.limitLabel(side, row, k));
                }
            }
            if (!byBound.isEmpty()) {
                labels.set(
                        row,
                        byBound.size() > 2
                                ? byBound.values().iterator().next() + " or as scheduled"
                                : String.join(" or ", byBound.values()));
            }
        }
        return labels;
    }

    private Violations violations(ControllerTally own, Promises promises) {
        List<Violations.OfLimit> limits = new ArrayList<>();
        for (Side side : Side.values()) {
            SideTally counts = own.closedLoop.get(side);
            HalfSpaces rows = model.limits(side);
            List<String> labels = labelsAsBroken(own, side, 3);
            for (int i = 0; i < rows.bounds().size(); i++) {
                long steps = counts.brokenSteps(i);
                double bound = rows.bounds().get(i);
                double mean = steps == 0 ? 0 : bound * counts.excessSum[i] / (double) steps;
                limits.add(new Violations.OfLimit(side, labels.get(i), steps, mean, bound * counts.excessMax[i]));
            }
        }
        return new Violations(
                share(runs - own.brokenRuns),
                share(own.closedLoop.states().brokenRuns),
                share(own.closedLoop.inputs().brokenRuns),
                List.copyOf(limits),
                experiment.plant().hasRateLimits() ? share(own.closedLoop.rates().brokenRuns) : null,
                own.closedLoop.inputs().brokenRuns > 0
                        ? promises.whyAHardInputPasses().orElse(null)
                        : null);
    }

    /** A run that diverges is worse than any cost. The median run is the nearest to it among the first ones. */
    private static NotableRuns notableRuns(ControllerTally own, @Nullable Cost cost) {
        double median = cost == null ? 0 : cost.median();
        // Of an even number, two are equally near. The cheaper one is taken, so that rounding does not decide.
        DoubleUnaryOperator distance = runCost -> runCost > median ? 1.001 * (runCost - median) : median - runCost;
        int medianRun = IntStream.range(0, own.firstCosts.size())
                .boxed()
                .min(Comparator.comparingDouble(run -> distance.applyAsDouble(own.firstCosts.get(run))))
                .orElseThrow();
        return new NotableRuns(
                own.diverged > 0 ? own.firstDivergedRun : own.costliestRun,
                medianRun,
                own.firstBrokenRun == ControllerTally.NONE ? null : own.firstBrokenRun);
    }
}
