/** The home page, the lists of plants and experiments, and the pages that hold their editors. */
@NullMarked
package smpclab.library.pages;

import org.jspecify.annotations.NullMarked;
