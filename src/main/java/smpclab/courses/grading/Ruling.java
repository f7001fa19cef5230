package smpclab.courses.grading;

import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** A score that the staff set by hand. Without a score, it lifts the ruling before it. */
public record Ruling(@Nullable Double score, String reason, String author, Instant writtenAt) {}
