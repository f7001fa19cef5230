package smpclab.engine.calibration;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;
import smpclab.engine.model.CalibrationSpec;
import smpclab.engine.result.Calibration;
import smpclab.engine.result.Calibration.Status;

/**
 * Decides, from the evaluations of one controller so far, which scale of its margins to try next. Coarse evaluations
 * find the risk and trace the frontier around it. Fine ones then close in on it by the secant method. All meet the same
 * noise, so the measured risk is a nearly smooth function of the scale.
 */
public final class ScaleSearch {
    public static final int MOST_EVALUATIONS = 12;

    /** What a search usually takes, in fine evaluations. */
    public static final double USUAL_WORK = 5;

    private static final int MOST_COARSE = 8;
    private static final int FEWEST_POINTS = 8;

    /** The risks that the frontier should show, as multiples of the target. */
    private static final double[] LEVELS = {0.5, 2, 0.22, 4};

    /** A coarse risk within this factor of another may well be that one. */
    private static final double NEAR = 1.35;

    /** A fine risk from this share of the target up to the target ends the search. */
    private static final double CLOSE_ENOUGH = 0.98;

    /** The last evaluation aims at this share of the target, if none has been safe yet. */
    private static final double SURELY_SAFE = 0.94;

    /** A scale to try, on all the runs or on the coarse ones. */
    public record Trial(double scale, boolean fine) {
        /** In fine evaluations. */
        public double work() {
            return fine ? 1 : 1.0 / CalibrationSpec.FINE_TO_COARSE;
        }
    }

    private final List<Evaluation> done;
    private final double target;
    private final RiskCurve curve;

    public ScaleSearch(CalibrationSpec spec, int steps, List<Evaluation> done) {
        this.done = done;
        target = spec.risk();
        TreeMap<Double, Evaluation> byScale = new TreeMap<>();
        done.stream()
                .filter(each -> !Double.isNaN(each.risk()))
                .forEach(each -> byScale.merge(each.scale(), each, ScaleSearch::better));
        curve = new RiskCurve(List.copyOf(byScale.values()), spec, steps);
    }

    private static Evaluation better(Evaluation earlier, Evaluation later) {
        Evaluation kept = earlier.fine() ? earlier : later;
        return new Evaluation(
                kept.scale(),
                kept.fine(),
                earlier.largest() || later.largest(),
                kept.risk(),
                kept.averageRisk(),
                kept.cost(),
                kept.coarseCost());
    }

    /** The trials that can be made at once. There are none once the search has ended. */
    public List<Trial> next() {
        if (done.isEmpty()) {
            return List.of(new Trial(0, false), new Trial(1, false));
        }
        if (done.size() >= MOST_EVALUATIONS || curve.points().isEmpty()) {
            return List.of();
        }
        return explore()
                .map(scale -> new Trial(scale, false))
                .or(() -> closeIn().map(scale -> new Trial(scale, true)))
                .or(() -> fillIn().map(scale -> new Trial(scale, false)))
                .stream()
                .toList();
    }

    /** The work so far, in fine evaluations. */
    public double work() {
        return done.stream()
                .mapToDouble(each -> new Trial(each.scale(), each.fine()).work())
                .sum();
    }

    private Optional<Double> explore() {
        if (hasFine()) {
            return Optional.empty();
        }
        if (!seemsInReach()) {
            return done.size() > MOST_COARSE
                    ? Optional.empty()
                    : curve.scaleFor(LEVELS[0] * target).or(curve::nearSafest);
        }
        return done.size() < MOST_COARSE ? missingLevel() : Optional.empty();
    }

    /** The levels take turns, so that one which cannot be had does not use up all evaluations. */
    private Optional<Double> missingLevel() {
        return IntStream.range(0, LEVELS.length)
                .mapToDouble(i -> target * LEVELS[(done.size() + i) % LEVELS.length])
                .filter(level -> curve.points().stream().noneMatch(point -> isNear(point, level)))
                .mapToObj(curve::scaleFor)
                .flatMap(Optional::stream)
                .findFirst();
    }

