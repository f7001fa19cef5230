package smpclab.engine.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import smpclab.engine.design.Design;
import smpclab.engine.design.Designer;
import smpclab.engine.margins.Margins;
import smpclab.engine.model.ControllerSpec.Tightening;
import smpclab.engine.model.Experiment;
import smpclab.engine.model.Side;
import smpclab.engine.result.Audit.Finding;
import smpclab.engine.result.Audit.Verdict;
import smpclab.engine.result.ControllerResult;
import smpclab.engine.result.LimitResult;
import smpclab.engine.result.Result;

/** Each tightening keeps what it promises. A frequency may miss by 4.5 standard errors: a false alarm in 150,000. */
class MarginsTest {
    private static final int RUNS = 20_000;
    private static final double ALLOWED = 4.5 * Math.sqrt(0.1 * 0.9 / RUNS);

    /** The reference lies far beyond the limit, so that stays active. */
    private static final Experiment AT_THE_LIMIT = Variations.read("""
            {'plant': {'A': 1, 'B': 1, 'noise': {'covariance': 1}, 'stateLimits': {'upper': 8}},
             'design': {'Q': 1, 'R': 8, 'horizon': 4, 'epsilon': 0.1},
             'schedule': {'reference': [{'from': 0, 'value': 100}]},
             'controllers': [{'scheme': 'indirect-feedback', 'tightening': 'each'}],
             'simulation': {'x0': 0, 'steps': 8, 'runs': %d}}""".formatted(RUNS));

    @ParameterizedTest
    @ValueSource(
            strings = {
                "{}",
                "{'plant': {'noise': {'correlation': 0.7}}}",
                "{'plant': {'noise': {'correlation': -0.6}}}",
                "{'plant': {'sensor': {'covariance': 2}}}",
                "{'plant': {'sensor': {'covariance': 2}}, 'controllers': [{'scheme': 'ms-smpc', 'tightening': 'each', 'exactPenalty': true}]}",
                "{'plant': {'stateLimits': {'upper': -3}, 'inputLimits': {'lower': -50, 'upper': 50}}, 'simulation': {'x0': -10}}"
            })
    void eachPutsTheFrequencyAtThePromise(String patch) {
        ControllerResult result = run(patch);

        assertThat(IntStream.rangeClosed(1, 8).mapToObj(result.frequency().stateLimits()::get))
                .allSatisfy(frequency -> assertThat(frequency).isCloseTo(0.9, within(ALLOWED)));
        assertThat(result.audit().findings().getFirst().verdict()).isEqualTo(Verdict.AT_THE_PROMISE);
        assertThat(result.certified()).isTrue();
    }

    /** Φ(s·Φ⁻¹(0.9)) for the scale s. */
    @ParameterizedTest
    @CsvSource({"0, 0.5, false", "0.5, 0.73917, false", "1.5, 0.97272, true"})
    void marginScaleMultipliesTheMarginAndPromisesNothingBelowOne(double scale, double expected, boolean promises) {
        ControllerResult result = run(
                "{'controllers': [{'scheme': 'open-loop', 'tightening': 'each', 'marginScale': %s}]}".formatted(scale));

        assertThat(result.frequency().stateLimits().get(8))
                .isCloseTo(expected, within(4.5 * Math.sqrt(expected * (1 - expected) / RUNS)));
        assertThat(result.certified()).isEqualTo(promises);
        assertThat(result.audit().findings().getFirst().verdict())
                .isEqualTo(promises ? Verdict.HOLDS : Verdict.NOT_PROMISED);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '~', textBlock = """
            0.9  | {}                                      | {}
            0.9  | {'sensor': {'covariance': 2}}           | {}
            0.75 | {'noise': {'distribution': 'laplace'}}  | {'scenarios': 3}
            0.5  | {'rateLimits': {'upper': 100}}          | {'scenarios': 1}
            """)
    void scenariosBreakALimitAtOneStepInOneMoreThanTheirNumber(double expected, String plant, String options) {
        String controller = "{'scheme': 'scenario-mpc'" + (options.length() > 2 ? ", " : "") + options.substring(1);
        Experiment experiment =
                Variations.of(AT_THE_LIMIT, "{'plant': %s, 'controllers': [%s]}".formatted(plant, controller));

        Result result = Study.run(experiment);

        ControllerResult own = result.controllers().getFirst();
        assertThat(IntStream.rangeClosed(1, 8).mapToObj(own.frequency().stateLimits()::get))
                .allSatisfy(frequency -> assertThat(frequency)
                        .isCloseTo(expected, within(4.5 * Math.sqrt(expected * (1 - expected) / RUNS))));
        assertThat(own.certified()).isFalse();
        assertThat(own.audit().findings().getFirst().promised()).isCloseTo(expected, within(1e-12));
        assertThat(own.audit().findings().getFirst().verdict()).isEqualTo(Verdict.NOT_PROMISED);
        assertThat(result.experiment().controllers().getFirst().scenarios())
                .isEqualTo((int) Math.round(expected / (1 - expected)));
        assertThat(new Replayer(result.experiment())
                        .replay(own.notableRuns().worst())
                        .tracks()
                        .getFirst()
                        .cost())
                .isEqualTo(own.cost().max());
    }

