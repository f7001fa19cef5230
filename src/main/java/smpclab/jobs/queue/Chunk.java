package smpclab.jobs.queue;

import java.util.UUID;

/** One chunk of one round of a job. */
public record Chunk(UUID job, int round, int index) {
    public static Chunk ofTaskId(String id) {
        String[] parts = id.split("/", -1);
        return new Chunk(UUID.fromString(parts[0]), Integer.parseInt(parts[1]), Integer.parseInt(parts[2]));
    }

    public String taskId() {
        return job + "/" + round + "/" + index;
    }
}
