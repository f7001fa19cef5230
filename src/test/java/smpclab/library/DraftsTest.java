package smpclab.library;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import javax.sql.DataSource;
import org.flywaydb.core.Flyway;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.springframework.jdbc.core.simple.JdbcClient;
import smpclab.TestLab;
import smpclab.TestUsers;
import smpclab.accounts.Actor;

class DraftsTest {
    private final Drafts drafts = TestLab.bean(Drafts.class);
    private final Actor actor = TestUsers.create("drafter").actor();

    @AfterEach
    void resetClock() {
        TestLab.clock().reset();
    }

    @Test
    void deletesOnlyADraftThatWasLeftForHalfAYear() {
        TestLab.clock().shift(Duration.ofDays(-181));
        drafts.blank(actor, "old").write("", "{}");
        TestLab.clock().reset();
        TestLab.clock().shift(Duration.ofDays(-179));
        drafts.blank(actor, "recent").write("", "{}");
        TestLab.clock().reset();

        drafts.deleteExpired();

        assertThat(drafts.latest(actor, "old").content()).isEmpty();
        assertThat(drafts.latest(actor, "recent").content()).isPresent();
    }

    @Test
    void noTabOverwritesOrDiscardsWhatItHasNotSeen() {
        Random random = new Random(1);
        List<OpenDraft> tabs = new ArrayList<>(
                List.of(drafts.latest(actor, "key"), drafts.latest(actor, "key"), drafts.latest(actor, "key")));
        Set<String> kept = new HashSet<>();
        for (int step = 0; step < 150; step++) {
            int index = random.nextInt(tabs.size());
            OpenDraft tab = tabs.get(index);
            int action = random.nextInt(5);
            if (action == 0) {
                tabs.set(index, drafts.latest(actor, "key"));
                continue;
            }
            tab.content().ifPresent(kept::remove);
            if (action == 1) {
                tab.discard();
            } else {
                tab.write("text " + step, "text " + step);
                kept.add("text " + step);
                assertThat(drafts.open(actor, "key", tab.id()).content()).contains("text " + step);
            }
            assertThat(drafts.list(actor, ""))
                    .extracting(Drafts.Listed::title)
                    .containsExactlyInAnyOrderElementsOf(kept);
        }
    }

    @Test
    void aListDiscardsOnlyWhatItShowed() {
        OpenDraft tab = drafts.blank(actor, "key");
        tab.write("", "listed");
        Drafts.Listed stale = drafts.list(actor, "").getFirst();
        tab.write("", "typed since");
        assertThat(drafts.discard(actor, stale)).isFalse();
        assertThat(drafts.discard(actor, drafts.list(actor, "").getFirst())).isTrue();
    }

    @Test
    void aDraftThatWasRunIsOffTheListUntilItChanges() {
        OpenDraft tab = drafts.blank(actor, "key");
        tab.write("", "run");
        tab.markAsRun();
        assertThat(drafts.list(actor, "")).isEmpty();
        assertThat(drafts.open(actor, "key", tab.id()).content()).contains("run");
        tab.write("", "changed");
        assertThat(drafts.list(actor, "")).hasSize(1);
    }

    @Test
    void keepsADraftForItsOwnerAloneUnderAnyKey() {
        String key = "experiments/new?set="
                + IntStream.range(0, 3000).mapToObj(Integer::toString).collect(Collectors.joining());
        drafts.latest(actor, key).write("First", "one");
        drafts.latest(actor, key).write("Second", "two");
        assertThat(drafts.list(actor, "experiments/"))
                .extracting(Drafts.Listed::title)
                .containsExactly("Second");
        assertThat(drafts.latest(TestUsers.create("other").actor(), key).content())
                .isEmpty();
    }

    @Test
    void theDraftsOfAReleaseKeepTheirAddresses() {
        DataSource database = TestLab.emptyDatabase().dataSource();
        Flyway.configure().dataSource(database).target("10").load().migrate();
        JdbcClient sql = JdbcClient.create(database);
        sql.sql("""
                with owner as (
                    insert into account (id, username, display_name, admin, disabled, created_at)
                    values (:id, '', '', false, false, now()))
                insert into draft select :id, key, '', '{}', now() from unnest(array[
                    'experiments/new?example=segway&draft=1a2b3c4d', 'plants/new?draft=5e6f7a8b', 'plants/new']) key""").param("id", actor.id()).update();

        Flyway.configure().dataSource(database).load().migrate();

        Drafts migrated = new Drafts(sql, TestLab.clock());
        assertThat(migrated.open(actor, "experiments/new?example=segway", "1a2b3c4d")
                        .content())
                .isPresent();
        assertThat(migrated.list(actor, "plants/"))
                .map(draft ->
                        migrated.open(actor, "plants/new", draft.id()).content().orElseThrow())
                .hasSize(2);
        assertThat(migrated.open(actor, "plants/new", "5e6f7a8b").content()).isPresent();
    }
}
