package smpclab.courses.grading;

import java.util.List;
import java.util.UUID;
import org.springframework.data.jpa.repository.JpaRepository;

interface ScoreOverrideRepository extends JpaRepository<ScoreOverride, UUID> {
    List<ScoreOverride> findByAssignmentIdOrderByNumber(UUID assignmentId);
}
