package smpclab.library;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.util.regex.Pattern;
import org.assertj.core.api.Assertions;
import org.junit.jupiter.api.Test;
import smpclab.TestLab;
import smpclab.TestUser;
import smpclab.TestUsers;
import smpclab.engine.algebra.Vector;
import smpclab.engine.model.ControllerSpec;
import smpclab.engine.model.Experiment;
import smpclab.engine.model.Schedule;
import smpclab.engine.result.Result;
import smpclab.ui.Routes;

/** Control tasks, shared settings and drafts, in a browser. */
class TaskEditorTest {
    private final TestUser owner = TestUsers.create("owner");

    @Test
    void pastesABuildingAddsASetPointAForecastAndASensorAndReadsTheResult() {
        try (EditorDriver user = EditorDriver.of(owner, Routes.NEW_EXPERIMENT)) {
            // A room and its wall in °C, every quarter of an hour, with a heater in kW.
            user.paste(user.cell("Dynamics A", 1, 1), "[0.85 0.1; 0.05 0.94]");
            user.paste(user.cell("Input matrix B", 1, 1), "[0.4; 0]");
            user.field("Sample time").fill("900");
            user.paste(user.field("States, row 1, name"), "room\t°C\t17\t26\nwall\t°C\t\t");
            user.paste(user.field("Inputs, row 1, name"), "heater\tkW\t0\t8");
            user.paste(user.field("States, row 1, lower limit"), "17\t\n\t40\n");
            assertThat(user.field("States, row 1, upper limit")).isEmpty();
            assertThat(user.field("States, row 2, upper limit")).hasValue("40");
            user.field("States, row 1, upper limit").fill("26");
            user.paste(user.field("Noise standard deviation σ, row 1, value"), "[0.1 0.03]");
            assertThat(user.cell("Noise covariance Γ", 2, 2)).hasValue("0.0009");
            user.paste(user.field("States, row 1, start"), "19\n18");
            user.field("Runs").fill("100");

            user.addToTask("Outputs");
            user.addToTask("Set points");
            user.field("Set points, row 1, room (°C)").fill("19");
            user.browser().button("Add a row: Set points").click();
            user.field("Set points, row 2, room (°C)").fill("22");

            user.addToTask("Disturbance and forecast");
            user.paste(user.cell("Disturbance matrix E", 1, 1), "[0.05; 0.01]");
            user.paste(user.field("Forecast, row 1, step"), "hour,outside\n0,2\n2,5\n6,9");
            assertThat(user.browser().button("Use these values")).isDisabled();
            user.page().getByLabel("Hours, where").check();
            assertThat(user.text("3 rows read, up to step 24")).isVisible();
            user.browser().assertAccessible();
            user.browser().button("Use these values").click();
            assertThat(user.field("Forecast, row 2, step")).hasValue("8");

            user.paste(user.field("Forecast, row 3, step"), "24\t8\n30\t7");
            assertThat(user.field("Forecast, row 4, d1")).hasValue("7");
            user.addToTask("Sensor");
            assertThat(user.text("The estimate’s error decays with")).isVisible();
            user.field("Set points, row 2, room (°C)").fill("30");
            assertThat(user.text("A target is out of reach")).isVisible();
            user.field("Set points, row 2, room (°C)").fill("22");
            assertThat(user.text("A target is out of reach")).isHidden();
            assertThat(user.state()).hasText("Certified");
            user.browser().assertAccessible();
            user.run();

            Result result = user.result(owner);
            Assertions.assertThat(result.experiment().schedule().reference().getLast())
                    .isEqualTo(new Schedule.Value(10, Vector.of(22)));
            Assertions.assertThat(result.experiment().schedule().disturbance())
                    .extracting(Schedule.Value::from)
                    .containsExactly(0, 8, 24, 30);
            Assertions.assertThat(result.experiment().plant().sensorMatrix().shape())
                    .isEqualTo("1×2");
            Assertions.assertThat(result.controllers()).allMatch(controller -> controller.cost() != null);
        }
    }

