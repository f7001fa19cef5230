package smpclab.jobs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;
import static smpclab.jobs.SizedExperiments.numbersOf;
import static smpclab.jobs.SizedExperiments.ofChunks;
import static smpclab.jobs.SizedExperiments.small;

import java.time.Instant;
import java.util.List;
import java.util.UUID;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.springframework.jdbc.core.simple.JdbcClient;
import smpclab.accounts.Actor;
import smpclab.database.DatabaseAddress;
import smpclab.engine.algebra.Vector;
import smpclab.engine.model.Experiment;
import smpclab.engine.model.SweepAxis;
import smpclab.jobs.model.JobState;
import smpclab.jobs.model.JobStatus;
import smpclab.jobs.queue.Chunk;
import smpclab.jobs.queue.ChunkTasks;
import smpclab.jobs.queue.Priority;
import smpclab.jobs.queue.QueueSignal;
import smpclab.jobs.queue.SignalListener;
import smpclab.jobs.work.Work;
import smpclab.jobs.work.WorkCache;
import smpclab.jobs.worker.ChunkRunner;
import smpclab.jobs.worker.Worker;

/** Whom the queue serves first, and what it does after a fault. */
class QueueTest extends IdleLab {
    @Test
    void givesEachUserOneWindowAndFillsItWithTheLeastWorkFirst() {
        UUID large = submit(owner, SizedExperiments.endless());
        List<UUID> five = Stream.generate(() -> submit(other, SizedExperiments.endless()))
                .limit(5)
                .toList();
        UUID shorter = submit(other, ofChunks(8));

        fillWindows();
        fillWindows();

        assertThat(scheduledJobs())
                .containsExactlyInAnyOrder(large, large, large, large, shorter, shorter, shorter, shorter);

        // A window is filled again once it is half empty.
        deliver(new Chunk(large, 0, 0), new byte[1]);
        assertThat(scheduledJobs()).hasSize(8);
        deliver(new Chunk(large, 0, 1), new byte[1]);
        assertThat(scheduledJobs()).hasSize(10);

        // A small job does not wait for room that its owner's slow chunks hold.
        UUID quick = submit(other, small());
        fillWindows();
        assertThat(scheduledJobs()).hasSize(11).contains(quick).doesNotContainAnyElementsOf(five);
    }

    /** Polling would hide a signal that is never sent. */
    @Test
    void signalsTheChunksOfANewJobAndItsEnd() {
        fillWindows();
        var due = new AtomicInteger();
        var ended = new AtomicInteger();
        DatabaseAddress database = lab.getBean(DatabaseAddress.class);
        try (var first = new SignalListener(database, QueueSignal.CHUNKS_DUE, due::incrementAndGet);
                var second = new SignalListener(database, QueueSignal.JOB_ENDED, ended::incrementAndGet)) {
            await().until(() -> due.get() == 1 && ended.get() == 1);

            UUID id = submit(owner, ofChunks(3));
            assertThat(scheduledJobs()).containsExactly(id, id, id);
            store.cancel(id);

            await().until(() -> due.get() == 2 && ended.get() == 2);
        }
    }

    @Test
    void sharesAWorkerEquallyHoweverManyJobsAUserHas() {
        Experiment sweep = SizedExperiments.ofRuns(1)
                .withSweep(List.of(new SweepAxis("simulation.x0[1]", Vector.of(60, i -> i / 10.0))));
        for (int job = 0; job < 6; job++) {
            submit(owner, sweep);
        }
        UUID one = submit(other, sweep);
        sql.sql("update job_queue set quick_seconds = 0").update();
        sql.sql("""
        create table deliveries (place serial, job uuid);
        create function note() returns trigger language plpgsql as $$
        begin insert into deliveries (job) values (new.job_id); return new; end $$;
        create trigger note after insert on job_chunk for each row execute function note()""").update();

        workUntilEnded(one);

        int meanwhile = sql.sql("""
                select count(*) from deliveries
                where job <> :one and place < (select max(place) from deliveries where job = :one)""").param("one", one).query(Integer.class).single();
        assertThat(meanwhile).isBetween(55, 67);
    }

