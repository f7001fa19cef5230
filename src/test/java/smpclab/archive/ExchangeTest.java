package smpclab.archive;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.core.io.ClassPathResource;
import org.springframework.data.domain.PageRequest;
import smpclab.TestLab;
import smpclab.TestUser;
import smpclab.TestUsers;
import smpclab.accounts.groups.GroupRole;
import smpclab.archive.Exchange.ImportCounts;
import smpclab.engine.validation.InvalidInputException;
import smpclab.formats.ExperimentFile;
import smpclab.formats.FieldPath;
import smpclab.formats.Json;
import smpclab.formats.ResultFile;
import smpclab.formats.Samples;
import smpclab.jobs.Jobs;
import smpclab.jobs.model.Job;
import smpclab.reports.AllTables;
import tools.jackson.databind.JsonNode;

class ExchangeTest {
    private final TestUser owner = TestUsers.create("owner");
    private final TestUser receiver = TestUsers.create("receiver");
    private final Exchange exchange = TestLab.bean(Exchange.class);
    private final Jobs jobs = TestLab.bean(Jobs.class);

    private List<Job> resultsOf(TestUser user) {
        Filter all = new Filter("", "", null, "", "", null, null, ZoneOffset.UTC);
        return TestLab.bean(Search.class)
                .find(user.actor(), all, PageRequest.of(0, 9))
                .getContent();
    }

    @Test
    void aSelectionArrivesWholeAndOnlyOnce() {
        Job job = Stored.result(owner, "{}", Instant.parse("2024-05-06T07:08:09Z"));
        Labels labels = new Labels(Stored.MARKUP, List.of("a, b"), "# " + Stored.MARKUP);
        TestLab.bean(Archive.class).label(owner.actor(), job.id(), job.version(), labels);
        byte[] file = exchange.export(owner.actor(), List.of(job.id()));

        assertThat(exchange.importFile(receiver.actor(), file)).isEqualTo(new ImportCounts(1, 0));
        assertThat(exchange.importFile(receiver.actor(), file)).isEqualTo(new ImportCounts(0, 1));

        Job copy = resultsOf(receiver).getFirst();
        assertThat(resultsOf(receiver)).hasSize(1);
        assertThat(Labels.of(copy)).isEqualTo(labels);
        assertThat(copy.createdAt()).isEqualTo(job.createdAt());
        assertThat(jobs.result(receiver.actor(), copy.id())).isEqualTo(jobs.result(owner.actor(), job.id()));
        assertThat(jobs.experiment(receiver.actor(), copy.id())).isEqualTo(jobs.experiment(owner.actor(), job.id()));
        assertThat(exchange.importFile(owner.actor(), exchange.export(receiver.actor(), List.of(copy.id()))))
                .as("back where it came from")
                .isEqualTo(new ImportCounts(0, 1));
    }

    @Test
    void aResultThatIsOnlyVisibleThroughAGroupIsCopied() {
        Job job = Stored.result(owner, "{}");
        TestLab.bean(Archive.class)
                .share(owner.actor(), job.id(), TestUsers.group(owner, Map.of(receiver, GroupRole.VIEWER)));
        byte[] file = exchange.export(receiver.actor(), List.of(job.id()));

        assertThat(exchange.importFile(receiver.actor(), file)).isEqualTo(new ImportCounts(1, 0));
        assertThat(exchange.importFile(receiver.actor(), file)).isEqualTo(new ImportCounts(0, 1));
        assertThat(resultsOf(receiver))
                .filteredOn(copy -> copy.ownerId().equals(receiver.id()))
                .singleElement()
                .matches(copy -> copy.groupId() == null);
    }

    @Test
    void aSelectionOfManyResultsCanBeImported() {
        byte[] file = exchange.export(
                owner.actor(),
                Collections.nCopies(150, Stored.result(owner, "{}").id()));

        assertThat(exchange.importFile(receiver.actor(), file)).isEqualTo(new ImportCounts(1, 149));
    }

