package smpclab.courses.members;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Transactional;
import smpclab.accounts.Actor;
import smpclab.accounts.ConflictException;
import smpclab.accounts.NotFoundException;
import smpclab.accounts.Person;
import smpclab.accounts.users.Accounts;
import smpclab.courses.roster.Roster;

/** Imports a class list into a course, and matches its entries to the students who came by the course's link. */
@Service
@Transactional
public class Rosters {

    /** An entry of the roster that nobody has claimed, and the student who seems to be it. */
    public record Match(Member entry, Member student) {}

    private final Courses courses;
    private final Members members;
    private final CourseMemberRepository rows;
    private final Accounts accounts;

    Rosters(Courses courses, Members members, CourseMemberRepository rows, Accounts accounts) {
        this.courses = courses;
        this.members = members;
        this.rows = rows;
        this.accounts = accounts;
    }

    public List<RosterImport.Change> preview(Actor actor, UUID courseId, Roster roster) {
        courses.enrolment(actor, courseId).require(Role.LECTURER);
        return RosterImport.plan(roster.students(), members.all(actor, courseId));
    }

    public void apply(Actor actor, UUID courseId, Roster roster) {
        courses.lockForLecturer(actor, courseId);
        for (RosterImport.Change change : preview(actor, courseId, roster)) {
            if (change.member() == null) {
                rows.save(new CourseMember(courseId, change.listing()));
            } else if (change.effect() == RosterImport.Effect.UPDATED) {
                row(courseId, change.member().id()).update(change.listing());
            }
        }
    }

    /**
     * The pairs in which an entry and a student resemble each other and nobody else. The lab does not verify e-mail
     * addresses, so it is for the lecturer to confirm them.
     */
    public List<Match> suggestions(Actor actor, UUID courseId) {
        courses.enrolment(actor, courseId).require(Role.LECTURER);
        List<Member> students = members.students(actor, courseId);
        List<Member> entries =
                students.stream().filter(entry -> !entry.hasJoined()).toList();
        List<Match> matches = new ArrayList<>();
        for (Member student : students) {
            if (!student.rostered() && !entries.isEmpty()) {
                Person person = personOf(row(courseId, student.id()));
                entries.stream()
                        .filter(entry -> entry.listing().resembles(person))
                        .forEach(entry -> matches.add(new Match(entry, student)));
            }
        }
        Map<UUID, Long> mentions = matches.stream()
                .flatMap(match -> Stream.of(match.entry().id(), match.student().id()))
                .collect(Collectors.groupingBy(id -> id, Collectors.counting()));
        return matches.stream()
                .filter(match -> mentions.getOrDefault(match.entry().id(), 0L) == 1
                        && mentions.getOrDefault(match.student().id(), 0L) == 1)
                .toList();
    }

    /** Gives a student the name and IDs of an entry that nobody has claimed. They keep their work. */
    public void match(Actor actor, UUID courseId, UUID entryId, UUID studentId) {
        courses.lockForLecturer(actor, courseId);
        CourseMember entry = row(courseId, entryId);
        CourseMember student = row(courseId, studentId);
        if (entry.accountId() != null || student.rostered()) {
            throw new ConflictException("One of the two has been matched already. Reload the page.");
        }
        student.match(entry.listing(), personOf(student));
        rows.delete(entry);
    }

    /** Gives a student another entry, or with null none. Their old one is free to be claimed again. */
    public void changeMatch(Actor actor, UUID courseId, UUID studentId, @Nullable UUID entryId) {
        courses.lockForLecturer(actor, courseId);
        CourseMember student = row(courseId, studentId);
        if (student.rostered()) {
            rows.save(student.unmatch(personOf(student)));
        }
        if (entryId != null) {
            match(actor, courseId, entryId, studentId);
        }
    }

    private Person personOf(CourseMember member) {
        return accounts.person(
                Optional.ofNullable(member.accountId()).orElseThrow(() -> new NotFoundException("student")));
    }

    private CourseMember row(UUID courseId, UUID memberId) {
        return rows.findByCourseIdAndId(courseId, memberId).orElseThrow(() -> new NotFoundException("student"));
    }
}
