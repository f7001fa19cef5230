package smpclab.accounts.users;

import java.util.Optional;
import java.util.function.Supplier;
import smpclab.accounts.Actor;

/** A kind of link that gives the right to an account: an invitation, or a course's link. */
public interface SignUpLinks {
    /**
     * Uses the link up for a new account, in the caller's transaction.
     *
     * @param path the link's path within the lab
     * @param newAccount makes the account when it is first asked for, which must be only where the link is good
     * @return the page to go on to; empty where the path is no open link of this kind
     */
    Optional<String> redeem(String path, Supplier<Actor> newAccount);
}
