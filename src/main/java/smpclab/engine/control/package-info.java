/** The control schemes, as options of one cone problem. */
@NullMarked
package smpclab.engine.control;

import org.jspecify.annotations.NullMarked;
