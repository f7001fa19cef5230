package smpclab.engine.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import smpclab.engine.algebra.Matrix;
import smpclab.engine.algebra.Vector;
import smpclab.engine.design.Designer;
import smpclab.engine.model.Experiment;
import smpclab.engine.result.ControllerResult;
import smpclab.engine.result.Cost;
import smpclab.engine.result.Replay;
import smpclab.engine.result.Result;
import smpclab.engine.simulation.Simulation;
import smpclab.engine.simulation.Summary;
import smpclab.engine.simulation.Tally;
import smpclab.engine.validation.InvalidInputException;
import smpclab.formats.ResultFile;

/** Closed loops whose outcome is known in another way, and odd cases that must simply run. */
class ClosedLoopTest {
    private static final String EVERY_SCHEME = """
            {'design': {'tube': null, 'lambda': null, 'Wx': null, 'Wu': null}, 'simulation': {'x0': [-20, 10], 'runs': 40},
             'controllers': [
               {'name': 'A', 'scheme': 'ms-smpc', 'firstInput': 'hard'}, {'name': 'B', 'scheme': 'ms-smpc', 'sets': 'polytope', 'firstInput': 'soft'},
               {'name': 'C', 'scheme': 'ms-smpc', 'beta': 1.5}, {'name': 'D', 'scheme': 'two-phase', 'firstInput': 'hard'},
               {'name': 'E', 'scheme': 'is-smpc'}, {'name': 'F', 'scheme': 'open-loop'}, {'name': 'G', 'scheme': 'indirect-feedback'},
               {'name': 'H', 'scheme': 'nominal-mpc'}, {'name': 'I', 'scheme': 'lqr'}]}""";

    private static final String ONE_STATE = """
            {'plant': {'A': 1.5, 'B': 1, 'states': null, 'operatingPoint': null, 'noise': {'covariance': 0.04},
                       'stateLimits': {'lower': -5, 'upper': 5}, 'inputLimits': {'lower': -1, 'upper': 1}},
             'design': {'Q': 1, 'R': 1}, 'simulation': {'x0': 1}}""";

