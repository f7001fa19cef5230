package smpclab.formats;

import java.lang.reflect.RecordComponent;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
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

    /** Reflection parses a type's annotations each time that it is asked. */
    private static final Map<RecordComponent, Boolean> MAY_BE_NULL = new ConcurrentHashMap<>();

    /** The path of the first value that is null though it may not be, has overflowed, or cannot be stored. */
    Optional<String> firstMissing(@Nullable Object value, String path) {
        return Optional.ofNullable(gap(value)).map(rest -> (path + rest).replaceFirst("^\\.", ""));
    }

    /** The path from the value on. A result has thousands of values, so a path is built only for a gap. */
    private @Nullable String gap(@Nullable Object value) {
        return switch (value) {
            case null -> "";
            case Double number -> this == STORED || Double.isFinite(number) ? null : "";
            case String text -> Field.canBeStored(text) ? null : "";
            case Vector vector -> isFinite(vector.toArray()) ? null : "";
            case Matrix matrix -> isFinite(matrix.toFlatArray()) ? null : "";
            case Experiment validOnceBuilt -> null;
            case Record fields -> inRecord(fields);
            case List<?> items -> inList(items);
            default -> null;
        };
    }

    private static boolean isFinite(double[] values) {
        return Arrays.stream(values).allMatch(Double::isFinite);
    }

    private @Nullable String inList(List<?> items) {
        for (int i = 0; i < items.size(); i++) {
            String gap = gap(items.get(i));
            if (gap != null) {
                return "[" + i + "]" + gap;
            }
        }
        return null;
    }

    private @Nullable String inRecord(Record fields) {
        for (RecordComponent component : Records.COMPONENTS.get(fields.getClass())) {
            Object value = Records.valueOf(component, fields);
            String gap = value == null && mayBeNull(component) ? null : gap(value);
            if (gap != null) {
                return "." + component.getName() + gap;
            }
        }
        return null;
    }

    private static boolean mayBeNull(RecordComponent component) {
        return MAY_BE_NULL.computeIfAbsent(
                component, absent -> component.getAnnotatedType().isAnnotationPresent(Nullable.class));
    }
}
