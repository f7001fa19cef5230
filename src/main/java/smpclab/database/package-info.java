/** The lab's PostgreSQL, embedded or external, and its backups. */
@NullMarked
package smpclab.database;

import org.jspecify.annotations.NullMarked;
