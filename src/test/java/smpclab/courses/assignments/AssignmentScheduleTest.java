package smpclab.courses.assignments;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Duration;
import java.time.Instant;
import org.junit.jupiter.api.Test;
import smpclab.engine.validation.InvalidInputException;
import smpclab.engine.validation.Problem;

class AssignmentScheduleTest {
    private static final Instant DUE = Instant.parse("2027-03-27T22:59:00Z");
    private static final AssignmentSchedule TEN_A_DAY = new AssignmentSchedule(null, DUE, 3, 10.0);

    @Test
    void eachDayThatIsBegunCostsThePenalty() {
        Instant end = DUE.plusSeconds(60);

        assertThat(TEN_A_DAY.afterPenalty(9.999, DUE.plusSeconds(5))).isEqualTo(9.999);
        assertThat(TEN_A_DAY.afterPenalty(7, end.minusMillis(1))).isEqualTo(7);
        assertThat(TEN_A_DAY.afterPenalty(7, end)).isEqualTo(6.3);
        assertThat(TEN_A_DAY.afterPenalty(7, end.plus(Duration.ofDays(1)).minusMillis(1)))
                .isEqualTo(6.3);
        assertThat(TEN_A_DAY.afterPenalty(7, end.plus(Duration.ofDays(1)))).isEqualTo(5.6);
        assertThat(TEN_A_DAY.afterPenalty(7, DUE.plus(Duration.ofDays(400)))).isZero();
    }

    @Test
    void withoutAPenaltyTheAssignmentClosesAfterTheMinuteOfItsDeadline() {
        AssignmentSchedule strict = new AssignmentSchedule(null, DUE, null, null);

        assertThat(strict.hasClosed(DUE.plusSeconds(59))).isFalse();
        assertThat(strict.hasClosed(DUE.plusSeconds(60))).isTrue();
        assertThat(TEN_A_DAY.hasClosed(DUE.plusSeconds(60))).isFalse();
    }

    @Test
    void anExtensionNeverShortensTheTime() {
        assertThat(TEN_A_DAY.with(new Extension(DUE.plusSeconds(60), 2)))
                .isEqualTo(new AssignmentSchedule(null, DUE.plusSeconds(60), 5, 10.0));
        assertThat(TEN_A_DAY.with(new Extension(DUE.minusSeconds(60), 0))).isEqualTo(TEN_A_DAY);
        assertThat(AssignmentSchedule.OPEN.with(new Extension(DUE, 2))).isEqualTo(AssignmentSchedule.OPEN);
    }

    @Test
    void refusesWhatMakesNoSense() {
        assertThatThrownBy(() -> new AssignmentSchedule(DUE, DUE, 0, Double.NaN))
                .isInstanceOfSatisfying(
                        InvalidInputException.class,
                        refused -> assertThat(refused.problems())
                                .map(Problem::path)
                                .containsExactly("dueAt", "maxAttempts", "latePenalty"));
    }
}
