/** Courses and the people in them: roles, join links and rosters. */
@NullMarked
package smpclab.courses.members;

import org.jspecify.annotations.NullMarked;