    @ParameterizedTest
    @ValueSource(strings = {"each", "sampled"})
    void aLimitWithARiskOfItsOwnIsHeldToThat(String tightening) {
        ControllerResult result = run("""
                {'plant': {'stateLimits': {'lower': -50, 'upper': 50}, 'outputLimits': {'upper': 8}},
                 'design': {'epsilonByLimit': {'stateLimits': [null], 'outputLimits': [0.3]}},
                 'controllers': [{'scheme': 'open-loop', 'tightening': '%s'}]}""".formatted(tightening));

        assertThat(result.frequency().stateLimits().get(8)).isBetween(0.685, 0.73);
        assertThat(result.audit().findings().subList(1, 4))
                .extracting(Finding::promised)
                .containsExactly(0.9, 0.9, 0.7);
    }

    /** After 2,000 steps of this loop the error is as good as Gaussian, and its paths were followed for 300. */
    @ParameterizedTest
    @ValueSource(strings = {"uniform", "laplace"})
    void sampledMarginsOfASlowLoopGoOnWithItsVariance(String distribution) {
        Experiment slow = Variations.of(
                AT_THE_LIMIT,
                "{'plant': {'noise': {'distribution': '%s'}}, 'design': {'R': 1e6, 'epsilon': 0.01, 'bound': 'gaussian'}}"
                        .formatted(distribution));
        Design design = Designer.design(slow);
        Margins sampled = Margins.of(design, Tightening.SAMPLED);
        Margins normal = Margins.of(design, Tightening.EACH);

        assertThat(sampled.at(Side.STATE, 0, 2000) / normal.at(Side.STATE, 0, 2000))
                .isBetween(1.0, 1.08);
        assertThat(sampled.widest(Side.STATE, 0) / normal.widest(Side.STATE, 0)).isBetween(1.0, 1.08);
    }