    @Test
    void aSingleResultFileIsTakenToo() {
        String file =
                jobs.result(owner.actor(), Stored.result(owner, "{}").id()).write();

        assertThat(receiver.api()
                        .post("/jobs/import", file)
                        .expect(200)
                        .json()
                        .get("added")
                        .asInt())
                .isEqualTo(1);
        assertThat(receiver.api()
                        .post("/jobs/import", file)
                        .expect(200)
                        .json()
                        .get("added")
                        .asInt())
                .isZero();
    }

    @Test
    void aDamagedFileAddsNothing() {
        byte[] file = exchange.export(
                owner.actor(),
                List.of(
                        Stored.result(owner, "{}").id(),
                        Stored.result(owner, "{}").id()));
        JsonNode tree = Json.parse(file);
        FieldPath.parse("results[1].result.design").remove(tree);

        assertThatThrownBy(() ->
                        exchange.importFile(receiver.actor(), tree.toString().getBytes(StandardCharsets.UTF_8)))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining("results[1] is damaged");
        assertThatThrownBy(() -> exchange.importFile(receiver.actor(), Arrays.copyOf(file, file.length / 2)))
                .isInstanceOf(InvalidInputException.class);
        assertThat(receiver.api()
                        .post("/jobs/import", ExperimentFile.write(Stored.experiment("{}")))
                        .expect(422)
                        .text())
                .contains("holds no results");
        assertThat(resultsOf(receiver)).isEmpty();
    }

    @Test
    void textThatTheDatabaseCannotHoldIsRefused() {
        String file =
                jobs.result(owner.actor(), Stored.result(owner, "{}").id()).write();

        assertThat(receiver.api()
                        .post("/jobs/import", file.replace("\"version\":\"", "\"version\":\"\\u0000"))
                        .expect(422)
                        .text())
                .contains("software.version");
    }

    @Test
    void theExperimentsOfAReleasedSelectionKeepTheirMeaning() throws IOException {
        exchange.importFile(
                receiver.actor(), new ClassPathResource("released/selection-2.json").getContentAsByteArray());

        assertThat(resultsOf(receiver)).hasSize(2).allSatisfy(job -> {
            ResultFile again = ResultFile.of(Samples.result(jobs.experiment(receiver.actor(), job.id())));
            assertThat(ResultAgreement.of(jobs.result(receiver.actor(), job.id()), again, false)
                            .outcome())
                    .isIn(Verification.Outcome.SAME, Verification.Outcome.UNWARNED);
        });
    }

    @ParameterizedTest
    @ValueSource(strings = {"far-start", "overflowed-sweep"})
    void aReleasedResultWhoseNumbersOverflowedOpensAndTravels(String name) throws IOException {
        String file =
                new ClassPathResource("released/results/" + name + ".json").getContentAsString(StandardCharsets.UTF_8);
        owner.api().post("/jobs/import", file).expect(200);
        UUID id = resultsOf(owner).getFirst().id();

        JsonNode served = owner.api().get("/jobs/" + id + "/result").expect(200).json();
        owner.api().get("/jobs/" + id).expect(200);

        assertThat(served.at("/controllers/0/cost/stdDev").stringValue()).isEqualTo("NaN");
        assertThat(served.at("/controllers/0/cost/mean").doubleValue())
                .isEqualTo(Json.parse(file).at("/controllers/0/cost/mean").doubleValue());
        assertThat(AllTables.of(jobs.result(owner.actor(), id).result())).isNotEmpty();
        assertThat(exchange.importFile(receiver.actor(), exchange.export(owner.actor(), List.of(id))))
                .isEqualTo(new ImportCounts(1, 0));
    }

    @Test
    void theFirstFormatStillOpens() throws IOException {
        try (InputStream file = getClass().getResourceAsStream("/released/selection-1.json")) {
            assertThat(exchange.importFile(receiver.actor(), file.readAllBytes()))
                    .isEqualTo(new ImportCounts(1, 0));
        }

        assertThat(Labels.of(resultsOf(receiver).getFirst()))
                .isEqualTo(new Labels("Kept", List.of("thesis"), "With $\\varepsilon = 0.1$."));
    }
}
