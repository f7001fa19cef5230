package smpclab.archive.links;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;
import static org.assertj.core.api.Assertions.assertThat;

import com.microsoft.playwright.Locator;
import com.microsoft.playwright.Page;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jsoup.Jsoup;
import org.jsoup.nodes.Document;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.transaction.support.TransactionTemplate;
import smpclab.Browser;
import smpclab.Http;
import smpclab.TestLab;
import smpclab.TestUser;
import smpclab.TestUsers;
import smpclab.access.Fixtures;
import smpclab.accounts.groups.GroupRole;
import smpclab.accounts.users.Administration;
import smpclab.engine.model.Experiment;
import smpclab.engine.study.Study;
import smpclab.formats.ExperimentFile;
import smpclab.formats.ResultFile;
import smpclab.jobs.JobStore;
import smpclab.jobs.Jobs;
import smpclab.jobs.SizedExperiments;
import smpclab.jobs.model.Job;
import smpclab.jobs.queue.Priority;
import smpclab.ui.Routes;
import smpclab.ui.widgets.Ui;
import tools.jackson.databind.JsonNode;

class ShareLinksTest {
    private static final String MARKUP = "</title><img src=x onerror=alert(1)> \"Q\" & 100% $x_1$ {\\input";

    private final TestUser owner = TestUsers.create("owner");
    private final JobStore store = TestLab.bean(JobStore.class);
    private final Experiment experiment =
            ExperimentFile.read(ExperimentFile.tree(Fixtures.experiment()).put("name", MARKUP));
    private final ResultFile result = ResultFile.of(Study.run(experiment));
    private final UUID job =
            store.addFinished(owner.id(), result, TestLab.clock().instant()).id();
    private final String links = "/jobs/" + job + "/links";

    @AfterEach
    void resetClock() {
        TestLab.clock().reset();
    }

    @Test
    void disablingItsMakerStopsALinkOnlyToSomebodyElsesResult() {
        TestUser manager = TestUsers.create("manager");
        UUID group = TestUsers.group(manager, Map.of(owner, GroupRole.EDITOR));
        TestLab.bean(JdbcClient.class)
                .sql("update job set group_id = ? where id = ?")
                .params(group, job)
                .update();
        UUID own = store.addFinished(manager.id(), result, TestLab.clock().instant())
                .id();
        Http toOthers = Http.to(
                manager.api().post(links, "").expect(201).json().get("url").asString());
        Http toOwn = Http.to(manager.api()
                .post("/jobs/" + own + "/links", "")
                .json()
                .get("url")
                .asString());
        Administration administration = TestLab.bean(Administration.class);
        assertThat(String.join(" ", administration.leftBy(TestUsers.admin().actor(), manager.id())))
                .contains("stop working: 1.", "no other manager");

        administration.setDisabled(TestUsers.admin().actor(), manager.id(), true);

        assertStatus(toOthers, 404);
        assertStatus(toOwn, 200);
        assertThat(owner.api().get(links).text())
                .contains("\"madeBy\":\"" + manager.username() + "\"", "\"stopped\":true");
    }

    @Test
    void opensWithNoAccountUntilItIsRevoked() {
        JsonNode link = owner.api().post(links, "").expect(201).json();
        Http stranger = Http.to(link.get("url").asString());
        assertThat(stranger.base()).matches(TestLab.url() + "/s/[\\w-]{32}");
        assertThat(stranger.with("Accept", "text/html")
                        .get("/result.json")
                        .expect(200)
                        .json())
                .isEqualTo(owner.api().get("/jobs/" + job + "/result").json());
        assertStatus(stranger, 200);

        UUID another =
                store.addFinished(owner.id(), result, TestLab.clock().instant()).id();
        owner.api()
                .delete("/jobs/" + another + "/links/" + link.get("id").asString())
                .expect(404);
        owner.api().delete(links + "/" + link.get("id").asString()).expect(204);

        assertStatus(stranger, 404);
        assertThat(stranger.get("").text()).doesNotContain("og:title");
    }

