/** A student's pages: the task with its editor, a practice run, and a graded attempt. */
@NullMarked
package smpclab.courses.work;

import org.jspecify.annotations.NullMarked;
