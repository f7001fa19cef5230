package smpclab.library;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;

import com.microsoft.playwright.Locator;
import com.microsoft.playwright.Page;
import java.util.List;
import java.util.UUID;
import org.assertj.core.api.Assertions;
import org.junit.jupiter.api.Test;
import org.springframework.data.domain.PageRequest;
import smpclab.TestLab;
import smpclab.TestUser;
import smpclab.TestUsers;
import smpclab.access.Fixtures;
import smpclab.engine.algebra.Vector;
import smpclab.engine.model.CalibrationSpec;
import smpclab.engine.model.Experiment;
import smpclab.engine.model.Limits;
import smpclab.engine.model.RiskMeasure;
import smpclab.engine.model.SweepAxis;
import smpclab.formats.ExperimentFile;
import smpclab.formats.FieldPath;
import smpclab.ui.Routes;
import tools.jackson.databind.node.ObjectNode;

/** The editors and the lists, in a browser. */
class EditorTest {

    private final Experiments experiments = TestLab.bean(Experiments.class);
    private final TestUser owner = TestUsers.create("owner");

    @Test
    void showsFaultsAsOneTypesAndKeepsThemOverAReload() {
        try (EditorDriver user = EditorDriver.of(
                owner, Routes.experimentFromExample("segway") + "&set=design.horizon=17&set=simulation.x0[1]=0")) {
            assertThat(user.field("Horizon N")).hasValue("17");
            user.cell("Dynamics A", 1, 1).click();
            user.page().keyboard().press("ArrowDown");
            user.page().keyboard().press("ArrowRight");
            user.page().keyboard().type("0.8x");
            user.field("Risk ε").fill("10");
            assertThat(user.state()).hasText("2 errors");
            user.browser().button("Run").click();
            assertThat(user.cell("Dynamics A", 2, 2)).isFocused();

            user.page().reload();

            assertThat(user.cell("Dynamics A", 2, 2)).hasValue("0.8x");
            assertThat(user.cell("Dynamics A", 2, 2)).hasAttribute("aria-invalid", "true");
            assertThat(user.page().locator("vaadin-text-field[invalid]")).containsText("For 10 %, write 0.1");
            user.browser().assertAccessible();

            user.browser().button("JSON").click();
            user.field("The file as JSON").fill("{\"name\": broken");
            assertThat(user.state()).hasText("1 error");
            user.page().reload();
            assertThat(user.field("The file as JSON")).hasValue("{\"name\": broken");

            user.browser().button("Discard changes").click();
            assertThat(user.state()).hasText("Certified");
            Assertions.assertThat(TestLab.bean(Drafts.class).list(owner.actor(), ""))
                    .isEmpty();
        }
    }

    @Test
    void reachesTheRareFieldsAndTakesAnUploadedFile() {
        try (EditorDriver user = EditorDriver.of(owner, Routes.NEW_EXPERIMENT)) {
            assertThat(user.state()).hasText("Certified");
            for (String fold :
                    List.of("Polytopic limits", "Tube, gain and centre", "True noise and saturation", "More options")) {
                user.text(fold).click();
            }
            for (String box : List.of(
                    "Give the state limits as rows", "Pin the gain K", "The true noise differs", "Clip the inputs")) {
                user.page().getByLabel(box).check();
            }
            user.choose("True noise distribution", "Student’s t");
            user.choose("Noise distribution", "Measured samples");
            user.cell("State limits H", 1, 2).fill("0,5");
            user.cell("State weights Q", 1, 2).fill("0.25");
            user.field("Penalty exponent β").fill("2");
            user.browser().openMenu("Add a controller");
            user.browser().button("Nominal MPC").click();
            user.browser().openMenu("Add an axis");
            user.browser().button("Relaxation penalty μ of Nominal MPC").click();
            user.field("Values").fill("10:10:30");
            user.browser().button("Remove controller 2").click();
            user.browser().assertAccessible();

            Experiment edited = user.downloaded();
            Assertions.assertThat(((Limits.Polytope) edited.plant().stateLimits())
                            .normals()
                            .row(0))
                    .isEqualTo(Vector.of(1, 0.5));
            Assertions.assertThat(edited.plant().noise().covariance().get(0, 0))
                    .isCloseTo(1e-4, Assertions.withinPercentage(1e-6));
            Assertions.assertThat(edited.design().q().get(1, 0)).isEqualTo(0.25);
            Assertions.assertThat(edited.design().k().get(0, 0)).isNegative();
            Assertions.assertThat(edited.trueNoise().degrees()).isEqualTo(5);
            Assertions.assertThat(edited.simulation().saturate()).isTrue();
            Assertions.assertThat(edited.controllers().getFirst().beta()).isEqualTo(2);
            Assertions.assertThat(edited.sweep())
                    .containsExactly(new SweepAxis("controllers[1].mu", Vector.of(10, 20, 30)));

            user.upload(
                    "mine.json",
                    "\uFEFF" + ExperimentFile.write(Fixtures.experiment()).replace("\n", "\r\n"));
            assertThat(user.browser().heading(Fixtures.NAME)).isVisible();
            Assertions.assertThat(user.downloaded()).isEqualTo(Fixtures.experiment());
            user.browser().button("Undo").click();
            assertThat(user.browser().heading("New experiment")).isVisible();
        }
    }

