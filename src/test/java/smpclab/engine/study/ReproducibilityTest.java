package smpclab.engine.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;
import static smpclab.engine.study.Variations.untimed;

import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import smpclab.engine.algebra.Matrix;
import smpclab.engine.algebra.Vector;
import smpclab.engine.model.Experiment;
import smpclab.engine.result.ControllerResult;
import smpclab.engine.result.Cost;
import smpclab.engine.result.Histogram;
import smpclab.engine.result.Replay;
import smpclab.engine.result.Result;
import smpclab.engine.result.SweepResult;
import smpclab.formats.ExperimentFile;
import smpclab.formats.Sweeps;

/** A result depends on its experiment alone. */
class ReproducibilityTest {
    /** Long runs make short chunks, so this has several, with fallbacks and violations in them. */
    private static final Experiment SEGWAY = Variations.of("segway", """
            {'design': {'horizon': 100}, 'simulation': {'steps': 200, 'runs': 500, 'noiseScale': 1.5},
             'controllers': [{'name': 'MS', 'scheme': 'ms-smpc', 'firstInput': 'hard'}, {'name': 'IS', 'scheme': 'is-smpc'},
                             {'name': 'Two-phase', 'scheme': 'two-phase'}]}""");

    private static final Result RESULT = Study.run(SEGWAY);

    private static Computation<Result> study(Experiment experiment) {
        return Study.of(experiment, Sweeps.points(experiment));
    }

    @Test
    void oneThreadAndFiveGiveTheSameBits() {
        assertThat(study(SEGWAY).chunkCount()).isGreaterThanOrEqualTo(4);
        assertThat(RESULT.controllers().get(1).fallbacks()).isPositive();

        assertThat(untimed(Computations.run(study(SEGWAY), 5, progress -> {}))).isEqualTo(untimed(RESULT));
    }

    @Test
    void soDoesThePapersExperiment() {
        Experiment paper = Variations.paper("{'simulation': {'runs': 50000}}");

        assertThat(study(paper).chunkCount()).isGreaterThan(1);
        assertThat(untimed(Computations.run(study(paper), 5, progress -> {}))).isEqualTo(untimed(Study.run(paper)));
    }

    @Test
    void theExperimentOfAResultGivesThatResultAgain() {
        Experiment asRun = ExperimentFile.read(ExperimentFile.write(RESULT.experiment()));

        assertThat(asRun.design().wx()).isNotNull();
        assertThat(asRun.controllers().getFirst().mu()).isNotNull();
        assertThat(untimed(Study.run(asRun))).isEqualTo(untimed(RESULT));
    }

    @Test
    void aMergeThatIsSavedAndTakenUpElsewhereAfterEachChunkEndsTheSame() {
        Experiment sweep = Variations.of(
                SEGWAY,
                "{'simulation': {'runs': 200}, 'sweep': [{'path': 'design.epsilon', 'values': [0.2, 7, 0.05]}]}");
        Computation<Result> worker = study(sweep);
        byte[] saved = worker.merger().save();
        for (int chunk = 0; chunk < worker.chunkCount(); chunk++) {
            Computation.Merger<Result> merger = study(sweep).resume(saved);
            merger.add(worker.compute(chunk, () -> false));
            saved = merger.save();
        }

        assertThat(untimed(study(sweep).resume(saved).result()))
                .isEqualTo(untimed(Computations.run(worker, 2, progress -> {})));
    }

    @Test
    void aSweepPointEqualsItsPlainRunAndABadOneIsMarked() {
        Experiment sweep = Variations.of(
                "near-the-boundary",
                "{'simulation': {'runs': 100}, 'sweep': [{'path': 'design.epsilon', 'values': [0.2, 7]}, {'path': 'simulation.x0[1]', 'values': [30, 45]}]}");

        List<SweepResult> points =
                Computations.run(study(sweep), 2, progress -> {}).sweep();

        assertThat(points).hasSize(4);
        assertThat(points.get(0).controllers())
                .isEqualTo(Study.run(Sweeps.at(sweep, Vector.of(0.2, 30))).controllers());
        assertThat(points.get(1).controllers().get(1).status()).isEqualTo(ControllerResult.Status.INFEASIBLE);
        assertThat(points.get(2).error()).contains("design.epsilon");
    }

