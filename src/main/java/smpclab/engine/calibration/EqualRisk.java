package smpclab.engine.calibration;

import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import smpclab.engine.algebra.Interval;
import smpclab.engine.algebra.Vector;
import smpclab.engine.audit.Student;
import smpclab.engine.model.CalibrationSpec;
import smpclab.engine.model.RiskMeasure;
import smpclab.engine.result.Calibration;
import smpclab.engine.result.Comparison;
import smpclab.engine.result.ControllerResult;
import smpclab.engine.simulation.BatchMeans;

/**
 * Compares two calibrated controllers at exactly the risk that was asked for. Each moves there from its measured risk r
 * along its frontier: cost + slope·ln(risk/r). The interval is that of the delta method, so it holds the uncertainty of
 * both risks, and what they share with each other and with the costs.
 */
public final class EqualRisk {
    /** The slope is fitted to the points whose risk is within this factor of the target. */
    private static final double WINDOW = 3;

    /** The relative error of such a slope. */
    private static final double SLOPE_ERROR = 0.15;

    /** One controller's way along its frontier: the cost that it gains, and the derivative of that by r. */
    private record Move(double cost, double byRisk) {}

    private EqualRisk() {}

    /** Null unless both have met the risk, and the runs are enough to measure it. */
    public static Comparison.@Nullable AtEqualRisk of(
            CalibrationSpec spec, ControllerResult a, ControllerResult b, double difference, BatchMeans batches) {
        Move first = move(spec, a).orElse(null);
        Move second = move(spec, b).orElse(null);
        if (first == null || second == null || batches.runs() < spec.fewestRuns() || batches.count() < 2) {
            return null;
        }
        // The risk of the worst step lies too high, so there the whole move is in doubt.
        double doubt = spec.measure() == RiskMeasure.STEP ? 1 : SLOPE_ERROR;
        double variance = batches.varianceOfMean(Vector.of(1, first.byRisk, -second.byRisk))
                + doubt * doubt * (first.cost * first.cost + second.cost * second.cost);
        double half = Student.quantile(batches.count() - 1, 0.025) * Math.sqrt(variance);
        double moved = difference + first.cost - second.cost;
        return new Comparison.AtEqualRisk(moved, new Interval(moved - half, moved + half));
    }

    private static Optional<Move> move(CalibrationSpec spec, ControllerResult controller) {
        Calibration calibration = controller.calibration();
        if (calibration == null || calibration.status() != Calibration.Status.MET || controller.risk() == null) {
            return Optional.empty();
        }
        double risk = controller.risk().of(spec.measure()).value();
        double slope = slope(calibration.frontier(), spec.risk());
        return Optional.of(new Move(slope * StrictMath.log(spec.risk() / risk), -slope / risk))
                .filter(move -> Double.isFinite(move.cost));
    }

    /**
     * The least-squares slope of the cost against ln(risk), where the risk still falls with the scale. It is NaN where
     * the risk jumps past the target.
     */
    static double slope(List<Calibration.Point> frontier, double target) {
        double safestScale = frontier.stream()
                .min(Comparator.comparingDouble(Calibration.Point::risk))
                .orElseThrow()
                .marginScale();
        List<Calibration.Point> near = frontier.stream()
                .filter(point -> point.cost() != null && point.marginScale() <= safestScale)
                .filter(point -> point.risk() <= WINDOW * target && target <= WINDOW * point.risk())
                .toList();
        Vector x =
                centred(Vector.of(near.size(), i -> StrictMath.log(near.get(i).risk())));
        Vector y = centred(
                Vector.of(near.size(), i -> Objects.requireNonNull(near.get(i).cost())));
        return x.dot(y) / x.dot(x);
    }

    private static Vector centred(Vector values) {
        double mean = values.dot(Vector.of(values.size(), i -> 1)) / values.size();
        return Vector.of(values.size(), i -> values.get(i) - mean);
    }
}
