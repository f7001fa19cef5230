package smpclab.library;

import java.sql.Timestamp;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.UUID;
import java.util.concurrent.TimeUnit;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.scheduling.annotation.Scheduled;
import org.springframework.stereotype.Service;
import smpclab.accounts.Actor;

/**
 * What each user has typed into a page and not yet saved, under a key that the page chooses. A key has several drafts
 * where the user worked in several tabs.
 */
@Service
public class Drafts {

    /** Since the last change. */
    private static final Duration LIFETIME = Duration.ofDays(180);

    /** A draft as a list shows it. */
    public record Listed(String key, String id, String title, UUID revision, Instant updatedAt) {}

    private final JdbcClient database;
    private final Clock clock;

    Drafts(JdbcClient database, Clock clock) {
        this.database = database;
        this.clock = clock;
    }

    /** A draft that is stored with its first text. */
    public OpenDraft blank(Actor actor, String key) {
        return new OpenDraft(database, clock, actor.id(), key);
    }

    /** The draft with this id, or a blank one. */
    public OpenDraft open(Actor actor, String key, String id) {
        return blank(actor, key).read("id = ?", id);
    }

    /** The key's latest draft, or a blank one. */
    public OpenDraft latest(Actor actor, String key) {
        return blank(actor, key).read("id <> ?", "");
    }

    /** The latest draft of the key besides this one. One that was run is among the results, and does not count. */
    public OpenDraft other(Actor actor, OpenDraft own) {
        return blank(actor, own.key()).read("id <> ? and not was_run", own.id());
    }

    /** The drafts that were not run and whose keys start with a prefix, the latest first. */
    public List<Listed> list(Actor actor, String prefix) {
        return database.sql("""
                        select key, id, title, revision, updated_at from draft
                        where owner_id = ? and starts_with(key, ?) and not was_run order by updated_at desc""")
                .params(actor.id(), prefix)
                .query((row, number) -> new Listed(
                        row.getString(1),
                        row.getString(2),
                        row.getString(3),
                        row.getObject(4, UUID.class),
                        row.getTimestamp(5).toInstant()))
                .list();
    }

    /** The usernames of all who have a draft under a key. */
    public List<String> usersWith(String key) {
        return database.sql("select distinct username from draft join account on account.id = owner_id where key = ?")
                .param(key)
                .query((row, number) -> row.getString(1))
                .list();
    }

    /** Says whether it is gone. It stays if it has changed since it was listed. */
    public boolean discard(Actor actor, Listed draft) {
        return database.sql("delete from draft where owner_id = ? and revision = ?")
                        .params(actor.id(), draft.revision())
                        .update()
                > 0;
    }

    @Scheduled(initialDelay = 1, fixedDelay = 60, timeUnit = TimeUnit.MINUTES)
    void deleteExpired() {
        database.sql("delete from draft where updated_at < ?")
                .param(Timestamp.from(clock.instant().minus(LIFETIME)))
                .update();
    }
}
