package smpclab.courses.members;

import static java.util.Objects.requireNonNull;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Transactional;
import smpclab.accounts.Actor;
import smpclab.accounts.ConflictException;
import smpclab.accounts.ForbiddenException;
import smpclab.accounts.NotFoundException;
import smpclab.accounts.Secrets;
import smpclab.accounts.users.Accounts;
import smpclab.accounts.users.NewAccount;
import smpclab.accounts.users.SignUpLinks;
import smpclab.courses.roster.RosterEntry;
import smpclab.ui.Routes;

/** How students get in: by the course's one link, or by the personal link of their entry on the roster. */
@Service
@Transactional
public class JoinLinks implements SignUpLinks {
    /** A link's path is this and its token. */
    public static final String PAGE = Routes.COURSES + "/join/";

    /** What a link shows before it is used. The student's name is null for the course's own link. */
    public record CourseInvitation(
            UUID courseId, String courseName, @Nullable String studentName) {}

    /** The link of a rostered student who has not joined. It works once. */
    public record PersonalLink(UUID memberId, RosterEntry listing, String token) {}

    private final Courses courses;
    private final CourseRepository courseRows;
    private final CourseMemberRepository members;
    private final Accounts accounts;

    JoinLinks(Courses courses, CourseRepository courseRows, CourseMemberRepository members, Accounts accounts) {
        this.courses = courses;
        this.courseRows = courseRows;
        this.members = members;
        this.accounts = accounts;
    }

    /** The token of the course's link, unless it is turned off. */
    public Optional<String> token(Actor actor, UUID courseId) {
        courses.enrolment(actor, courseId).require(Role.ASSISTANT);
        return courseRows.findById(courseId).map(Course::joinToken);
    }

    /** Makes a new link, which ends the old one. */
    public void renew(Actor actor, UUID courseId) {
        courses.lockForLecturer(actor, courseId).setJoinToken(Secrets.create());
    }

    public void turnOff(Actor actor, UUID courseId) {
        courses.lockForLecturer(actor, courseId).setJoinToken(null);
    }

    public List<PersonalLink> personal(Actor actor, UUID courseId) {
        courses.enrolment(actor, courseId).require(Role.LECTURER);
        return members.findByCourseId(courseId).stream()
                .filter(member -> member.personalToken() != null)
                .map(member -> new PersonalLink(member.id(), member.listing(), requireNonNull(member.personalToken())))
                .sorted(Comparator.comparing(link -> link.listing().sortableName()))
                .toList();
    }

    public Optional<CourseInvitation> invitation(String token) {
        Optional<CourseMember> place = members.findByPersonalToken(token);
        return place.flatMap(member -> courseRows.findById(member.courseId()))
                .or(() -> courseRows.findByJoinToken(token))
                .map(course -> new CourseInvitation(
                        course.id(),
                        course.name(),
                        place.map(member -> member.listing().name()).orElse(null)));
    }

    /** Makes an account and joins with it, or does neither. */
    public Actor signUp(String token, NewAccount account) {
        if (invitation(token).isEmpty()) {
            throw unknown();
        }
        Actor actor = accounts.register(account);
        join(actor, token);
        return actor;
    }

    @Override
    public Optional<String> redeem(String path, Supplier<Actor> newAccount) {
        return Optional.of(path)
                .filter(link -> link.startsWith(PAGE))
                .map(link -> link.substring(PAGE.length()))
                .filter(token -> invitation(token).isPresent())
                .map(token ->
                        Routes.COURSES + "/" + join(newAccount.get(), token).courseId());
    }

    public Enrolment join(Actor actor, String token) {
        Course course = members.findCourseOfPersonalToken(token)
                .or(() -> courseRows.findByJoinToken(token).map(Course::id))
                .flatMap(courseRows::findLockedById)
                .orElseThrow(JoinLinks::unknown);
        Optional<CourseMember> known = members.findByCourseIdAndAccountId(course.id(), actor.id());
        if (known.filter(CourseMember::removed).isPresent()) {
            throw new ForbiddenException("You were removed from this course. Ask its lecturer to add you again.");
        }
        if (token.equals(course.joinToken())) {
            return course.enrolmentOf(known.orElseGet(
                    () -> members.save(new CourseMember(course.id(), accounts.person(actor.id()), Role.STUDENT))));
        }
        // Read under the lock, so that two people cannot both claim the entry.
        CourseMember place = members.findByPersonalToken(token).orElseThrow(JoinLinks::unknown);
        if (known.isEmpty()) {
            place.claim(accounts.person(actor.id()));
            return course.enrolmentOf(place);
        }
        if (known.get().role().isStaff() || known.get().rostered()) {
            throw new ConflictException("This is another student's personal link, and you are in the course already.");
        }
        known.get().match(place.listing(), accounts.person(actor.id()));
        members.delete(place);
        return course.enrolmentOf(known.get());
    }

    private static NotFoundException unknown() {
        return new NotFoundException("join link");
    }
}
