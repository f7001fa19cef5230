package smpclab.accounts;

import java.util.UUID;
import org.jspecify.annotations.Nullable;
import smpclab.engine.validation.InvalidInputException;

/** An account as other features show it. The display name is the username where none was given. */
public record Person(
        UUID id,
        String username,
        String displayName,
        @Nullable String email,
        boolean admin,
        boolean disabled) {
    /** For a form that adds somebody by their username. */
    public void requireEnabled() {
        if (disabled) {
            throw new InvalidInputException("username", "That account is disabled. An admin can enable it.");
        }
    }
}
