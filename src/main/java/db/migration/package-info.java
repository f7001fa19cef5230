/** The migrations that SQL cannot express. Flyway finds them beside those in {@code db/migration/}. */
@NullMarked
package db.migration;

import org.jspecify.annotations.NullMarked;
