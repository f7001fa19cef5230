package smpclab.library;

import com.microsoft.playwright.Locator;
import com.microsoft.playwright.Page;
import com.microsoft.playwright.options.AriaRole;
import com.microsoft.playwright.options.FilePayload;
import java.nio.charset.StandardCharsets;
import java.util.UUID;
import java.util.regex.Pattern;
import smpclab.Browser;
import smpclab.TestLab;
import smpclab.TestUser;
import smpclab.access.Fixtures;
import smpclab.engine.model.Experiment;
import smpclab.engine.result.Result;
import smpclab.formats.ExperimentFile;
import smpclab.jobs.Jobs;

/** A user at an editor. */
record EditorDriver(Browser browser) implements AutoCloseable {

    static EditorDriver of(TestUser user, String route) {
        Browser browser = Browser.open().signIn(user.username(), user.password());
        browser.visit(route);
        return new EditorDriver(browser);
    }

    static UUID storedExperiment(TestUser owner) {
        return TestLab.bean(Experiments.class)
                .create(owner.actor(), Fixtures.experiment(), null)
                .entry()
                .id();
    }

    Page page() {
        return browser.page();
    }

    /** A text field or a cell of a grid. */
    Locator field(String name) {
        return page().getByRole(
                        AriaRole.TEXTBOX,
                        new Page.GetByRoleOptions().setName(name).setExact(true));
    }

    /** A cell of a matrix, counted from 1. */
    Locator cell(String matrix, int row, int column) {
        return field(matrix + ", row " + row + ", column " + column);
    }

    void choose(String label, String option) {
        Locator caption = page().locator("label").getByText(label, new Locator.GetByTextOptions().setExact(true));
        page().locator("vaadin-select", new Page.LocatorOptions().setHas(caption))
                .first()
                .locator("vaadin-select-value-button")
                .click();
        page().getByRole(
                        AriaRole.OPTION,
                        new Page.GetByRoleOptions().setName(option).setExact(true))
                .click();
        browser.settle();
    }

    void addToTask(String part) {
        browser.openMenu("Add to the task");
        browser.button(part).click();
        browser.settle();
    }

    /** What the form holds, as the JSON view downloads it. */
    Experiment downloaded() {
        browser.button("JSON").click();
        return ExperimentFile.read(browser.download(browser.link("Download")));
    }

    void paste(Locator cell, String text) {
        cell.evaluate("""
                (cell, text) => {
                  const clipboardData = new DataTransfer();
                  clipboardData.setData('text/plain', text);
                  cell.focus();
                  cell.dispatchEvent(new ClipboardEvent('paste', {clipboardData, bubbles: true, cancelable: true}));
                }""", text);
        browser.settle();
    }

    void upload(String name, String content) {
        page().locator("vaadin-upload:visible input[type=file]")
                .setInputFiles(
                        new FilePayload(name, "application/octet-stream", content.getBytes(StandardCharsets.UTF_8)));
    }

    Locator state() {
        return page().locator(".editor-state");
    }

    Locator text(String text) {
        return page().getByText(text)
                .filter(new Locator.FilterOptions().setVisible(true))
                .first();
    }

    /** Runs the experiment, and waits for its histogram. */
    void run() {
        browser.button("Run").click();
        Locator histogram = page().getByRole(
                        AriaRole.IMG,
                        new Page.GetByRoleOptions().setName(Pattern.compile("^Histogram of the cost of a run")));
        histogram.locator("svg").waitFor();
    }

    /** The result that the page shows. */
    Result result(TestUser owner) {
        String url = page().url();
        return TestLab.bean(Jobs.class)
                .result(owner.actor(), UUID.fromString(url.substring(url.lastIndexOf('/') + 1)))
                .result();
    }

    @Override
    public void close() {
        browser.close();
    }
}
