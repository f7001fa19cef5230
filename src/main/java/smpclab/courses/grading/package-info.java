/** Students' attempts: submitting, grading through the queue, comments and overrides. */
@NullMarked
package smpclab.courses.grading;

import org.jspecify.annotations.NullMarked;