    @Test
    void aReplayedRunHasExactlyTheCostThatItHadInTheMonteCarlo() {
        Replayer replayer = new Replayer(RESULT.experiment());
        RunCosts costs = new RunCosts(SEGWAY);
        Matrix lastChunk = RunCosts.decode(costs.compute(costs.chunkCount() - 1, () -> false));
        for (int c = 0; c < RESULT.controllers().size(); c++) {
            ControllerResult controller = RESULT.controllers().get(c);

            assertThat(replayer.replay(controller.notableRuns().worst())
                            .tracks()
                            .get(c)
                            .cost())
                    .isEqualTo(controller.cost().max());
            assertThat(replayer.replay(499).tracks().get(c).cost()).isEqualTo(lastChunk.get(lastChunk.rows() - 1, c));
        }
    }

    @Test
    void theStatisticsAreThoseOfTheRunsCosts() {
        RunCosts costs = new RunCosts(SEGWAY);
        double[] sorted = IntStream.range(0, costs.chunkCount())
                .mapToObj(chunk -> RunCosts.decode(costs.compute(chunk, () -> false))
                        .column(0)
                        .toArray())
                .flatMapToDouble(Arrays::stream)
                .sorted()
                .toArray();
        double mean = Arrays.stream(sorted).average().orElseThrow();
        double stdDev = Math.sqrt(
                Arrays.stream(sorted).map(cost -> (cost - mean) * (cost - mean)).sum() / 499);
        Cost cost = RESULT.controllers().getFirst().cost();

        assertThat(cost.mean()).isCloseTo(mean, withinPercentage(1e-11));
        assertThat(cost.stdDev()).isCloseTo(stdDev, withinPercentage(1e-11));
        // Student's quantile at 0.975 with 499 degrees of freedom
        assertThat(cost.ci95().high() - mean).isCloseTo(1.964729 * stdDev / Math.sqrt(500), withinPercentage(1e-4));
        assertThat(cost.median()).isCloseTo((sorted[249] + sorted[250]) / 2, withinPercentage(1e-11));
        assertThat(cost.tailMean())
                .isCloseTo(Arrays.stream(sorted, 475, 500).average().orElseThrow(), withinPercentage(1e-11));
        Histogram.Series series = RESULT.histogram().series().getFirst();
        assertThat(series.counts().stream().mapToInt(count -> count).sum() + series.beyond())
                .isEqualTo(500);
    }

    @Test
    void aReplayShowsTheFallbacksAndThePlansThatTheyStartFrom() {
        Replayer replayer = new Replayer(SEGWAY);
        Replay replay = IntStream.range(0, 500)
                .mapToObj(replayer::replay)
                .filter(run -> !run.tracks().get(1).fallbacks().isEmpty())
                .findFirst()
                .orElseThrow();
        int step = replay.tracks().get(1).fallbacks().getFirst();

        Replay.PlanAtStep before = replayer.plansAt(replay.run(), step - 1).get(1);
        Replay.PlanAtStep fallback = replayer.plansAt(replay.run(), step).get(1);

        assertThat(before.age()).isZero();
        assertThat(fallback.age()).isEqualTo(1);
        assertThat(fallback.z().row(0)).isEqualTo(before.z().row(1));
        assertThat(fallback.tube().getFirst()).isEqualTo(before.tube().get(1));
    }

    @Test
    void aChunkStopsWhenItIsCancelled() {
        assertThatThrownBy(() -> study(SEGWAY).compute(0, () -> true)).isInstanceOf(CancellationException.class);
    }
}
