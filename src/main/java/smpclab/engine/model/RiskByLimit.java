package smpclab.engine.model;

import java.util.Arrays;
import java.util.Objects;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import smpclab.engine.algebra.Vector;

/** Risks of single limits: an entry for each signal of a box, or for each row of H. NaN, or no list, keeps ε. */
public record RiskByLimit(
        @Nullable Vector stateLimits,
        @Nullable Vector outputLimits,
        @Nullable Vector inputLimits,
        @Nullable Vector rateLimits) {
    public static final RiskByLimit NONE = new RiskByLimit(null, null, null, null);

    /** By row of {@link Plant#limits}. */
    public Vector byRow(Plant plant, Side side) {
        return switch (side) {
            case STATE -> byRow(plant.stateLimits(), stateLimits).followedBy(byRow(plant.outputLimits(), outputLimits));
            case INPUT -> byRow(plant.inputLimits(), inputLimits);
            case RATE -> byRow(plant.rateLimits(), rateLimits);
        };
    }

    private static Vector byRow(@Nullable Limits limits, @Nullable Vector risks) {
        IntStream entries = limits == null ? IntStream.empty() : HalfSpaces.entries(limits);
        return Vector.of(entries.mapToDouble(entry -> risks == null ? Double.NaN : risks.get(entry))
                .toArray());
    }

    /** Those that are given. */
    DoubleStream all() {
        return Stream.of(stateLimits, outputLimits, inputLimits, rateLimits)
                .filter(Objects::nonNull)
                .flatMapToDouble(risks -> Arrays.stream(risks.toArray()))
                .filter(risk -> !Double.isNaN(risk));
    }

    public RiskByLimit map(UnaryOperator<Vector> change) {
        return new RiskByLimit(
                stateLimits == null ? null : change.apply(stateLimits),
                outputLimits == null ? null : change.apply(outputLimits),
                inputLimits == null ? null : change.apply(inputLimits),
                rateLimits == null ? null : change.apply(rateLimits));
    }
}
