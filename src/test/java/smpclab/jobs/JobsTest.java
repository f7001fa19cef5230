package smpclab.jobs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;
import static smpclab.jobs.SizedExperiments.endless;
import static smpclab.jobs.SizedExperiments.numbersOf;
import static smpclab.jobs.SizedExperiments.small;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.UUID;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.springframework.context.ApplicationListener;
import org.springframework.jdbc.core.simple.JdbcClient;
import smpclab.TestLab;
import smpclab.TestUsers;
import smpclab.accounts.Actor;
import smpclab.accounts.ConflictException;
import smpclab.accounts.ForbiddenException;
import smpclab.accounts.NotFoundException;
import smpclab.accounts.Refusal;
import smpclab.engine.algebra.Matrix;
import smpclab.engine.algebra.Vector;
import smpclab.engine.model.Experiment;
import smpclab.engine.model.SweepAxis;
import smpclab.engine.result.FeasibilityMap;
import smpclab.engine.study.Fingerprint;
import smpclab.engine.study.RunCosts;
import smpclab.engine.validation.InvalidInputException;
import smpclab.formats.ExperimentFile;
import smpclab.formats.Json;
import smpclab.jobs.JobLimits.Caps;
import smpclab.jobs.model.JobEnded;
import smpclab.jobs.model.JobState;
import smpclab.jobs.model.JobStatus;
import smpclab.jobs.queue.Priority;

class JobsTest {
    private static final Duration PATIENCE = Duration.ofMinutes(2);

    private final Jobs jobs = TestLab.bean(Jobs.class);
    private final JobStore store = TestLab.bean(JobStore.class);
    private final SideJobs sideJobs = TestLab.bean(SideJobs.class);
    private final JobLimits limits = TestLab.bean(JobLimits.class);
    private final JdbcClient sql = TestLab.bean(JdbcClient.class);
    private final Actor owner = TestUsers.create("owner").actor();

    @AfterEach
    void leaveTheLabIdleAndUncapped() {
        limits.setCaps(TestUsers.admin().actor(), Caps.NONE);
        sql.sql("select job_id from job_queue where owner_id = ?")
                .param(owner.id())
                .query(UUID.class)
                .list()
                .forEach(store::cancel);
    }

    @Test
    void givesTheResultOfLabRunAndTellsWhoeverListens() {
        Experiment sweep = small().withSweep(List.of(new SweepAxis("design.epsilon", Vector.of(0.2, 7, 0.1))));
        List<JobEnded> events = new CopyOnWriteArrayList<>();
        List<JobStatus> seen = new CopyOnWriteArrayList<>();
        TestLab.context().addApplicationListener(ApplicationListener.forPayload((Object event) -> {
            if (event instanceof JobEnded ended) {
                events.add(ended);
            }
        }));

        UUID id = jobs.submit(owner, sweep).id();
        TestLab.bean(JobWatch.class).watch(id, seen::add);

        await().atMost(PATIENCE).until(() -> seen.contains(new JobStatus(id, JobState.DONE, 1, null)));
        await().atMost(PATIENCE).until(() -> events.contains(new JobEnded(id)));
        assertThat(seen).map(JobStatus::progress).isSorted();
        assertThat(numbersOf(jobs.result(owner, id))).isEqualTo(numbersOf(sweep));
        assertThat(jobs.get(owner, id).summary()).startsWith("Sweep of 3 points · Mean cost: ");
        assertThat(chunkRows(id)).isZero();
    }

    @Test
    void neverChangesAFinishedResult() {
        UUID id = done(jobs.submit(owner, small()).id());

        jobs.cancel(owner, id);

        assertThat(jobs.status(owner, id).state()).isEqualTo(JobState.DONE);
        assertThatThrownBy(() -> sql.sql("update job_file set result = '{}' where job_id = ?")
                        .param(id)
                        .update())
                .hasMessageContaining("A finished result never changes");
    }

    @Test
    void copiesAResultWithItsExperimentAndEngine() {
        UUID id = done(jobs.submit(owner, small()).id());
        Actor other = TestUsers.create("other").actor();

        UUID copy = store.copy(other.id(), id, TestLab.clock().instant()).id();

        assertThat(jobs.result(other, copy)).isEqualTo(jobs.result(owner, id));
        assertThat(jobs.experiment(other, copy)).isEqualTo(small());
        assertThat(jobs.get(other, copy).engine()).isEqualTo(Fingerprint.value());
    }

    @Test
    void letsASmallJobPassALargeOneWhichCanThenBeCancelled() {
        UUID large = jobs.submit(owner, endless()).id();
        await().atMost(PATIENCE).until(() -> store.status(large).progress() > 0);

        done(jobs.submit(owner, small()).id());
        assertThat(store.status(large).state()).isEqualTo(JobState.RUNNING);
        assertThat(chunkRows(large)).isLessThan(100);
        jobs.cancel(owner, large);

        assertThat(store.status(large).state()).isEqualTo(JobState.CANCELLED);
        assertThatThrownBy(() -> jobs.result(owner, large))
                .isInstanceOf(ConflictException.class)
                .hasMessageContaining("cancelled");

        assertThat(chunkRows(large)).isZero();
    }