    @Test
    void servesGradingFirstAndThenUsersByRoundRobin() {
        List<UUID> hundred =
                Stream.generate(() -> submit(owner, small())).limit(100).toList();
        UUID one = submit(other, small());
        List<UUID> gradings = Stream.generate(() -> store.submitUnlisted(owner.id(), small(), Priority.URGENT))
                .limit(12)
                .toList();
        // Without the spare thread, jobs end in the order in which they are served.
        sql.sql("update job_queue set quick_seconds = 0").update();

        workUntilEnded(one, gradings.getLast());

        assertThat(endedBefore(gradings.getLast(), hundred)).isLessThan(6);
        assertThat(endedBefore(one, hundred)).isLessThan(10);
    }

    @Test
    void runsASmallJobWhileEveryThreadIsStuckAndAnotherOverrunsItsEstimate() {
        UUID stuck = submit(owner, small());
        sql.sql("update job_queue set quick_seconds = 0").update();
        DatabaseAddress database = lab.getBean(DatabaseAddress.class);
        try (var holder = database.pool(1)) {
            // The only thread will wait for this lock when it merges.
            JdbcClient.create(holder)
                    .sql("select pg_advisory_lock(?)")
                    .param(stuck.getLeastSignificantBits())
                    .query(row -> {});
            try (var worker = new Worker(database, 1)) {
                await().atMost(PATIENCE).until(() -> store.status(stuck).progress() > 0);
                UUID large = submit(other, SizedExperiments.endless());
                UUID overrun = submitWithQuickSeconds(other, SizedExperiments.endless(), 0.001);
                await().atMost(PATIENCE).until(() -> store.status(overrun).state() == JobState.RUNNING);
                UUID quick = submitWithQuickSeconds(owner, small(), 600);

                await().atMost(PATIENCE).until(() -> store.status(quick).state() == JobState.DONE);

                assertThat(store.status(stuck).state()).isEqualTo(JobState.RUNNING);
                assertThat(store.status(large).state()).isEqualTo(JobState.QUEUED);
                assertThat(store.status(overrun).progress()).isZero();
                assertThat(scheduledJobs()).contains(overrun);
                assertThat(worker.isConnected()).isTrue();
                assertThat(lab.getBean(ChunkTasks.class).holders()).isNotEmpty();
                JdbcClient.create(holder).sql("select pg_advisory_unlock_all()").query(row -> {});
            }
        }
    }

    @Test
    void givesTheSameBitsToAJobThatHasLeftTheQuickLane() {
        Experiment experiment = ofChunks(3);
        UUID id = submitWithQuickSeconds(owner, experiment, 0.001);

        workUntilEnded(id);

        assertThat(numbersOf(jobs.result(owner, id))).isEqualTo(numbersOf(experiment));
    }

    @Test
    void mergesChunksInOrderAndOnceHoweverTheyArrive() {
        Experiment experiment = ofChunks(3);
        UUID id = submit(owner, experiment);
        Work work = lab.getBean(WorkCache.class).of(id, 0).orElseThrow();
        fillWindows();

        for (int index : new int[] {2, 2, 0, 0}) {
            deliver(new Chunk(id, 0, index), work.compute(index, () -> false));
            merger.advance(id, 0, work);
        }

        assertThat(store.status(id)).isEqualTo(new JobStatus(id, JobState.RUNNING, 0.5, null));
        assertThat(sql.sql("select chunk from job_chunk where job_id = ?")
                        .param(id)
                        .query(Integer.class)
                        .list())
                .containsExactly(2);
        assertThat(store.partial(id).orElseThrow().histogram()).isNotNull();

        holdByADeadWorker(0);
        workUntilEnded(id);
        assertThat(numbersOf(jobs.result(owner, id))).isEqualTo(numbersOf(experiment));
    }

