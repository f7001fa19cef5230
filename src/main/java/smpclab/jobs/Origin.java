package smpclab.jobs;

import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** The saved experiment or the result that a job was copied from. */
public record Origin(@Nullable UUID experimentId, @Nullable UUID jobId) {
    public static final Origin NONE = new Origin(null, null);

    public static Origin experiment(UUID id) {
        return new Origin(id, null);
    }

    public static Origin result(UUID jobId) {
        return new Origin(null, jobId);
    }
}