    @Test
    void refusesAPlantThatCannotBeStabilisedAtSubmission() {
        var file = Json.parse("""
                {"plant": {"A": [[2, 0], [0, 0.5]], "B": [[0], [1]], "noise": {"covariance": [[1, 0], [0, 1]]},
                           "stateLimits": {"lower": [-9, -9], "upper": [9, 9]}},
                 "design": {"Q": [[1, 0], [0, 1]], "R": 1, "horizon": 5, "epsilon": 0.1},
                 "controllers": [{"name": "MS", "scheme": "ms-smpc"}], "name": "Unstable", "format": 1,
                 "simulation": {"x0": [0, 0], "steps": 5, "runs": 5, "seed": 1}}""");
        Experiment unstable = ExperimentFile.read(file);

        assertThatThrownBy(() -> jobs.submit(owner, unstable))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining("stabilis");
    }

    @Test
    void holdsUsersToTheAdminsCaps() {
        assertThatThrownBy(() -> limits.setCaps(owner, Caps.NONE)).isInstanceOf(ForbiddenException.class);
        UUID result = done(jobs.submit(owner, small()).id());
        limits.setCaps(TestUsers.admin().actor(), new Caps(null, 1));
        UUID first = jobs.submit(owner, endless()).id();

        assertThatThrownBy(() -> jobs.submit(owner, small()))
                .isInstanceOf(Refusal.class)
                .hasMessageContaining("one job");
        assertThatThrownBy(() -> sideJobs.startRerun(owner, result, SizedExperiments.small()))
                .hasMessageContaining("one job");
        done(store.submitUnlisted(owner.id(), small(), Priority.URGENT));
        jobs.cancel(owner, first);
        limits.setCaps(TestUsers.admin().actor(), new Caps(60.0, 1));

        assertThatThrownBy(() -> jobs.submit(owner, endless()))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageMatching("This job would take about .+ of computing, but this lab allows 60 s a job.*");
        done(jobs.submit(owner, small()).id());

        limits.setCaps(TestUsers.admin().actor(), new Caps(0.1, 1));
        var grid = new FeasibilityMap.Grid(0, 1, Vector.of(-40, 0), Vector.of(0, 40));
        assertThatThrownBy(() -> sideJobs.startMap(owner, result, grid)).hasMessageContaining("raise the cap");
    }

    @Test
    void hidesAnUnlistedJobEvenFromItsOwner() {
        UUID id = done(store.submitUnlisted(owner.id(), small(), Priority.URGENT));

        assertThat(store.result(id)).isPresent();
        assertThatThrownBy(() -> jobs.result(owner, id)).isInstanceOf(NotFoundException.class);
        assertThatThrownBy(() -> jobs.experiment(owner, id)).isInstanceOf(NotFoundException.class);
        assertThatThrownBy(() -> sideJobs.startRunCosts(owner, id)).isInstanceOf(NotFoundException.class);
    }

    @Test
    void computesEachSideJobOnceAndDeletesItWithItsResult() {
        UUID id = done(jobs.submit(owner, small()).id());
        var grid = new FeasibilityMap.Grid(0, 1, Vector.of(-40, 0), Vector.of(38, 38.5));

        UUID map = done(sideJobs.startMap(owner, id, grid));
        UUID costs = done(sideJobs.startRunCosts(owner, id));

        assertThat(sideJobs.startMap(owner, id, grid)).isEqualTo(map);
        assertThat(sideJobs.latestMap(id).orElseThrow().feasible().column(0)).isEqualTo(Vector.of(1, 0));
        List<Matrix> chunks = new ArrayList<>();
        sideJobs.forEachRunCostChunk(costs, chunk -> chunks.add(RunCosts.decode(chunk)));
        assertThat(Arrays.stream(chunks.getFirst().column(0).toArray()).max())
                .hasValue(jobs.result(owner, id)
                        .result()
                        .controllers()
                        .getFirst()
                        .cost()
                        .max());

        store.delete(id);
        assertThat(store.statuses(List.of(id, map, costs))).isEmpty();
    }

    private UUID done(UUID id) {
        await().atMost(PATIENCE).until(() -> store.status(id).state().ended());
        assertThat(store.status(id)).isEqualTo(new JobStatus(id, JobState.DONE, 1, null));
        return id;
    }

    private int chunkRows(UUID job) {
        return sql.sql("select count(*) from job_chunk where job_id = ?")
                .param(job)
                .query(Integer.class)
                .single();
    }
}
