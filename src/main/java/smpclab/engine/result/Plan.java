package smpclab.engine.result;

import org.jspecify.annotations.Nullable;
import smpclab.engine.model.Matrix;
import smpclab.engine.model.Vector;

/**
 * A nominal path and what it promises.
 *
 * @param z the states z₀…z_N, one a row
 * @param v the inputs v₀…v_{N−1}
 * @param pState the predicted bound for ℓ = 1…N, as is {@code pInput}
 * @param neededRx the least radius r̄x that the plan needs; likewise {@code neededRu}, null without input limits
 * @param gammaX r̄x/rx, null without state limits; likewise {@code gammaU}
 */
public record Plan(
        Matrix z,
        Matrix v,
        double deltaR,
        double objective,
        Vector pState,
        Vector pInput,
        double neededRx,
        @Nullable Double neededRu,
        @Nullable Double gammaX,
        @Nullable Double gammaU) {}
