package smpclab.accounts;

import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** An account as other features show it. The display name is the username where none was given. */
public record Person(
        UUID id,
        String username,
        String displayName,
        @Nullable String email,
        boolean admin,
        boolean disabled) {}