    @Test
    void sharesSettingsShowsATruePlantsDifferencesAndAsksForAnOperatingPointsInput() {
        try (EditorDriver user = EditorDriver.of(owner, Routes.experimentFromExample("near-the-boundary"))) {
            assertThat(user.text("may come from the sets")).isVisible();
            user.browser().button("Give them all the settings of MS-SMPC").click();
            user.text("Shared settings").click();
            user.choose("Tightening", "Split among limits");
            user.browser().openMenu("Add a controller");
            user.browser().button("Open loop").click();
            assertThat(user.text("The settings differ")).isHidden();

            user.field("Dynamics A, row 2, column 2").fill("0.5");
            user.field("Dynamics A, row 1, column 2").fill("0");
            user.field("Input matrix B, row 1, column 1").fill("0");
            user.field("States, row 2, operating point").fill("4");
            user.browser().button("Set the input to 2").click();
            assertThat(user.text("Does its input move too")).isHidden();

            user.addToTask("True plant");
            user.cell("True input matrix B", 2, 1).fill("0.8");
            assertThat(user.text("B(2, 1) is 0.8 instead of 1")).isVisible();

            Experiment edited = user.downloaded();
            Assertions.assertThat(edited.plant().operatingPoint().u()).isEqualTo(Vector.of(2));
            Assertions.assertThat(edited.controllers())
                    .hasSize(3)
                    .allMatch(controller -> controller.tightening() == ControllerSpec.Tightening.SPLIT
                            && controller.sets() == ControllerSpec.Sets.POLYTOPE
                            && controller.terminal() == ControllerSpec.Terminal.AUTO);
        }
    }

    @Test
    void newWorkStartsCleanAndOffersTheEarlierDraft() {
        try (EditorDriver user = EditorDriver.of(owner, Routes.NEW_EXPERIMENT)) {
            user.field("Name of the plant").fill("First plant");
            user.field("Runs").fill("20");
            user.page().waitForURL(Pattern.compile("draft="));
            user.run();
            String first = user.page().url();
            user.page().goBack();
            assertThat(user.field("Name of the plant")).hasValue("First plant");
            Drafts drafts = TestLab.bean(Drafts.class);
            Assertions.assertThat(drafts.list(owner.actor(), "")).isEmpty();
            user.field("Runs").fill("30");
            await().until(() -> !drafts.list(owner.actor(), "").isEmpty());

            user.browser().visit(Routes.NEW_EXPERIMENT + "?import");
            user.browser().button("Cancel").click();
            assertThat(user.field("Name of the plant")).hasValue("My plant");
            assertThat(user.text("It differs in Name of the plant (First plant); Runs (30)."))
                    .isVisible();
            user.field("Horizon N").fill("7");
            user.page().waitForURL(Pattern.compile("draft="));
            Assertions.assertThat(drafts.list(owner.actor(), "")).hasSize(2);

            String change = Routes.NEW_EXPERIMENT + "?from=" + first.substring(first.lastIndexOf('/') + 1);
            user.browser().visit(change);
            user.field("Horizon N").fill("9");
            user.page().waitForURL(Pattern.compile("draft="));
            user.browser().visit(change);
            assertThat(user.field("Horizon N")).hasValue("15");
            user.browser().button("Open the draft").click();
            assertThat(user.field("Horizon N")).hasValue("9");
            user.page().waitForURL(Pattern.compile("draft="));
            user.page().reload();
            assertThat(user.field("Horizon N")).hasValue("9");
        }
    }

    @Test
    void takesAUtilitysPricesAsTheOnlyCost() {
        try (EditorDriver user = EditorDriver.of(owner, Routes.NEW_EXPERIMENT)) {
            user.field("Sample time").fill("0.25");
            user.addToTask("Prices of inputs");
            user.browser().button("Paste or upload…: Input prices").click();
            user.upload(
                    "prices.csv",
                    "From;North [€/MWh];South [€/MWh]\r\n31.01.2026 23:00;1;85,2\r\n01.02.2026 00:00;2;-4\r\n");
            user.page().getByLabel("15 min").check();
            user.choose("Take the values from", "South [€/MWh]");
            user.field("Multiply the values by").fill("0.25/1000");
            user.field("Multiply the values by").press("Tab");
            user.browser().assertAccessible();
            user.browser().button("Use these values").click();
            user.browser().button("Count only the prices: set the weights to 0").click();
            user.field("Unit of the cost").fill("€");
            user.text("Risk by limit").click();
            user.field("Risks of the state limits, row 2, risk").fill("1 %");
            assertThat(user.text("some have their own")).isVisible();

            Experiment edited = user.downloaded();
            Assertions.assertThat(edited.schedule().inputPrice())
                    .containsExactly(
                            new Schedule.Value(0, Vector.of(0.0213)), new Schedule.Value(4, Vector.of(-0.001)));
            Assertions.assertThat(edited.design().r().largestMagnitude()).isZero();
            Assertions.assertThat(edited.design().costUnit()).isEqualTo("€");
        }
    }
}
