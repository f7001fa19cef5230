package smpclab.jobs.queue;

import java.util.Locale;

/** Notifications that PostgreSQL passes between processes. They only save time: listeners also poll every second. */
public enum QueueSignal {
    CHUNKS_DUE,
    JOB_ENDED;

    String channel() {
        return "lab_" + name().toLowerCase(Locale.ROOT);
    }

    /** The call in SQL, so that a signal takes no statement of its own. It arrives once, when the transaction commits. */
    String sending() {
        return "pg_notify('" + channel() + "', '')";
    }
}
