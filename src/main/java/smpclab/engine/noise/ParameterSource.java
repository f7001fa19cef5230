package smpclab.engine.noise;

import java.util.List;
import java.util.Objects;
import smpclab.engine.algebra.Vector;
import smpclab.engine.equations.Parameter;

/** Draws the uncertain parameters of one run after another, each uniformly from its range, on one thread. */
public final class ParameterSource {
    private final RunStream stream;
    private final Vector[] ranges;

    public ParameterSource(List<Parameter> uncertain, long seed) {
        stream = new RunStream(seed);
        ranges = uncertain.stream()
                .map(parameter -> Objects.requireNonNull(parameter.range()))
                .toArray(Vector[]::new);
    }

    public void draw(int run, double[] values) {
        stream.start(run);
        for (int i = 0; i < values.length; i++) {
            values[i] = ranges[i].get(0) + (ranges[i].get(1) - ranges[i].get(0)) * stream.nextDouble();
        }
    }
}
