package smpclab.library;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;

import com.microsoft.playwright.Locator;
import java.util.UUID;
import java.util.regex.Pattern;
import org.assertj.core.api.Assertions;
import org.junit.jupiter.api.Test;
import smpclab.TestLab;
import smpclab.TestUser;
import smpclab.TestUsers;
import smpclab.engine.algebra.Vector;
import smpclab.engine.model.Experiment;
import smpclab.engine.model.Limits;

class ImportDialogTest {
    private final TestUser owner = TestUsers.create("owner");

    @Test
    void asksWhatANotebookLeavesOpenBeforeItImports() {
        try (EditorDriver user = EditorDriver.of(owner, "experiments/new?import")) {
            user.upload("cart.ipynb", """
                    {"cells": [{"cell_type": "code", "source": ["A = [[1, 0.1], [0, 0.9]]\\n", "B = [[0], [0.1]]\\n", "C, Qy, R = [[1, 0]], 3, 1\\n",
                      "xmax, umax, Np = 4, 2, 12"]}]}""");
            assertThat(user.text("Its poles suggest that it is discrete")).isVisible();
            assertThat(user.page().getByLabel("Discrete: x⁺ = Ax + Bu")).not().isChecked();
            user.page().getByLabel("Discrete: x⁺ = Ax + Bu").check();

            user.page().getByLabel("Only x1").check();
            assertThat(user.page().locator(".import-preview")).containsText("none");
            user.page().keyboard().press("ArrowDown");
            assertThat(user.page().getByLabel("Only x2")).isChecked();
            assertThat(user.browser().button("Import")).isDisabled();
            user.page().getByLabel("Both sides: umin = −umax").check();
            user.page().getByLabel("One side only").first().check();
            user.browser().assertAccessible();
            user.browser().button("Import").click();
            user.browser().button("Accept them all").click();
            user.browser().button("Save").click();
            user.page().waitForURL(Pattern.compile("experiments/[0-9a-f-]{36}"));
            String url = user.page().url();
            UUID id = UUID.fromString(url.substring(url.lastIndexOf('/') + 1));
            Experiment saved =
                    TestLab.bean(Experiments.class).read(owner.actor(), id).value();
            Assertions.assertThat(saved.design().horizon()).isEqualTo(12);
            Assertions.assertThat(saved.design().q().largestMagnitude()).isZero();
            Assertions.assertThat(saved.plant().inputLimits()).isEqualTo(new Limits.Box(Vector.of(-2), Vector.of(2)));
            Assertions.assertThat(saved.plant().stateLimits())
                    .isEqualTo(new Limits.Box(
                            Vector.of(Double.NEGATIVE_INFINITY, Double.NEGATIVE_INFINITY),
                            Vector.of(Double.POSITIVE_INFINITY, 4)));
        }
    }

    @Test
    void keepsThePasteOverAReloadAndHoldsBackTheRunUntilThePlaceholdersAreSettled() {
        String script = "Ts = 0.1; A = [1 Ts; 0 1]; B = [0; Ts]; sys = ss(A, B, eye(2), 0, Ts); Q = eye(2); R = 1;";
        try (EditorDriver user = EditorDriver.of(owner, "experiments/new?import")) {
            Locator paste = user.page().locator(".import-text textarea");
            paste.fill(script);
            user.page().waitForURL(Pattern.compile("draft="));
            user.upload("limits.m", "umax = 2;");
            assertThat(user.browser().button("Remove limits.m")).isVisible();
            user.page().reload();
            assertThat(paste).hasValue(script);
            assertThat(user.text("Upload limits.m again")).isVisible();
            user.browser().button("Import").click();
            assertThat(user.state()).hasText("Values missing");

            user.page().reload();
            assertThat(user.state()).hasText("Values missing");
            assertThat(paste).isHidden();
            assertThat(user.cell("State weights Q", 1, 1)).not().hasClass(Pattern.compile("placeholder"));
            user.browser().button("Run").click();
            assertThat(user.field("States, row 1, lower limit")).isFocused();
            user.browser().assertAccessible();
            user.browser().button("Accept the marked values: States").click();
            user.browser().button("Accept the marked values: Inputs").click();
            user.field("Noise standard deviation σ, row 1, value").fill("0.02");
            assertThat(user.cell("Noise covariance Γ", 1, 1)).hasValue("0.0004");
            assertThat(user.state()).hasText("Values missing");
            user.cell("Noise covariance Γ", 2, 2).fill("1e-4");
            assertThat(user.state()).hasText("Certified");
        }
    }
}
