package smpclab.accounts;

import java.util.UUID;

/** The account on whose behalf a service is called. */
public record Actor(UUID id, String username, boolean admin) {
    /** For {@code @RolesAllowed} on a page that only admins open. */
    public static final String ADMIN_ROLE = "ADMIN";

    public void requireAdmin() {
        if (!admin) {
            throw new ForbiddenException("Only an admin of this lab may do that.");
        }
    }
}
