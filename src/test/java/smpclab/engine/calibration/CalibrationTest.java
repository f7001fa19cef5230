package smpclab.engine.calibration;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.apache.commons.statistics.distribution.NormalDistribution;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import smpclab.engine.algebra.Interval;
import smpclab.engine.model.Experiment;
import smpclab.engine.model.RiskMeasure;
import smpclab.engine.result.Calibration.Status;
import smpclab.engine.result.ControllerResult;
import smpclab.engine.result.Result;
import smpclab.engine.study.Computation;
import smpclab.engine.study.Computations;
import smpclab.engine.study.Replayer;
import smpclab.engine.study.Study;
import smpclab.engine.validation.Problem;
import smpclab.formats.ExperimentFile;
import smpclab.formats.FieldPath;
import smpclab.formats.Json;
import smpclab.formats.ResultFile;
import smpclab.formats.Samples;
import smpclab.formats.Sweeps;
import tools.jackson.databind.JsonNode;

/**
 * On x⁺ = u + w with x ≤ 0 and a set point far above that, each plan goes to the margin m. So x = w − m at every step,
 * and the risk and the cost are known in closed form.
 */
class CalibrationTest {
    private static final int STEPS = 3;
    private static final double SIGMA = 0.1;
    private static final NormalDistribution NORMAL = NormalDistribution.of(0, 1);
    private static final String WALL = """
            {
              "plant": {"A": 0, "B": 1, "noise": {"covariance": 0.01}, "stateLimits": {"upper": [0]}},
              "design": {"Q": 1, "R": 0.01, "horizon": 1, "epsilon": 0.1},
              "schedule": {"reference": [{"from": 0, "value": [1]}]},
              "controllers": [
                {"name": "Each", "scheme": "ms-smpc", "terminal": "none"},
                {"name": "Joint", "scheme": "is-smpc", "tightening": "joint", "terminal": "none"},
                {"scheme": "lqr"}
              ],
              "simulation": {"x0": [-0.1], "steps": 3, "runs": 500},
              "calibration": {"risk": 0.2}
            }""";

    private static Experiment wall(String... changes) {
        JsonNode tree = Json.parse(WALL);
        for (String change : changes) {
            String[] sides = change.split(" = ", 2);
            FieldPath.parse(sides[0]).set(tree, Json.parse(sides[1]));
        }
        return ExperimentFile.read(tree);
    }

    /** Both controllers are the same one at equal risk, so their true difference is 0. */
    @Test
    void theShareOfTheStepsIsMetToATenthAndTheIntervalsCover() {
        assertThat(coveringSeeds(0, "calibration.measure = \"average\"")).isGreaterThanOrEqualTo(180);
    }

    /**
     * The second controller estimates an offset that is not there, and pays for the noise of that estimate. The
     * reference has 400 times the runs.
     */
    @Test
    void theShareOfTheRunsIsMetToATenthAndTheIntervalsCoverARealDifference() {
        String offsetFree = "controllers[1].offsetFree = 1";
        double truth = Study.run(pair(offsetFree, "simulation.runs = 200000", "simulation.seed = 1000"))
                .comparisons()
                .getFirst()
                .atEqualRisk()
                .difference();

        assertThat(truth).isNegative();
        assertThat(coveringSeeds(truth, offsetFree)).isBetween(180L, 199L);
    }

    /**
     * Checks the first controller's risk over 200 seeds, and counts those whose interval at equal risk holds a
     * difference. For what happens 95 times in 100, a count below 180 has a chance of 0.001.
     */
    private static long coveringSeeds(double difference, String change) {
        Experiment pair = pair(change);
        RiskMeasure measure = pair.calibration().measure();
        List<Result> results = IntStream.range(0, 200)
                .parallel()
                .mapToObj(
                        seed -> Study.run(pair.withSimulation(pair.simulation().withSeed(seed))))
                .toList();

        assertThat(count(results, result -> Math.abs(trueRisk(result, measure) - 0.2) <= 0.02))
                .isGreaterThanOrEqualTo(180);
        assertThat(count(
                        results,
                        result -> holds(first(result).risk().of(measure).ci95(), trueRisk(result, measure))))
                .isGreaterThanOrEqualTo(180);
        return count(
                results,
                result -> holds(result.comparisons().getFirst().atEqualRisk().ci95(), difference));
    }

    private static Experiment pair(String... changes) {
        Experiment wall = wall(changes);
        return wall.withControllers(wall.controllers().subList(0, 2));
    }

    /** All steps have the same risk here, so the worst one's estimate lies as far too high as it can. */
    @ParameterizedTest
    @CsvSource({"1", "2"})
    void theRiskOfTheWorstOfManyStepsIsMetToATenth(int seed) {
        Result result = Study.run(wall(
                "controllers = {\"scheme\": \"ms-smpc\", \"terminal\": \"none\"}",
                "calibration = {\"risk\": 0.25, \"measure\": \"step\"}",
                "simulation.steps = 100",
                "simulation.runs = 1",
                "simulation.seed = " + seed));

        assertThat(trueRisk(result, RiskMeasure.STEP)).isCloseTo(0.25, within(0.025));
    }

