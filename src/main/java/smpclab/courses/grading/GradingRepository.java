package smpclab.courses.grading;

import jakarta.persistence.LockModeType;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import org.springframework.data.jpa.repository.JpaRepository;
import org.springframework.data.jpa.repository.Lock;
import org.springframework.data.jpa.repository.Query;

interface GradingRepository extends JpaRepository<Grading, UUID> {
    List<Grading> findByAttemptIdInOrderByNumber(Collection<UUID> attemptIds);

    @Query("select id from Grading where finishedAt is null order by startedAt")
    List<UUID> findWaiting();

    @Query("select id from Grading where finishedAt is null and (jobId = :job or solutionJobId = :job)")
    List<UUID> findWaitingFor(UUID job);

    @Lock(LockModeType.PESSIMISTIC_WRITE)
    Optional<Grading> findLockedById(UUID id);
}
