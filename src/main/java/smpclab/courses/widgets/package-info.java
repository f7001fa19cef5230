/** The parts that several pages of a course share. */
@NullMarked
package smpclab.courses.widgets;

import org.jspecify.annotations.NullMarked;
