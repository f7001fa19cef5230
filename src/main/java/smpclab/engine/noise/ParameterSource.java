package smpclab.engine.noise;

import java.util.List;
import java.util.Objects;
import smpclab.engine.algebra.Vector;
import smpclab.engine.equations.Parameter;

/** Draws the uncertain parameters of one run after another, each uniformly from its range, on one thread. */
public final class ParameterSource {
    private final RunStream stream;
    private final Vector[] ranges;
    private final double[] values;

    public ParameterSource(List<Parameter> uncertain, long seed) {
        stream = new RunStream(seed);
        ranges = uncertain.stream()
                .map(parameter -> Objects.requireNonNull(parameter.range()))
                .toArray(Vector[]::new);
        values = uncertain.stream().mapToDouble(Parameter::value).toArray();
    }

    /** The array that {@link #of} fills. It has the model's values until then. */
    public double[] values() {
        return values;
    }

    /** The next call overwrites them. */
    public double[] of(int run) {
        stream.start(run);
        for (int i = 0; i < values.length; i++) {
            values[i] = ranges[i].get(0) + (ranges[i].get(1) - ranges[i].get(0)) * stream.nextDouble();
        }
        return values;
    }
}
