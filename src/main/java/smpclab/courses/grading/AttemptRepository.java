package smpclab.courses.grading;

import java.util.List;
import java.util.UUID;
import org.springframework.data.jpa.repository.JpaRepository;

interface AttemptRepository extends JpaRepository<Attempt, UUID> {
    List<Attempt> findByAssignmentIdOrderByNumber(UUID assignmentId);

    List<Attempt> findByAssignmentIdAndMemberIdOrderByNumber(UUID assignmentId, UUID memberId);
}
