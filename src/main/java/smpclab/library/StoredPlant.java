package smpclab.library;

import jakarta.persistence.Entity;
import java.time.Instant;
import java.util.UUID;

@Entity
class StoredPlant extends StoredFile {

    protected StoredPlant() {}

    StoredPlant(UUID ownerId, Instant now) {
        super(ownerId, now);
    }
}
