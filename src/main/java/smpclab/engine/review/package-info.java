/** Judges a design and its runs: whether the promises held, what a reader should be warned of, and what would mend it. */
@NullMarked
package smpclab.engine.review;

import org.jspecify.annotations.NullMarked;
