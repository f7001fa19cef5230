package smpclab.library;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;

import org.assertj.core.api.Assertions;
import org.junit.jupiter.api.Test;
import smpclab.TestUser;
import smpclab.TestUsers;
import smpclab.ui.Routes;

class EquationEditorTest {

    private final TestUser owner = TestUsers.create("owner");

    @Test
    void pastesALevitatedBallMendsItsFaultsAndRunsOnItsEquations() {
        try (EditorDriver user = EditorDriver.of(owner, Routes.NEW_EXPERIMENT)) {
            user.browser().button("Equations").click();
            assertThat(user.field("Equations, row 1, next value")).hasValue("x1 + 0.1*x2 + 0.005*u1");
            user.paste(user.field("Equations, row 1, next value"), """
                    function dx = ball(t, x, current)
                    g = 9.81; mass = 0.05;
                    gap = x(1); speed = x(2);
                    dx = [speed; g - k*current.^2/(mas*gap^2)];
                    end""");
            user.page().getByLabel("The derivative").check();
            user.browser().button("Import").click();
            assertThat(user.page().locator(".expression .place")).hasText(new String[] {"k", "current", "mas"});
            user.browser().assertAccessible();
            user.browser().button("Write mass").click();
            user.browser().button("current is an input").click();
            user.browser().button("k is a parameter").click();
            user.field("Parameters, row 3, value").fill("1e-4");
            user.field("Parameters, row 2, varies from").fill("0.049");
            user.field("Parameters, row 2, up to").fill("0.051");
            user.field("Sample time").fill("0.005");
            user.paste(user.field("States, row 1, lower limit"), "0.005\t0.015\t0.011\t0.01\n\t\t0\t0");
            user.paste(user.field("Inputs, row 1, lower limit"), "0\t2\t0.5");
            user.paste(user.field("Noise standard deviation σ, row 1, value"), "[1e-5 1e-3]");
            user.paste(user.cell("State weights Q", 1, 1), "[1e5 10]");
            user.field("Runs").fill("50");
            user.browser().button("Accept them all").click();
            user.browser().button("Keep the state, and find the input").waitFor();
            user.browser().button("Keep the state, and find the input").click();

            // At rest, k·i² = m·g·gap², and the pull grows by 2g/gap as the gap closes.
            assertThat(user.page().locator(".linear-model")).containsText("current = 0.70036");
            Assertions.assertThat(user.browser()
                            .table("A of the linear model")
                            .getLast()
                            .get(1))
                    .isEqualTo("1,962");
            assertThat(user.page().locator(".typeset .katex")).hasCount(2);
            user.run();
            Assertions.assertThat(user.result(owner).experiment().plant().uncertainParameters())
                    .hasSize(1);
        }
    }
}
