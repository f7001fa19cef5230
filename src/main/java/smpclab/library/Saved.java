package smpclab.library;

/** A stored plant or experiment with its content. */
public record Saved<T>(Entry entry, T value) {}
