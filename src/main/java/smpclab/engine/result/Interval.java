package smpclab.engine.result;

/** A confidence interval. */
public record Interval(double low, double high) {}
