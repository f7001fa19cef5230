package smpclab.database;

import static java.util.stream.Collectors.joining;

import java.sql.Array;
import java.sql.SQLException;
import java.util.List;
import java.util.Optional;
import javax.sql.DataSource;
import org.flywaydb.core.Flyway;
import org.flywaydb.core.api.MigrationInfo;
import org.flywaydb.core.api.MigrationVersion;
import org.flywaydb.core.api.configuration.FluentConfiguration;
import org.springframework.jdbc.core.simple.JdbcClient;

/** The lab's tables as PostgreSQL's catalogue knows them, so that a backup holds whatever a migration has added. */
public final class Schema {
    private Schema() {}

    /** A table, with the columns that hold data of their own. */
    record Table(String name, List<String> columns) {
        String forCopy() {
            return quote(name) + columns.stream().map(Schema::quote).collect(joining(", ", " (", ")"));
        }
    }

    /** A sequence that has been used. */
    record Sequence(String name, long value) {}

    /** Whether a lab has made its tables in this database, and brought them up to this version's. */
    public static boolean isReady(DatabaseAddress database) {
        return flyway(database.dataSource()).load().info().pending().length == 0;
    }

    static FluentConfiguration flyway(DataSource source) {
        return Flyway.configure().dataSource(source);
    }

    /** The last migration that was applied, if any was. */
    static Optional<MigrationVersion> version(DataSource source) {
        return Optional.ofNullable(flyway(source).load().info().current()).map(MigrationInfo::getVersion);
    }

    static List<Table> tables(JdbcClient sql) {
        return sql.sql("""
                select relname::text, array_agg(attname::text order by attnum)
                from pg_class join pg_attribute on attrelid = pg_class.oid
                where relnamespace = to_regnamespace(quote_ident(current_schema())) and relkind = 'r'
                  and relname <> 'flyway_schema_history' and attnum > 0 and not attisdropped and attgenerated = ''
                group by relname order by relname""")
                .query((row, index) -> new Table(row.getString(1), names(row.getArray(2))))
                .list();
    }

    private static List<String> names(Array array) throws SQLException {
        return List.of((String[]) array.getArray());
    }

    static List<Sequence> sequences(JdbcClient sql) {
        return sql.sql("""
                select sequencename, last_value from pg_sequences
                where schemaname = current_schema() and last_value is not null""")
                .query((row, index) -> new Sequence(row.getString(1), row.getLong(2)))
                .list();
    }

    static String quote(String identifier) {
        return '"' + identifier.replace("\"", "\"\"") + '"';
    }
}
