/**
 * A second-order cone solver for linear-quadratic control problems that are solved again and again from other starts.
 * It knows nothing of schemes. {@link smpclab.engine.solver.ConeSolver} is the way in.
 */
@NullMarked
package smpclab.engine.solver;

import org.jspecify.annotations.NullMarked;
