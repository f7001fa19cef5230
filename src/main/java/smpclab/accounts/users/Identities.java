package smpclab.accounts.users;

import java.time.Clock;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Transactional;
import org.springframework.util.function.SingletonSupplier;
import smpclab.accounts.Actor;
import smpclab.accounts.ForbiddenException;

/** Accounts that an OpenID Connect provider vouches for. */
@Service
@Transactional
public class Identities {
    private static final int NAME_STEM = 56;

    /** What a provider says of somebody. Only the issuer and the subject identify them; the rest may be blank. */
    public record Identity(String issuer, String subject, String username, String displayName, String email) {}

    /** Who has signed in, and the path of the page that they go on to. */
    public record Arrival(Actor actor, String page) {}

    private final Accounts accounts;
    private final AccountRepository rows;
    private final List<SignUpLinks> links;
    private final Clock clock;

    Identities(Accounts accounts, AccountRepository rows, List<SignUpLinks> links, Clock clock) {
        this.links = links;
        this.accounts = accounts;
        this.rows = rows;
        this.clock = clock;
    }

    /**
     * Finds the identity's account, or makes it. A like name or address never leads to somebody's existing account,
     * since many providers let users choose theirs.
     *
     * @param page where the visitor began, which may be a link that gives the right to an account
     * @param mayRegister whether they get an account without such a link
     * @throws ForbiddenException where the account is disabled, or they have no right to one
     */
    public Arrival signIn(Identity identity, String page, boolean mayRegister) {
        rows.lockAll();
        Optional<Account> known = rows.findByIssuerAndSubject(identity.issuer(), identity.subject());
        if (known.isPresent()) {
            return new Arrival(
                    accounts.actor(known.get().id())
                            .orElseThrow(() -> new ForbiddenException("Your account is disabled. Ask an admin.")),
                    page);
        }
        Supplier<Actor> account = SingletonSupplier.of(() -> create(identity).actor());
        for (SignUpLinks kind : links) {
            Optional<String> next = kind.redeem(page, account);
            if (next.isPresent()) {
                return new Arrival(account.get(), next.get());
            }
        }
        if (!mayRegister) {
            throw new ForbiddenException(
                    "You have no account in this lab. Open your course’s join link, or ask an admin for an invitation.");
        }
        return new Arrival(account.get(), page);
    }

    private Account create(Identity identity) {
        Account account = new Account(freeUsername(identity), clock.instant());
        account.setIdentity(identity.issuer(), identity.subject());
        account.setProfile(
                AccountRules.displayName(identity.displayName()).isEmpty() ? identity.displayName() : "",
                AccountRules.email(identity.email()).isEmpty() ? identity.email() : "");
        return rows.saveAndFlush(account);
    }

    private String freeUsername(Identity identity) {
        String stem = Stream.of(identity.username(), identity.email())
                .map(String::strip)
                .filter(name -> name.length() <= NAME_STEM
                        && AccountRules.username(name).isEmpty())
                .findFirst()
                .orElse("user");
        String name = stem;
        for (int n = 2; accounts.named(name).isPresent(); n++) {
            name = stem + "-" + n;
        }
        return name;
    }
}
