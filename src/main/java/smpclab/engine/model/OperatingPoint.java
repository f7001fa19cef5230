package smpclab.engine.model;

/** The state and input that the linear model deviates from. */
public record OperatingPoint(Vector x, Vector u) {}
