package smpclab.engine.model;

import io.soabase.recordbuilder.core.RecordBuilder;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import smpclab.engine.algebra.Vector;

/**
 * What a controller is told about the time to come. In each list, an entry holds from its step until the next entry.
 *
 * @param reference of the outputs, in absolute values; NaN leaves an output free
 * @param disturbance the forecast of d, which is 0 before its first entry
 * @param inputPrice r in the cost qᵀx + rᵀu of a step, which is 0 before its first entry
 * @param statePrice q, likewise
 * @param preview false where a plan takes the present values to last
 */
@RecordBuilder
public record Schedule(
        List<Value> reference,
        List<Value> disturbance,
        List<Bounds> stateLimits,
        List<Bounds> outputLimits,
        List<Value> inputPrice,
        List<Value> statePrice,
        boolean preview)
        implements ScheduleBuilder.With {

    public static final Schedule NONE =
            new Schedule(List.of(), List.of(), List.of(), List.of(), List.of(), List.of(), true);

    /** What holds from a step on. */
    public sealed interface Entry {
        int from();
    }

    /** A reference, a disturbance or a price. */
    public record Value(int from, Vector value) implements Entry {}

    /**
     * New bounds for the rows of the plant's limits: {@code lower} and {@code upper} for a box, and else {@code h}. A
     * part that is null keeps the plant's bounds, and an infinite bound lifts its limit.
     */
    public record Bounds(
            int from,
            @Nullable Vector lower,
            @Nullable Vector upper,
            @Nullable Vector h) implements Entry {
        /** The plant's limits with these bounds. */
        public Limits appliedTo(Limits limits) {
            return switch (limits) {
                case Limits.Box box ->
                    new Limits.Box(lower == null ? box.lower() : lower, upper == null ? box.upper() : upper);
                case Limits.Polytope polytope ->
                    new Limits.Polytope(polytope.normals(), h == null ? polytope.bounds() : h);
            };
        }
    }

    public Schedule {
        reference = List.copyOf(reference);
        disturbance = List.copyOf(disturbance);
        stateLimits = List.copyOf(stateLimits);
        outputLimits = List.copyOf(outputLimits);
        inputPrice = List.copyOf(inputPrice);
        statePrice = List.copyOf(statePrice);
    }

    /** The entry that holds at a step; empty before the first. */
    public static <E extends Entry> Optional<E> at(List<E> entries, int step) {
        int low = 0;
        int high = entries.size();
        while (low < high) {
            int middle = (low + high) >>> 1;
            if (entries.get(middle).from() <= step) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        return low == 0 ? Optional.empty() : Optional.of(entries.get(low - 1));
    }

    /** A disturbance or a price of the given size at a step. */
    public static Vector valueAt(List<Value> values, int step, int size) {
        return at(values, step).map(Value::value).orElseGet(() -> Vector.zeros(size));
    }

    /** Step 0, and each step at which one of the lists changes, in order. */
    public static int[] changes(List<List<? extends Entry>> lists) {
        return IntStream.concat(
                        IntStream.of(0), lists.stream().flatMap(List::stream).mapToInt(Entry::from))
                .distinct()
                .sorted()
                .toArray();
    }

    /** The same for all of its lists. */
    public int[] changes() {
        return changes(List.of(reference, disturbance, stateLimits, outputLimits, inputPrice, statePrice));
    }

    public boolean movesLimits() {
        return !stateLimits.isEmpty() || !outputLimits.isEmpty();
    }

    public boolean hasPrices() {
        return !inputPrice.isEmpty() || !statePrice.isEmpty();
    }

    public boolean isEmpty() {
        return reference.isEmpty() && disturbance.isEmpty() && !movesLimits() && !hasPrices();
    }
}
