package smpclab.results;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static smpclab.results.TestResults.nearTheBoundary;
import static smpclab.results.TestResults.number;

import com.microsoft.playwright.Locator;
import com.microsoft.playwright.Page;
import com.microsoft.playwright.options.BoundingBox;
import java.util.List;
import java.util.UUID;
import java.util.regex.Pattern;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import smpclab.Browser;
import smpclab.TestLab;
import smpclab.engine.result.Result;
import smpclab.engine.text.Numbers;
import smpclab.formats.ExperimentFile;
import smpclab.jobs.JobStore;
import smpclab.jobs.SizedExperiments;
import smpclab.reports.Conclusion;
import smpclab.results.state.Tab;
import smpclab.ui.Routes;

class OverviewBrowserTest {
    private final Browser browser = TestResults.browser();

    @AfterEach
    void closeBrowser() {
        browser.close();
    }

    @Test
    void readsFromTheVerdictToTheDesignAndFixesAWarning() {
        UUID job = TestResults.run(nearTheBoundary("{}"));
        Result result = TestResults.file(job).result();
        Page page = browser.visit(Routes.result(job));

        assertThat(page.locator("#verdict h2")).hasText(Conclusion.of(result).headline());
        List<List<String>> summary = browser.table("Cost and risk");
        assertThat(number(summary.get(0).get(1))).isCloseTo(8593, within(43.0));
        assertThat(number(summary.get(1).get(1))).isCloseTo(11105, within(56.0));
        assertThat(summary.getFirst().getLast()).startsWith("100 %");
        assertThat(page.locator(".card").first()).containsText("published: 8,593");

        Locator histogram = page.locator("#cost lab-chart");
        assertThat(histogram)
                .containsText("mean "
                        + Numbers.fixed(result.controllers().getFirst().cost().mean(), 0));
        assertThat(histogram.locator("path[fill='rgb(0, 114, 178)'][fill-opacity='0.35']"))
                .hasCount(1);
        histogram.scrollIntoViewIfNeeded();
        BoundingBox mean = histogram.getByText("mean").first().boundingBox();
        page.mouse().move(mean.x + mean.width / 2, mean.y + 100);
        assertThat(page.locator(".chart-tip"))
                .containsText(Pattern.compile("Runs that cost 8,\\d+ to 8,\\d+\\s+MS-SMPC: \\d+"));

        TestResults.choose(page, "Set", "State, ellipsoid");
        List<String> third =
                browser.table("Chance that the state is within the ellipsoid").get(1);
        double inside =
                result.controllers().getLast().frequency().stateEllipsoid().get(3);
        assertThat(third).startsWith("3", "1.000").endsWith(Numbers.probability(inside));
        TestResults.choose(page, "Set", "Input, limits");
        assertThat(page).hasURL(Pattern.compile("\\?set=input-limits$"));
        assertThat(browser.table("Chance that the input is within the limits").getFirst())
                .containsExactly("0", "–", "0.000", "–", "1.000");

        page.getByText("paired difference").first().focus();
        assertThat(page.locator(".explanation")).containsText("subtracted run by run");
        page.keyboard().press("Escape");
        assertThat(page.locator(".explanation")).hasCount(0);
        browser.assertAccessible();
        browser.button("Switch between light and dark").click();
        assertThat(histogram.locator("path[fill='rgb(61, 159, 219)'][fill-opacity='0.35']"))
                .hasCount(1);
        browser.assertAccessible();

        page.getByText("about the paper's settings").click();
        Result fair = TestResults.resultAfter(page, browser.button("Run all under one rule")::click);
        assertThat(fair.comparisons().getFirst().ratio()).isCloseTo(1, within(0.005));
        assertThat(page.locator("#verdict h2")).hasText(Conclusion.of(fair).headline());
    }

    @Test
    void aTieOffersBaselinesAndTheNoiseAtWhichTheSchemesDiffer() {
        Page page = browser.visit(Routes.result(TestResults.run(
                nearTheBoundary("{\"controllers\": null, \"simulation\": {\"x0\": [-30, 0], \"runs\": 20}}"))));
        assertThat(page.locator("#verdict")).containsText("tie because they differ only at a state that has no plan");

        Result five =
                TestResults.resultAfter(page, browser.button("Add indirect feedback, nominal MPC and LQR")::click);
        assertThat(five.controllers()).hasSize(5);
        assertThat(page.locator("#verdict")).containsText("LQR, which promises nothing");
        page.goBack();
        // Both results have the next button, so this waits for the first one to be back.
        assertThat(page.locator("#verdict")).not().containsText("LQR, which promises nothing");
        browser.settle();

        TestResults.resultAfter(page, browser.button("Raise the noise until they differ")::click);

        assertThat(page.locator("main")).containsText("MS-SMPC and IS-SMPC first differ at");
        assertThat(page.locator(".card h2"))
                .containsText(
                        new String[] {"Mean cost", "Steps past a limit", "Runs past a limit", "relaxed or fell back"});
    }

