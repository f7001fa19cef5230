package smpclab.accounts.users;

import java.util.List;
import java.util.UUID;

/** A feature in which something changes for others when an account is disabled. */
public interface LeftBehind {
    /** A sentence on each such change, for the admin who is about to disable the account. */
    List<String> leftBy(UUID accountId);
}
