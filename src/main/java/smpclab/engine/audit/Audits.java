package smpclab.engine.audit;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.IntUnaryOperator;
import org.jspecify.annotations.Nullable;
import smpclab.engine.algebra.Interval;
import smpclab.engine.model.CalibrationSpec;
import smpclab.engine.model.Experiment;
import smpclab.engine.model.Side;
import smpclab.engine.result.Audit;
import smpclab.engine.result.Audit.Finding;
import smpclab.engine.result.Audit.Verdict;
import smpclab.engine.result.MeasuredRisk;
import smpclab.engine.text.Numbers;

/** Holds a controller's closed loop against the promised 1 − ε. */
public final class Audits {
    /** The chance that any interval of one finding's steps misses. The steps share it equally (Bonferroni). */
    private static final double SIGNIFICANCE_LEVEL = 0.05;

    /** A calibration finds a risk to about this share of it. */
    private static final double SEARCH_ACCURACY = 0.1;

    /**
     * How many runs were outside at a step. States have the steps 0…steps, of which 0 is the given start and carries
     * no promise; inputs and rates have 0…steps−1. Rows are those of {@link HalfSpaces}.
     */
    public interface ViolationCounts {
        int together(int step);

        int ofLimit(int row, int step);
    }

    private record Step(int k, double promised, double frequency, Interval interval, boolean exact) {
        Verdict verdict() {
            if (promised == 1) {
                return frequency == 1 ? Verdict.HOLDS : Verdict.BROKEN;
            }
            if (interval.high() < promised || interval.low() >= promised) {
                return interval.high() < promised ? Verdict.BROKEN : Verdict.HOLDS;
            }
            return exact && width() < narrowEnough() ? Verdict.AT_THE_PROMISE : Verdict.TOO_FEW_RUNS;
        }

        double width() {
            return interval.high() - interval.low();
        }

        /** ε/2. */
        double narrowEnough() {
            return (1 - promised) / 2;
        }
    }

    private static final List<Verdict> WORST_VERDICT_FIRST =
            List.of(Verdict.BROKEN, Verdict.TOO_FEW_RUNS, Verdict.AT_THE_PROMISE, Verdict.HOLDS);

    private static final Comparator<Step> WORST_FIRST = Comparator.comparingInt(
                    (Step step) -> WORST_VERDICT_FIRST.indexOf(step.verdict()))
            .thenComparingDouble(step -> step.frequency() - step.promised());

    private final Experiment experiment;
    private final Promises promises;
    private final int steps;
    private final int runs;
    private final double tail;
    private final Map<Integer, Interval> intervals = new HashMap<>();

    private Audits(Experiment experiment, Promises promises, int runs) {
        this.experiment = experiment;
        this.promises = promises;
        steps = experiment.simulation().steps();
        this.runs = runs;
        tail = SIGNIFICANCE_LEVEL / 2 / steps;
    }

    /** The audit of at least one run. A side without limits has no findings. */
    public static Audit of(
            Experiment experiment,
            Promises promises,
            int runs,
            MeasuredRisk risk,
            Function<Side, ? extends ViolationCounts> bySide) {
        Audits audits = new Audits(experiment, promises, runs);
        List<Finding> together = new ArrayList<>();
        List<Finding> byLimit = new ArrayList<>();
        for (Side side : Side.values()) {
            ViolationCounts counts = bySide.apply(side);
            List<String> labels = experiment.limitLabels(side);

            if (!labels.isEmpty()) {
                together.add(audits.finding(side, null, promises.byStep(side, null), counts::together));
            }
            for (int i = 0; i < labels.size(); i++) {
                int row = i;
                byLimit.add(audits.finding(side, row, promises.byStep(side, row), k -> counts.ofLimit(row, k)));
            }
        }
        together.addAll(byLimit);
        return new Audit(
                promises.theory(),
                List.copyOf(together),
                promises.calibration()
                        .map(spec -> ofCalibration(spec, risk, runs))
                        .orElse(null));
    }

    private static Audit.OfCalibration ofCalibration(CalibrationSpec spec, MeasuredRisk risk, int runs) {
        Interval measured = risk.of(spec.measure()).ci95();
        Verdict verdict = measured.high() <= spec.risk()
                ? Verdict.HOLDS
                : measured.low() > (1 + SEARCH_ACCURACY) * spec.risk()
                        ? Verdict.BROKEN
                        : runs < spec.fewestRuns() ? Verdict.TOO_FEW_RUNS : Verdict.AT_THE_PROMISE;
        return new Audit.OfCalibration(
                spec.measure(),
                spec.risk(),
                verdict,
                verdict == Verdict.TOO_FEW_RUNS ? Long.valueOf(spec.fewestRuns()) : null);
    }

    /** @param row null for all limits of the side together */
    private Finding finding(Side side, @Nullable Integer row, double[] promised, IntUnaryOperator outside) {
        // Of the steps that share a promise, only the one with the most violations needs an interval.
        int first = side == Side.STATE ? 1 : 0;
        int end = first + steps;
        List<Step> candidates = new ArrayList<>();
        int most = first;
        for (int k = first + 1; k <= end; k++) {
            if (k == end || promised[k] != promised[most]) {
                candidates.add(step(most, promised[most], runs - outside.applyAsInt(most)));
                most = k;
            } else if (outside.applyAsInt(k) > outside.applyAsInt(most)) {
                most = k;
            }
        }
        Step worst = candidates.stream().min(WORST_FIRST).orElseThrow();
        boolean byConstruction =
                promises.holdsByConstruction(side) && candidates.stream().allMatch(step -> step.frequency() == 1);
        Verdict verdict = byConstruction
                ? Verdict.HOLDS
                : promises.covers(side, row == null) ? worst.verdict() : Verdict.NOT_PROMISED;
        return new Finding(
                side,
                row == null ? null : experiment.limitLabel(side, row, worst.k()),
                worst.promised(),
                worst.k(),
                worst.frequency(),
                worst.interval(),
                verdict,
                verdict == Verdict.TOO_FEW_RUNS ? runsToDecide(candidates, worst) : null,
                verdict == Verdict.BROKEN ? promises.cause(side) : null,
                byConstruction);
    }

    private Step step(int k, double promised, int inside) {
        Interval interval = intervals.computeIfAbsent(inside, count -> Binomial.interval(count, runs, tail));
        return new Step(k, promised, (double) inside / runs, interval, promises.isExact());
    }

    /** One step decides that a promise is broken, but all must decide that it holds. */
    private long runsToDecide(List<Step> candidates, Step worst) {
        double needed = worst.frequency() < worst.promised()
                ? runsToDecide(worst)
                : candidates.stream().mapToDouble(this::runsToDecide).max().orElseThrow();
        return (long) Numbers.roundedUp(Math.ceil(Math.clamp(needed, runs + 1.0, 1e18)));
    }

    /** A frequency within half a standard error of the promise says nothing of their distance, so that stands in. */
    private double runsToDecide(Step step) {
        double p = step.promised();
        double least = Math.sqrt(p * (1 - p) / runs) / 2;
        double gap = step.frequency() - p;
        double frequency = Math.clamp(p + Math.copySign(Math.max(Math.abs(gap), least), gap), 0, 1);
        double toTell = Math.abs(Binomial.trialsToTell(frequency, Math.min(p, Math.nextDown(1.0)), tail));
        // An interval narrows with the root of the runs. A tenth more leaves room for the frequency to move.
        double shrink = step.width() / step.narrowEnough();
        return step.exact() ? Math.min(toTell, 1.1 * runs * shrink * shrink) : toTell;
    }
}
