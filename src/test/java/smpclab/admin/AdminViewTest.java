package smpclab.admin;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertEquals;

import com.microsoft.playwright.Locator;
import com.microsoft.playwright.Page;
import java.util.UUID;
import org.junit.jupiter.api.Test;
import smpclab.Browser;
import smpclab.TestLab;
import smpclab.TestUser;
import smpclab.TestUsers;
import smpclab.engine.model.Experiment;
import smpclab.jobs.JobLimits;
import smpclab.jobs.JobLimits.Caps;
import smpclab.jobs.JobStore;
import smpclab.jobs.Jobs;
import smpclab.jobs.SizedExperiments;
import smpclab.jobs.model.JobState;

class AdminViewTest {
    @Test
    void anAdminCancelsAJobWithoutSeeingItsNameAndSetsTheCaps() {
        TestUser admin = TestUsers.admin();
        TestUser owner = TestUsers.create("owner");
        JobLimits limits = TestLab.bean(JobLimits.class);
        JobStore store = TestLab.bean(JobStore.class);
        try (Browser browser = Browser.open().signIn(admin.username(), admin.password())) {
            Page page = browser.visit("admin");
            assertThat(page.getByText("Ready")).isVisible();
            Experiment experiment = SizedExperiments.endless();
            UUID job =
                    TestLab.bean(Jobs.class).submit(owner.actor(), experiment).id();
            try {
                var cancel = browser.button("Cancel the job of " + owner.username());
                cancel.waitFor();
                assertThat(page.getByText(experiment.name())).hasCount(0);
                cancel.click();
                browser.button("Go back").waitFor();
                assertEquals(false, store.status(job).state().ended());
                browser.button("Cancel the job").click();
                assertThat(cancel).hasCount(0);
                assertEquals(JobState.CANCELLED, store.status(job).state());
            } finally {
                store.cancel(job);
            }

            page.getByLabel("Minutes of work in one job").fill("90");
            page.getByLabel("Jobs of one user at a time").fill("many");
            browser.button("Save the limits").click();
            assertThat(page.getByText("Give a whole number from 1").filter(visible()))
                    .hasCount(1);
            assertEquals(Caps.NONE, limits.caps());
            browser.assertAccessible();

            page.getByLabel("Jobs of one user at a time").fill("200");
            page.getByLabel("Jobs of one user at a time").press("Enter");
            assertThat(page.getByText("The limits are saved.")).isVisible();
            assertEquals(new Caps(5400.0, 200), limits.caps());
        } finally {
            limits.setCaps(admin.actor(), Caps.NONE);
        }
    }

    private static Locator.FilterOptions visible() {
        return new Locator.FilterOptions().setVisible(true);
    }
}