    @Test
    void aTradeIsComparedAtEqualRiskAndAPointOfTheChartOpensAsAPlainRun() {
        Page page = browser.visit(Routes.result(TestResults.run(ExperimentFile.read("""
                {"plant": {"A": 0.95, "B": 0.5, "noise": {"covariance": 0.01}, "stateLimits": {"lower": -2, "upper": 0.1}},
                 "design": {"Q": 1, "R": 5, "horizon": 3, "epsilon": 0.05},
                 "controllers": [{"scheme": "ms-smpc"}, {"scheme": "nominal-mpc"}],
                 "simulation": {"x0": -0.2, "steps": 10, "runs": 300}}"""))));

        Result tuned = TestResults.resultAfter(page, browser.button("Compare at equal risk")::click);

        assertThat(page.locator("#verdict h2")).containsText("With a limit broken in");
        Locator chart = page.locator("#frontier lab-chart");
        assertThat(chart).containsText("asked for");
        browser.assertAccessible();
        BoundingBox box = chart.boundingBox();
        chart.click(new Locator.ClickOptions().setPosition(box.width - 20, box.height - 60));
        assertThat(page.locator("#frontier vaadin-select")).containsText("margins × 0:");
        Result plain = TestResults.resultAfter(page, browser.button("Open as a plain run")::click);
        assertThat(tuned.experiment().controllers().getFirst().marginScale()).isPositive();
        assertThat(plain.experiment().controllers().getFirst().marginScale()).isZero();
    }

    @Test
    void fillsTheHistogramWhileAJobRunsAndCancelsIt() {
        UUID job = TestResults.submit(SizedExperiments.endless());
        try {
            Page page = browser.visit(Routes.result(job));
            assertThat(page.locator("lab-chart")).containsText("mean");
            String first = page.locator("lab-chart").innerHTML();
            page.waitForFunction("before => document.querySelector('lab-chart').innerHTML !== before", first);

            browser.button("Cancel").click();

            assertThat(browser.heading("This job was cancelled")).isVisible();
            assertThat(browser.link("Change and run")).hasAttribute("href", Routes.experimentFrom(job));
        } finally {
            TestLab.bean(JobStore.class).cancel(job);
        }
    }

    @Test
    void namesWhatAnInfeasibleControllerFailsAtAndOffersRunsWhereThereAreNone() {
        UUID job = TestResults.run(nearTheBoundary("{\"simulation\": {\"x0\": [-40, 40], \"runs\": 0}}"));
        String reason = TestResults.file(job).result().controllers().getLast().reason();
        Page page = browser.visit(Routes.result(job));

        assertThat(page.locator("#verdict")).containsText("IS-SMPC is infeasible. " + reason);
        assertThat(browser.table("First plans").getLast()).containsExactly("IS-SMPC", "infeasible");
        Result simulated = TestResults.resultAfter(page, browser.button("Run 1,000 runs")::click);
        assertThat(simulated.controllers().getFirst().cost().mean()).isCloseTo(10006, within(50.0));
    }

    @Test
    void keepsMarkupInNamesAsTextOnAPhone() {
        String name = "<i>\"a\"</i> {b} {c|d}";
        UUID job = TestResults.run(ExperimentFile.read("""
                {"format": 1, "name": "NAME",
                 "plant": {"name": "NAME", "A": 0.9, "B": 1, "states": [{"name": "NAME", "unit": "<b>"}],
                           "operatingPoint": {"x": [300], "u": [5]}, "noise": {"covariance": 0},
                           "stateLimits": {"lower": [null], "upper": [305]}},
                 "design": {"Q": 1, "R": 1, "horizon": 1, "epsilon": 0.1},
                 "controllers": [{"name": "NAME", "scheme": "ms-smpc"}],
                 "simulation": {"x0": [304], "steps": 1, "runs": 1, "seed": 1}}
                """.replace("NAME", name.replace("\"", "\\\""))));
        browser.page().setViewportSize(390, 800);
        Page page = browser.visit(Routes.result(job));

        assertThat(page.locator("h1")).hasText(name);
        assertThat(page.locator("#cost svg")).containsText(name);
        Locator state = page.locator("#states lab-chart");
        assertThat(state).containsText(name + " (<b>)");
        assertThat(state).containsText("limit 305");
        state.hover();
        assertThat(page.locator(".chart-tip")).containsText(name + ": 30");
        // Vaadin's router can lose a click during a navigation (vaadin/flow#20404), so each must be seen to end.
        for (Tab tab : List.of(Tab.values()).reversed()) {
            browser.link(tab.title()).last().click();
            assertThat(page.locator(".link-tabs [aria-current=page]")).hasText(tab.title());
            browser.settle();
            assertThat(page.locator("main i, main b")).hasCount(0);
            assertThat(page.evaluate("document.documentElement.scrollWidth"))
                    .as("the width of %s", tab)
                    .isEqualTo(390);
        }
    }
}
