package smpclab.engine.equations;

import org.jspecify.annotations.Nullable;
import smpclab.engine.algebra.Vector;

/**
 * A named number of the equations.
 *
 * @param value what the model has
 * @param range the ends of the interval that each run draws its own value from; null where all have the model's
 */
public record Parameter(String name, double value, @Nullable Vector range) {}
