package smpclab.database;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.time.Instant;
import java.util.zip.Deflater;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.postgresql.PGConnection;
import org.postgresql.copy.CopyManager;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.jdbc.datasource.SingleConnectionDataSource;
import smpclab.database.BackupFile.Manifest;
import smpclab.database.Schema.Table;
import smpclab.engine.validation.InvalidInputException;
import smpclab.formats.Json;
import smpclab.formats.Software;

/** Copies a whole lab into one file. All tables are read from one snapshot, so the lab may go on working. */
public final class Backup {
    private Backup() {}

    /** An older file of that name is replaced only once the new one is whole. */
    public static void write(DatabaseAddress database, Path file) {
        if (Files.exists(file)
                ? !Files.isRegularFile(file)
                : !Files.isDirectory(file.toAbsolutePath().resolveSibling("."))) {
            throw new InvalidInputException(
                    "FILE", "Cannot write to " + file + ". Name a file in a folder that exists.");
        }
        if (Schema.version(database.dataSource()).isEmpty()) {
            throw new SetupException("There is no lab in the database at " + database + ".");
        }
        try {
            PrivateFiles.write(file, temporary -> {
                try (Connection connection = database.withoutTimeout().getConnection();
                        var zip = new ZipOutputStream(new BufferedOutputStream(Files.newOutputStream(temporary)))) {
                    copy(connection, zip);
                } catch (SQLException e) {
                    throw new IOException(e.getMessage(), e);
                }
                BackupFile.writeChecksum(temporary);
            });
        } catch (IOException e) {
            throw new SetupException("No backup was written to " + file + ": " + e, e);
        }
    }

    private static void copy(Connection connection, ZipOutputStream zip) throws SQLException, IOException {
        connection.setAutoCommit(false);
        connection.setReadOnly(true);
        connection.setTransactionIsolation(Connection.TRANSACTION_REPEATABLE_READ);
        JdbcClient sql = JdbcClient.create(new SingleConnectionDataSource(connection, true));
        String version = sql.sql("""
                select version from flyway_schema_history
                where success and version is not null order by installed_rank desc limit 1""").query(String.class).single();
        var manifest = new Manifest(
                BackupFile.FORMAT,
                Software.current(),
                Instant.now().toString(),
                version,
                Schema.tables(sql),
                Schema.sequences(sql));

        zip.setLevel(Deflater.BEST_SPEED);
        zip.setComment("0".repeat(BackupFile.CHECKSUM_LENGTH));
        zip.putNextEntry(new ZipEntry(BackupFile.MANIFEST));
        zip.write(Json.pretty(Json.mapper().valueToTree(manifest)).getBytes(UTF_8));
        CopyManager copier = connection.unwrap(PGConnection.class).getCopyAPI();
        for (Table table : manifest.tables()) {
            zip.putNextEntry(new ZipEntry(BackupFile.entryOf(table)));
            copier.copyOut("copy " + table.forCopy() + " to stdout", zip);
        }
    }
}
