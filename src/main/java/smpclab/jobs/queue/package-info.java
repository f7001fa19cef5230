/** The jobs that have not ended, and the fair window through which their chunks reach db-scheduler. */
@NullMarked
package smpclab.jobs.queue;

import org.jspecify.annotations.NullMarked;
