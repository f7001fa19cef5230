package smpclab.archive;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.data.domain.PageRequest;
import org.springframework.jdbc.core.simple.JdbcClient;
import smpclab.TestLab;
import smpclab.TestUser;
import smpclab.TestUsers;
import smpclab.accounts.ConflictException;
import smpclab.accounts.NotFoundException;
import smpclab.accounts.groups.GroupRole;
import smpclab.archive.Verification.Outcome;
import smpclab.formats.Difference;
import smpclab.formats.FieldPath;
import smpclab.formats.Json;
import smpclab.formats.ResultFile;
import smpclab.jobs.JobStore;
import smpclab.jobs.Jobs;
import smpclab.jobs.SizedExperiments;
import smpclab.jobs.model.Job;
import smpclab.jobs.model.JobState;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

class ArchiveTest {
    private final TestUser owner = TestUsers.create("owner");
    private final Archive archive = TestLab.bean(Archive.class);
    private final Jobs jobs = TestLab.bean(Jobs.class);

    private static List<String> found(TestUser user, String query) {
        return user.api()
                .get("/jobs?" + query)
                .expect(200)
                .json()
                .get("items")
                .valueStream()
                .map(item -> item.get("name").asString())
                .toList();
    }

    @Test
    void findsByTextPlantSchemeTagOwnerAndDate() {
        TestUser colleague = TestUsers.create("colleague");
        UUID group = TestUsers.group(colleague, Map.of(owner, GroupRole.VIEWER));
        Job old = Stored.result(
                owner,
                "{\"name\": \"Old\", \"tags\": [\"thesis\"], \"plant\": {\"name\": \"Kessel\"}}",
                Instant.parse("2020-03-01T23:30:00Z"));
        Stored.result(
                owner,
                "{\"name\": \"Linear\", \"controllers\": [{\"name\": \"L\", \"scheme\": \"lqr\"}]}",
                Instant.parse("2021-01-01T00:00:00Z"));
        archive.share(
                colleague.actor(),
                Stored.result(colleague, "{\"name\": \"Shared\"}").id(),
                group);
        Stored.result(colleague, "{\"name\": \"Private\"}");
        archive.label(owner.actor(), old.id(), old.version(), new Labels("Old", old.tags(), "ÜBERSCHWINGER at 100%"));

        assertThat(found(owner, "")).containsExactly("Shared", "Linear", "Old");
        assertThat(found(owner, "size=2&page=1")).containsExactly("Old");
        assertThat(found(owner, "q=" + URLEncoder.encode("überschwinger kessel", StandardCharsets.UTF_8)))
                .containsExactly("Old");
        assertThat(found(owner, "q=" + URLEncoder.encode("o_d'; --\0", StandardCharsets.UTF_8)))
                .isEmpty();
        assertThat(found(owner, "q=100%25")).containsExactly("Old");
        assertThat(found(owner, "plant=Kessel")).containsExactly("Old");
        assertThat(found(owner, "scheme=LQR")).containsExactly("Linear");
        assertThat(found(owner, "tag=thesis")).containsExactly("Old");
        assertThat(found(owner, "owner=" + colleague.username())).containsExactly("Shared");
        assertThat(found(owner, "from=2020-03-01&to=2020-03-01")).containsExactly("Old");
        assertThat(found(owner, "from=2020-03-02&to=2020-12-31")).isEmpty();
        assertThat(owner.api().get("/jobs?from=yesterday").expect(422).text()).contains("2026-01-31");
        assertThat(TestLab.bean(Search.class).values(owner.actor(), Search.Facet.PLANT, "", 0, 9))
                .containsExactly("Double integrator", "Kessel");
        assertThat(TestLab.bean(Search.class).values(owner.actor(), Search.Facet.TAG, "THES", 0, 9))
                .containsExactly("thesis");
    }

    @Test
    void theLaterOfTwoEditsIsRefused() {
        Job job = Stored.result(owner, "{}");
        String change = "{\"version\": " + job.version() + ", \"notes\": \"%s\"}";

        owner.api()
                .send("PATCH", "/jobs/" + job.id(), change.formatted("first"))
                .expect(200);
        owner.api()
                .send("PATCH", "/jobs/" + job.id(), change.formatted("second"))
                .expect(409);

        assertThat(jobs.get(owner.actor(), job.id()).notes()).isEqualTo("first");
    }

    @Test
    void deletingGoesToTheBinFirst() {
        UUID id = Stored.result(owner, "{\"name\": \"Doomed\"}").id();
        assertThatThrownBy(() -> archive.purge(owner.actor(), id)).isInstanceOf(ConflictException.class);

        owner.api().delete("/jobs/" + id).expect(204);
        assertThat(found(owner, "")).isEmpty();
        assertThat(archive.bin(owner.actor(), PageRequest.of(0, 9)))
                .extracting(Job::name)
                .containsExactly("Doomed");

        archive.restore(owner.actor(), id);
        assertThat(found(owner, "")).containsExactly("Doomed");

        archive.delete(owner.actor(), id);
        archive.purge(owner.actor(), id);
        assertThatThrownBy(() -> jobs.get(owner.actor(), id)).isInstanceOf(NotFoundException.class);
    }

