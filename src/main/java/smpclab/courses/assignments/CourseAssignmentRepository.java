package smpclab.courses.assignments;

import jakarta.persistence.LockModeType;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import org.springframework.data.jpa.repository.JpaRepository;
import org.springframework.data.jpa.repository.Lock;

interface CourseAssignmentRepository extends JpaRepository<CourseAssignment, UUID> {
    List<CourseAssignment> findByCourseId(UUID courseId);

    @Lock(LockModeType.PESSIMISTIC_WRITE)
    Optional<CourseAssignment> findLockedById(UUID id);
}
