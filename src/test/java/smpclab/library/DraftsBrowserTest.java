package smpclab.library;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;

import com.microsoft.playwright.Page;
import java.util.UUID;
import java.util.regex.Pattern;
import org.assertj.core.api.Assertions;
import org.junit.jupiter.api.Test;
import smpclab.TestLab;
import smpclab.TestUser;
import smpclab.TestUsers;
import smpclab.access.Fixtures;
import smpclab.engine.model.Experiment;
import smpclab.ui.Routes;

class DraftsBrowserTest {

    private final Experiments experiments = TestLab.bean(Experiments.class);
    private final TestUser owner = TestUsers.create("owner");

    @Test
    void twoTabsKeepTheirOwnWorkAndARenameIsNoConflict() {
        UUID id = EditorDriver.storedExperiment(owner);
        try (EditorDriver user = EditorDriver.of(owner, Routes.experiment(id))) {
            user.field("Horizon N").fill("7");
            user.page().waitForURL(Pattern.compile("draft="));
            Page second = user.page().context().newPage();
            second.navigate(user.page().url());
            second.getByLabel("Horizon N").fill("9");
            second.getByLabel("Name of the plant").fill("Second tab");
            Drafts drafts = TestLab.bean(Drafts.class);
            second.waitForCondition(() -> drafts.latest(owner.actor(), Routes.experiment(id))
                    .content()
                    .orElse("")
                    .contains("Second tab"));

            user.field("Horizon N").fill("8");
            experiments.rename(owner.actor(), id, "Renamed");
            user.browser().button("Save").click();
            assertThat(user.text("Saved.")).isVisible();
            Experiment saved = experiments.read(owner.actor(), id).value();
            Assertions.assertThat(saved.name() + " " + saved.design().horizon()).isEqualTo("Renamed 8");

            second.reload();
            assertThat(second.getByLabel("Horizon N")).hasValue("9");
            assertThat(second.getByText("The saved experiment has changed since"))
                    .isVisible();
        }
    }

    @Test
    void listsEveryDraftAndOpensOneWhosePlantIsGone() {
        Plants plants = TestLab.bean(Plants.class);
        UUID plant = plants.create(owner.actor(), Fixtures.experiment().plant(), null)
                .entry()
                .id();
        try (EditorDriver user = EditorDriver.of(owner, Routes.experimentFromPlant(plant))) {
            user.field("Name of the experiment").fill("Real work");
            user.page().waitForURL(Pattern.compile("draft="));
            for (int i = 0; i < 11; i++) {
                TestLab.bean(Drafts.class)
                        .blank(owner.actor(), Routes.NEW_EXPERIMENT)
                        .write("Later", "{}");
            }
            plants.delete(owner.actor(), plant);
            plants.purge(owner.actor(), plant);

            user.browser().visit(Routes.EXPERIMENTS);
            user.text("2 older drafts").click();
            user.browser().link("Real work").click();
            assertThat(user.field("Name of the plant"))
                    .hasValue(Fixtures.experiment().plant().name());
        }
    }
}
