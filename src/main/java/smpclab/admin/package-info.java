/** The admin's page: the queue, the workers, the limits and the users. */
@NullMarked
package smpclab.admin;

import org.jspecify.annotations.NullMarked;
