package smpclab.jobs.queue;

import com.github.kagkarlsson.scheduler.task.SchedulableInstance;
import com.github.kagkarlsson.scheduler.task.TaskInstance;
import java.time.Instant;
import java.util.Locale;
import smpclab.engine.study.Fingerprint;

/** The two kinds of task. Any thread takes either, but a worker's spare thread takes only quick ones. */
public enum Lane {
    NORMAL,
    QUICK;

    /** A scheduler leaves the names alone that it does not know, and so the chunks of other engines. */
    public String taskName() {
        return name().toLowerCase(Locale.ROOT) + "-chunk-" + Fingerprint.value();
    }

    public SchedulableInstance<Void> task(Chunk chunk, int priority, Instant due) {
        return new TaskInstance.Builder<Void>(taskName(), chunk.taskId())
                .priority(priority)
                .scheduledTo(due);
    }
}
