package smpclab.accounts.users;

import java.util.ArrayList;
import java.util.List;
import java.util.UUID;
import org.springframework.context.ApplicationEventPublisher;
import org.springframework.data.domain.Page;
import org.springframework.data.domain.Pageable;
import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Transactional;
import smpclab.accounts.Actor;
import smpclab.accounts.ConflictException;
import smpclab.accounts.NameRules;
import smpclab.accounts.NotFoundException;
import smpclab.accounts.Person;

/** What admins do to accounts. */
@Service
@Transactional
public class Administration {
    private final Accounts accounts;
    private final AccountRepository rows;
    private final Tokens tokens;
    private final AccountLinks links;
    private final List<LeftBehind> features;
    private final ApplicationEventPublisher events;

    Administration(
            Accounts accounts,
            AccountRepository rows,
            Tokens tokens,
            AccountLinks links,
            List<LeftBehind> features,
            ApplicationEventPublisher events) {
        this.accounts = accounts;
        this.rows = rows;
        this.tokens = tokens;
        this.links = links;
        this.features = features;
        this.events = events;
    }

    public Person create(Actor actor, NewAccount details, boolean admin) {
        actor.requireAdmin();
        AccountRules.check(details);
        return accounts.person(accounts.store(details, admin).id());
    }

    /** The accounts whose username, name or e-mail address holds the text, by username. */
    public Page<Person> search(Actor actor, String text, Pageable page) {
        actor.requireAdmin();
        return rows.search(NameRules.optional("q", "The search text", text), page)
                .map(Account::person);
    }

    /** What disabling an account would change for others, in sentences. */
    public List<String> leftBy(Actor actor, UUID id) {
        actor.requireAdmin();
        List<String> left = new ArrayList<>();
        features.forEach(feature -> left.addAll(feature.leftBy(id)));
        long issued = links.countIssuedBy(id);
        if (issued > 0) {
            left.add("The invitations and reset links that they made stop working: " + issued + ".");
        }
        return left;
    }

    /** Disabling ends the account's sessions, tokens and links. All that it owns stays, and stays shared. */
    public Person setDisabled(Actor actor, UUID id, boolean disabled) {
        Account account = changedBy(actor, id, disabled);
        boolean isNewlyDisabled = disabled && !account.disabled();
        account.setDisabled(disabled);
        if (isNewlyDisabled) {
            tokens.revokeAll(id);
            events.publishEvent(new AccountDisabled(id));
            links.withdrawResets(id);
            links.withdrawIssuedBy(id);
            events.publishEvent(new SessionsEnded(id));
        }
        return account.person();
    }

    public Person setAdmin(Actor actor, UUID id, boolean admin) {
        Account account = changedBy(actor, id, !admin);
        if (account.actor().admin() != admin) {
            account.setAdmin(admin);
            links.withdrawIssuedBy(id);
            // Open pages still hold the old role.
            events.publishEvent(new SessionsEnded(id));
        }
        return account.person();
    }

    // Only another admin can remove an admin's rights, and the lock keeps two from doing that to each other at once.
    private Account changedBy(Actor actor, UUID id, boolean takesRights) {
        actor.requireAdmin();
        rows.lockAll();
        accounts.actor(actor.id())
                .orElseThrow(() -> new NotFoundException("account"))
                .requireAdmin();
        if (takesRights && actor.id().equals(id)) {
            throw new ConflictException("You cannot lock yourself out. Ask another admin to do it.");
        }
        return rows.findById(id).orElseThrow(() -> new NotFoundException("account"));
    }
}
