/** The search for the margins that give a measured risk, and the comparison of controllers at that risk. */
@NullMarked
package smpclab.engine.calibration;

import org.jspecify.annotations.NullMarked;