    /** The order statistic lies 3.1 of its standard errors above the quantile, and has as many as the runs have. */
    @ParameterizedTest
    @ValueSource(
            strings = {
                "'noise': {'distribution': 'laplace'}",
                "'noise': {'distribution': 'uniform', 'correlation': 0.7}",
                "'noise': {'distribution': 'laplace'}, 'sensor': {'covariance': 2}"
            })
    void sampledDoesSoForAnyDistribution(String plant) {
        ControllerResult result = run(
                "{'plant': {%s}, 'controllers': [{'scheme': 'open-loop', 'tightening': 'sampled'}]}".formatted(plant));

        assertThat(IntStream.rangeClosed(1, 8).mapToObj(result.frequency().stateLimits()::get))
                .allSatisfy(frequency ->
                        assertThat(frequency).isCloseTo(0.9 + ALLOWED * 3.1 / 4.5, within(Math.sqrt(2) * ALLOWED)));
        assertThat(result.certified()).isTrue();
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, 0.7})
    void aRateLimitThatStaysActiveIsKeptAsOftenAsPromised(double correlation) {
        ControllerResult result = run("""
                {'plant': {'stateLimits': null, 'rateLimits': {'upper': 1}, 'noise': {'correlation': %s}},
                 'schedule': {'reference': [{'from': 0, 'value': 10000}]}}""".formatted(correlation));

        assertThat(result.frequency().rateLimits().get(0)).isEqualTo(1);
        assertThat(IntStream.range(1, 8).mapToObj(result.frequency().rateLimits()::get))
                .allSatisfy(frequency -> assertThat(frequency).isCloseTo(0.9, within(ALLOWED)));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "'distribution': 'uniform'",
                "'distribution': 'uniform', 'correlation': 0.5",
                "'distribution': 'samples', 'covariance': null, 'samples': [[-1], [0], [3]]",
                "'distribution': 'samples', 'covariance': null, 'samples': [[-1], [0], [3]], 'correlation': -0.5"
            })
    void worstCaseNeverBreaksALimitYetComesNearIt(String noise) {
        Result result = Study.run(Variations.of(AT_THE_LIMIT, """
                {'plant': {'noise': {%s}, 'rateLimits': {'lower': -12, 'upper': 12}}, 'design': {'R': 0.1}, 'simulation': {'runs': 2000},
                 'controllers': [{'scheme': 'is-smpc', 'tightening': 'worst-case'}, {'scheme': 'open-loop', 'tightening': 'worst-case'}]}""".formatted(noise)));

        for (ControllerResult controller : result.controllers()) {
            assertThat(controller.violations().cleanRuns()).isEqualTo(1);
            assertThat(controller.audit().findings())
                    .extracting(Finding::verdict)
                    .containsOnly(Verdict.HOLDS);
        }
        double margin = result.limits().getLast().limits().getFirst().margin().get(3);
        assertThat(result.trajectories().getLast().states().getFirst().p95().get(4))
                .isBetween(8 - 0.6 * margin, 8.0);
    }

    @Test
    void theMarginsAreThoseOfTheTable() {
        Result result = Study.run(Variations.of(AT_THE_LIMIT, """
                {'plant': {'stateLimits': {'lower': -8}}, 'simulation': {'runs': 0}, 'controllers': [
                 {'name': 'A', 'scheme': 'is-smpc', 'tightening': 'each'}, {'name': 'B', 'scheme': 'is-smpc', 'tightening': 'split'}]}"""));
        Result cantelli =
                Study.run(Variations.of(AT_THE_LIMIT, "{'design': {'bound': 'chebyshev'}, 'simulation': {'runs': 0}}"));

        assertThat(result.limits().get(0).limits().getFirst().margin().get(0))
                .isCloseTo(1.2815515655446004, within(1e-12));
        assertThat(result.limits().get(1).limits().getFirst().margin().get(0))
                .isCloseTo(1.6448536269514722, within(1e-12));
        assertThat(cantelli.limits().getFirst().limits().getFirst().margin().get(0))
                .isCloseTo(3, within(1e-12));
    }

    @Test
    void aPlansPredictedProbabilityIsWhatFollowingItGives() {
        LimitResult limit = Study.run(
                        Variations.of(
                                AT_THE_LIMIT,
                                "{'plant': {'sensor': {'covariance': 2}}, 'design': {'epsilon': [0.3, 0.2, 0.1]}, 'controllers': [{'scheme': 'indirect-feedback', 'terminal': 'none'}]}"))
                .limits()
                .getFirst()
                .limits()
                .getFirst();

        assertThat(limit.predicted().toArray()).containsExactly(new double[] {0.7, 0.8, 0.9, 0.9}, within(1e-5));
        assertThat(limit.planFrequency().toArray())
                .containsExactly(limit.predicted().toArray(), within(4.5 * Math.sqrt(0.21 / RUNS)));
    }

    @Test
    void fallbacksCostInitialStateSmpcItsPromise() {
        List<ControllerResult> results =
                Study.run(Variations.of(AT_THE_LIMIT, """
                {'plant': {'stateLimits': {'upper': 2}, 'inputLimits': {'lower': -0.8, 'upper': 5}},
                 'schedule': {'reference': [{'from': 0, 'value': 10}]}, 'simulation': {'steps': 30, 'runs': 4000},
                 'controllers': [{'scheme': 'is-smpc', 'tightening': 'each', 'terminal': 'maximal'},
                                 {'scheme': 'indirect-feedback', 'tightening': 'each', 'terminal': 'maximal'}]}""")).controllers();

        Finding initial = results.getFirst().audit().findings().getFirst();
        assertThat(initial.frequency()).isCloseTo(0.84, within(0.025));
        assertThat(initial.verdict()).isEqualTo(Verdict.BROKEN);
        assertThat(initial.cause()).contains("fell back");
        assertThat(results.getLast().audit().findings().getFirst().verdict()).isNotEqualTo(Verdict.BROKEN);
    }

    @Test
    void theUnionIsNotJudgedWhereEachLimitIsPromised() {
        ControllerResult result = run("{'plant': {'stateLimits': {'lower': -8}}, 'simulation': {'runs': 50}}");

        assertThat(result.audit().findings())
                .extracting(Finding::verdict)
                .startsWith(Verdict.NOT_PROMISED)
                .containsOnlyOnce(Verdict.NOT_PROMISED);
    }

    private static ControllerResult run(String patch) {
        return Study.run(Variations.of(AT_THE_LIMIT, patch)).controllers().getFirst();
    }
}
