package smpclab.archive.links;

import java.time.Instant;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import smpclab.ui.Routes;

/**
 * A secret address of one result.
 *
 * @param place the tab that it opens on and the choices there, such as "/replay?run=3"
 * @param authors whom a citation names; may be empty
 * @param madeBy the name of its maker; null where that was not recorded
 * @param stopped whether its maker is disabled, and does not own the result
 */
record ShareLink(
        UUID id,
        UUID jobId,
        String token,
        String place,
        String authors,
        Instant createdAt,
        @Nullable Instant expiresAt,
        @Nullable String madeBy,
        boolean stopped) {

    /** The result's address within the lab, to which a tab or "/result.json" can be added. */
    String base() {
        return Routes.shared(token);
    }

    String route() {
        return base() + place;
    }
}
