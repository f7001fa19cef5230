package smpclab.accounts.api;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Tells OpenAPI which of the lab's files a route reads from its {@code InputStream} or returns as a {@code JsonNode}.
 * A route's own annotation overrides its controller's.
 */
@Target({ElementType.TYPE, ElementType.METHOD})
@Retention(RetentionPolicy.RUNTIME)
public @interface FileSchema {
    /** The start of the schema's name in docs/schemas, such as "plant". */
    String value();

    /** Whether the answer bears a {@link Stamp}. */
    boolean stamped() default false;
}
