package smpclab.engine.calibration;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import smpclab.engine.model.CalibrationSpec;
import smpclab.engine.model.RiskMeasure;

/**
 * Guesses from some evaluations at which scale a risk is had. It interpolates in the safety index √(−2·ln p) of the
 * risk p of one step, which is nearly linear in a margin against Gaussian noise.
 *
 * @param points in rising order of scale, from scale 0
 */
record RiskCurve(List<Evaluation> points, CalibrationSpec spec, int steps) {
    private static final double LEAST_GROWTH = 1.02;
    private static final double MOST_GROWTH = 4;
    private static final double LARGEST_SCALE = 1000;

    /** Indices within this of each other show no effect of the margins yet. */
    private static final double FLAT = 0.1;

    /** Beside a gap, the curve is level where its slope is below this share of that across the gap. */
    private static final double LEVEL = 0.25;

    /** A point within this share of a gap's width from it shows no slope, only noise. */
    private static final double NEAR = 0.05;

    private static final MathContext DIGITS = new MathContext(5);

    /** A scale as a user would type it. */
    static double rounded(double scale) {
        return BigDecimal.valueOf(scale).round(DIGITS).doubleValue();
    }

    /** The least scale that should give a risk, between the points or past the last one. */
    Optional<Double> scaleFor(double risk) {
        int first = IntStream.range(0, points.size())
                .filter(i -> points.get(i).risk() <= risk)
                .findFirst()
                .orElse(-1);
        if (first == 0 || points.size() < 2) {
            return Optional.empty();
        }
        if (first > 0) {
            return untried(within(first - 1, risk));
        }
        Evaluation last = points.getLast();
        if (last.largest() || !(safest().equals(last) || isFlat())) {
            return Optional.empty();
        }
        double growth = secant(points.get(points.size() - 2), last, risk) / last.scale();
        double limited = growth > 1 ? Math.clamp(growth, LEAST_GROWTH, MOST_GROWTH) : MOST_GROWTH;
        return untried(Math.min(limited * last.scale(), LARGEST_SCALE));
    }

    /**
     * The scale for a risk that is passed in a gap. Where the curve is level beside the gap, it bends within it, and
     * the secant would creep along the level part. Then the steep side shows the way, or else the gap is divided.
     */
    private double within(int gap, double risk) {
        Evaluation unsafe = points.get(gap);
        Evaluation safe = points.get(gap + 1);
        double level = LEVEL * slope(unsafe, safe);
        double near = NEAR * (safe.scale() - unsafe.scale());
        Optional<Evaluation> before = points.reversed().stream()
                .filter(point -> point.scale() < unsafe.scale() - near)
                .findFirst();
        Optional<Evaluation> after = points.stream()
                .filter(point -> point.scale() > safe.scale() + near)
                .findFirst();
        double scale = secant(unsafe, safe, risk);
        if (after.filter(point -> slope(safe, point) < level).isPresent()) {
            double secant = scale;
            scale = before.map(point -> secant(point, unsafe, risk))
                    .filter(own -> own > unsafe.scale() && own < secant)
                    .orElse(Math.min(secant, unsafe.scale() == 0 ? safe.scale() / MOST_GROWTH : middle(gap)));
        } else if (before.filter(point -> slope(point, unsafe) < level).isPresent()) {
            double secant = scale;
            scale = after.map(point -> secant(safe, point, risk))
                    .filter(own -> own > secant && own < safe.scale())
                    .orElse(Math.max(secant, middle(gap)));
        }
        return scale > unsafe.scale() && scale < safe.scale() ? scale : middle(gap);
    }

    /** Large margins make plans relax, so the risk may have its least value between two points. */
    Optional<Double> nearSafest() {
        int at = points.indexOf(safest());
        return inWidestGap(Math.max(0, at - 1), Math.min(at + 1, points.size() - 1));
    }

    /** The middle of the widest gap between the points from one index to another. */
    Optional<Double> inWidestGap(int from, int to) {
        return IntStream.range(from, to)
                .boxed()
                .max(Comparator.comparingDouble(
                        i -> points.get(i + 1).scale() - points.get(i).scale()))
                .flatMap(i -> untried(middle(i)));
    }

    /** The first point of the least risk. */
    Evaluation safest() {
        return points.stream().reduce((a, b) -> index(b) > index(a) ? b : a).orElseThrow();
    }

    private boolean isFlat() {
        DoubleSummaryStatistics indices =
                points.stream().mapToDouble(this::index).summaryStatistics();
        return indices.getMax() - indices.getMin() < FLAT;
    }

    private double middle(int gap) {
        return (points.get(gap).scale() + points.get(gap + 1).scale()) / 2;
    }

    private Optional<Double> untried(double scale) {
        return Optional.of(rounded(scale)).filter(own -> points.stream().noneMatch(point -> point.scale() == own));
    }

    private double slope(Evaluation a, Evaluation b) {
        return (index(b) - index(a)) / (b.scale() - a.scale());
    }

    private double secant(Evaluation a, Evaluation b, double risk) {
        return a.scale() + (index(perStep(risk)) - index(a)) / slope(a, b);
    }

    /** A share of 0 or 1 counts as half a run from that. Where all runs break a limit, their steps still show progress. */
    private double index(Evaluation point) {
        double halfRun = 0.5 / spec.runs(point.fine());
        double least = spec.measure() == RiskMeasure.AVERAGE ? halfRun / steps : halfRun;
        double perStep = perStep(Math.clamp(point.risk(), least, 1 - halfRun));
        return index(point.risk() == 1 ? (perStep + Math.max(perStep, point.averageRisk())) / 2 : perStep);
    }

    private double perStep(double risk) {
        return spec.measure() == RiskMeasure.RUN ? -StrictMath.expm1(StrictMath.log1p(-risk) / steps) : risk;
    }

    private static double index(double riskOfAStep) {
        return Math.sqrt(-2 * StrictMath.log(riskOfAStep));
    }
}
