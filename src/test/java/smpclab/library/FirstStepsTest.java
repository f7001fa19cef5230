package smpclab.library;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;

import com.microsoft.playwright.assertions.LocatorAssertions;
import java.util.regex.Pattern;
import org.assertj.core.api.Assertions;
import org.junit.jupiter.api.Test;
import smpclab.TestUser;
import smpclab.TestUsers;
import smpclab.engine.algebra.Vector;
import smpclab.engine.model.Plant;
import smpclab.engine.result.Result;
import smpclab.formats.Examples;

/** The ways from the home page to a result, in a browser. */
class FirstStepsTest {

    private final TestUser owner = TestUsers.create("owner");

    @Test
    void changesAnExampleRunsItAndReadsTheHistogramAndTheTable() {
        try (EditorDriver user = EditorDriver.of(owner, "")) {
            assertThat(user.page().locator(".thumbnail svg"))
                    .hasCount(Examples.all().size());
            user.browser().assertAccessible();
            user.page().setViewportSize(1280, 800);
            assertThat(user.browser().button("Run an example"))
                    .isInViewport(new LocatorAssertions.IsInViewportOptions().setRatio(1));
            user.browser().link("Change Near the boundary").click();
            user.text("Shared settings").click();
            user.choose("First input", "Hard");
            user.field("Runs").fill("2,000");
            user.browser().assertAccessible();
            user.browser().button("Save").click();
            user.page().waitForURL(Pattern.compile("experiments/[0-9a-f-]{36}$"));
            assertThat(user.text("copied from Near the boundary")).isVisible();

            user.run();

            // Under one rule, both controllers cost 11,080, and are still outside the ellipsoid after one step.
            Assertions.assertThat(user.result(owner).controllers()).allSatisfy(controller -> {
                Assertions.assertThat(controller.cost().mean()).isBetween(11_000.0, 11_200.0);
                Assertions.assertThat(controller.frequency().stateEllipsoid().get(1))
                        .isZero();
            });
            assertThat(user.page().locator("main")).containsText(Pattern.compile("11,[01]\\d\\d"));
            assertThat(user.page().locator("#probability tbody tr").last()).containsText("1.00");
            Assertions.assertThat(user.result(owner).experiment().simulation().runs())
                    .isEqualTo(2000);

            user.browser().link("Examples").click();
            assertThat(user.page().locator(".hero .entry")).containsText("Near the boundary");
            user.browser().button("Run Segway").click();
            assertThat(user.browser().heading("Segway")).isVisible();
            user.page().waitForURL(Pattern.compile("results/"));
        }
    }

    @Test
    void pastesAPlantFixesAFailedCheckAndRunsTheComparison() {
        try (EditorDriver user = EditorDriver.of(owner, "experiments/new?example=near-the-boundary")) {
            user.paste(user.cell("Dynamics A", 1, 1), "np.array([[1, 0.5, 0], [0, 1, 0.5], [0, 0, 0.8]])");
            assertThat(user.text("The plant now has 3 states and 1 input")).isVisible();
            user.paste(user.cell("Input matrix B", 1, 1), "[0 0 0.5]");
            assertThat(user.cell("Input matrix B", 3, 1)).hasValue("0.5");
            user.paste(user.field("States, row 1, start"), "2\n0\n0");
            user.paste(user.cell("Noise covariance Γ", 1, 1), "[50 50 50]");
            assertThat(user.text("The fit check fails")).isVisible();
            assertThat(user.state()).hasText("Not certified");

            user.page()
                    .locator(".remedies")
                    .getByText(Pattern.compile("Assume .* times the noise"))
                    .click();

            assertThat(user.state()).hasText("Certified");
            user.run();
            Result result = user.result(owner);
            Assertions.assertThat(result.design().certified()).isTrue();
            Assertions.assertThat(result.experiment().plant().a().row(2)).isEqualTo(Vector.of(0, 0, 0.8));
        }
    }

    @Test
    void importsAnUploadAfterAPreviewAndUsesTheStoredPlant() {
        try (EditorDriver user = EditorDriver.of(owner, "plants/new?import")) {
            user.upload("model.m", "F = [0 1 0; 0 0 1; -1 -2 -3];\nother = [0; 0; 2];\nspare = eye(2);");
            assertThat(user.text("The names do not show it")).isVisible();
            assertThat(user.browser().button("Import")).isDisabled();
            user.choose("other", "Input matrix B");
            user.choose("spare", "State matrix A");
            user.choose("F", "State matrix A");
            Assertions.assertThat(user.browser().table("State matrix A").getLast())
                    .containsExactly("−1", "−2", "−3");
            user.page().getByLabel("Continuous: ẋ = Ax + Bu").check();
            user.browser().assertAccessible();
            user.browser().button("Import").click();

            assertThat(user.text("A continuous plant needs the time between its samples"))
                    .isVisible();
            user.field("Sample time").fill("1/8");
            user.browser().button("Accept them all").click();
            user.browser().button("Save").click();
            user.browser().button("Use in an experiment").click();
            assertThat(user.state()).hasText("Certified");
            user.run();

            Plant plant = user.result(owner).experiment().plant();
            Assertions.assertThat(plant.continuous()).isTrue();
            Assertions.assertThat(plant.sampleTime()).isEqualTo(0.125);
            Assertions.assertThat(plant.b().column(0)).isEqualTo(Vector.of(0, 0, 2));
        }
    }
}
