package smpclab.results;

import static org.awaitility.Awaitility.await;

import com.microsoft.playwright.Locator;
import com.microsoft.playwright.Page;
import com.microsoft.playwright.options.AriaRole;
import java.time.Duration;
import java.util.UUID;
import smpclab.Browser;
import smpclab.TestLab;
import smpclab.TestUser;
import smpclab.TestUsers;
import smpclab.engine.model.Experiment;
import smpclab.engine.result.Result;
import smpclab.formats.Examples;
import smpclab.formats.ExperimentFile;
import smpclab.formats.Json;
import smpclab.formats.MergePatch;
import smpclab.formats.ResultFile;
import smpclab.jobs.JobStore;
import smpclab.jobs.Jobs;
import tools.jackson.databind.JsonNode;

/** Runs experiments in the shared lab for one user, and opens their pages. */
final class TestResults {
    static final TestUser OWNER = TestUsers.create("reader");

    private TestResults() {}

    /** The paper's comparison near the boundary, with a merge patch over it. */
    static Experiment nearTheBoundary(String patch) {
        return example("near-the-boundary", patch);
    }

    static Experiment example(String slug, String patch) {
        JsonNode tree = ExperimentFile.tree(Examples.find(slug).orElseThrow().experiment());
        return ExperimentFile.read(MergePatch.apply(tree, Json.parse(patch)));
    }

    static UUID submit(Experiment experiment) {
        return TestLab.bean(Jobs.class).submit(OWNER.actor(), experiment).id();
    }

    static UUID run(Experiment experiment) {
        UUID job = submit(experiment);
        file(job);
        return job;
    }

    /** Waits for the job. */
    static ResultFile file(UUID job) {
        JobStore store = TestLab.bean(JobStore.class);
        await().atMost(Duration.ofMinutes(2))
                .until(() -> store.status(job).state().ended());
        return TestLab.bean(Jobs.class).result(OWNER.actor(), job);
    }

    static Browser browser() {
        return Browser.open().signIn(OWNER.username(), OWNER.password());
    }

    /** Clicks something that starts a job, and gives the result that the page goes to. */
    static Result resultAfter(Page page, Runnable click) {
        UUID before = jobOf(page.url());
        click.run();
        page.waitForURL(url -> !jobOf(url).equals(before));
        return file(jobOf(page.url())).result();
    }

    private static UUID jobOf(String url) {
        return UUID.fromString(url.replaceFirst(".*/results/([-0-9a-f]+).*", "$1"));
    }

    static void choose(Page page, String picker, String option) {
        page.locator("vaadin-select")
                .filter(new Locator.FilterOptions().setHas(page.getByLabel(picker)))
                .first()
                .click();
        page.getByRole(
                        AriaRole.OPTION,
                        new Page.GetByRoleOptions().setName(option).setExact(true))
                .click();
    }

    /** A number as the page prints it, such as "8,581 ± 15" or "−0.5". */
    static double number(String text) {
        return Double.parseDouble(text.replace(",", "").replace('−', '-').replaceFirst("\\s.*", ""));
    }
}
