/** A course's grades as a whole: the dashboard's figures, and the files that Canvas and Moodle import. */
@NullMarked
package smpclab.courses.gradebook;

import org.jspecify.annotations.NullMarked;
