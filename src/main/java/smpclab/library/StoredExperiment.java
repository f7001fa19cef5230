package smpclab.library;

import jakarta.persistence.Entity;
import java.time.Instant;
import java.util.UUID;

@Entity
class StoredExperiment extends StoredFile {

    protected StoredExperiment() {}

    StoredExperiment(UUID ownerId, Instant now) {
        super(ownerId, now);
    }
}
