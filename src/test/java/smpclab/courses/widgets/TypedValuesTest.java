package smpclab.courses.widgets;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.LocalDate;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import smpclab.engine.text.Numbers;
import smpclab.grading.Criterion;
import smpclab.grading.Metric;
import smpclab.reports.CostUnit;

class TypedValuesTest {
    private static final LocalDate DAY = LocalDate.of(2027, 3, 1);

    @ParameterizedTest
    @CsvSource({
        "11:59 PM, 01T23:59",
        "11:59\u202fp.m., 01T23:59",
        "5pm, 01T17:00",
        "12 pm, 01T12:00",
        "12:30am, 01T00:30",
        "9 A.M., 01T09:00",
        "24:00, 02T00:00",
        "0:00, 01T00:00",
        "23.59, 01T23:59"
    })
    void readsATime(String typed, String meant) {
        assertThat(TypedTime.on(DAY, typed, ZoneOffset.UTC, "due")).isEqualTo("2027-03-" + meant + ":00Z");
    }

    @ParameterizedTest
    @ValueSource(strings = {"5", "12 am", "13 pm", "24:01", "25:00", "9:60", "9:5", "17:00 EST", "midnight"})
    void refusesATimeThatIsUnclear(String typed) {
        assertThatThrownBy(() -> TypedTime.on(DAY, typed, ZoneOffset.UTC, "due"))
                .hasMessageContaining("Type ");
    }

    @Test
    void refusesATimeThatTheClocksSkip() {
        assertThatThrownBy(() -> TypedTime.on(LocalDate.of(2027, 3, 28), "2:30", ZoneId.of("Europe/Rome"), "due"))
                .hasMessageContaining("skip");
    }

    @Test
    void readsThousandsAsTheLabPrintsThemAndNeverGuessesAtAFactor() {
        assertThat(NumberText.withoutSeparators(Numbers.plain(1400))).isEqualTo("1400");
        assertThat(NumberText.number("", Numbers.plain(-1_400_000))).contains(-1.4e6);
        assertThat(NumberText.number("", "0,125")).contains(0.125);
        assertThatThrownBy(() -> NumberText.number("", "1,025"))
                .hasMessage("1,025 may mean 1.025 or 1025. Type one of these.");
    }

    @Test
    void showsPointsAndLimitsAsTheyWereTyped() {
        assertThat(CourseText.score(Optional.of(9.999), 10)).isEqualTo("9.999 / 10");
        assertThat(CourseText.limit(new Criterion("", Metric.MEAN_COST, 9.9999, false, 1), CostUnit.NONE))
                .isEqualTo("9.9999");
        assertThat(CourseText.limit(new Criterion("", Metric.STATE_VIOLATION, 0.07, false, 1), new CostUnit("€")))
                .isEqualTo("7\u00a0%");
    }
}
