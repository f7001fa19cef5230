/** The staff's pages of one assignment: its check, how the class is doing, and each student's score. */
@NullMarked
package smpclab.courses.dashboard;

import org.jspecify.annotations.NullMarked;
