package smpclab.database;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicBoolean;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.springframework.jdbc.core.simple.JdbcClient;
import smpclab.TestLab;
import smpclab.engine.validation.InvalidInputException;

class BackupTest {
    private static final String NEW_ACCOUNT = """
            insert into account (id, username, display_name, admin, disabled, created_at)
            values (gen_random_uuid(), gen_random_uuid(), E'tab\\t line\\n slash\\\\N Δr', false, false, now())""";

    @TempDir
    Path folder;

    @Test
    void bringsBackEveryRowAndRefusesToDoSoTwice() throws IOException {
        DatabaseAddress original = labAt("latest");
        Path file = backUp(original);
        DatabaseAddress copy = TestLab.emptyDatabase();

        restore(copy, file);

        assertThat(contents(copy)).isEqualTo(contents(original));
        assertThat(contents(copy).get("account")).singleElement().asString().contains("Δr");
        assertThat(foreignKeys(copy)).isEqualTo(foreignKeys(original)).isNotEmpty();
        assertThatThrownBy(() -> restore(copy, file)).hasMessageContaining("already holds data");
        assertThat(contents(copy)).isEqualTo(contents(original));
    }

    @Test
    void migratesAnOlderBackupEvenIntoALabThatHasBeenStarted() throws IOException {
        DatabaseAddress old = labAt("1");
        DatabaseAddress started = TestLab.emptyDatabase();
        Schema.flyway(started.dataSource()).load().migrate();

        restore(started, backUp(old));

        assertThat(Schema.isReady(old)).isFalse();
        assertThat(Schema.isReady(started)).isTrue();
        assertThat(contents(started).get("account")).isEqualTo(contents(old).get("account"));
    }

    @Test
    void restoresFromAStreamAfterAFirstStartButNotOverTheAdminsWork() throws IOException {
        DatabaseAddress original = labAt("latest");
        byte[] backup = Files.readAllBytes(backUp(original));
        DatabaseAddress started = TestLab.emptyDatabase();
        TestLab.startOn(started, Map.of("lab.admin-password", TestLab.ADMIN_PASSWORD))
                .close();
        assertThat(contents(started).get("account")).singleElement().asString().contains("admin");

        sql(started)
                .sql(
                        "insert into api_token (id, account_id, name, hash, created_at) select id, id, '', id, now() from account")
                .update();
        assertThatThrownBy(() -> restore(started, folder.resolve("lab.zip")))
                .hasMessageContaining("already holds data");
        sql(started)
                .sql("delete from api_token; insert into sign_in select id, id, now() from account")
                .update();
        try (var cleanup = new Cleanup()) {
            Restore.into(started, BackupFile.open(new ByteArrayInputStream(backup), cleanup));
        }

        assertThat(contents(started)).isEqualTo(contents(original));
    }

    @Test
    void refusesABackupOfANewerLab() {
        DatabaseAddress newer = labAt("1");
        sql(newer).sql("update flyway_schema_history set version = '9999'").update();

        assertThatThrownBy(() -> restore(TestLab.emptyDatabase(), backUp(newer)))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining("newer version");
    }

    @Test
    void refusesAFileWithAnyByteChangedOrMissing() throws IOException {
        byte[] whole = Files.readAllBytes(backUp(labAt("1")));
        Path file = folder.resolve("damaged.zip");
        for (int at = 0; at < whole.length; at += 7) {
            byte[] changed = whole.clone();
            changed[at] ^= 1;
            for (byte[] damaged : List.of(changed, Arrays.copyOf(whole, at))) {
                Files.write(file, damaged);
                assertThatThrownBy(() -> BackupFile.open(file))
                        .isInstanceOf(InvalidInputException.class)
                        .hasMessageContaining("is damaged");
            }
        }
    }

    /** Accounts are copied before their tokens, so without one snapshot a token would arrive without its account. */
    @Test
    void isConsistentWhileTheLabWrites() throws IOException {
        DatabaseAddress busy = labAt("1");
        var stop = new AtomicBoolean();
        Path file;
        try (var pool = busy.pool(1)) {
            var writer = CompletableFuture.runAsync(() -> {
                while (!stop.get()) {
                    JdbcClient.create(pool)
                            .sql("with made as (" + NEW_ACCOUNT + " returning id)"
                                    + " insert into api_token (id, account_id, name, hash, created_at)"
                                    + " select id, id, '', id, now() from made")
                            .update();
                }
            });
            file = backUp(busy);
            stop.set(true);
            writer.join();
        }
        DatabaseAddress copy = TestLab.emptyDatabase();

        restore(copy, file);

        Map<String, List<String>> rows = contents(copy);
        assertThat(rows.get("api_token"))
                .isNotEmpty()
                .hasSize(rows.get("account").size() - 1);
    }

    private static DatabaseAddress labAt(String version) {
        DatabaseAddress database = TestLab.emptyDatabase();
        Schema.flyway(database.dataSource()).target(version).load().migrate();
        sql(database).sql(NEW_ACCOUNT).update();
        return database;
    }

    private Path backUp(DatabaseAddress database) {
        Path file = folder.resolve("lab.zip");
        Backup.write(database, file);
        return file;
    }

    static void restore(DatabaseAddress database, Path file) throws IOException {
        try (BackupFile backup = BackupFile.open(file)) {
            Restore.into(database, backup);
        }
    }

    static Map<String, List<String>> contents(DatabaseAddress database) {
        Map<String, List<String>> contents = new TreeMap<>();
        try (var pool = database.pool(1)) {
            JdbcClient sql = JdbcClient.create(pool);
            for (Schema.Table table : Schema.tables(sql)) {
                String query = "select whole::text from " + table.name() + " whole order by 1";
                contents.put(table.name(), sql.sql(query).query(String.class).list());
            }
        }
        return contents;
    }

    private static List<String> foreignKeys(DatabaseAddress database) {
        return sql(database)
                .sql("select conname || pg_get_constraintdef(oid) from pg_constraint where contype = 'f' order by 1")
                .query(String.class)
                .list();
    }

    private static JdbcClient sql(DatabaseAddress database) {
        return JdbcClient.create(database.dataSource());
    }
}
