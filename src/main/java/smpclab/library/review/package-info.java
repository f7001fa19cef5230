/** What an editor shows beside its form: the design that the file leads to, before anything is run. */
@NullMarked
package smpclab.library.review;

import org.jspecify.annotations.NullMarked;