    @Test
    void expiresAndRestsWhileItsResultIsInTheBin() {
        Instant now = TestLab.clock().instant();
        owner.api().post(links, "{\"expiresAt\": \"" + now + "\"}").expect(422);
        owner.api().post(links, "{\"expiresAt\": \"soon\"}").expect(422);
        Http stranger = share(links, "{\"expiresAt\": \"" + now.plus(Duration.ofHours(1)) + "\"}");

        change(row -> row.moveToBin(now));
        assertStatus(stranger, 404);
        change(Job::restoreFromBin);
        assertStatus(stranger, 200);

        TestLab.clock().shift(Duration.ofMinutes(61));
        assertStatus(stranger, 404);
        assertThat(owner.api().get(links).json()).isEmpty();
    }

    @Test
    void previewsShowTheNameAsTextAndNothingOfTheOwner() {
        change(row -> row.annotate("A private remark"));
        String html = share(links, "{}").get("").text();

        Document page = Jsoup.parse(html);
        assertThat(page.title()).isEqualTo(Ui.title(MARKUP));
        assertThat(page.select("meta[property=og:title]").attr("content")).isEqualTo(MARKUP);
        assertThat(page.select("meta[property=og:description]").attr("content")).contains("Mean cost", "MS-SMPC");
        assertThat(html).doesNotContain("<img", owner.username(), "private remark", job.toString());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
        Ann Lee, Bob Müller        | Ann Lee and Bob M{\\"u}ller
        De Luca, Ann May; Bob Lee  | De Luca, Ann May and Bob Lee
        Lee, Ann May               | Lee, Ann May
        van der Berg, Jan Willem   | van der Berg, Jan Willem
        Díaz, Ana Eva; Ç. Øre      | D{\\'i}az, Ana Eva and {\\c{C}}. {\\O}re
        Ștefan Dąb                 | {\\textcommabelow{S}}tefan D{\\fontencoding{T1}\\selectfont\\k{a}}b
        Đoko                       | {\\fontencoding{T1}\\selectfont\\DJ}oko
        """)
    void citesEachAuthorAsBibtexSpellsThem(String typed, String cited) {
        ShareLink link = TestLab.bean(ShareLinks.class).create(owner.actor(), job, "", typed, null);

        assertThat(Citation.bibtex(link, store.find(job).orElseThrow(), result, ""))
                .contains("author       = {" + cited + "},");
    }

    @Test
    void anEntryIsOnePersonWhateverItsCommas() {
        String entered = new AuthorFields("García López, Ana María").value();
        ShareLink link = TestLab.bean(ShareLinks.class).create(owner.actor(), job, "", entered, null);

        assertThat(Citation.bibtex(link, store.find(job).orElseThrow(), result, ""))
                .contains("author       = {Garc{\\'i}a L{\\'o}pez, Ana Mar{\\'i}a},");
    }

    @Test
    void citesNamesAsText() {
        ShareLink link =
                TestLab.bean(ShareLinks.class).create(owner.actor(), job, "", "Gödel, K.; A, B, C and R&D", null);

        String entry = Citation.bibtex(link, store.find(job).orElseThrow(), result, "https://lab.example/s/a_b");

        assertThat(entry)
                .contains("author       = {G{\\\"o}del, K. and {A, B, C} and R\\&D}")
                .contains("\\& 100\\% \\$x\\_1\\$ \\textbraceleft{}\\textbackslash{}input}}")
                .contains("\\url{https://lab.example/s/a_b}", "20 runs, seed 1");
        assertThat(entry.chars().filter(c -> c == '{').count())
                .isEqualTo(entry.chars().filter(c -> c == '}').count());
    }

    @Test
    void bearsTheAddressThatAProxyWasAskedAt() {
        Http proxied = owner.api().with("X-Forwarded-Proto", "https").with("X-Forwarded-Host", "lab.example");

        assertThat(proxied.post(links, "").json().get("url").asString()).startsWith("https://lab.example/s/");
    }

    @Test
    void neverLeadsToAnUnlistedJob() {
        UUID grading = store.submitUnlisted(owner.id(), experiment, Priority.NORMAL);

        owner.api().post("/jobs/" + grading + "/links", "").expect(404);
    }

    @Test
    void aLinkToARunningJobFollowsItToItsEnd() {
        UUID running = TestLab.bean(Jobs.class)
                .submit(owner.actor(), SizedExperiments.endless())
                .id();
        try (Browser browser = Browser.open()) {
            Http stranger = share("/jobs/" + running + "/links", "");
            stranger.get("/result.json").expect(409);
            browser.visit(stranger.base());
            assertThat(browser.heading("This job is still running")).isVisible();

            store.cancel(running);

            assertThat(browser.heading("There is no result")).isVisible();
        } finally {
            store.cancel(running);
        }
    }

    @Test
    void aResultIsSharedOpenedSignedOutCopiedAndThenRevoked() {
        TestUser reader = TestUsers.create("reader");
        try (Browser sharer = Browser.open().signIn(owner.username(), owner.password());
                Browser visitor = Browser.open()) {
            sharer.visit(Routes.result(job) + "/design");
            sharer.button("Share a link").click();
            sharer.page().getByLabel("Author 1").fill("Ann Lee");
            sharer.page().getByLabel("Author 2").fill("Bob Müller");
            sharer.button("Make a link").dblclick();
            sharer.settle();
            assertThat(sharer.page().locator(".share-links input")).hasCount(1);
            String url = sharer.page().locator(".share-links input").inputValue();
            sharer.assertAccessible();

            Page page = visitor.visit(url);
            assertThat(visitor.heading(MARKUP)).isVisible();
            assertThat(visitor.link("Design")).hasAttribute("aria-current", "page");
            assertThat(page.content()).doesNotContain(owner.username(), "Change and run");
            visitor.button("Cite").click();
            assertThat(page.getByLabel("BibTeX").inputValue())
                    .startsWith("@misc{")
                    .contains("{Ann Lee and Bob M{\\\"u}ller}")
                    .contains(url.replace("/design", "}"));
            visitor.assertAccessible();
            visitor.button("Done").click();
            visitor.button("Copy to my lab").click();
            assertThat(ResultFile.read(visitor.download(visitor.link("Download result.json")))
                            .write())
                    .isEqualTo(result.write());
            page.locator("vaadin-dialog")
                    .getByText("Sign in", new Locator.GetByTextOptions().setExact(true))
                    .click();
            page.locator("input[name=username]").fill(reader.username());
            page.locator("input[name=password]").fill(reader.password());
            page.keyboard().press("Enter");
            assertThat(page.locator(".account-menu")).isVisible();
            visitor.button("Copy to my lab").click();
            page.waitForURL("**/results/*");
            String copy = "/jobs/" + page.url().substring(page.url().lastIndexOf('/') + 1) + "/result";

            page.context().clearCookies();
            visitor.visit(url);
            sharer.button("Revoke").click();
            sharer.button("Revoke the link").click();
            assertThat(sharer.page().locator(".share-links input")).isHidden();

            visitor.link("Guarantee").click();
            assertThat(visitor.heading("There is nothing here")).isVisible();
            assertThat(page.navigate(url).status()).isEqualTo(404);
            assertThat(visitor.heading("There is nothing here")).isVisible();
            reader.api().get(copy).expect(200);
            owner.api().get(copy).expect(404);
        }
    }

    @Test
    void aPageOnARevokedLinkExportsNothing() {
        JsonNode link = owner.api().post(links, "").expect(201).json();
        try (Browser visitor = Browser.open()) {
            Page page = visitor.visit(link.get("url").asString());
            List<String> files = page.locator("main a[href*='dynamic/resource']").all().stream()
                    .map(file -> TestLab.url() + "/" + file.getAttribute("href"))
                    .toList();
            assertThat(files)
                    .hasSizeGreaterThan(4)
                    .allMatch(file -> page.request().get(file).status() == 200);

            owner.api().delete(links + "/" + link.get("id").asString()).expect(204);

            assertThat(files).allMatch(file -> page.request().get(file).status() == 404);
            page.getByText("Chart as SVG").first().dispatchEvent("click");
            assertThat(page.getByText("There is no such result").first()).isVisible();
        }
    }

    private Http share(String route, String body) {
        return Http.to(
                owner.api().post(route, body).expect(201).json().get("url").asString());
    }

    private void change(Consumer<Job> change) {
        TestLab.bean(TransactionTemplate.class)
                .executeWithoutResult(
                        transaction -> change.accept(store.find(job).orElseThrow()));
    }

    private static void assertStatus(Http link, int status) {
        Stream.of("", "/", "/replay?run=3", "/result.json")
                .forEach(path -> link.get(path).expect(status));
    }
}
