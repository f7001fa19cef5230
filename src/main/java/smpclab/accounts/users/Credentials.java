package smpclab.accounts.users;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;
import org.springframework.context.ApplicationEventPublisher;
import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Transactional;
import smpclab.accounts.Actor;
import smpclab.accounts.Secrets;
import smpclab.engine.validation.InvalidInputException;

/** Checks and changes passwords. The sign-in form and HTTP Basic both come here, and share one throttle. */
@Service
public class Credentials {
    // Attempts at one account run one at a time, so that parallel guesses cannot all pass the throttle.
    private final List<Object> locks = Stream.generate(Object::new).limit(64).toList();

    private final Accounts accounts;
    private final AccountRepository rows;
    private final Throttle throttle;
    private final AccountLinks links;
    private final ApplicationEventPublisher events;

    Credentials(
            Accounts accounts,
            AccountRepository rows,
            Throttle throttle,
            AccountLinks links,
            ApplicationEventPublisher events) {
        this.accounts = accounts;
        this.rows = rows;
        this.throttle = throttle;
        this.links = links;
        this.events = events;
    }

    /**
     * Returns the account if the password is right and the account is not disabled.
     *
     * @param address where the attempt comes from
     * @throws ThrottledException after too many failures
     */
    public Optional<Actor> verify(String username, String password, String address) {
        Optional<Account> found = accounts.named(username).flatMap(person -> rows.findById(person.id()));
        String name = found.map(account -> account.actor().username()).orElse(username.strip());
        String key = Secrets.hash(name.toLowerCase(Locale.ROOT));
        synchronized (locks.get(Math.floorMod(key.hashCode(), locks.size()))) {
            throttle.requireOpen(key, address);
            boolean right =
                    Passwords.matches(password, found.map(Account::passwordHash).orElse(null));
            Optional<Actor> actor =
                    found.filter(account -> right && !account.disabled()).map(Account::actor);
            if (actor.isPresent()) {
                throttle.succeeded(key, address);
            } else {
                throttle.failed(key, address);
            }
            return actor;
        }
    }

    /** False for an account that signs in through OpenID Connect alone. */
    public boolean hasPassword(Actor actor) {
        return rows.findById(actor.id()).map(Account::passwordHash).isPresent();
    }

    /** Changes the caller's password, signs their other browsers out, and ends any reset link. */
    @Transactional
    public void changePassword(Actor actor, String current, String password, String address) {
        if (verify(actor.username(), current, address).isEmpty()) {
            throw new InvalidInputException("current", "That is not your current password.");
        }
        AccountRules.checkPassword(password);
        rows.findById(actor.id()).orElseThrow().setPasswordHash(Passwords.hash(password));
        links.withdrawResets(actor.id());
        events.publishEvent(new SessionsEnded(actor.id()));
    }
}
