package smpclab.courses.members;

import java.util.List;
import java.util.UUID;
import org.springframework.context.event.EventListener;
import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Transactional;
import smpclab.accounts.Actor;
import smpclab.accounts.NotFoundException;
import smpclab.accounts.Person;
import smpclab.accounts.users.AccountDisabled;
import smpclab.accounts.users.Accounts;
import smpclab.accounts.users.LeftBehind;
import smpclab.engine.validation.InvalidInputException;

/** What becomes of a course when one of its lecturers is disabled. */
@Service
@Transactional
public class Handovers implements LeftBehind {
    /** All that an admin sees of a course that has no lecturer. */
    public record LeftCourse(UUID id, String name) {}

    private final CourseRepository courses;
    private final CourseMemberRepository rows;
    private final Members members;
    private final Accounts accounts;

    Handovers(CourseRepository courses, CourseMemberRepository rows, Members members, Accounts accounts) {
        this.courses = courses;
        this.rows = rows;
        this.members = members;
        this.accounts = accounts;
    }

    @Override
    public List<String> leftBy(UUID accountId) {
        return taughtBy(accountId).stream()
                .map(id -> "The join links of the course “"
                        + courses.findById(id).orElseThrow().name() + "” stop working. "
                        + (rows.findLecturers(id).equals(List.of(accountId))
                                ? "It has no other lecturer, so name one in the next step."
                                : "Its other lecturers can hand out new ones."))
                .toList();
    }

    /** A lecturer knows every link of their course, whoever made it, and could come back by one. */
    @EventListener
    void endLinks(AccountDisabled event) {
        for (UUID id : taughtBy(event.accountId())) {
            courses.findLockedById(id).ifPresent(course -> course.setJoinToken(null));
            rows.findByCourseId(id).stream()
                    .filter(entry -> entry.personalToken() != null)
                    .forEach(CourseMember::renewPersonalToken);
        }
    }

    public List<LeftCourse> withoutLecturer(Actor actor) {
        actor.requireAdmin();
        return courses.findWithoutLecturer().stream()
                .map(course -> new LeftCourse(course.id(), course.name()))
                .toList();
    }

    /** Only for a course that has none, so that the others stay closed to admins. */
    public void nameLecturer(Actor actor, UUID courseId, String username) {
        actor.requireAdmin();
        if (courses.findLockedById(courseId).isEmpty()
                || !rows.findLecturers(courseId).isEmpty()) {
            throw new NotFoundException("course without a lecturer");
        }
        Person person = accounts.named(username)
                .orElseThrow(() ->
                        new InvalidInputException("username", "Nobody here has that username. Invite them first."));
        person.requireEnabled();
        members.enrol(courseId, person, Role.LECTURER);
    }

    private List<UUID> taughtBy(UUID accountId) {
        return rows.findByAccountId(accountId).stream()
                .filter(member -> member.role() == Role.LECTURER && !member.removed())
                .map(CourseMember::courseId)
                .toList();
    }
}
