package smpclab.engine.model;

/** A state or an input as the user calls it. The unit may be empty. */
public record Signal(String name, String unit) {}
