/** Equations that a user typed: their parser, their exact derivatives, their equilibria and their integrator. */
@NullMarked
package smpclab.engine.equations;

import org.jspecify.annotations.NullMarked;
