package smpclab.accounts.api;

import static org.assertj.core.api.Assertions.assertThat;

import java.net.URI;
import java.util.Objects;
import java.util.Set;
import org.junit.jupiter.api.Test;
import smpclab.Http;
import smpclab.TestLab;
import smpclab.TestUsers;
import smpclab.access.Fixtures;
import smpclab.formats.PlantFile;
import tools.jackson.databind.JsonNode;

class OpenApiTest {
    private static final Http LAB = Http.to(TestLab.url());
    private static final JsonNode DOCUMENT =
            LAB.get("/api/v1/openapi.json").expect(200).json();

    @Test
    void describesJobsWithTheFilesOwnSchemas() {
        JsonNode submit = DOCUMENT.get("paths").get("/api/v1/jobs").get("post");

        assertThat(submit.get("requestBody").findValuesAsString("$ref"))
                .containsExactly("/lab/docs/schemas/experiment.schema.json");
        assertThat(submit.get("responses").propertyNames()).containsExactlyInAnyOrder("202", "default");
        assertThat(submit.has("parameters")).isFalse();
        assertThat(DOCUMENT.get("paths").get("/api/v1/jobs/{id}/result").findValuesAsString("$ref"))
                .contains("/lab/docs/schemas/result.schema.json");
    }

    @Test
    void describesEveryFieldOfAStoredPlant() {
        JsonNode stored = TestUsers.admin()
                .api()
                .post("/plants", PlantFile.write(Fixtures.experiment().plant()))
                .json();

        JsonNode described = DOCUMENT.get("paths")
                .get("/api/v1/plants/{id}")
                .at("/get/responses/200")
                .findValue("properties");

        assertThat(described.propertyNames()).containsAll(stored.propertyNames());
    }

    @Test
    void saysWhichFieldsMayBeNull() {
        JsonNode person = DOCUMENT.at("/components/schemas/Person/properties");

        assertThat(person.at("/email/type")).map(JsonNode::asString).containsExactlyInAnyOrder("string", "null");
        assertThat(person.at("/username/type").asString()).isEqualTo("string");
    }

    @Test
    void everyReferenceLeadsSomewhereWithoutAToken() {
        assertThat(Set.copyOf(DOCUMENT.findValuesAsString("$ref"))).isNotEmpty().allSatisfy(reference -> {
            URI target = URI.create(reference);
            JsonNode file = target.getPath().isEmpty()
                    ? DOCUMENT
                    : LAB.get(target.getPath()).expect(200).json();
            assertThat(file.at(Objects.toString(target.getFragment(), "")).isObject())
                    .as(reference)
                    .isTrue();
        });
    }

    @Test
    void everyRouteHasASummary() {
        assertThat(DOCUMENT.get("paths").valueStream().flatMap(JsonNode::valueStream))
                .hasSizeGreaterThan(20)
                .allSatisfy(operation -> assertThat(operation.path("summary").asString(""))
                        .as("%s", operation)
                        .isNotBlank());
    }
}
