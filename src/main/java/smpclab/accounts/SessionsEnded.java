package smpclab.accounts;

import java.util.UUID;

/** Published when an account's browsers must sign in again. */
public record SessionsEnded(UUID accountId) {}
