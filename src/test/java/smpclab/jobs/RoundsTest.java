package smpclab.jobs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static smpclab.jobs.SizedExperiments.numbersOf;
import static smpclab.jobs.SizedExperiments.small;

import java.util.ArrayList;
import java.util.List;
import java.util.UUID;
import org.junit.jupiter.api.Test;
import smpclab.accounts.NotFoundException;
import smpclab.engine.algebra.Vector;
import smpclab.engine.model.CalibrationSpec;
import smpclab.engine.model.Experiment;
import smpclab.engine.model.RiskMeasure;
import smpclab.engine.model.Scheme;
import smpclab.engine.study.Computations;
import smpclab.engine.study.NoiseSearch;
import smpclab.formats.Examples;
import smpclab.formats.ResultFile;
import smpclab.jobs.model.JobState;
import smpclab.jobs.queue.Chunk;
import smpclab.jobs.work.Work;
import smpclab.jobs.work.WorkCache;

/** Jobs of several rounds, through the queue. */
class RoundsTest extends IdleLab {
    @Test
    void takesASearchThroughItsRoundsWhateverBefallsItsWorkers() {
        UUID id = startNoiseSearch();
        List<Double> progress = new ArrayList<>();

        // Each round has a new process, and the second one dies before its merge.
        for (int round = 0; round < 2; round++) {
            fillWindows();
            Work work = new WorkCache(sql).of(id, round).orElseThrow();
            byte[] data = work.compute(0, () -> false);
            deliver(new Chunk(id, round - 1, 0), new byte[] {1, 2, 3});
            progress.add(store.status(id).progress());
            deliver(new Chunk(id, round, 0), data);
            progress.add(store.status(id).progress());
            if (round == 0) {
                merger.advance(id, round, work);
            }
        }
        assertThat(progress).isSorted().doesNotHaveDuplicates().allMatch(share -> share < 1);
        assertThat(new WorkCache(sql).of(id, 0)).isEmpty();
        assertThat(store.partial(id)).isEmpty();
        holdByADeadWorker(0);

        workUntilEnded(id);

        assertFoundTheNoiseOfADirectSearch(id);
    }

    @Test
    void calibratesToTheSameBitsThoughEachRoundHasANewProcessAndTheLastOneDies() {
        Experiment example = Examples.find("equal-risk").orElseThrow().experiment();
        Experiment tuned = example.withCalibration(new CalibrationSpec(0.2, RiskMeasure.RUN))
                .withSimulation(example.simulation().withRuns(200).withSteps(8));
        UUID id = submit(owner, tuned);

        for (int round = 0; round < 2; round++) {
            Work work = new WorkCache(sql).of(id, round).orElseThrow();
            fillWindows();
            for (int chunk = work.extent().chunks() - 1; chunk >= 0; chunk--) {
                deliver(new Chunk(id, round, chunk), work.compute(chunk, () -> false));
            }
            if (round == 0) {
                merger.advance(id, round, work);
            }
        }
        holdByADeadWorker(0);
        workUntilEnded(id);

        ResultFile result = store.result(id).orElseThrow();
        assertThat(result.result().experiment().controllers()).anyMatch(each -> each.marginScale() % 1 > 0);
        assertThat(numbersOf(result)).isEqualTo(numbersOf(tuned));
    }

    @Test
    void takesASearchOfAnotherEngineBackToItsFirstRound() {
        UUID id = startNoiseSearch();
        sql.sql("update job_queue set engine = 'older', round = 20, round_state = '\\x15', share_before = 0.9")
                .update();

        lab.getBean(Submissions.class).restartJobsOfOtherEngines();

        assertThat(store.status(id).progress()).isZero();
        workUntilEnded(id);
        assertFoundTheNoiseOfADirectSearch(id);
    }

    @Test
    void beginsNoRoundOfACancelledJob() {
        UUID id = startNoiseSearch();
        fillWindows();
        Work work = new WorkCache(sql).of(id, 0).orElseThrow();
        deliver(new Chunk(id, 0, 0), work.compute(0, () -> false));

        SideJobs sideJobs = lab.getBean(SideJobs.class);
        assertThatThrownBy(() -> sideJobs.cancel(other, id)).isInstanceOf(NotFoundException.class);
        sideJobs.cancel(owner, id);
        merger.advance(id, 0, work);
        workUntilEnded(submit(owner, small()));

        assertThat(store.status(id).state()).isEqualTo(JobState.CANCELLED);
        assertThat(scheduledJobs()).doesNotContain(id);
        assertThat(lab.getBean(SideJobs.class).sweepFound(id)).isEmpty();
    }

    /** Two schemes that act alike until the noise has been doubled a few times. */
    private static Experiment alike() {
        return small().withControllers(List.of(Scheme.MS_SMPC.named("MS"), Scheme.IS_SMPC.named("IS")))
                .withSimulation(small().simulation().withX0(Vector.of(-30, 0)));
    }

    private UUID startNoiseSearch() {
        UUID result = submit(owner, alike());
        workUntilEnded(result);
        return lab.getBean(SideJobs.class).startNoiseSearch(owner, result, "MS", "IS");
    }

    private void assertFoundTheNoiseOfADirectSearch(UUID search) {
        Experiment direct = Computations.run(new NoiseSearch(alike())).orElseThrow();
        assertThat(direct.simulation().noiseScale()).isGreaterThanOrEqualTo(8);
        assertThat(lab.getBean(SideJobs.class).sweepFound(search)).contains(direct);
    }
}
