/** Class lists, as Canvas, Moodle and spreadsheets export them. */
@NullMarked
package smpclab.courses.roster;

import org.jspecify.annotations.NullMarked;
