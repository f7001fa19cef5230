package smpclab.courses.members;

import java.text.Collator;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.UUID;
import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Transactional;
import smpclab.accounts.Actor;
import smpclab.accounts.ConflictException;
import smpclab.accounts.NotFoundException;
import smpclab.accounts.Person;
import smpclab.accounts.users.Accounts;
import smpclab.engine.validation.InvalidInputException;

/** The people in a course, and their roles. */
@Service
@Transactional
public class Members {
    private final Courses courses;
    private final CourseMemberRepository members;
    private final Accounts accounts;

    Members(Courses courses, CourseMemberRepository members, Accounts accounts) {
        this.courses = courses;
        this.members = members;
        this.accounts = accounts;
    }

    /** Everybody, by name, with those who were removed. */
    public List<Member> all(Actor actor, UUID courseId) {
        courses.enrolment(actor, courseId).require(Role.ASSISTANT);
        List<CourseMember> found = members.findByCourseId(courseId);
        Map<UUID, Person> people = accounts.people(found.stream()
                .map(CourseMember::accountId)
                .filter(Objects::nonNull)
                .toList());
        return found.stream()
                .map(member -> member.describe(people.get(member.accountId())))
                .sorted(Comparator.comparing(Member::name, Collator.getInstance(Locale.ROOT)))
                .toList();
    }

    /** The students whose grades count, by name. */
    public List<Member> students(Actor actor, UUID courseId) {
        return all(actor, courseId).stream()
                .filter(member -> member.role() == Role.STUDENT && !member.removed())
                .toList();
    }

    /** One member: anybody for the staff, and only themselves for a student. */
    public Member member(Enrolment enrolment, UUID memberId) {
        CourseMember member = members.findByCourseIdAndId(enrolment.courseId(), memberId)
                .filter(found -> enrolment.maySee(memberId))
                .orElseThrow(() -> new NotFoundException("student"));
        UUID accountId = member.accountId();
        return member.describe(accountId == null ? null : accounts.person(accountId));
    }

    /** Makes other changes to this member's work wait until the caller's transaction ends. */
    public void lockStudent(Enrolment enrolment, UUID memberId) {
        if (!member(enrolment, memberId).hasJoined()) {
            throw new ConflictException("This student has not joined the course yet.");
        }
        members.findLockedById(memberId);
    }

    /** Adds somebody who has an account, or gives a member another role. */
    public void add(Actor actor, UUID courseId, String username, Role role) {
        courses.lockForLecturer(actor, courseId);
        Person person = accounts.named(username)
                .orElseThrow(() -> new InvalidInputException(
                        "username",
                        "Nobody here has that username. Send them the join link, and then change their role."));
        enrol(courseId, person, role);
        requireLecturer(courseId);
    }

    void enrol(UUID courseId, Person person, Role role) {
        Optional<CourseMember> known = members.findByCourseIdAndAccountId(courseId, person.id());
        if (known.filter(member -> !member.removed()).isEmpty()) {
            person.requireEnabled();
        }
        CourseMember member = known.orElseGet(() -> members.save(new CourseMember(courseId, person, role)));
        member.setRole(role);
        member.setRemoved(false);
    }

    /** Removes a member. Their work is kept, and counts again if they are added again. */
    public void remove(Actor actor, UUID courseId, UUID memberId) {
        courses.lockForLecturer(actor, courseId);
        CourseMember member =
                members.findByCourseIdAndId(courseId, memberId).orElseThrow(() -> new NotFoundException("member"));
        if (member.accountId() == null) {
            members.delete(member);
        } else {
            member.setRemoved(true);
        }
        requireLecturer(courseId);
    }

    private void requireLecturer(UUID courseId) {
        if (members.findLecturers(courseId).isEmpty()) {
            throw new ConflictException("A course needs a lecturer. Make somebody else a lecturer first.");
        }
    }
}
