/** Stored plants and experiments, and the drafts of their editors. */
@NullMarked
package smpclab.library;

import org.jspecify.annotations.NullMarked;
