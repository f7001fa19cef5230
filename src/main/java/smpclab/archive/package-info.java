/** Finds results again, and keeps their notes, their bin, their verification and their exchange between labs. */
@NullMarked
package smpclab.archive;

import org.jspecify.annotations.NullMarked;
