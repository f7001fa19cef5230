package smpclab.engine.equations;

/** A named expression, which the equations and later terms may use. */
public record Term(String name, String value) {}
