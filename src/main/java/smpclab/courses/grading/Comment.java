package smpclab.courses.grading;

import java.time.Instant;

/** What one of the staff wrote on an attempt, in Markdown. */
public record Comment(String author, String text, Instant writtenAt) {}
