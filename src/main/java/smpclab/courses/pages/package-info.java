/** The pages of a course as a whole: the list, joining, its assignments, its people and its gradebook. */
@NullMarked
package smpclab.courses.pages;

import org.jspecify.annotations.NullMarked;
