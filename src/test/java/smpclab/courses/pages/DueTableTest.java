package smpclab.courses.pages;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.List;
import java.util.UUID;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import smpclab.courses.assignments.AssignmentInfo;
import smpclab.courses.assignments.AssignmentSchedule;
import smpclab.courses.assignments.Extension;
import smpclab.courses.grading.StudentRecord;
import smpclab.courses.members.Enrolment;
import smpclab.courses.members.Role;

class DueTableTest {
    @ParameterizedTest
    @CsvSource({"10, Past due", ", Closed"})
    void finishedWorkIsClosedOnlyWhereLateWorkIsRefused(Double penalty, String status) {
        Instant due = Instant.parse("2027-03-01T12:00:00Z");
        Enrolment enrolment = new Enrolment(UUID.randomUUID(), "", ZoneOffset.UTC, UUID.randomUUID(), Role.STUDENT);
        var assignment = new AssignmentInfo(
                UUID.randomUUID(),
                enrolment,
                "",
                10,
                List.of(),
                new AssignmentSchedule(null, due, null, penalty),
                true,
                0,
                0);
        var record = new StudentRecord(assignment, null, Extension.NONE, List.of(), List.of(), List.of());

        assertThat(DueTable.status(record, due.plus(Duration.ofDays(30)))
                        .orElseThrow()
                        .getText())
                .isEqualTo(status);
    }
}
