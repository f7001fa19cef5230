package smpclab.engine.design;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import smpclab.engine.algebra.Matrix;
import smpclab.engine.algebra.Vector;
import smpclab.engine.model.DiscretePlant;

/** Typical sizes of (x, u) that follow the user's units, where no weights give any. A size of 0 is missing. */
final class SignalSizes {
    /** A state that has nothing but noise has the size of so many standard deviations. */
    private static final double DEVIATIONS = 10;

    private final int n;
    private final int m;
    private final Matrix noise;
    /** The largest |AᵏB| for k < n, entry by entry. */
    private final Matrix effect;

    SignalSizes(DiscretePlant plant, Matrix noiseCovariance) {
        n = plant.a().rows();
        m = plant.b().columns();
        noise = noiseCovariance;
        List<Matrix> responses = new ArrayList<>(List.of(plant.b()));
        while (responses.size() < n) {
            responses.add(plant.a().times(responses.getLast()));
        }
        effect = Matrix.of(
                n,
                m,
                (i, j) -> responses.stream()
                        .mapToDouble(response -> Math.abs(response.get(i, j)))
                        .reduce(0, Math::max));
    }

    /** For a state, how far the inputs move it. For an input, how much of it moves some state by its size. */
    Vector implied(Vector sizes) {
        return Vector.of(
                n + m,
                i -> i < n
                        ? Vector.of(m, j -> effect.get(i, j) * sizes.get(n + j)).max(0)
                        : IntStream.range(0, n)
                                .filter(state -> sizes.get(state) > 0 && effect.get(state, i - n) > 0)
                                .mapToDouble(state -> sizes.get(state) / effect.get(state, i - n))
                                .min()
                                .orElse(0));
    }

    /** Fills in what is missing: from the other sizes, or else from the noise, or else with 1. */
    Vector completed(Vector known) {
        Vector noisy = linked(orElse(
                linked(known), Vector.of(n + m, i -> i < n ? DEVIATIONS * Math.sqrt(noise.get(i, i)) : 0)));
        Vector states = orElse(noisy, Vector.of(n + m, i -> i < n ? 1 : 0));
        return orElse(linked(states), Vector.of(n + m, i -> 1));
    }

    private Vector linked(Vector known) {
        Vector once = orElse(known, implied(known));
        return orElse(once, implied(once));
    }

    private static Vector orElse(Vector sizes, Vector others) {
        return Vector.of(sizes.size(), i -> sizes.get(i) > 0 ? sizes.get(i) : others.get(i));
    }
}
