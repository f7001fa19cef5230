/** The pages in which a lecturer makes an assignment. */
@NullMarked
package smpclab.courses.authoring;

import org.jspecify.annotations.NullMarked;
