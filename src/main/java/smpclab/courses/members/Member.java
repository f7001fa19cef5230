package smpclab.courses.members;

import java.util.UUID;
import org.jspecify.annotations.Nullable;
import smpclab.courses.roster.RosterEntry;

/**
 * One person in a course, as its staff see them.
 *
 * @param username null for a student from a roster who has not joined yet
 * @param ownEmail what their account had when it was matched to the roster. They typed it, so no grade is exported by it.
 */
public record Member(
        UUID id,
        Role role,
        RosterEntry listing,
        @Nullable String username,
        boolean rostered,
        boolean removed,
        boolean disabled,
        String ownEmail) {

    public String name() {
        return listing.name();
    }

    /** The roster's address, or else their own. */
    public String email() {
        return listing.email().isEmpty() ? ownEmail : listing.email();
    }

    public boolean hasJoined() {
        return username != null;
    }
}
