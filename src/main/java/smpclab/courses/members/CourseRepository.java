package smpclab.courses.members;

import jakarta.persistence.LockModeType;
import java.util.Optional;
import java.util.UUID;
import org.springframework.data.jpa.repository.JpaRepository;
import org.springframework.data.jpa.repository.Lock;

interface CourseRepository extends JpaRepository<Course, UUID> {
    Optional<Course> findByJoinToken(String joinToken);

    @Lock(LockModeType.PESSIMISTIC_WRITE)
    Optional<Course> findLockedById(UUID id);
}
