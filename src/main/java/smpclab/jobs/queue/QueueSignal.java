package smpclab.jobs.queue;

import java.util.Locale;
import org.springframework.jdbc.core.simple.JdbcClient;

/** Notifications that PostgreSQL passes between processes. They only save time: listeners also poll every second. */
public enum QueueSignal {
    CHUNKS_DUE,
    JOB_ENDED;

    String channel() {
        return "lab_" + name().toLowerCase(Locale.ROOT);
    }

    /** Arrives when the transaction commits. */
    void send(JdbcClient sql) {
        sql.sql("notify " + channel()).update();
    }
}
