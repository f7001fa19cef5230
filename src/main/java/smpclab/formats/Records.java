package smpclab.formats;

import java.lang.reflect.RecordComponent;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import smpclab.engine.validation.InvalidInputException;

/** Takes records apart and builds them, by the names of their components. */
final class Records {
    static final ClassValue<RecordComponent[]> COMPONENTS = new ClassValue<>() {
        @Override
        protected RecordComponent[] computeValue(Class<?> type) {
            RecordComponent[] components = type.getRecordComponents();
            // Else each call of an accessor looks for its caller.
            Stream.of(components).forEach(component -> component.getAccessor().trySetAccessible());
            return components;
        }
    };

    private Records() {}

    static @Nullable Object valueOf(RecordComponent component, Object record) {
        try {
            return component.getAccessor().invoke(record);
        } catch (ReflectiveOperationException e) {
            throw new IllegalStateException(e);
        }
    }

    /** The components by their names, in any letter case. */
    static Map<String, @Nullable Object> values(Object record) {
        Map<String, @Nullable Object> values = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
        for (RecordComponent component : COMPONENTS.get(record.getClass())) {
            values.put(component.getName(), valueOf(component, record));
        }
        return values;
    }

    static Object create(Class<?> type, Map<String, @Nullable Object> values) {
        List<RecordComponent> components = List.of(COMPONENTS.get(type));
        try {
            return type.getConstructor(
                            components.stream().map(RecordComponent::getType).toArray(Class<?>[]::new))
                    .newInstance(components.stream()
                            .map(component -> values.get(component.getName()))
                            .toArray());
        } catch (ReflectiveOperationException e) {
            throw e.getCause() instanceof InvalidInputException refusal ? refusal : new IllegalStateException(e);
        }
    }
}
