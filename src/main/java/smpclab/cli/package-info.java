/** The commands of {@code ./lab}. */
@NullMarked
package smpclab.cli;

import org.jspecify.annotations.NullMarked;
