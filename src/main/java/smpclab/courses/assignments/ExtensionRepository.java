package smpclab.courses.assignments;

import java.util.List;
import java.util.Optional;
import java.util.UUID;
import org.springframework.data.jpa.repository.JpaRepository;

interface ExtensionRepository extends JpaRepository<Extension, UUID> {
    List<Extension> findByAssignmentId(UUID assignmentId);

    Optional<Extension> findByAssignmentIdAndMemberId(UUID assignmentId, UUID memberId);
}
