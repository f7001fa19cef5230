/** The plots of a result. They know nothing of pages or jobs. */
@NullMarked
package smpclab.results.plots;

import org.jspecify.annotations.NullMarked;
