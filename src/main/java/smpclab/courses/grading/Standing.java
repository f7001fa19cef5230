package smpclab.courses.grading;

import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import smpclab.courses.assignments.Allowance;
import smpclab.courses.assignments.Outline;
import smpclab.courses.assignments.Schedule;
import smpclab.courses.members.Member;

/** Where one student stands in one assignment. Attempts and rulings are in the order in which they came. */
public record Standing(
        Outline assignment, Member student, Allowance extension, List<Submission> attempts, List<Ruling> rulings) {

    /** The schedule with this student's extension. */
    public Schedule schedule() {
        return assignment.schedule().with(extension);
    }

    /** The attempt that counts: the best after its penalty, and the latest of equals. */
    public Optional<Submission> best() {
        return attempts.stream()
                .filter(attempt -> attempt.score().isPresent())
                .max(Comparator.comparing(
                                (Submission attempt) -> attempt.score().orElseThrow())
                        .thenComparing(Submission::number));
    }

    public Optional<Ruling> override() {
        return rulings.reversed().stream().findFirst().filter(ruling -> ruling.score() != null);
    }

    /** What goes into the gradebook. */
    public Optional<Double> score() {
        return override().map(Ruling::score).or(() -> best().flatMap(Submission::score));
    }

    public int attemptsUsed() {
        return (int) attempts.stream().filter(Submission::usesAnAttempt).count();
    }

    /** Empty where there is no limit. */
    public Optional<Integer> attemptsLeft() {

        return Optional.ofNullable(schedule().maxAttempts()).map(most -> Math.max(0, most - attemptsUsed()));
    }

    public boolean isWaiting() {
        return attempts.stream().anyMatch(Submission::isWaiting);
    }

    /** Why the student may not submit at this time, if they may not. */
    public Optional<String> bar(Instant now) {
        if (student.role().isStaff()) {
            return Optional.of("The staff can practise here, but only students submit.");
        }
        if (!schedule().hasOpened(now)) {
            return Optional.of("This assignment has not opened yet.");
        }
        if (schedule().hasClosed(now)) {
            return Optional.of("The deadline has passed, and this assignment takes no late work.");
        }
        return attemptsLeft().filter(left -> left == 0).map(none -> "You have used all your attempts.");
    }
}
