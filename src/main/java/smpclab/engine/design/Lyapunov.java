package smpclab.engine.design;

import java.util.Optional;
import smpclab.engine.model.Matrix;

/** X = A·X·Aᵀ + Q, by Smith's doubling. It adds only semidefinite terms, and is blind to the states' units. */
final class Lyapunov {
    private static final int MAX_DOUBLINGS = 60;

    private Lyapunov() {}

    /** Empty where the sum of Aᵏ·Q·Aᵏᵀ does not converge. */
    static Optional<Matrix> solve(Matrix a, Matrix q) {
        Matrix x = q.symmetricPart();
        Matrix power = a;
        for (int i = 0; i < MAX_DOUBLINGS && x.isFinite(); i++) {
            Matrix next = x.plus(power.congruence(x));
            if (hasSettled(x, next)) {
                return Optional.of(next);
            }
            x = next;
            power = power.times(power);
        }
        return Optional.empty();
    }

    /** Whether a semidefinite increment was lost in rounding, for every state. */
    static boolean hasSettled(Matrix before, Matrix after) {
        for (int i = 0; i < before.rows(); i++) {
            if (!(Math.abs(after.get(i, i) - before.get(i, i)) <= 1e-15 * Math.abs(before.get(i, i)))) {
                return false;
            }
        }
        return true;
    }
}
