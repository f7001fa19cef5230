package smpclab.courses.grading;

import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import smpclab.courses.assignments.AssignmentSchedule;
import smpclab.grading.Grade;

/**
 * One attempt with all its gradings, the oldest first.
 *
 * @param schedule the student's own, as it is now
 * @param revision the assignment's, as it is now
 * @param program null unless it waits for one
 */
public record Submission(
        UUID id,
        int number,
        Instant submittedAt,
        AssignmentSchedule schedule,
        List<GradingResult> gradings,
        int revision,
        CommentCount comments,
        @Nullable OpenProgram program) {
    /** The job of an attempt that waits for the student's program. */
    public record OpenProgram(UUID job, boolean hasStarted) {}

    /** How many comments an attempt has, whether the student wrote the last, and whether they have yet to see one. */
    public record CommentCount(int count, boolean endsWithStudent, boolean hasUnseen) {}

    /** Whether its grade is from an earlier version of the assignment. */
    public boolean isOutdated() {
        return current().filter(grading -> grading.revision() != revision).isPresent();
    }

    /** The latest grading that gave a grade. One that is under way, or that failed, takes nothing away. */
    public Optional<GradingResult> current() {
        return gradings.reversed().stream()
                .filter(result -> result.grade() != null)
                .findFirst();
    }

    public Optional<Grade> grade() {
        return current().map(GradingResult::grade);
    }

    /** After the late penalty. */
    public Optional<Double> score() {
        return grade().map(grade -> schedule.afterPenalty(grade.score(), submittedAt));
    }

    public double penalty() {
        return schedule.penalty(submittedAt);
    }

    public long daysLate() {
        return schedule.daysLate(submittedAt);
    }

    public boolean isWaiting() {
        return gradings.stream().anyMatch(GradingResult::isWaiting);
    }

    public @Nullable String failure() {
        return gradings.getLast().failure();
    }

    /** An attempt that the lab could not grade does not count towards the limit, nor does a program before its first step. */
    boolean usesAnAttempt() {
        return program == null ? isWaiting() || grade().isPresent() : program.hasStarted();
    }

    /** Whether it has a grade from an earlier version, and could not be graded again. */
    boolean noLongerFits() {
        return isOutdated() && failure() != null;
    }
}
