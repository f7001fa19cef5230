package smpclab.courses.assignments;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import smpclab.engine.validation.InvalidInputException;
import smpclab.engine.validation.Problem;

/**
 * When and how often an assignment may be submitted. A null sets no limit.
 *
 * @param latePenalty per cent of the score for each 24 hours begun after the deadline; null where late work is refused
 */
public record AssignmentSchedule(
        @Nullable Instant opensAt,
        @Nullable Instant dueAt,
        @Nullable Integer maxAttempts,
        @Nullable Double latePenalty) {

    public static final AssignmentSchedule OPEN = new AssignmentSchedule(null, null, null, null);

    public AssignmentSchedule {
        List<Problem> problems = new ArrayList<>();
        if (opensAt != null && dueAt != null && !dueAt.isAfter(opensAt)) {
            problems.add(new Problem("dueAt", "The deadline must come after the opening time."));
        }
        if (maxAttempts != null && maxAttempts < 1) {
            problems.add(new Problem("maxAttempts", "Allow at least one attempt, or leave the limit empty."));
        }
        if (latePenalty != null && !(latePenalty >= 0 && latePenalty <= 100)) {
            problems.add(new Problem("latePenalty", "The late penalty must be from 0 to 100 per cent a day."));
        }
        if (!problems.isEmpty()) {
            throw new InvalidInputException(problems);
        }
    }

    public boolean hasOpened(Instant now) {
        return opensAt == null || !now.isBefore(opensAt);
    }

    public boolean hasClosed(Instant now) {
        return latePenalty == null && daysLate(now) > 0;
    }

    /** A deadline includes its own minute: 11:45:59 is in time for 11:45. */
    public long daysLate(Instant submittedAt) {
        Instant end = dueAt == null
                ? Instant.MAX
                : dueAt.truncatedTo(ChronoUnit.MINUTES).plusSeconds(60);
        return submittedAt.isBefore(end)
                ? 0
                : Duration.between(end, submittedAt).toDays() + 1;
    }

    /** In per cent. It is never stored, so it follows the deadline wherever that is moved. */
    public double penalty(Instant submittedAt) {
        BigDecimal perDay = BigDecimal.valueOf(latePenalty == null ? 100 : latePenalty);
        return Math.min(
                100, perDay.multiply(BigDecimal.valueOf(daysLate(submittedAt))).doubleValue());
    }

    /** What is left of a score after the penalty, to two decimals or to as many as the score has. */
    public double afterPenalty(double score, Instant submittedAt) {
        BigDecimal earned = BigDecimal.valueOf(score);
        BigDecimal kept = BigDecimal.valueOf(100).subtract(BigDecimal.valueOf(penalty(submittedAt)));
        return earned.multiply(kept.movePointLeft(2))
                .setScale(Math.max(2, earned.scale()), RoundingMode.HALF_UP)
                .doubleValue();
    }

    /** One student's schedule. An extension never leaves them worse off, even once the deadline has moved past it. */
    public AssignmentSchedule with(Extension extension) {
        Instant extended = extension.dueAt();
        return new AssignmentSchedule(
                opensAt,
                dueAt != null && extended != null && extended.isAfter(dueAt) ? extended : dueAt,
                maxAttempts == null
                        ? null
                        : Math.clamp((long) maxAttempts + extension.extraAttempts(), 1, Integer.MAX_VALUE),
                latePenalty);
    }
}
