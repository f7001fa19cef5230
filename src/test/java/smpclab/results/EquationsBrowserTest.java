package smpclab.results;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.microsoft.playwright.Page;
import java.util.List;
import java.util.UUID;
import org.junit.jupiter.api.Test;
import smpclab.Browser;
import smpclab.engine.result.Result;
import smpclab.engine.study.Replayer;
import smpclab.engine.text.Numbers;
import smpclab.formats.Samples;
import smpclab.results.state.Tab;
import smpclab.ui.Routes;

class EquationsBrowserTest {
    @Test
    void aResultOnEquationsShowsItsParametersAndSetsTheModelBesideIt() {
        UUID job = TestResults.run(Samples.arm("simulation.x0 = [1, 0]"));
        Result onEquations = TestResults.file(job).result();
        double mass =
                new Replayer(onEquations.experiment()).replay(7).parameters().get(0);
        try (Browser browser = TestResults.browser()) {
            Page page = browser.visit(Tab.REPLAY.href(Routes.result(job)) + "?run=7");
            assertThat(page.locator("main")).containsText("In this run, m = " + Numbers.plain(mass) + ".");

            browser.visit(Tab.DESIGN.href(Routes.result(job)));
            assertThat(page.locator("lab-formula .katex")).hasCount(3);

            browser.visit(Routes.result(job));
            assertThat(page.locator("#parameters")).containsText("Violations against m");
            Result onModel = TestResults.resultAfter(page, browser.button("Run the same on the linear model")::click);

            assertThat(page.locator("#equations-and-model")).containsText("On the equations, MS-SMPC costs");
            List<List<String>> rows = browser.table("Equations and linear model");
            assertThat(rows.get(0).get(1)).isEqualTo("equations");
            assertThat(TestResults.number(rows.get(0).get(2))).isCloseTo(firstCost(onEquations), withinPercentage(1));
            assertThat(TestResults.number(rows.get(1).get(2))).isCloseTo(firstCost(onModel), withinPercentage(1));
            assertThat(onModel.equations()).isNull();
            browser.assertAccessible();
        }
    }

    private static double firstCost(Result result) {
        return result.controllers().getFirst().cost().mean();
    }
}
