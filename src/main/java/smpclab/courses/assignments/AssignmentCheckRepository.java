package smpclab.courses.assignments;

import jakarta.persistence.LockModeType;
import java.util.Optional;
import java.util.UUID;
import org.springframework.data.jpa.repository.JpaRepository;
import org.springframework.data.jpa.repository.Lock;

interface AssignmentCheckRepository extends JpaRepository<AssignmentCheck, UUID> {
    @Lock(LockModeType.PESSIMISTIC_WRITE)
    Optional<AssignmentCheck> findLockedByAssignmentId(UUID assignmentId);
}
