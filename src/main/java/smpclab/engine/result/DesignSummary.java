package smpclab.engine.result;

import java.util.List;
import org.jspecify.annotations.Nullable;
import smpclab.engine.algebra.Matrix;
import smpclab.engine.model.DesignSpec;
import smpclab.engine.model.Side;

/**
 * The design that the controllers shared. A value is null where it is infinite or unused.
 *
 * @param a the sampled model, as are {@code b} and {@code e}. These, {@code p} and {@code filterGain} are null in a
 *     result of the first two releases.
 * @param p the cost to go under K
 * @param filterGain the Kalman filter's L
 */
public record DesignSummary(
        DesignSpec.TubeKind tube,
        @Nullable Matrix a,
        @Nullable Matrix b,
        @Nullable Matrix e,
        Matrix k,
        @Nullable Matrix p,
        @Nullable Matrix filterGain,
        double lambda,
        Matrix wx,
        @Nullable Matrix wu,
        double rho,
        @Nullable Double rx,
        @Nullable Double ru,
        @Nullable Double nu,
        boolean certified,
        List<Check> checks) {

    /** Whether a side has limits, and so an ellipsoid. */
    public boolean hasLimits(Side side) {
        return side != Side.RATE && (side == Side.STATE ? rx : ru) != null;
    }
}
