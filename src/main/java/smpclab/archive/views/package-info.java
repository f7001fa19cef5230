/** The pages of the archive. */
@NullMarked
package smpclab.archive.views;

import org.jspecify.annotations.NullMarked;
