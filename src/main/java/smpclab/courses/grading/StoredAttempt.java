package smpclab.courses.grading;

import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import java.time.Instant;
import java.util.UUID;
import smpclab.engine.model.Experiment;
import smpclab.formats.ExperimentFile;

@Entity(name = "Attempt")
class StoredAttempt {
    @Id
    private UUID id;

    private UUID assignmentId;
    private UUID memberId;
    private int number;
    private String experiment;
    private Instant submittedAt;
    private boolean stopped;

    protected StoredAttempt() {}

    StoredAttempt(UUID assignmentId, UUID memberId, int number, Experiment experiment, Instant submittedAt) {
        this.id = UUID.randomUUID();
        this.assignmentId = assignmentId;
        this.memberId = memberId;
        this.number = number;
        this.experiment = ExperimentFile.write(experiment);
        this.submittedAt = submittedAt;
    }

    UUID id() {
        return id;
    }

    UUID assignmentId() {
        return assignmentId;
    }

    UUID memberId() {
        return memberId;
    }

    int number() {
        return number;
    }

    Experiment experiment() {
        return ExperimentFile.read(experiment);
    }

    /** A program could otherwise be started before the deadline, and written after it. */
    void completedAt(Instant lastInput) {
        submittedAt = lastInput;
    }

    Instant submittedAt() {
        return submittedAt;
    }

    /** Whether the student stopped their program. */
    boolean stopped() {
        return stopped;
    }

    void stop() {
        stopped = true;
    }
}
