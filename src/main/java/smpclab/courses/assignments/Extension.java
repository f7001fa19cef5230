package smpclab.courses.assignments;

import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import java.time.Instant;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

@Entity
@SuppressWarnings("UnusedVariable") // The keys are read by Hibernate and by queries alone.
class Extension {
    @Id
    private UUID id;

    private UUID assignmentId;
    private UUID memberId;
    private @Nullable Instant dueAt;
    private int extraAttempts;

    protected Extension() {}

    Extension(UUID assignmentId, UUID memberId) {
        this.id = UUID.randomUUID();
        this.assignmentId = assignmentId;
        this.memberId = memberId;
    }

    UUID memberId() {
        return memberId;
    }

    Allowance allowance() {
        return new Allowance(dueAt, extraAttempts);
    }

    void allow(Allowance allowance) {
        dueAt = allowance.dueAt();
        extraAttempts = allowance.extraAttempts();
    }
}
