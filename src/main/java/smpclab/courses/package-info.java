/** Courses: who is in them, assignments that grade themselves, and the gradebook. */
@NullMarked
package smpclab.courses;

import org.jspecify.annotations.NullMarked;
