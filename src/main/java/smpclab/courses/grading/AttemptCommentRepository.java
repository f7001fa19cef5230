package smpclab.courses.grading;

import java.util.List;
import java.util.UUID;
import org.springframework.data.jpa.repository.JpaRepository;

interface AttemptCommentRepository extends JpaRepository<AttemptComment, UUID> {
    List<AttemptComment> findByAttemptIdOrderByWrittenAt(UUID attemptId);
}