    @Test
    void letsTheLoserOfAConflictKeepWhatTheyTyped() {
        UUID id = EditorDriver.storedExperiment(owner);
        try (EditorDriver user = EditorDriver.of(owner, Routes.experiment(id))) {
            user.field("Horizon N").fill("7");
            assertThat(user.text("kept as a draft")).isVisible();
            changeElsewhere(id, "Theirs", 11);
            // The draft remembers the version that it started from.
            user.page().reload();

            user.browser().button("Save").click();

            assertThat(user.text("was changed since you opened it")).isVisible();
            Assertions.assertThat(experiments.read(owner.actor(), id).entry().name())
                    .isEqualTo("Theirs");
            user.browser().button("Show theirs").click();
            assertThat(user.field("Horizon N")).hasValue("5");
            user.browser().button("Undo").click();
            assertThat(user.field("Horizon N")).hasValue("7");

            changeElsewhere(id, "Theirs again", 12);
            user.browser().button("Save").click();
            user.browser().button("Save mine as a copy").click();
            assertThat(user.text("copied from Theirs")).isVisible();
            Assertions.assertThat(experiments
                            .search(owner.actor(), "", PageRequest.ofSize(5))
                            .map(entry -> entry.name() + " "
                                    + experiments
                                            .read(owner.actor(), entry.id())
                                            .value()
                                            .design()
                                            .horizon()))
                    .containsExactly(Fixtures.NAME + " 7", "Theirs again 5");
        }
    }

    private void changeElsewhere(UUID id, String name, int runs) {
        Saved<Experiment> saved = experiments.rename(owner.actor(), id, name);
        experiments.update(
                owner.actor(),
                id,
                saved.entry().version(),
                saved.value().withSimulation(saved.value().simulation().withRuns(runs)));
    }

    @Test
    void listsNamesAsTextAndCopiesRenamesSearchesAndDeletes() {
        String markup = "<img src=x onerror=alert(1)> \"$x$\"";
        ObjectNode file = ExperimentFile.tree(Fixtures.experiment());
        for (String path :
                List.of("name", "plant.name", "plant.states[0].name", "plant.states[0].unit", "controllers[0].name")) {
            FieldPath.parse(path).set(file, file.stringNode(markup));
        }
        experiments.create(owner.actor(), ExperimentFile.read(file), null);
        try (EditorDriver user = EditorDriver.of(owner, Routes.EXPERIMENTS)) {
            Locator entries = user.page().locator(".entry a");
            user.browser().openMenu("More");
            user.browser().button("Copy").click();
            assertThat(entries).hasText(new String[] {markup + " (copy)", markup});
            user.browser().openMenu("More");
            user.browser().button("Rename…").click();
            user.field("Name").fill("Second try");
            user.field("Name").press("Enter");
            user.field("Search experiments").fill("second");
            assertThat(entries).hasText(new String[] {"Second try"});
            assertThat(user.page()).hasURL(TestLab.url() + "/experiments?q=second");
            user.page().reload();
            assertThat(entries).hasText(new String[] {"Second try"});
            user.browser().assertAccessible();
            user.browser().openMenu("More");
            user.browser().button("Move to the bin").click();
            assertThat(user.browser().heading("Nothing found")).isVisible();
            user.browser().button("Restore").click();

            user.browser().link("Second try").click();
            assertThat(user.page()
                            .locator("lab-cell-grid th", new Page.LocatorOptions().setHasText(markup))
                            .first())
                    .isVisible();
            assertThat(user.page().locator(".review-line .swatch").first()).hasText(markup);
            user.browser().openMenu("Library");
            user.browser().button("Save this plant to the library").click();
            user.browser().openMenu("Library");
            user.browser().button("Save this plant to the library").click();
            assertThat(user.text("is among your plants already")).isVisible();
            Assertions.assertThat(TestLab.bean(Plants.class).named(owner.actor(), markup))
                    .hasSize(1);
            user.browser().openMenu("Library");
            user.browser().button("Use a stored plant…").click();
            assertThat(user.page().locator(".pick-list .strong").first()).hasText(markup);
            assertThat(user.page().locator("img")).hasCount(0);
            user.page().locator(".pick-list").getByText("Quadcopter").first().click();
            assertThat(user.cell("State weights Q", 4, 4)).hasValue("1");
        }
    }

    @Test
    void choosesToTuneTheMarginsAndSaysHowLongThatTakes() {
        try (EditorDriver user = EditorDriver.of(owner, Routes.NEW_EXPERIMENT)) {
            user.page()
                    .getByLabel("Tune them so that at most 5 % of the runs break a limit")
                    .check();
            user.field("Target risk").fill("1 %");
            user.choose("Measure of risk", "Steps past a limit");
            assertThat(user.page().getByLabel("at most 1 % of the steps")).isChecked();
            assertThat(user.text("With the runs, that takes")).isVisible();

            user.browser().assertAccessible();
            user.browser().button("Use 2,000 runs").click();
            Experiment edited = user.downloaded();
            Assertions.assertThat(edited.calibration()).isEqualTo(new CalibrationSpec(0.01, RiskMeasure.AVERAGE));
            Assertions.assertThat(edited.simulation().runs()).isEqualTo(2000);
        }
    }
}