    private Optional<Double> closeIn() {
        Evaluation unscaled = curve.points().getFirst();
        if (!unscaled.fine() && unscaled.risk() <= NEAR * target) {
            return Optional.of(0.0);
        }
        Optional<Evaluation> safe = curve.points().stream()
                .filter(point -> point.fine() && point.risk() <= target)
                .findFirst();
        if (safe.filter(point -> point.scale() == 0 || point.risk() >= CLOSE_ENOUGH * target)
                .isPresent()) {
            return Optional.empty();
        }
        Optional<Double> safest =
                Optional.of(curve.safest()).filter(point -> !point.fine()).map(Evaluation::scale);
        if (!seemsInReach()) {
            return hasFine() ? Optional.empty() : safest;
        }
        // Beside a fine point, a coarse one near the target would give a slope that is mostly noise.
        RiskCurve guide = new RiskCurve(
                curve.points().stream()
                        .filter(point -> !hasFine() || point.fine() || point.largest() || !isNear(point, target))
                        .toList(),
                curve.spec(),
                curve.steps());
        boolean lastChance = safe.isEmpty() && done.size() == MOST_EVALUATIONS - 1;
        return guide.scaleFor(target * (lastChance ? SURELY_SAFE : (1 + CLOSE_ENOUGH) / 2))
                .or(() -> safe.isEmpty() ? safest.or(guide::nearSafest) : Optional.empty());
    }

    private Optional<Double> fillIn() {
        int count = curve.points().size();
        return missingLevel().or(() -> count < FEWEST_POINTS ? curve.inWidestGap(0, count - 1) : Optional.empty());
    }

    private boolean hasFine() {
        return done.stream().anyMatch(Evaluation::fine);
    }

    private boolean seemsInReach() {
        return curve.points().stream().anyMatch(point -> point.risk() <= NEAR * target);
    }

    private static boolean isNear(Evaluation point, double risk) {
        return point.risk() <= NEAR * risk && risk <= NEAR * point.risk();
    }

    /** What the search has found, once it has ended. */
    public Calibration outcome() {
        if (curve.points().isEmpty()) {
            return new Calibration(0, Status.OUT_OF_REACH, List.of());
        }
        Optional<Evaluation> safe = curve.points().stream()
                .filter(point -> point.risk() <= (point.fine() ? target : target / NEAR))
                .findFirst();
        Evaluation fine = curve.points().stream()
                .filter(Evaluation::fine)
                .min(Comparator.comparingDouble(Evaluation::risk))
                .orElseThrow();
        double scale = safe.orElse(fine).scale();
        Status status = safe.isEmpty() ? Status.OUT_OF_REACH : scale == 0 ? Status.NOT_NEEDED : Status.MET;
        return new Calibration(scale, status, frontier(fine.cost() - fine.coarseCost()));
    }

    /**
     * The coarse runs are cheaper or dearer than all runs by about the same at every scale, which is taken out. A gap
     * near the size of a positive cost is not of that kind: it comes from a few runs that lost the plant.
     */
    private List<Calibration.Point> frontier(double fineLessCoarse) {
        double least = curve.points().stream()
                .mapToDouble(Evaluation::cost)
                .filter(cost -> !Double.isNaN(cost))
                .min()
                .orElse(0);
        boolean isOfOutliers = least > 0 && Math.abs(fineLessCoarse) > least / 2;
        double shift = Double.isNaN(fineLessCoarse) || isOfOutliers ? 0 : fineLessCoarse;
        return curve.points().stream()
                .map(point -> new Calibration.Point(
                        point.scale(),
                        point.risk(),
                        Double.isNaN(point.cost()) ? null : point.cost() + (point.fine() ? 0 : shift),
                        curve.spec().runs(point.fine())))
                .toList();
    }
}
