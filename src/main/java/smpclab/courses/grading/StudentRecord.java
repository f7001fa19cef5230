package smpclab.courses.grading;

import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import smpclab.courses.assignments.AssignmentInfo;
import smpclab.courses.assignments.AssignmentSchedule;
import smpclab.courses.assignments.Extension;
import smpclab.courses.members.Member;
import smpclab.grading.Criterion;
import smpclab.grading.Question;

/** One student's work on one assignment. Attempts and overrides are in order of time. */
public record StudentRecord(
        AssignmentInfo assignment,
        Member student,
        Extension extension,
        List<Submission> attempts,
        List<ScoreOverride> overrides,
        List<WrittenAnswer> answers) {

    /** The schedule with this student's extension. */
    public AssignmentSchedule schedule() {
        return assignment.schedule().with(extension);
    }

    /** The attempt that counts: the best after its penalty, and the latest of equals. */
    public Optional<Submission> best() {
        return counted()
                .filter(attempt -> attempt.score().isPresent())
                .max(Comparator.comparing(
                                (Submission attempt) -> attempt.score().orElseThrow())
                        .thenComparing(Submission::number));
    }

    /** An attempt that no longer fits the assignment counts only until the student has a grade under this version. */
    private Stream<Submission> counted() {
        boolean hasCurrent =
                attempts.stream().anyMatch(attempt -> attempt.grade().isPresent() && !attempt.isOutdated());
        return attempts.stream().filter(attempt -> !(hasCurrent && attempt.noLongerFits()));
    }

    public Optional<ScoreOverride> override() {
        return overrides.reversed().stream().findFirst().filter(override -> override.score() != null);
    }

    public Optional<WrittenAnswer> answer(Question question) {
        return answers.stream()
                .filter(answer -> answer.question().id().equals(question.id()))
                .findFirst();
    }

    /** The best attempt and the marks of the written answers, each after its late penalty. */
    public Optional<Double> earned() {
        List<Double> parts =
                new ArrayList<>(best().flatMap(Submission::score).stream().toList());
        for (WrittenAnswer answer : answers) {
            if (answer.mark() != null) {
                parts.add(schedule().afterPenalty(answer.mark().points(), answer.submittedAt()));
            }
        }
        return parts.isEmpty() ? Optional.empty() : Optional.of(Criterion.total(parts.stream()));
    }

    /** The score that counts. It may be {@linkplain #isOutdated outdated}. */
    public Optional<Double> score() {
        return override().map(ScoreOverride::score).or(this::earned);
    }

    /** The score, where it can be set against the assignment's points as they are now. */
    public Optional<Double> currentScore() {
        return isOutdated() ? Optional.empty() : score();
    }

    /** Whether the score rests on an earlier version of the assignment. Any attempt may be the best under the new one. */
    public boolean isOutdated() {
        return override()
                .map(override -> override.outOf() != assignment.outOf())
                .orElseGet(this::hasOutdatedWork);
    }

    private boolean hasOutdatedWork() {
        return counted().anyMatch(Submission::isOutdated) || answers.stream().anyMatch(WrittenAnswer::isOutdated);
    }

    /** Whether work that was graded after the override has earned more than it. Saving the override again ends this. */
    public boolean overrideHidesBetterWork() {
        ScoreOverride override = override().orElse(null);
        if (override == null || isOutdated() || earned().orElse(0.0) <= score().orElseThrow()) {
            return false;
        }
        Stream<Instant> graded = best().flatMap(Submission::current).map(GradingResult::startedAt).stream();
        Stream<Instant> marked = answers.stream()
                .map(WrittenAnswer::mark)
                .filter(Objects::nonNull)
                .map(WrittenAnswer.AnswerMark::markedAt);
        return Stream.concat(graded, marked).anyMatch(override.writtenAt()::isBefore);
    }

    /** The attempts with a comment of the staff that the student has not seen. */
    public List<Submission> withUnseenComments() {
        return attempts.stream()
                .filter(attempt -> attempt.comments().hasUnseen())
                .toList();
    }

    public boolean hasWork() {
        return attemptsUsed() > 0 || !answers.isEmpty();
    }

    public int attemptsUsed() {
        return (int) attempts.stream().filter(Submission::usesAnAttempt).count();
    }

    /** Empty where there is no limit. */
    public Optional<Integer> attemptsLeft() {

        return Optional.ofNullable(schedule().maxAttempts()).map(most -> Math.max(0, most - attemptsUsed()));
    }

    /** Whether the lab is grading an attempt. One that waits for its program may do so for a day. */
    public boolean isWaiting() {
        return attempts.stream().anyMatch(attempt -> attempt.isWaiting() && attempt.program() == null);
    }

    /** Why the student may not submit an attempt at this time, if they may not. */
    public Optional<String> whyCannotSubmit(Instant now) {
        return whyClosed(now)
                .or(() -> attemptsLeft().filter(left -> left == 0).map(none -> "You have used all your attempts."));
    }

    /** Why the student may submit nothing at this time, not even a written answer. */
    public Optional<String> whyClosed(Instant now) {
        if (student.role().isStaff()) {
            return Optional.of("The staff can practise here, but only students submit.");
        }
        if (!schedule().hasOpened(now)) {
            return Optional.of("This assignment has not opened yet.");
        }
        if (schedule().hasClosed(now)) {
            return Optional.of("The deadline has passed, and this assignment takes no late work.");
        }
        return Optional.empty();
    }
}
