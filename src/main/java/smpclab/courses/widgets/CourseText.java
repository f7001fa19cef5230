package smpclab.courses.widgets;

import java.math.BigDecimal;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import smpclab.courses.assignments.AssignmentSchedule;
import smpclab.courses.grading.StudentRecord;
import smpclab.courses.grading.Submission;
import smpclab.engine.text.Numbers;
import smpclab.engine.text.Words;
import smpclab.formats.Fields;
import smpclab.grading.Criterion;
import smpclab.grading.Metric;
import smpclab.grading.RequiredSetting;
import smpclab.reports.CostUnit;

/** Times, scores and schedules in words. Times are in the course's zone, which they name. */
public final class CourseText {
    private static final DateTimeFormatter TIME = DateTimeFormatter.ofPattern("EEE d MMM yyyy, HH:mm z", Locale.UK);

    private CourseText() {}

    public static String time(Instant instant, ZoneId zone) {
        return TIME.format(instant.atZone(zone));
    }

    /** With all the digits that were typed, so that 9.999 does not pass for full marks. */
    public static String points(double points) {
        return Numbers.significant(points, Metric.TYPED_DIGITS);
    }

    /** Such as "6 / 10", or a dash. */
    public static String score(Optional<Double> score, double outOf) {
        return score.map(earned -> points(earned) + " / " + points(outOf)).orElse(Numbers.NONE);
    }

    /** The score that counts. One from an earlier version is never set against the points of this one. */
    public static String score(StudentRecord record) {
        return record.isOutdated()
                ? points(record.score().orElseThrow()) + " (earlier version)"
                : score(record.score(), record.assignment().outOf());
    }

    public static String due(AssignmentSchedule schedule, ZoneId zone) {
        Instant dueAt = schedule.dueAt();
        return dueAt == null ? "No deadline" : time(dueAt, zone);
    }

    /** Such as "in 3 days". */
    public static String until(Instant now, Instant then) {
        Duration left = Duration.between(now, then);
        if (left.toHours() >= 48) {
            return "in " + Words.count(left.toDays(), "day");
        }
        return "in "
                + (left.toMinutes() >= 120
                        ? Words.count(left.toHours(), "hour")
                        : Words.count(left.toMinutes(), "minute"));
    }

    /** The whole schedule in one line. */
    public static String schedule(AssignmentSchedule schedule, ZoneId zone, Instant now) {
        List<String> parts = new ArrayList<>();
        Instant opensAt = schedule.opensAt();
        if (opensAt != null && !schedule.hasOpened(now)) {
            parts.add("Opens " + time(opensAt, zone));
        }
        parts.add((schedule.dueAt() == null ? "" : "Due ") + due(schedule, zone));
        Double penalty = schedule.latePenalty();
        if (schedule.dueAt() != null) {
            parts.add(
                    penalty == null
                            ? "no late work"
                            : penalty == 0
                                    ? "late work is not penalised"
                                    : "late work loses " + percent(penalty) + " a day");
        }
        Integer attempts = schedule.maxAttempts();
        parts.add(attempts == null ? "any number of attempts" : Words.count(attempts, "attempt"));
        return String.join(" · ", parts);
    }

    /** Such as "2 days late, −20 %"; empty for an attempt that came in time. */
    public static String lateness(Submission attempt) {
        return attempt.daysLate() == 0
                ? ""
                : Words.count(attempt.daysLate(), "day") + " late"
                        + (attempt.penalty() == 0 ? "" : ", −" + percent(attempt.penalty()));
    }

    public static String percent(double percent) {
        return Numbers.plain(percent) + "\u00a0%";
    }

    /** A criterion's limit as the assignment states it. */
    public static String limit(Criterion criterion, CostUnit unit) {
        RequiredSetting setting = criterion.setting();
        if (setting != null) {
            return Fields.get(setting.path()).title() + ": " + RequiredSetting.shown(setting.required());
        }
        Double zeroAt = criterion.zeroAt();
        return level(criterion, criterion.bound(), unit)
                + (criterion.relative() ? " the solution’s" : "")
                + (zeroAt == null ? "" : " (no points from " + level(criterion, zeroAt, unit) + ")");
    }

    private static String level(Criterion criterion, double level, CostUnit unit) {
        if (!criterion.relative()) {
            return criterion.metric().show(level, Metric.TYPED_DIGITS, unit);
        }
        // Not "1.02 ×", which is less than a negative cost.
        double excess = BigDecimal.valueOf(level)
                .subtract(BigDecimal.ONE)
                .movePointRight(2)
                .doubleValue();
        return percent(Math.abs(excess)) + (excess < 0 ? " below" : " above");
    }
}
