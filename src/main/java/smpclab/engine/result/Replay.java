package smpclab.engine.result;

import java.util.List;
import org.jspecify.annotations.Nullable;
import smpclab.engine.algebra.Matrix;
import smpclab.engine.algebra.Vector;

/**
 * One run, computed again from its seed, for each controller that is feasible.
 *
 * @param parameters its values of the parameters that have a range, in their order; none on a linear plant
 */
public record Replay(int run, Vector parameters, List<Track> tracks) {

    /**
     * One controller's run. It ends early, with no cost, where it diverges.
     *
     * @param x the states from k = 0, one a row
     * @param u the inputs that the plant got
     * @param fallbacks the steps that started from the last plan
     * @param unsolved the steps that found no new plan, and followed the last one
     * @param estimate what the controller took the states to be; null without a sensor
     */
    public record Track(
            String controller,
            @Nullable Double cost,
            Matrix x,
            Matrix u,
            Vector deltaR,
            List<Integer> fallbacks,
            List<Integer> unsolved,
            @Nullable Matrix estimate) {}

    /**
     * What a controller planned at one step of the run.
     *
     * @param age the steps since z₀ was last set to the measured state
     * @param tube for ℓ = 0…N, the shape T of the set {x : (x − z)ᵀT⁻¹(x − z) ≤ 1} around z that holds the state
     *     with the promised probability; it may be singular. Under the tightenings for one limit it touches
     * their margins, and under {@code sampled} and {@code worst-case} there is none.
     */
    public record PlanAtStep(String controller, Matrix z, Matrix v, int age, List<Matrix> tube) {}
}
