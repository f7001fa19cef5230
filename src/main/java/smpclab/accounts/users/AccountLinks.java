package smpclab.accounts.users;

import java.sql.Timestamp;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.springframework.context.ApplicationEventPublisher;
import org.springframework.http.HttpStatus;
import org.springframework.jdbc.core.DataClassRowMapper;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Transactional;
import smpclab.accounts.Actor;
import smpclab.accounts.ConflictException;
import smpclab.accounts.NameRules;
import smpclab.accounts.Refusal;
import smpclab.accounts.Secrets;

/** Invitations and password resets: links that an admin passes on, which work once and expire. */
@Service
@Transactional
public class AccountLinks implements SignUpLinks {
    public static final Duration INVITATION_LIFE = Duration.ofDays(7);
    public static final Duration RESET_LIFE = Duration.ofHours(24);
    public static final String INVITATION_PAGE = "invitation";
    public static final String RESET_PAGE = "reset";

    /** An invitation that is still open. The note reminds the admins whom it is for. */
    public record Invitation(UUID id, String note, String madeBy, Instant expiresAt) {}

    private final JdbcClient sql;
    private final AccountRepository rows;
    private final Tokens tokens;
    private final Accounts accounts;
    private final ApplicationEventPublisher events;
    private final Clock clock;

    AccountLinks(
            JdbcClient sql,
            AccountRepository rows,
            Tokens tokens,
            Accounts accounts,
            ApplicationEventPublisher events,
            Clock clock) {
        this.sql = sql;
        this.rows = rows;
        this.tokens = tokens;
        this.accounts = accounts;
        this.events = events;
        this.clock = clock;
    }

    /** Returns the link's path within the lab. */
    public String invite(Actor actor, String note) {
        actor.requireAdmin();
        String checked = NameRules.optional("note", "The note", note);
        return INVITATION_PAGE + "/"
                + insert(sql, null, actor.id(), checked, clock.instant().plus(INVITATION_LIFE));
    }

    public List<Invitation> invitations(Actor actor) {
        actor.requireAdmin();
        return sql.sql("""
                        select link.id, note, display_name as made_by, expires_at
                        from account_link link join account on account.id = issued_by
                        where account_id is null and expires_at > ? order by expires_at""")
                .param(Timestamp.from(clock.instant()))
                .query(new DataClassRowMapper<>(Invitation.class))
                .list();
    }

    public void withdraw(Actor actor, UUID invitationId) {
        actor.requireAdmin();
        sql.sql("delete from account_link where id = ?").param(invitationId).update();
    }

    /** The invitations and reset links that an admin has made, and that are still open. */
    long countIssuedBy(UUID admin) {
        return sql.sql("select count(*) from account_link where issued_by = ? and expires_at > ?")
                .params(admin, Timestamp.from(clock.instant()))
                .query(Long.class)
                .single();
    }

    void withdrawIssuedBy(UUID admin) {
        sql.sql("delete from account_link where issued_by = ?").param(admin).update();
    }

    void withdrawResets(UUID accountId) {
        sql.sql("delete from account_link where account_id = ?")
                .param(accountId)
                .update();
    }

    public boolean invites(String secret) {
        return lock(secret, "id", "account_id is null").isPresent();
    }

    /** Uses an invitation up, unless the details are refused. */
    public Actor accept(String secret, NewAccount details) {
        if (!useUp(secret)) {
            throw gone();
        }
        return accounts.register(details);
    }

    @Override
    public Optional<String> redeem(String path, Supplier<Actor> newAccount) {
        String prefix = INVITATION_PAGE + "/";
        return path.startsWith(prefix) && useUp(path.substring(prefix.length())) ? Optional.of("") : Optional.empty();
    }

    private boolean useUp(String invitation) {
        return invites(invitation)
                && sql.sql("delete from account_link where hash = ?")
                                .param(Secrets.hash(invitation))
                                .update()
                        > 0;
    }

    /** Returns the path of a link that takes the place of the account's earlier ones. */
    public String issueReset(Actor actor, UUID accountId) {
        actor.requireAdmin();
        if (accounts.person(accountId).disabled()) {
            throw new ConflictException("This account is disabled. Enable it first.");
        }
        return replaceReset(sql, accountId, actor.id(), clock.instant());
    }

    static String replaceReset(JdbcClient sql, UUID accountId, @Nullable UUID issuedBy, Instant now) {
        return RESET_PAGE + "/" + insert(sql, accountId, issuedBy, "", now.plus(RESET_LIFE));
    }

    /** Returns the link's secret. A link with no account is an invitation, and an account has one link at most. */
    private static String insert(
            JdbcClient sql, @Nullable UUID accountId, @Nullable UUID issuedBy, String note, Instant expiresAt) {
        String secret = Secrets.create();
        sql.sql("""
        with replaced as (delete from account_link where account_id = :account)
        insert into account_link (id, hash, account_id, issued_by, note, expires_at)
        values (gen_random_uuid(), :hash, :account, :issuer, :note, :expiry)""")
                .param("hash", Secrets.hash(secret))
                .param("account", accountId)
                .param("issuer", issuedBy)
                .param("note", note)
                .param("expiry", Timestamp.from(expiresAt))
                .update();
        return secret;
    }

    /** The account whose password the link resets. */
    public Optional<Actor> resets(String secret) {
        return lock(secret, "account_id", "account_id is not null").flatMap(accounts::actor);
    }

    /** Sets the password. Whoever knew the old one loses their sessions and tokens. */
    public Actor reset(String secret, String password) {
        Actor actor = resets(secret).orElseThrow(AccountLinks::gone);
        AccountRules.checkPassword(password);
        rows.findById(actor.id()).orElseThrow().setPasswordHash(Passwords.hash(password));
        withdrawResets(actor.id());
        tokens.revokeAll(actor.id());
        events.publishEvent(new SessionsEnded(actor.id()));
        return actor;
    }

    /** Reads a column of a valid link. Of two who use the link at once, the lock lets the second find it gone. */
    private Optional<UUID> lock(String secret, String column, String kind) {
        return sql.sql("select " + column + " from account_link where " + kind
                        + " and hash = ? and expires_at > ? for update")
                .params(Secrets.hash(secret), Timestamp.from(clock.instant()))
                .query(UUID.class)
                .optional();
    }

    private static Refusal gone() {
        return new Refusal(HttpStatus.NOT_FOUND, "This link was used, or has expired. Ask an admin for a new one.");
    }
}
