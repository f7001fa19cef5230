package smpclab.archive;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;

import com.microsoft.playwright.Locator;
import com.microsoft.playwright.Page;
import com.microsoft.playwright.options.FilePayload;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;
import java.util.regex.Pattern;
import org.assertj.core.api.Assertions;
import org.junit.jupiter.api.Test;
import smpclab.Browser;
import smpclab.TestLab;
import smpclab.TestUser;
import smpclab.TestUsers;
import smpclab.formats.Json;
import smpclab.jobs.model.Job;

class ArchiveBrowserTest {
    private final TestUser owner = TestUsers.create("owner");

    private Browser browser() {
        return Browser.open().signIn(owner.username(), owner.password());
    }

    @Test
    void searchesComparesExportsAndDeletes() {
        Stored.result(owner, "{\"name\": \"Cautious\", \"design\": {\"epsilon\": 0.01}}");
        Stored.result(owner, "{\"name\": " + Json.mapper().writeValueAsString(Stored.MARKUP) + "}");
        try (Browser browser = browser()) {
            Page page = browser.visit("results");
            page.getByLabel("Select " + Stored.MARKUP).check();
            page.getByLabel("Search").fill("cautious");
            page.waitForURL(Pattern.compile("q=cautious"));
            assertThat(page.locator(".entry")).hasCount(1);
            page.getByLabel("Select Cautious").check();
            browser.link("Compare").waitFor();
            browser.assertAccessible();

            browser.button("Export").click();
            byte[] file = browser.download(browser.link("Download"));
            browser.button("Close").click();
            page.locator("input[type=file]").setInputFiles(new FilePayload("results.json", "application/json", file));
            page.getByText("You had 2 already").waitFor();

            browser.link("Compare").click();
            browser.heading("Comparison").waitFor();
            Assertions.assertThat(browser.table("Settings that differ").getLast())
                    .containsExactly("Risk ε", "0.1", "0.01");
            assertThat(page.getByText("A: " + Stored.MARKUP).first()).isVisible();
            assertThat(page.locator(".panel svg")).hasCount(2);
            browser.assertAccessible();

            String comparison = page.url();
            page.goBack();
            assertThat(page.getByLabel("Select Cautious")).isChecked();
            browser.button("Move to the bin").click();
            page.getByText("1 of them is not in the list").waitFor();
            browser.button("Move only the 1 shown").click();
            browser.heading("Nothing found").waitFor();

            browser.visit(comparison + "&id=" + UUID.randomUUID());
            page.getByText("1 result is left out").waitFor();
            assertThat(page.locator(".panel svg")).hasCount(2);

            browser.visit("bin");
            browser.assertAccessible();
            browser.button("Restore").click();
            browser.heading("The bin is empty").waitFor();
        }
    }

    @Test
    void tellsVariantsApartAndAsksBeforeItDiscardsANote() {
        Stored.result(owner, "{}");
        Job job = Stored.result(owner, "{\"design\": {\"epsilon\": 0.01}}");
        try (Browser browser = browser()) {
            Page page = browser.visit("results");
            assertThat(page.locator(".entry").first())
                    .containsText(Pattern.compile(
                            "Changes from the earlier result of this name: .*0.1 → 0.01.*Runs past a limit: "));

            browser.link(job.name()).first().click();
            browser.button("Edit").click();
            Locator note = page.locator("vaadin-text-area textarea");
            note.pressSequentially("Mine");
            page.keyboard().press("Escape");
            browser.button("Keep editing").click();
            assertThat(browser.button("Discard")).isHidden();
            page.goBack();
            browser.button("Keep editing").click();

            List<String> questions = new ArrayList<>();
            page.onDialog(question -> {
                questions.add(question.type());
                question.dismiss();
            });
            page.evaluate("setTimeout(() => location.reload())");
            page.waitForCondition(() -> questions.contains("beforeunload"));
            assertThat(note).hasValue("Mine");

            browser.button("Cancel").click();
            browser.button("Discard").click();
            assertThat(note).hasCount(0);
        }
    }

    @Test
    void keepsNotesThroughAConflictAndVerifies() {
        Job job = Stored.result(owner, "{}");
        try (Browser browser = browser()) {
            Page page = browser.visit("results/" + job.id());
            browser.button("Edit").click();
            page.locator("vaadin-text-area textarea").fill("Mine: $x^2$ " + Stored.MARKUP);
            TestLab.bean(Archive.class)
                    .label(owner.actor(), job.id(), job.version(), new Labels("Theirs", List.of(), "Their note"));
            browser.button("Save").click();

            assertThat(page.getByLabel("The newer version")).hasValue(Pattern.compile("Their note"));
            page.getByLabel("Name", new Page.GetByLabelOptions().setExact(true)).fill("Figure 3");
            browser.button("Save").click();
            assertThat(page.locator(".panels .katex")).isVisible();
            assertThat(page).hasTitle("Figure 3 · SMPC Lab");
            browser.openMenu("Export");
            Assertions.assertThat(page.waitForDownload(browser.link("Result as JSON")::click)
                            .suggestedFilename())
                    .isEqualToIgnoringCase("figure-3.json");
            assertThat(page.locator(".panels")).containsText("<img src=x onerror=alert(1)>");

            browser.openMenu("More");
            browser.button("Verify").click();
            page.getByText("it gave the same numbers").waitFor();
        }
    }
}
