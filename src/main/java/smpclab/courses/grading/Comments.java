package smpclab.courses.grading;

import java.sql.Timestamp;
import java.time.Clock;
import java.time.Instant;
import java.util.List;
import java.util.UUID;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Transactional;
import smpclab.accounts.Actor;
import smpclab.accounts.users.Accounts;

/** Comments on an attempt, between its student and the staff. */
@Service
@Transactional
public class Comments {
    private final Attempts attempts;
    private final Accounts accounts;
    private final JdbcClient sql;
    private final Clock clock;

    Comments(Attempts attempts, Accounts accounts, JdbcClient sql, Clock clock) {
        this.attempts = attempts;
        this.accounts = accounts;
        this.sql = sql;
        this.clock = clock;
    }

    /** The text is Markdown. */
    public record Comment(String author, String text, Instant writtenAt) {}

    /** Once the student has read them, they are no longer flagged as new. */
    public List<Comment> on(Actor actor, UUID attemptId) {
        Attempts.AttemptReview review = attempts.review(actor, attemptId);
        if (review.attempt().comments().hasUnseen()
                && !review.record().assignment().enrolment().role().isStaff()) {
            sql.sql("update attempt_comment set seen = true where attempt_id = ?")
                    .param(attemptId)
                    .update();
        }
        return sql.sql("select * from attempt_comment where attempt_id = ? order by written_at")
                .param(attemptId)
                .query((row, index) -> new Comment(
                        accounts.person(row.getObject("author_id", UUID.class)).displayName(),
                        row.getString("text"),
                        row.getTimestamp("written_at").toInstant()))
                .list();
    }

    public void add(Actor actor, UUID attemptId, String text) {
        attempts.review(actor, attemptId);
        String kept = Corrections.required("text", "A comment", text);
        sql.sql("insert into attempt_comment values (gen_random_uuid(), ?, ?, ?, ?)")
                .params(attemptId, actor.id(), kept, Timestamp.from(clock.instant()))
                .update();
    }
}
