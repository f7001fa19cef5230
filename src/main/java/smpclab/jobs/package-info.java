/** Jobs and their results: submitting, following, cancelling and reading them. */
@NullMarked
package smpclab.jobs;

import org.jspecify.annotations.NullMarked;
