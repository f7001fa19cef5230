package smpclab.results;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;
import static org.assertj.core.api.Assertions.assertThat;
import static smpclab.results.TestResults.nearTheBoundary;
import static smpclab.results.TestResults.resultAfter;

import com.microsoft.playwright.Locator;
import com.microsoft.playwright.Page;
import com.microsoft.playwright.options.BoundingBox;
import java.util.Comparator;
import java.util.List;
import java.util.UUID;
import java.util.regex.Pattern;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import smpclab.Browser;
import smpclab.engine.algebra.Vector;
import smpclab.engine.result.ControllerResult;
import smpclab.engine.result.Result;
import smpclab.engine.text.Numbers;
import smpclab.results.state.Tab;
import smpclab.ui.Routes;

class TabsBrowserTest {
    private static final UUID JOB = TestResults.run(nearTheBoundary("{\"simulation\": {\"runs\": 20}}"));
    private final Browser browser = TestResults.browser();

    @AfterEach
    void closeBrowser() {
        browser.close();
    }

    private Page open(Tab tab) {
        return browser.visit(tab.href(Routes.result(JOB)));
    }

    @Test
    void theAuditOffersTheRunsThatWouldDecide() {
        Page page = open(Tab.GUARANTEE);

        assertThat(verdicts()).containsExactly("too few runs", "broken", "too few runs", "too few runs");
        assertThat(page.locator("main")).containsText("The first input is free");
        assertThat(page.locator("main")).containsText("The design is not certified.");
        assertThat(page.locator("main")).containsText("would decide. That takes");
        browser.assertAccessible();
        resultAfter(page, page.locator(".notice.warning vaadin-button")::click);

        assertThat(page.getByText("holds").first()).isVisible();
        assertThat(verdicts()).containsExactly("holds", "broken", "holds", "holds");
    }

    private List<String> verdicts() {
        return browser.table("Guarantee audit").stream().map(List::getLast).toList();
    }

    @Test
    void aSweepStartsFromTheFormAndItsPointOpensAsAPlainRun() {
        Page page = open(Tab.SWEEP);
        Locator values = page.getByLabel("Values", new Page.GetByLabelOptions().setExact(true));
        page.getByLabel("Vary", new Page.GetByLabelOptions().setExact(true)).fill("simulation.x0[1]");
        page.keyboard().press("Tab");
        browser.settle();
        values.fill("many");
        browser.button("Run the sweep").click();
        assertThat(page.locator(".sweep-fields").first()).containsText("Type a list");

        values.fill("30:5:40");
        Result sweep = resultAfter(page, browser.button("Run the sweep")::click);

        assertThat(browser.table("Sweep").getLast()).startsWith("40", "IS-SMPC").endsWith("infeasible");
        browser.assertAccessible();
        Result point = resultAfter(page, page.locator("lab-chart:has(svg)").first()::click);
        assertThat(point.experiment().simulation().x0()).isEqualTo(Vector.of(-40, 35));
        assertThat(point.controllers().getLast().cost())
                .isEqualTo(sweep.sweep().get(1).controllers().getLast().cost());
    }

    @Test
    void twoAxesGiveHeatMapsWithInvalidPointsMarked() {
        UUID job = TestResults.run(nearTheBoundary("""
                {"simulation": {"runs": 20}, "sweep": [{"path": "design.horizon", "values": [5, 10]},
                                                       {"path": "design.epsilon", "values": [0.1, 2]}]}"""));
        Page page = browser.visit(Tab.SWEEP.href(Routes.result(job)) + "?figure=run");

        Locator map = page.getByLabel("Runs past a limit of MS-SMPC");
        assertThat(map.getByText("100 %")).hasCount(3);
        assertThat(map.getByText("✕")).hasCount(2);
    }

    @Test
    void theMapIsDrawnInTheQueueAndAClickSelectsAStart() {
        Page page = open(Tab.FEASIBILITY);
        Locator map = page.locator("lab-chart");

        assertThat(map).containsText("IS-SMPC can start");
        assertThat(page.locator(".start-picker p")).containsText("IS-SMPC can start here");
        TestResults.choose(page, "speed", "39 m/s");
        assertThat(page.locator(".start-picker p")).containsText("IS-SMPC cannot start here");
        browser.assertAccessible();

        // The label 20 stands once on each axis.
        List<BoundingBox> ticks = map.getByText("20", new Locator.GetByTextOptions().setExact(true)).all().stream()
                .map(Locator::boundingBox)
                .sorted(Comparator.comparingDouble(box -> box.x))
                .toList();
        double x = ticks.getLast().x + ticks.getLast().width / 2;
        double y = ticks.getFirst().y + ticks.getFirst().height / 2;
        page.mouse().click(x, y);
        page.waitForURL(Pattern.compile("feasibility\\?.*column="));
        assertThat(page.locator(".start-picker vaadin-select").first()).containsText("20");
        Result started = resultAfter(page, browser.button("Run from here")::click);
        assertThat(started.experiment().simulation().x0()).isEqualTo(Vector.of(20, 20));
    }

    @Test
    void aChoiceThatIsStillOnItsWayDoesNotUndoAClickOnATab() {
        Page page = open(Tab.REPLAY);

        browser.button("Median").evaluate("""
                button => {
                  button.click();
                  document.querySelector('.link-tabs a[href$=design]').click();
                }""");

        assertThat(browser.link("Design")).hasAttribute("aria-current", "page");
        browser.settle();
        assertThat(page).hasURL(Pattern.compile("/design$"));
    }

    @Test
    void theReplayStepsThroughTheWorstRunAndKeepsItsPlaceInTheAddress() {
        ControllerResult first = TestResults.file(JOB).result().controllers().getFirst();
        Page page = open(Tab.REPLAY);

        List<String> worst = browser.table("Run " + first.notableRuns().worst() + " at step 0")
                .getFirst();
        assertThat(worst.get(1)).isEqualTo(Numbers.plain(first.cost().max()));
        browser.button("Median").click();
        page.getByLabel("Step", new Page.GetByLabelOptions().setExact(true)).press("ArrowRight");
        int median = first.notableRuns().median();
        List<List<String>> atStep = browser.table("Run " + median + " at step 1");
        assertThat(page).hasURL(Pattern.compile("/replay(?=.*[?&]step=1\\b).*[?&]run=" + median + "\\b"));
        browser.assertAccessible();

        page.reload();
        assertThat(browser.table("Run " + median + " at step 1")).isEqualTo(atStep);
        Locator number = page.getByLabel("Run", new Page.GetByLabelOptions().setExact(true));
        number.fill("20");
        number.press("Enter");
        assertThat(page.locator(".replay-controls")).containsText("From 0 to 19");

        browser.link("Design").click();
        assertThat(browser.table("Design checks").get(2)).startsWith("input", "fails");
        browser.assertAccessible();
    }
}