    @Test
    void finishesAJobWhoseWorkerDiedBeforeTheLastMerge() {
        UUID id = submit(owner, small());
        fillWindows();
        deliver(
                new Chunk(id, 0, 0),
                lab.getBean(WorkCache.class).of(id, 0).orElseThrow().compute(0, () -> false));
        holdByADeadWorker(0);

        workUntilEnded(id);

        assertThat(numbersOf(jobs.result(owner, id))).isEqualTo(numbersOf(small()));
    }

    @Test
    void endsAJobWhoseChunkAlwaysFailsAndHoldsUpNoOther() {
        UUID doomed = submit(owner, small());
        UUID next = submit(owner, small());
        sql.sql("alter table job_chunk add constraint bad_sector check (job_id <> '" + doomed + "')")
                .update();

        workUntilEnded(doomed, next);

        assertThat(store.status(doomed).state()).isEqualTo(JobState.FAILED);
        assertThat(store.status(doomed).failure()).contains("failed 5 times", "bad_sector");
        assertThat(store.status(next).state()).isEqualTo(JobState.DONE);
        assertThat(endedBefore(doomed, List.of(next))).isEqualTo(1);
    }

    @Test
    void doesNotCountAnAttemptThatAFullDiskRefused() {
        UUID id = submit(owner, small());
        fillWindows();
        holdByADeadWorker(ChunkRunner.ATTEMPTS - 2);
        // A sequence is not rolled back, so only the first write fails.
        sql.sql("""
        create sequence writes;
        create function refuse() returns trigger language plpgsql as $$
        begin if nextval('writes') = 1 then raise disk_full; end if; return new; end $$;
        create trigger full_disk before insert on job_chunk for each row execute function refuse()""").update();

        workUntilEnded(id);

        assertThat(store.status(id).state()).isEqualTo(JobState.DONE);
        assertThat(sql.sql("select last_value from writes").query(Integer.class).single())
                .isEqualTo(2);
    }

    @Test
    void endsAJobWhoseChunkKillsEveryWorker() {
        UUID id = submit(owner, small());
        fillWindows();
        holdByADeadWorker(ChunkRunner.ATTEMPTS - 1);

        workUntilEnded(id);

        assertThat(store.status(id).failure()).contains("The worker died each of the 5 times");
    }

    @Test
    void leavesAJobOfAnotherEngineUntilTheLabStartsItAgain() {
        UUID id = submit(owner, small());
        fillWindows();
        deliver(new Chunk(id, 0, 0), new byte[] {1, 2, 3});
        UUID untouched = submit(owner, small());
        sql.sql("update job_queue set engine = 'older'; update scheduled_tasks set task_name = 'quick-chunk-older'")
                .update();

        workUntilEnded(submit(owner, small()));
        assertThat(store.status(id).state()).isEqualTo(JobState.RUNNING);
        assertThat(store.status(untouched).state()).isEqualTo(JobState.QUEUED);

        lab.getBean(Submissions.class).restartJobsOfOtherEngines();
        assertThat(scheduledJobs()).doesNotContain(id);
        // A worker of the old engine that has not been stopped.
        deliver(new Chunk(id, 0, 0), new byte[] {1, 2, 3});
        workUntilEnded(id, untouched);
        assertThat(numbersOf(jobs.result(owner, id))).isEqualTo(numbersOf(small()));
    }

    private UUID submitWithQuickSeconds(Actor actor, Experiment experiment, double seconds) {
        return transaction.execute(status -> {
            UUID id = submit(actor, experiment);
            sql.sql("update job_queue set quick_seconds = ? where job_id = ?")
                    .params(seconds, id)
                    .update();
            return id;
        });
    }

    private long endedBefore(UUID job, List<UUID> others) {
        Instant end = finishedAt(job);
        return others.stream()
                .map(this::finishedAt)
                .filter(time -> time != null && time.isBefore(end))
                .count();
    }

    private Instant finishedAt(UUID id) {
        return store.find(id).orElseThrow().finishedAt();
    }
}