    @Test
    void theSearchMeetsTheTrueNoiseAndLeavesBaselinesAlone() {
        Result result =
                Study.run(wall("simulation.noiseScale = 2", "calibration = {\"risk\": 0.1, \"measure\": \"average\"}"));

        assertThat(first(result).calibration().marginScale()).isCloseTo(2, within(0.05));
        assertThat(result.controllers().getLast().calibration()).isNull();
        assertThat(result.comparisons().getLast().atEqualRisk()).isNull();
    }

    @Test
    void tooFewRunsGiveNoComparisonAndNoRunsNoSearch() {
        assertThat(Study.run(wall("simulation.runs = 99"))
                        .comparisons()
                        .getFirst()
                        .atEqualRisk())
                .isNull();
        assertThat(first(Study.run(wall("simulation.runs = 0"))).calibration()).isNull();
    }

    @Test
    void aSchemeThatCannotRelaxStopsAtItsLastScaleWithAPlan() {
        Result result = Study.run(wall("plant.stateLimits.lower = [-0.3]"));

        ControllerResult strict = result.controllers().get(1);
        assertThat(strict.status()).isEqualTo(ControllerResult.Status.OK);
        assertThat(strict.calibration().status()).isEqualTo(Status.OUT_OF_REACH);
        assertThat(strict.calibration().frontier().getLast().marginScale())
                .isCloseTo(0.15 / SIGMA / NORMAL.inverseSurvivalProbability(0.05), within(0.002));
    }

    @Test
    void theResultsExperimentRunsAgainAndReplaysWithTheScalesThatWereFound() {
        Result result = Study.run(wall());
        Experiment again =
                ResultFile.read(ResultFile.of(result).write()).result().experiment();

        assertThat(numbers(Study.run(again))).isEqualTo(numbers(result));
        assertThat(first(Study.run(again.withCalibration(null))).risk())
                .isEqualTo(first(result).risk());
        assertThat(new Replayer(again).replay(0).tracks().getFirst().u().get(0, 0))
                .isCloseTo(-margin(result), within(1e-9));
    }

    @Test
    void aSweepOfTheRiskCalibratesEachPointWhoeverComputesItsChunks() {
        Experiment sweep = wall("sweep = [{\"path\": \"calibration.risk\", \"values\": [0.3, 2, 0.1]}]");
        List<Double> progress = new ArrayList<>();

        Result result = Computations.run(Study.of(sweep, Sweeps.points(sweep)), 3, progress::add);

        assertThat(result.sweep().get(1).error()).contains("calibration.risk");
        assertThat(result.sweep().getLast().controllers())
                .isEqualTo(Study.run(wall("calibration.risk = 0.1")).controllers());
        assertThat(progress).isSorted().endsWith(1.0);
        assertThat(numbers(withRestarts(sweep))).isEqualTo(numbers(result));
    }

    /** Each round is made by a new process, whose merger is saved and resumed after every chunk. */
    private static Result withRestarts(Experiment experiment) {
        Computation<Result> round = Study.of(experiment, Sweeps.points(experiment));
        while (true) {
            Computation.Merger<Result> merger = round.merger();
            for (int chunk = 0; chunk < round.chunkCount(); chunk++) {
                merger.add(round.compute(chunk, () -> false));
                merger = round.resume(merger.save());
            }
            Optional<byte[]> state = merger.nextRound();
            if (state.isEmpty()) {
                return merger.result();
            }
            round = Study.of(experiment, Sweeps.points(experiment)).round(state.get());
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            calibration.risk = 5                                              | For 5 %, write 0.05.
            calibration.risk = 0.00005                                        | at least 0.0001
            calibration.measure = "mission"                                   | calibration.measure
            simulation.recorded = {"noise": [0, 0, 0, 0]}                     | simulation.recorded
            controllers = [{"scheme": "lqr"}]                                 | no controller has margins
            sweep = [{"path": "controllers[0].marginScale", "values": [1, 2]}] | which calibration chooses""")
    void whatCannotBeCalibratedIsRefused(String change, String words) {
        assertThat(Samples.problems(() -> wall("simulation.runs = 1", change)))
                .extracting(Problem::message)
                .singleElement()
                .asString()
                .contains(words);
    }

    private static ControllerResult first(Result result) {
        return result.controllers().getFirst();
    }

    private static double margin(Result result) {
        return first(result).calibration().marginScale() * NORMAL.inverseSurvivalProbability(0.1) * SIGMA;
    }

    private static double trueRisk(Result result, RiskMeasure measure) {
        double ofAStep = NORMAL.survivalProbability(margin(result) / SIGMA);
        return measure == RiskMeasure.RUN ? 1 - Math.pow(1 - ofAStep, STEPS) : ofAStep;
    }

    private static boolean holds(Interval interval, double value) {
        return interval.low() <= value && value <= interval.high();
    }

    private static <T> long count(List<T> all, Predicate<T> test) {
        return all.stream().filter(test).count();
    }

    private static String numbers(Result result) {
        return ResultFile.of(result.withTiming(new Result.Timing(0, 0))).write();
    }
}