    private static Experiment everyScheme(String patch) {
        return Variations.of(Variations.paper(EVERY_SCHEME), patch);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                ONE_STATE,
                "{'design': {'horizon': 1}}",
                "{'design': {'horizon': 200}}",
                "{'design': {'Q': [[0, 0], [0, 0]]}, 'plant': {'A': [[0.5, 1], [0, 0.5]]}}",
                "{'design': {'K': [[0, 0]]}, 'plant': {'A': [[0.9, 0.1], [0, 0.9]]}}",
                "{'plant': {'noise': {'covariance': [[0, 0], [0, 0]]}}, 'simulation': {'x0': [-40, 37]}}",
                "{'plant': {'noise': {'covariance': [[0, 0], [0, 0.1]]}}}",
                "{'plant': {'noise': {'covariance': [[400, 0], [0, 400]]}}}",
                "{'plant': {'A': [[1, 0.001], [0, 1]], 'B': [5e-7, 0.001], 'noise': {'covariance': [[1e-8, 0], [0, 1e-6]]}}}",
                "{'plant': {'inputLimits': null}}",
                "{'plant': {'stateLimits': {'lower': [null, null], 'upper': [null, null]}}}",
                "{'plant': {'inputLimits': null, 'stateLimits': {'lower': [null, null], 'upper': [null, null]}}}",
                "{'simulation': {'x0': [40000, -3000]}}",
                "{'simulation': {'x0': [0, 0], 'steps': 1, 'runs': 1}}",
                "{'simulation': {'noiseScale': 20, 'saturate': true}}"
            })
    void oddCasesRunWithEverySolveProven(String patch) {
        Result result = Study.run(everyScheme(patch));

        for (int c = 0; c < result.controllers().size(); c++) {
            ControllerResult controller = result.controllers().get(c);
            if (result.experiment().controllers().get(c).scheme().relaxes()) {
                assertThat(controller.status()).as(controller.name()).isEqualTo(ControllerResult.Status.OK);
            }
            assertThat(controller.failedSolves()).as(controller.name()).isZero();
        }
        assertThat(ResultFile.of(result).write()).doesNotContain("NaN", "Infinity");
    }

    @Test
    void costsThatWouldOverflowAreRefused() {
        Experiment huge = Variations.paper("""
                {'design': {'Q': [[1e100, 0], [0, 1e100]], 'R': 1e100}, 'controllers': [{'scheme': 'lqr'}],
                 'simulation': {'x0': [1e100, 1e100], 'runs': 20}}""");

        assertThatThrownBy(() -> Study.run(huge))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContainingAll("too large", "units");
    }

    /** The third plant loses some of its runs, whose lanes then go on beside the others. */
    @ParameterizedTest
    @ValueSource(
            strings = {
                "{'simulation': {'x0': [-40, 37], 'noiseScale': 8}}",
                "{'plant': {'sensor': {'C': [1, 0], 'covariance': 0.5}}}",
                "{'plant': {'A': [[2, 1], [0, 2]]}, 'simulation': {'x0': [0, 0], 'noiseScale': 4, 'saturate': true, 'steps': 60}}"
            })
    void runsSideBySideAreTheRunsOneByOne(String patch) throws IOException {
        Experiment experiment = everyScheme(patch);
        Simulation simulation = new Simulation(experiment, Designer.design(experiment), false);
        int runs = experiment.simulation().runs();
        Tally oneByOne = new Tally(simulation);
        double[][] costs = simulation.costs(0, runs, () -> false);

        for (int run = 0; run < runs; run++) {
            ByteArrayOutputStream bytes = new ByteArrayOutputStream();
            simulation.tally(run, 1, () -> false).write(new DataOutputStream(bytes));
            oneByOne.merge(new DataInputStream(new ByteArrayInputStream(bytes.toByteArray())));
            double[][] alone = simulation.costs(run, 1, () -> false);
            for (int c = 0; c < costs.length; c++) {
                assertThat(alone[c]).containsExactly(costs[c][run]);
            }
        }

        List<ControllerResult> together = new Summary(simulation.tally(0, runs, () -> false)).controllers();
        assertThat(together)
                .usingRecursiveComparison()
                .withComparatorForType(
                        (a, b) -> Math.abs(a - b) <= 1e-9 * Math.abs(a) ? 0 : a.compareTo(b), Double.class)
                .isEqualTo(new Summary(oneByOne).controllers());
        assertThat(together.stream().anyMatch(each -> each.diverged() > 0 && each.diverged() < runs))
                .isEqualTo(patch.contains("saturate"));
    }

    /** E[cost] = Σ tr((Q + KᵀRK)·X_k), with X⁺ = A_K·X·A_Kᵀ + Γ. A false alarm has a chance of 7e-6. */
    @ParameterizedTest
    @ValueSource(strings = {"'gaussian'", "'uniform'", "'laplace'", "'student-t', 'degrees': 9"})
    void theLqrCostsWhatItsCovarianceSays(String distribution) {
        Experiment experiment = Variations.paper(
                "{'controllers': [{'name': 'C', 'scheme': 'lqr'}], 'plant': {'noise': {'distribution': %s}}, 'simulation': {'x0': [0, 0], 'runs': 20000}}"
                        .formatted(distribution));
        Result result = Study.run(experiment);
        Matrix k = result.design().k();
        Matrix weight = experiment
                .design()
                .q()
                .plus(k.transpose().congruence(experiment.design().r()));
        Matrix closedLoop = experiment.plant().a().plus(experiment.plant().b().times(k));
        Matrix covariance = Matrix.zeros(2, 2);
        double expected = 0;
        for (int step = 0; step < 10; step++) {
            expected += Vector.of(weight.toFlatArray()).dot(Vector.of(covariance.toFlatArray()));
            covariance = closedLoop
                    .congruence(covariance)
                    .plus(experiment.plant().noise().covariance());
        }

        Cost cost = result.controllers().getFirst().cost();
        assertThat(cost.mean()).isCloseTo(expected, within(4.5 * cost.stdDev() / Math.sqrt(20000)));
    }

    @Test
    void aReplayObeysThePlantAndAddsUpToItsCost() {
        Experiment experiment = everyScheme("{'simulation': {'x0': [-40, 36], 'noiseScale': 0}}");
        for (Replay.Track track : new Replayer(experiment).replay(0).tracks()) {
            double cost = 0;
            for (int k = 0; k < 10; k++) {
                Vector next = experiment
                        .plant()
                        .a()
                        .times(track.x().row(k))
                        .plus(experiment.plant().b().times(track.u().row(k)));
                assertThat(next.minus(track.x().row(k + 1)).norm()).isLessThan(1e-11);
                cost += experiment.design().q().quadraticForm(track.x().row(k))
                        + experiment.design().r().quadraticForm(track.u().row(k));
            }
            assertThat(track.cost()).isCloseTo(cost, withinPercentage(1e-11));
        }
    }

    @Test
    void violationsAreCountedInTheLimitsOwnUnit() {
        Result result = Study.run(
                Variations.paper(
                        "{'controllers': [{'name': 'C', 'scheme': 'lqr'}], 'simulation': {'x0': [-45, 30], 'noiseScale': 0, 'steps': 1, 'runs': 3}}"));
        ControllerResult lqr = result.controllers().getFirst();
        double input = result.design().k().times(Vector.of(-45, 30)).get(0);

        assertThat(lqr.frequency().stateLimits()).isEqualTo(Vector.of(0, 1));
        assertThat(lqr.violations().stateRuns())
                .as("the start is given, and is no violation")
                .isZero();
        assertThat(lqr.violations().inputRuns()).isEqualTo(1);
        assertThat(lqr.violations().limits())
                .filteredOn(limit -> limit.steps() > 0)
                .singleElement()
                .satisfies(limit -> {
                    assertThat(limit.limit()).isEqualTo("force ≥ −10 N");
                    assertThat(limit.meanExcess()).isCloseTo(-10 - input, within(1e-12));
                });
    }

    @Test
    void runsThatDivergeAreCountedAndHaveNoCost() {
        // With |u| ≤ 1, x⁺ = 1.5x + u cannot come back from beyond 2.
        Experiment experiment = Variations.of(
                everyScheme(ONE_STATE), "{'simulation': {'x0': 1.9, 'steps': 100, 'runs': 200, 'saturate': true}}");

        Result result = Study.run(experiment);

        for (ControllerResult controller :
                List.of(result.controllers().getFirst(), result.controllers().getLast())) {
            assertThat(controller.diverged()).isBetween(20, 120);
            assertThat(controller.cost().max()).isLessThan(1000);
            assertThat(controller.frequency().stateLimits().get(100))
                    .isCloseTo(1 - controller.diverged() / 200.0, within(1e-12));
            assertThat(controller.failedSolves()).isZero();
        }
        assertThat(ResultFile.of(result).write()).doesNotContain("NaN", "Infinity");
    }

    @Test
    void everyRunMayDiverge() {
        Result result = Study.run(
                Variations.of(everyScheme(ONE_STATE), "{'simulation': {'x0': 4, 'steps': 100, 'saturate': true}}"));

        assertThat(result.controllers().getLast().diverged()).isEqualTo(40);
        assertThat(result.controllers().getLast().cost()).isNull();
        assertThat(result.histogram()).isNull();
        assertThat(ResultFile.read(ResultFile.of(result).write()).result()).isEqualTo(result);
    }
}
