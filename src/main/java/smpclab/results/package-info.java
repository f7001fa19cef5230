/** The page of a result: its progress, its tabs and its exports. */
@NullMarked
package smpclab.results;

import org.jspecify.annotations.NullMarked;
