package smpclab.library;

import java.sql.Timestamp;
import java.time.Clock;
import java.util.Optional;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.core.simple.JdbcClient;

/**
 * A draft as one tab holds it. The tab replaces or discards only the revision that it last read or wrote. Where another
 * tab has changed that since, this one goes on in a draft of its own.
 */
public final class OpenDraft {

    private record Stored(String id, UUID revision, String content) {}

    private final JdbcClient database;
    private final Clock clock;
    private final UUID owner;
    private final String key;
    private @Nullable Stored seen;

    OpenDraft(JdbcClient database, Clock clock, UUID owner, String key) {
        this.database = database;
        this.clock = clock;
        this.owner = owner;
        this.key = key;
    }

    /** Reads the latest draft that meets a condition on its id. */
    OpenDraft read(String condition, String id) {
        seen = database.sql("select id, revision, content from draft where owner_id = ? and md5(key) = md5(?) and "
                        + condition + " order by updated_at desc limit 1")
                .params(owner, key, id.replace('\0', ' '))
                .query((row, number) -> new Stored(row.getString(1), row.getObject(2, UUID.class), row.getString(3)))
                .optional()
                .orElse(null);
        return this;
    }

    String key() {
        return key;
    }

    /** Empty while nothing is stored. It may change with each write. */
    public String id() {
        return seen == null ? "" : seen.id();
    }

    public Optional<String> content() {
        return Optional.ofNullable(seen).map(Stored::content);
    }

    public void write(String title, String content) {
        String name = title.replace('\0', ' ');
        UUID revision = UUID.randomUUID();
        Timestamp now = Timestamp.from(clock.instant());
        boolean replaced = seen != null
                && database.sql("""
                                update draft set title = ?, content = ?, revision = ?, updated_at = ?, was_run = false
                                where owner_id = ? and revision = ?""")
                                .params(name, content, revision, now, owner, seen.revision())
                                .update()
                        > 0;
        String id = replaced ? id() : revision.toString().substring(0, 8);
        if (!replaced) {
            database.sql("""
                            insert into draft (title, content, revision, updated_at, owner_id, key, id)
                            values (?, ?, ?, ?, ?, ?, ?)""")
                    .params(name, content, revision, now, owner, key, id)
                    .update();
        }
        seen = new Stored(id, revision, content);
    }

    /** Takes it off the list until its next change. Its address still opens it. */
    public void markAsRun() {
        changeSeen("update draft set was_run = true");
    }

    public void discard() {
        changeSeen("delete from draft");
        seen = null;
    }

    private void changeSeen(String statement) {
        if (seen != null) {
            database.sql(statement + " where owner_id = ? and revision = ?")
                    .params(owner, seen.revision())
                    .update();
        }
    }
}
