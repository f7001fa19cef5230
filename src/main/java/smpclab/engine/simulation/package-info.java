/** Paired Monte Carlo: noise, closed loops, and tallies whose size does not grow with the runs. */
@NullMarked
package smpclab.engine.simulation;

import org.jspecify.annotations.NullMarked;
