package smpclab.engine.control;

import java.util.IdentityHashMap;
import smpclab.engine.solver.Dense;
import smpclab.engine.solver.PackedMatrix;

/** Gives one thread the targets under an estimate b̂. */
final class EstimatedTargets {
    private final IdentityHashMap<FreeTargets, NearestPoint.Search> searches = new IdentityHashMap<>();

    /** Writes (x̄, ū). */
    void write(Timeline.Segment segment, double[] bias, double[] out) {
        PackedMatrix sensitivity = segment.sensitivity;
        if (sensitivity == null || Dense.norm(bias, 0, bias.length) == 0) {
            System.arraycopy(segment.target, 0, out, 0, segment.target.length);
            return;
        }
        System.arraycopy(segment.cheapestTarget, 0, out, 0, segment.target.length);
        sensitivity.multiplyAdd(bias, 0, out, 0);
        FreeTargets free = segment.free;
        if (free != null) {
            free.bringWithin(out, segment.bounds, searches.computeIfAbsent(free, FreeTargets::newSearch));
        }
    }
}
