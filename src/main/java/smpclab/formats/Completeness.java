package smpclab.formats;

import java.lang.reflect.RecordComponent;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import smpclab.engine.algebra.Matrix;
import smpclab.engine.algebra.Vector;
import smpclab.engine.model.Experiment;

/** Searches the records of a result for a value that is not whole. */
enum Completeness {
    /** For a file: the mapper fills what was left out with null. Version 1 stored costs that overflowed, and those pass. */
    STORED,
    /** For a new result, in which no number may have overflowed. */
    COMPUTED;

    /** The path of the first value that is null though it may not be, has overflowed, or cannot be stored. */
    Optional<String> firstMissing(@Nullable Object value, String path) {
        return switch (value) {
            case null -> Optional.of(path);
            case Double number -> this == STORED || Double.isFinite(number) ? Optional.empty() : Optional.of(path);
            case String text -> Field.canBeStored(text) ? Optional.empty() : Optional.of(path);
            case Vector vector -> isFinite(vector.toArray()) ? Optional.empty() : Optional.of(path);
            case Matrix matrix -> isFinite(matrix.toFlatArray()) ? Optional.empty() : Optional.of(path);
            case Experiment validOnceBuilt -> Optional.empty();
            case Record fields -> inRecord(fields, path);
            case List<?> items ->
                IntStream.range(0, items.size())
                        .mapToObj(i -> firstMissing(items.get(i), path + "[" + i + "]"))
                        .flatMap(Optional::stream)
                        .findFirst();
            default -> Optional.empty();
        };
    }

    private static boolean isFinite(double[] values) {
        return Arrays.stream(values).allMatch(Double::isFinite);
    }

    private Optional<String> inRecord(Record fields, String path) {
        for (RecordComponent component : Records.COMPONENTS.get(fields.getClass())) {
            Object value = Records.valueOf(component, fields);
            if (value != null || !component.getAnnotatedType().isAnnotationPresent(Nullable.class)) {
                Optional<String> gap = firstMissing(value, FieldPath.child(path, component.getName()));
                if (gap.isPresent()) {
                    return gap;
                }
            }
        }
        return Optional.empty();
    }
}