    @Test
    void deletingAJobStopsIt() {
        UUID id = jobs.submit(owner.actor(), SizedExperiments.endless()).id();

        archive.delete(owner.actor(), id);

        assertThat(jobs.status(owner.actor(), id).state()).isEqualTo(JobState.CANCELLED);
    }

    @Test
    void aNewNameAndNewTagsHoldInTheResultAndItsExperiment() {
        Job job = Stored.result(owner, "{}");
        archive.label(owner.actor(), job.id(), job.version(), new Labels("Figure 3", List.of("thesis"), ""));

        for (JsonNode experiment : List.of(
                owner.api().get("/jobs/" + job.id() + "/result").json().get("experiment"),
                owner.api().get("/jobs/" + job.id() + "/experiment").json())) {
            assertThat(experiment.get("name").asString()).isEqualTo("Figure 3");
            assertThat(experiment.get("tags").toString()).isEqualTo("[\"thesis\"]");
        }
        assertThat(verify(job.id()).outcome()).isEqualTo(Outcome.SAME);
    }

    @Test
    void numbersThatOverflowFailTheJobAndAreNotStored() {
        UUID id = jobs.submit(
                        owner.actor(),
                        Stored.experiment(
                                "{\"controllers\": {\"scheme\": \"lqr\"}, \"simulation\": {\"x0\": [1e100, 0]}}"))
                .id();
        await().atMost(Duration.ofMinutes(2))
                .until(() -> jobs.status(owner.actor(), id).state().ended());

        assertThat(jobs.status(owner.actor(), id).failure()).contains("too large", "units");
    }

    private Verification verify(UUID id) {
        Verifications verifications = TestLab.bean(Verifications.class);
        verifications.start(owner.actor(), id);
        return await().atMost(Duration.ofMinutes(2))
                .until(
                        () -> verifications.latest(owner.actor(), id).orElseThrow(),
                        check -> check.outcome() != Outcome.RUNNING);
    }

    @Test
    void verifyingTellsTheSameNumbersFromOneThatIsOffInItsLastDigit() {
        Job honest = Stored.result(owner, "{}");
        ObjectNode tree = jobs.result(owner.actor(), honest.id()).tree();
        FieldPath mean = FieldPath.parse("controllers[1].cost.mean");
        mean.set(tree, Json.number(Math.nextUp(mean.get(tree).doubleValue())));
        Job altered = TestLab.bean(JobStore.class)
                .addFinished(owner.id(), ResultFile.read(tree), TestLab.clock().instant());

        assertThat(verify(honest.id()).outcome()).isEqualTo(Outcome.SAME);
        assertThat(verify(altered.id())).satisfies(check -> {
            assertThat(check.outcome()).isEqualTo(Outcome.DIFFERENT);
            assertThat(check.finding()).startsWith("controllers[1].cost.mean was");
        });
        Verifications verifications = TestLab.bean(Verifications.class);
        verifications.cancel(owner.actor(), altered.id());
        assertThat(verifications.latest(owner.actor(), altered.id()))
                .as("a late Stop keeps the finding")
                .map(Verification::outcome)
                .contains(Outcome.DIFFERENT);
        assertThat(found(owner, "")).as("the second runs are not listed").hasSize(2);

        TestLab.bean(JdbcClient.class)
                .sql("update job set engine = 'older' where id = ?")
                .param(altered.id())
                .update();
        assertThat(verify(altered.id()))
                .as("another engine under the same version")
                .satisfies(check -> {
                    assertThat(check.outcome()).isEqualTo(Outcome.SAME);
                    assertThat(check.finding()).contains("1e-6");
                });
    }

    @ParameterizedTest
    @ValueSource(strings = {"{\"design\": {\"horizon\": 9}}", "{\"controllers\": {\"scheme\": \"lqr\"}}"})
    void verifyingFindsASubmittedExperimentThatIsNotTheResults(String change) {
        ResultFile result =
                jobs.result(owner.actor(), Stored.result(owner, "{}").id());
        Job forged = TestLab.bean(JobStore.class)
                .addFinished(
                        owner.id(),
                        Stored.experiment(change),
                        result,
                        TestLab.clock().instant());

        assertThat(verify(forged.id()).outcome()).isEqualTo(Outcome.DIFFERENT);
    }

    @Test
    void showsOnlyTheFieldsThatDiffer() {
        List<JsonNode> trees = List.of(
                Json.parse("{\"a\": 1, \"x0\": [1, 2], \"A\": [[1, 2, 3, 4], [5, 6, 7, 8]], \"c\": [{\"mu\": 0.1}]}"),
                Json.parse(
                        "{\"a\": 1, \"x0\": [1, 3], \"A\": [[1, 2, 3, 4], [5, 6, 0, 8]], \"c\": [{\"mu\": 0.1}, {\"mu\": 2}]}"));

        assertThat(Difference.among(trees).map(each -> each.path() + " " + each.text(0) + " " + each.text(1)))
                .containsExactly("x0 [1, 2] [1, 3]", "A[1] [5, 6, 7, 8] [5, 6, 0, 8]", "c[1].mu – 2");
    }
}
