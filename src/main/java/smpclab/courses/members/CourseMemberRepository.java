package smpclab.courses.members;

import jakarta.persistence.LockModeType;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import org.springframework.data.jpa.repository.JpaRepository;
import org.springframework.data.jpa.repository.Lock;
import org.springframework.data.jpa.repository.Query;

interface CourseMemberRepository extends JpaRepository<CourseMember, UUID> {
    List<CourseMember> findByCourseId(UUID courseId);

    List<CourseMember> findByAccountId(UUID accountId);

    Optional<CourseMember> findByCourseIdAndAccountId(UUID courseId, UUID accountId);

    Optional<CourseMember> findByCourseIdAndId(UUID courseId, UUID id);

    Optional<CourseMember> findByPersonalToken(String personalToken);

    @Query("select courseId from CourseMember where personalToken = :token")
    Optional<UUID> findCourseOfPersonalToken(String token);

    /** The accounts of those who can act as the course's lecturers. */
    @Query("""
            select m.accountId from CourseMember m join Account a on a.id = m.accountId
            where m.courseId = :courseId and m.role = LECTURER and not m.removed and not a.disabled""")
    List<UUID> findLecturers(UUID courseId);

    @Lock(LockModeType.PESSIMISTIC_WRITE)
    Optional<CourseMember> findLockedById(UUID id);
}
