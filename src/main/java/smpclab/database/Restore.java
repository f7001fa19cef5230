package smpclab.database;

import static smpclab.database.Schema.quote;

import java.io.IOException;
import java.io.InputStream;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import javax.sql.DataSource;
import org.flywaydb.core.api.MigrationVersion;
import org.postgresql.PGConnection;
import org.postgresql.copy.CopyManager;
import org.springframework.dao.DataAccessException;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.jdbc.datasource.SingleConnectionDataSource;
import smpclab.database.Schema.Sequence;
import smpclab.database.Schema.Table;

/** Fills an empty lab from a backup: the tables as they were then, all rows or none, and then the later migrations. */
public final class Restore {
    /** These hold nobody's data, and a lab may have rows here just by running, or by its first sign-in. */
    private static final Set<String> BOOKKEEPING = Set.of("worker", "scheduled_tasks", "sign_in");

    private Restore() {}

    private record ForeignKey(String owningTable, String name, String definition) {}

    public static void into(DatabaseAddress database, BackupFile backup) {
        DataSource source = database.withoutTimeout();
        MigrationVersion version =
                MigrationVersion.fromVersion(backup.manifest().schema());
        boolean known = Arrays.stream(Schema.flyway(source).load().info().all())
                .anyMatch(migration -> migration.getState().isResolved() && version.equals(migration.getVersion()));
        if (!known) {
            throw backup.tooNew();
        }
        requireEmpty(JdbcClient.create(source));
        if (Schema.version(source)
                .filter(present -> present.compareTo(version) > 0)
                .isPresent()) {
            Schema.flyway(source).cleanDisabled(false).load().clean();
        }
        Schema.flyway(source).target(version).load().migrate();
        try (Connection connection = source.getConnection()) {
            connection.setAutoCommit(false);
            load(connection, backup);
            connection.commit();
        } catch (SQLException | IOException | DataAccessException e) {
            throw new SetupException("Nothing was restored: " + e.getMessage(), e);
        }
        Schema.flyway(source).load().migrate();
    }

    private static void requireEmpty(JdbcClient sql) {
        for (Table table : Schema.tables(sql)) {
            // A first start under Docker makes this account. Any work of it would be in other tables.
            String rows = quote(table.name())
                    + (table.name().equals("account") ? " where not (admin and username = 'admin')" : "");
            boolean hasRows = sql.sql("select exists (select from " + rows + ")")
                    .query(Boolean.class)
                    .single();
            if (hasRows && !BOOKKEEPING.contains(table.name())) {
                throw new SetupException("This lab already holds data, so nothing was restored. "
                        + "Restore into a new folder with --data, or into an empty database.");
            }
        }
    }

    /** Foreign keys come off while rows arrive in any order. Only a superuser could switch them off instead. */
    private static void load(Connection connection, BackupFile backup) throws SQLException, IOException {
        JdbcClient sql = JdbcClient.create(new SingleConnectionDataSource(connection, true));
        List<Table> tables = backup.manifest().tables();
        tables.forEach(table -> sql.sql("alter table " + quote(table.name()) + " disable trigger user")
                .update());
        // Once more now that the tables are locked, in case a lab runs on this database.
        requireEmpty(sql);
        List<ForeignKey> keys = sql.sql("""
                select conrelid::regclass::text, quote_ident(conname), pg_get_constraintdef(oid) from pg_constraint
                where contype = 'f' and connamespace = to_regnamespace(quote_ident(current_schema()))""")
                .query((row, index) -> new ForeignKey(row.getString(1), row.getString(2), row.getString(3)))
                .list();
        keys.forEach(key -> sql.sql("alter table " + key.owningTable() + " drop constraint " + key.name())
                .update());
        CopyManager copier = connection.unwrap(PGConnection.class).getCopyAPI();
        for (Table table : tables) {
            sql.sql("truncate " + quote(table.name())).update();
            try (InputStream rows = backup.rows(table)) {
                copier.copyIn("copy " + table.forCopy() + " from stdin", rows);
            }
            sql.sql("alter table " + quote(table.name()) + " enable trigger user")
                    .update();
            sql.sql("analyze " + quote(table.name())).update();
        }
        keys.forEach(key -> sql.sql(
                        "alter table " + key.owningTable() + " add constraint " + key.name() + " " + key.definition())
                .update());
        for (Sequence sequence : backup.manifest().sequences()) {
            sql.sql("select setval(?::regclass, ?)")
                    .params(quote(sequence.name()), sequence.value())
                    .query(row -> {});
        }
    }
}
