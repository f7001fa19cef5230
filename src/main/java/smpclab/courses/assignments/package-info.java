/** The assignments of a course: their deadlines, extensions, and the check that they pass before students see them. */
@NullMarked
package smpclab.courses.assignments;

import org.jspecify.annotations.NullMarked;
