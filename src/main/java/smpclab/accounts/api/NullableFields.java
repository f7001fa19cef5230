package smpclab.accounts.api;

import io.swagger.v3.core.converter.AnnotatedType;
import io.swagger.v3.core.converter.ModelConverter;
import io.swagger.v3.core.converter.ModelConverterContext;
import io.swagger.v3.core.util.Json31;
import io.swagger.v3.oas.models.media.Schema;
import java.lang.reflect.RecordComponent;
import java.util.Iterator;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Component;

/** Lets OpenAPI allow null in a record's {@code @Nullable} fields, which springdoc does not see. */
@Component
class NullableFields implements ModelConverter {
    @Override
    public @Nullable Schema<?> resolve(
            AnnotatedType type, ModelConverterContext context, Iterator<ModelConverter> chain) {
        Schema<?> schema = chain.hasNext() ? chain.next().resolve(type, context, chain) : null;
        Class<?> raw = Json31.mapper().constructType(type.getType()).getRawClass();
        Schema<?> model = context.getDefinedModels().get(raw.getSimpleName());
        if (raw.isRecord() && model != null && model.getProperties() != null) {
            for (RecordComponent field : raw.getRecordComponents()) {
                Schema<?> property = model.getProperties().get(field.getName());
                if (property != null
                        && property.getTypes() != null
                        && field.getAnnotatedType().isAnnotationPresent(Nullable.class)) {
                    property.addType("null");
                }
            }
        }
        return schema;
    }
}
