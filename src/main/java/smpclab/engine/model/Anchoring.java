package smpclab.engine.model;

import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import smpclab.engine.algebra.Vector;

/**
 * An experiment is anchored when the feedback u = Kx alone can hold it at its operating point, inside fixed limits.
 * Ellipsoids and invariant terminal sets exist only then.
 */
public final class Anchoring {
    private Anchoring() {}

    /** Whether the experiment is anchored and has no reference, as in the paper. */
    public static boolean regulates(Plant plant, DesignSpec design, Schedule schedule, boolean anyOffsetFree) {
        return schedule.reference().isEmpty()
                && obstacle(plant, design, schedule, anyOffsetFree).isEmpty();
    }

    static boolean anyOffsetFree(List<ControllerSpec> controllers) {
        return controllers.stream().anyMatch(controller -> controller.offsetFree() != null);
    }

    /** Why the experiment is not anchored, as a clause. */
    static Optional<String> obstacle(Plant plant, DesignSpec design, Schedule schedule, boolean anyOffsetFree) {
        DesignSpec.Centre centre = design.centre();
        OperatingPoint point = plant.operatingPoint();
        if (!plant.limits(Side.STATE).surroundOrigin()) {
            return Optional.of("the operating point is not strictly inside plant.stateLimits"
                    + (plant.outputLimits() == null ? "" : " and plant.outputLimits"));
        }
        if (!plant.limits(Side.INPUT).surroundOrigin()) {
            return Optional.of("the operating point is not strictly inside plant.inputLimits");
        }
        if (centre != null && (differs(centre.x(), point.x()) || differs(centre.u(), point.u()))) {
            return Optional.of("design.centre is not the operating point");
        }
        if (!schedule.disturbance().isEmpty() || schedule.movesLimits()) {
            return Optional.of(
                    schedule.movesLimits() ? "the schedule moves the limits" : "the schedule has a forecast");
        }
        if (schedule.hasPrices()) {
            return Optional.of("the schedule has prices");
        }
        if (plant.hasRateLimits() || design.hasRateWeight()) {
            return Optional.of(plant.hasRateLimits() ? "the plant has rate limits" : "the cost has a rate weight");
        }
        return anyOffsetFree ? Optional.of("a controller is offset-free") : Optional.empty();
    }

    private static boolean differs(@Nullable Vector pinned, Vector point) {
        return pinned != null
                && (pinned.size() != point.size() || pinned.minus(point).norm() > 0);
    }
}
