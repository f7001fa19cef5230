package smpclab.database;

import java.sql.SQLException;
import java.sql.SQLTransientConnectionException;
import java.util.Optional;
import org.slf4j.LoggerFactory;
import org.slf4j.event.Level;
import org.springframework.http.HttpStatus;

/**
 * A failure of the database that is no bug of the lab, told by its SQLSTATE (appendix A of PostgreSQL's manual). Spring's
 * classes of exception cannot tell: they put a value that is too large with a lost connection.
 */
public enum DatabaseFailure {
    DISK_FULL(
            "53100",
            HttpStatus.SERVICE_UNAVAILABLE,
            "The lab's disk is full, so nothing can be saved. Tell an admin, and try again when there is space."),
    /** A connection is lost or refused, or the server is stopping or starting. */
    UNREACHABLE(
            "08...|57P0[123]|53300",
            HttpStatus.SERVICE_UNAVAILABLE,
            "The lab cannot reach its database. Try again shortly."),
    INVALID_CHARACTER(
            "22021|22P05",
            HttpStatus.UNPROCESSABLE_CONTENT,
            "A text holds a character that cannot be stored, such as NUL. Remove it.");

    private final String states;
    private final HttpStatus status;
    private final String message;

    DatabaseFailure(String states, HttpStatus status, String message) {
        this.states = states;
        this.status = status;
        this.message = message;
    }

    public static Optional<DatabaseFailure> of(Throwable thrown) {
        for (Throwable cause = thrown; cause != null; cause = cause.getCause()) {
            if (cause instanceof SQLException sql) {
                // The pool has no state for a timeout, or for the rollback on a connection that it has found dead.
                if (sql instanceof SQLTransientConnectionException || "Connection is closed".equals(sql.getMessage())) {
                    return Optional.of(UNREACHABLE);
                }
                for (DatabaseFailure failure : values()) {
                    if (String.valueOf(sql.getSQLState()).matches(failure.states)) {
                        return Optional.of(failure);
                    }
                }
            }
        }
        return Optional.empty();
    }

    /** Whether the same request can succeed later. */
    public static boolean isTemporary(Throwable thrown) {
        return of(thrown).filter(failure -> failure != INVALID_CHARACTER).isPresent();
    }

    /** For a task that repeats. While the database is away each attempt fails, and the pool already warns of that. */
    public static void log(Throwable thrown) {
        LoggerFactory.getLogger(DatabaseFailure.class)
                .atLevel(isTemporary(thrown) ? Level.INFO : Level.ERROR)
                .setCause(isTemporary(thrown) ? null : thrown)
                .log("A background task will try again after: {}", thrown.toString());
    }

    public HttpStatus status() {
        return status;
    }

    /** For the user whose request failed. */
    public String message() {
        return message;
    }
}
