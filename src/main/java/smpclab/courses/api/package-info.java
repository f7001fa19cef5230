/** The HTTP routes of courses: for students who work from a script, and for fetching the gradebook. */
@NullMarked
package smpclab.courses.api;

import org.jspecify.annotations.NullMarked;
