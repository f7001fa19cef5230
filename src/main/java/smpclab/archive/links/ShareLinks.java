package smpclab.archive.links;

import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.UUID;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Service;
import smpclab.accounts.Actor;
import smpclab.accounts.ConflictException;
import smpclab.accounts.NotFoundException;
import smpclab.accounts.Secrets;
import smpclab.accounts.groups.Permission;
import smpclab.accounts.users.LeftBehind;
import smpclab.engine.validation.InvalidInputException;
import smpclab.formats.ResultFile;
import smpclab.jobs.JobStore;
import smpclab.jobs.Jobs;
import smpclab.jobs.model.Job;

/** Makes, lists and revokes links for those who manage a result, and opens them for anybody. */
@Service
class ShareLinks implements LeftBehind {
    private static final Pattern TOKEN = Pattern.compile("[\\w-]{1,64}");
    private static final Duration MAX_LIFETIME = Duration.ofDays(36_500);
    private static final int MAX_AUTHORS_LENGTH = 500;
    private static final String LINKS = """
            select link.id, job_id, token, place, authors, link.created_at, expires_at, maker.display_name as made_by,
                   coalesce(maker.disabled and maker.id <> job.owner_id, false) as stopped
            from share_link link join job on job.id = job_id left join account maker on maker.id = link.made_by
            """;

    /** What a live link opens. */
    record Shared(ShareLink link, Job job) {}

    private final JdbcClient sql;
    private final Jobs jobs;
    private final JobStore store;
    private final Clock clock;

    ShareLinks(JdbcClient sql, Jobs jobs, JobStore store, Clock clock) {
        this.sql = sql;
        this.jobs = jobs;
        this.store = store;
        this.clock = clock;
    }

    /** A job that still runs can be shared too. */
    ShareLink create(Actor actor, UUID jobId, String place, String authors, @Nullable Instant expiresAt) {
        if (jobs.require(actor, Permission.MANAGE, jobId).inBin()) {
            throw new NotFoundException("job");
        }
        Instant now = clock.instant();
        if (expiresAt != null && (!expiresAt.isAfter(now) || expiresAt.isAfter(now.plus(MAX_LIFETIME)))) {
            throw new InvalidInputException(
                    "expiresAt", "expiresAt must lie within the next 100 years. Leave it out for a link that lasts.");
        }
        if (authors.length() > MAX_AUTHORS_LENGTH || authors.chars().anyMatch(Character::isISOControl)) {
            throw new InvalidInputException(
                    "authors", "The authors must be one line of at most " + MAX_AUTHORS_LENGTH + " characters.");
        }
        UUID id = UUID.randomUUID();
        sql.sql("""
                        insert into share_link (id, job_id, token, place, authors, made_by, created_at, expires_at)
                        values (?, ?, ?, ?, ?, ?, ?, ?)""")
                .params(id, jobId, Secrets.create(), place, authors.strip(), actor.id(), now.atOffset(ZoneOffset.UTC))
                .param(expiresAt == null ? null : expiresAt.atOffset(ZoneOffset.UTC))
                .update();
        return where("link.id = ?", id).getFirst();
    }

    /** The links that have not expired, the newest first. */
    List<ShareLink> list(Actor actor, UUID jobId) {
        jobs.require(actor, Permission.MANAGE, jobId);
        return where("job_id = ?", jobId);
    }

    @Override
    public List<String> leftBy(UUID accountId) {
        int count =
                where("maker.id = ? and maker.id <> job.owner_id", accountId).size();
        return count == 0
                ? List.of()
                : List.of("The share links that they made to other people’s results stop working: " + count
                        + ". Those to their own results stay.");
    }

    /** Leaves out those that have expired. */
    private List<ShareLink> where(String condition, Object value) {
        return sql
                .sql(LINKS + "where " + condition + " order by link.created_at desc")
                .param(value)
                .query(ShareLink.class)
                .list()
                .stream()
                .<ShareLink>map(Objects::requireNonNull)
                .filter(this::isCurrent)
                .toList();
    }

    void revoke(Actor actor, UUID jobId, UUID linkId) {
        jobs.require(actor, Permission.MANAGE, jobId);
        if (sql.sql("delete from share_link where id = ? and job_id = ?")
                        .params(linkId, jobId)
                        .update()
                == 0) {
            throw new NotFoundException("link");
        }
    }

    /** Empty if the link never was, is revoked, stopped or expired, or if its result lies in the bin. */
    Optional<Shared> find(String token) {
        if (!TOKEN.matcher(token).matches()) {
            return Optional.empty();
        }
        return where("token = ?", token).stream()
                .findFirst()
                .filter(link -> !link.stopped())
                .flatMap(link ->
                        store.find(link.jobId()).filter(job -> !job.inBin()).map(job -> new Shared(link, job)));
    }

    Shared open(String token) {
        return find(token).orElseThrow(() -> new NotFoundException("result"));
    }

    ResultFile result(Shared shared) {
        return store.result(shared.job().id())
                .orElseThrow(() -> new ConflictException(
                        shared.job().state().ended()
                                ? "This job ended with no result."
                                : "This job has not finished yet."));
    }

    /** Gives the caller a private copy, which outlasts the link, and returns its id. */
    UUID copy(Actor actor, String token) {
        return store.copy(actor.id(), open(token).job().id(), clock.instant()).id();
    }

    private boolean isCurrent(ShareLink link) {
        return link.expiresAt() == null || link.expiresAt().isAfter(clock.instant());
    }
}
