package smpclab.engine.model;

import io.soabase.recordbuilder.core.RecordBuilder;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import smpclab.engine.algebra.Matrix;
import smpclab.engine.algebra.Vector;

/**
 * The weights, horizon and risk that all controllers of an experiment share. The lab chooses whatever is null.
 *
 * @param epsilon the risk by step, from t = 1; its last value repeats
 * @param epsilonInput the same for the inputs, where it differs
 * @param outputWeight adds Cᵀ·outputWeight·C to Q
 * @param rateWeight the weight of u(k) − u(k−1)
 * @param costUnit what the cost is counted in, such as €
 */
@RecordBuilder
public record DesignSpec(
        Matrix q,
        Matrix r,
        int horizon,
        Vector epsilon,
        @Nullable Vector epsilonInput,
        @Nullable RiskByLimit epsilonByLimit,
        @Nullable Bound bound,
        @Nullable TubeKind tube,
        @Nullable Matrix k,
        @Nullable Double lambda,
        @Nullable Matrix wx,
        @Nullable Matrix wu,
        @Nullable Matrix outputWeight,
        @Nullable Matrix rateWeight,
        @Nullable String costUnit,
        @Nullable Centre centre)
        implements DesignSpecBuilder.With {

    /** The inequality that turns a risk into a radius. */
    public enum Bound {
        GAUSSIAN,
        CHEBYSHEV
    }

    /** How the covariance of the error is bounded. */
    public enum TubeKind {
        AUTO,
        CONTRACTIVE,
        COVARIANCE
    }

    /** The absolute point, strictly inside the limits, that the design measures its radii from. */
    public record Centre(@Nullable Vector x, @Nullable Vector u) {}

    /** Q + Cᵀ·outputWeight·C. */
    public Matrix stateWeight(Plant plant) {
        return outputWeight == null
                ? q
                : q.plus(plant.outputMatrix().transpose().congruence(outputWeight));
    }

    /** R̃ = R + rateWeight, which the gain and the terminal cost are designed for. */
    public Matrix totalInputWeight() {
        return rateWeight == null ? r : r.plus(rateWeight);
    }

    /** The least ε of any limit and step. */
    public double leastRisk() {
        double ofSides = -epsilon.times(-1)
                .max(epsilonInput == null ? -1 : epsilonInput.times(-1).max(-1));
        return riskByLimit().all().reduce(ofSides, Math::min);
    }

    public RiskByLimit riskByLimit() {
        return Objects.requireNonNullElse(epsilonByLimit, RiskByLimit.NONE);
    }

    public boolean hasRiskByLimit() {
        return riskByLimit().all().findAny().isPresent();
    }

    /** How many scenarios a controller draws: its own number, or the fewest with 1/(scenarios + 1) ≤ ε. */
    public int scenarios(ControllerSpec controller) {
        Integer own = controller.scenarios();
        // 1/ε may be a whole number but for its rounding.
        return own != null ? own : (int) Math.max(1, Math.ceil(1 / leastRisk() - 1e-9) - 1);
    }

    public boolean hasRateWeight() {
        return rateWeight != null && rateWeight.largestMagnitude() > 0;
    }

    /** The tube, with what is pinned of it. */
    public DesignSpec withTube(
            @Nullable TubeKind tube, @Nullable Double lambda, @Nullable Matrix wx, @Nullable Matrix wu) {
        return withTube(tube).withLambda(lambda).withWx(wx).withWu(wu);
    }

    /** A design in which the lab chooses all that it can. */
    public static DesignSpec of(Matrix q, Matrix r, int horizon, double epsilon) {
        return DesignSpecBuilder.builder()
                .q(q)
                .r(r)
                .horizon(horizon)
                .epsilon(Vector.of(epsilon))
                .build();
    }
}
