package smpclab.engine.result;

import org.jspecify.annotations.Nullable;
import smpclab.engine.algebra.Vector;
import smpclab.engine.model.Side;

/**
 * One limit under one controller, for the steps ℓ = 1…N of its first plan. The input of step N is past the plan's end:
 * it is the feedback's, which only a terminal set keeps within the limits.
 *
 * @param limit as users read it, such as "speed ≤ 40 m/s"
 * @param margin how far the controller tightens the limit, in the limit's unit
 * @param predicted the probability of keeping it when the first plan is followed, from the error's true covariance;
 *     under Chebyshev's bound, the least probability. It is null where there is no plan.
 * @param planFrequency the share of runs that kept it when the first plan was followed; null without runs
 * @param frequency the same in closed loop, as far as the runs go
 * @param predictedAtStart for step 0, as is {@code frequencyAtStart}. Both are null for a state, whose start is given, and
 *     in a result of the first two releases.
 */
public record LimitResult(
        Side side,
        String limit,
        Vector margin,
        @Nullable Vector predicted,
        @Nullable Vector planFrequency,
        @Nullable Vector frequency,
        @Nullable Double predictedAtStart,
        @Nullable Double frequencyAtStart) {}
