package smpclab.courses.members;

import jakarta.persistence.Embedded;
import jakarta.persistence.Entity;
import jakarta.persistence.EnumType;
import jakarta.persistence.Enumerated;
import jakarta.persistence.Id;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import smpclab.accounts.Person;
import smpclab.accounts.Secrets;
import smpclab.courses.roster.RosterEntry;

@Entity
class CourseMember {
    @Id
    private UUID id;

    private UUID courseId;
    private @Nullable UUID accountId;
    private @Nullable String personalToken;

    @Enumerated(EnumType.STRING)
    private Role role;

    private boolean removed;
    private boolean rostered;
    private String ownEmail = "";

    @Embedded
    private RosterEntry listing;

    protected CourseMember() {}

    CourseMember(UUID courseId, Person person, Role role) {
        this.id = UUID.randomUUID();
        this.courseId = courseId;
        this.accountId = person.id();
        this.role = role;
        this.listing = RosterEntry.of(person);
    }

    /** A student from a roster, who is yet to join. */
    CourseMember(UUID courseId, RosterEntry listing) {
        this.id = UUID.randomUUID();
        this.courseId = courseId;
        this.personalToken = Secrets.create();
        this.role = Role.STUDENT;
        this.rostered = true;
        this.listing = listing;
    }

    UUID id() {
        return id;
    }

    UUID courseId() {
        return courseId;
    }

    @Nullable
    UUID accountId() {
        return accountId;
    }

    @Nullable
    String personalToken() {
        return personalToken;
    }

    Role role() {
        return role;
    }

    boolean removed() {
        return removed;
    }

    boolean rostered() {
        return rostered;
    }

    RosterEntry listing() {
        return listing;
    }

    /** A roster names a member. One who is on none goes by their account's present profile. */
    Member describe(@Nullable Person person) {
        return new Member(
                id,
                role,
                rostered || person == null ? listing : RosterEntry.of(person),
                person == null ? null : person.username(),
                rostered,
                removed,
                person != null && person.disabled(),
                ownEmail);
    }

    void claim(Person person) {
        accountId = person.id();
        personalToken = null;
        ownEmail = RosterEntry.of(person).email();
    }

    void match(RosterEntry entry, Person person) {
        listing = entry;
        rostered = true;
        claim(person);
    }

    /** Takes a student off the roster, and returns their entry for somebody else to claim. */
    CourseMember unmatch(Person person) {
        CourseMember entry = new CourseMember(courseId, listing);
        listing = RosterEntry.of(person);
        rostered = false;
        ownEmail = "";
        return entry;
    }

    void update(RosterEntry newer) {
        listing = listing.updatedBy(newer);
    }

    void renewPersonalToken() {
        personalToken = Secrets.create();
    }

    void setRole(Role role) {
        this.role = role;
    }

    void setRemoved(boolean removed) {
        this.removed = removed;
    }
}
