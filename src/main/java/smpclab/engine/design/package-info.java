/** What all controllers of an experiment share: the gain, the tube, the sets, and the checks that certify them. */
@NullMarked
package smpclab.engine.design;

import org.jspecify.annotations.NullMarked;
