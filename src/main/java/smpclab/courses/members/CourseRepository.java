package smpclab.courses.members;

import jakarta.persistence.LockModeType;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import org.springframework.data.jpa.repository.JpaRepository;
import org.springframework.data.jpa.repository.Lock;
import org.springframework.data.jpa.repository.Query;

interface CourseRepository extends JpaRepository<Course, UUID> {
    Optional<Course> findByJoinToken(String joinToken);

    @Query("""
            from Course c
            where not exists (from CourseMember m join Account a on a.id = m.accountId
                              where m.courseId = c.id and m.role = LECTURER and not m.removed and not a.disabled)
            order by c.name""")
    List<Course> findWithoutLecturer();

    @Lock(LockModeType.PESSIMISTIC_WRITE)
    Optional<Course> findLockedById(UUID id);
}
