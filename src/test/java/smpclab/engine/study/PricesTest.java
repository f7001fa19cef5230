package smpclab.engine.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import smpclab.engine.algebra.Matrix;
import smpclab.engine.design.Designer;
import smpclab.engine.model.Experiment;
import smpclab.engine.result.ControllerResult;
import smpclab.engine.result.Replay;
import smpclab.engine.result.Result;
import smpclab.engine.validation.InvalidInputException;
import smpclab.formats.ExperimentFile;

class PricesTest {
    /** A lossless store of 10, with no noise. It buys 3 a step at 1 and sells 3 a step at 4. */
    private static final Experiment STORE = Variations.read("""
            {'plant': {'A': 1, 'B': 1, 'inputs': ['buying'], 'noise': {'covariance': 0},
                       'stateLimits': {'lower': [0], 'upper': [10]}, 'inputLimits': {'lower': [-3], 'upper': [3]}},
             'design': {'horizon': 8, 'epsilon': 0.1},
             'schedule': {'inputPrice': [{'from': 0, 'value': [1]}, {'from': 4, 'value': [4]}, {'from': 8, 'value': [2]}]},
             'controllers': [{'scheme': 'ms-smpc', 'terminal': 'none'}],
             'simulation': {'x0': [2], 'steps': 8, 'runs': 1}}""");

    private static ControllerResult first(String patch) {
        return Study.run(Variations.of(STORE, patch)).controllers().getFirst();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "ms-smpc",
                "two-phase",
                "is-smpc",
                "open-loop",
                "indirect-feedback",
                "nominal-mpc",
                "scenario-mpc"
            })
    void everySchemeFillsTheStoreAndEmptiesIt(String scheme) {
        ControllerResult result = first("{'controllers': [{'scheme': '" + scheme + "', 'terminal': 'none'}]}");

        assertThat(result.plan().objective()).isCloseTo(8 * 1 - 10 * 4, within(1e-6));
        assertThat(result.cost().mean())
                .isCloseTo(-32, within(1e-6))
                .isEqualTo(result.cost().priced());
    }

    @Test
    void theEndOfAPlanValuesWhatIsStored() {
        // At the price 4 of step 4, p = −4. So a plan of four steps fills the store, and counts it as sold.
        assertThat(first("{'design': {'horizon': 4}}").plan().objective()).isCloseTo(8 - 40, within(1e-6));
    }

    @Test
    void withoutPreviewThereIsNothingToGain() {
        ControllerResult result = first("{'schedule': {'preview': false}}");

        assertThat(result.plan().objective()).isCloseTo(-2, within(1e-6));
        assertThat(result.cost().mean()).isGreaterThan(-10);
    }

    @ParameterizedTest
    @ValueSource(doubles = {1e-9, 1, 1e9})
    void aThinMarginIsFoundInAnyMoneyAndBesideADearInput(double money) {
        ControllerResult result = first("""
                {'plant': {'B': [[1, 1]], 'inputs': null, 'operatingPoint': null, 'inputLimits': {'lower': [-3, 0], 'upper': [3, 1e6]}},
                 'design': {'R': null}, 'simulation': {'x0': [0]},
                 'schedule': {'inputPrice': [{'from': 0, 'value': [%1$s, %3$s]}, {'from': 4, 'value': [%2$s, %3$s]}, {'from': 8, 'value': [0, 0]}]}}""".formatted(money, 1.0001 * money, 1000 * money));

        assertThat(result.plan().objective()).isCloseTo(-1e-3 * money, withinPercentage(0.1));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "{'design': {'Q': 0.01, 'R': 0.1}, 'controllers': [{'scheme': 'lqr'}]}",
                "{'controllers': [{'scheme': 'ms-smpc', 'terminal': 'steady'}]}",
                "{'controllers': [{'scheme': 'indirect-feedback'}], 'design': {'Q': 0.01}}",
                "{'plant': {'rateLimits': {'lower': [-1], 'upper': [1]}}}",
                "{'plant': {'sensor': {'covariance': 0.01}}}",
                "{'plant': {'A': null, 'B': null, 'equations': ['x1 + u1 - 0.01*(x1 - 5)^2']}}",
                "{'schedule': {'reference': [{'from': 0, 'value': [5]}]}, 'controllers': [{'scheme': 'ms-smpc', 'offsetFree': 0.3}]}"
            })
    void aRunPaysForItsAbsoluteSignals(String patch) {
        Experiment experiment = Variations.of(Variations.of(STORE, """
                {'plant': {'noise': {'covariance': 0.01}, 'operatingPoint': {'x': [5], 'u': [0]}},
                 'schedule': {'statePrice': [{'from': 2, 'value': [0.05]}]}}"""), patch);
        ControllerResult result = Study.run(experiment).controllers().getFirst();
        Replay.Track track = new Replayer(experiment).replay(0).tracks().getFirst();

        double priced = 0;
        double quadratic = 0;
        for (int k = 0; k < 8; k++) {
            double x = track.x().get(k, 0);
            double u = track.u().get(k, 0);
            priced += (k < 2 ? 0 : 0.05) * x + (k < 4 ? 1 : 4) * u;
            quadratic += experiment.design().q().get(0, 0) * (x - 5) * (x - 5)
                    + experiment.design().r().get(0, 0) * u * u;
        }
        assertThat(result.failedSolves()).isZero();
        assertThat(result.cost().priced()).isCloseTo(priced, within(1e-10));
        assertThat(result.cost().mean()).isCloseTo(priced + quadratic, within(1e-10));
        if (experiment.controllers().getFirst().scheme().plans()) {
            assertThat(priced).isLessThan(-10);
        }
    }

    @Test
    void theGainIsBrysonsWhereTheWeightsGiveNone() {
        Matrix bryson = Designer.design(
                        Variations.of(STORE, "{'design': {'Q': %s, 'R': %s}}".formatted(1.0 / 25, 1.0 / 9)))
                .k();

        for (String weights : new String[] {"{}", "{'Q': 1}", "{'R': 1}"}) {
            Result result = Study.run(Variations.of(STORE, "{'design': " + weights + "}"));
            assertThat(result.design().k().get(0, 0)).as(weights).isCloseTo(bryson.get(0, 0), within(1e-12));
        }
        assertThat(Designer.design(STORE).costToGo()).isEqualTo(Matrix.zeros(1, 1));
    }

    @Test
    void aRateLimitSoftensThatGain() {
        Matrix bryson = Designer.design(
                        Variations.of(STORE, "{'design': {'Q': %s, 'R': %s}}".formatted(1.0 / 25, 1.0 / 9 + 4)))
                .k();

        Matrix gain = Designer.design(Variations.of(STORE, "{'plant': {'rateLimits': {'lower': -0.5, 'upper': 0.5}}}"))
                .k();

        assertThat(gain.get(0, 0)).isCloseTo(bryson.get(0, 0), within(1e-12));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            {'plant': {'stateLimits': null, 'inputLimits': {'upper': [null]}}} | plant.inputLimits | Give buying an upper limit
            {'plant': {'stateLimits': null, 'inputLimits': {'lower': [null]}}} | plant.inputLimits | Give buying a lower limit
            {'plant': {'inputLimits': null}, 'schedule': {'stateLimits': [{'from': 3, 'upper': [null]}]}} | plant.inputLimits | Give buying an upper limit
            {'controllers': [{'scheme': 'ms-smpc', 'terminal': 'none', 'mu': 1e-6}]} | controllers[0].mu | Raise it
            {'plant': {'stateLimits': null}, 'controllers': [{'scheme': 'is-smpc', 'firstInput': 'free'}]} | controllers[0].firstInput | Choose hard
            """)
    void anUnboundedPlanIsRefusedWithItsCause(String patch, String path, String remedy) {
        assertThatThrownBy(() -> first(patch)).isInstanceOfSatisfying(InvalidInputException.class, refusal -> {
            assertThat(refusal.problems().getFirst().path()).isEqualTo(path);
            assertThat(refusal).hasMessageContaining("is unbounded").hasMessageContaining(remedy);
        });
    }

    @Test
    void limitsOnTheStateAloneOrAWeightBoundAPlan() {
        assertThat(first("{'plant': {'inputLimits': null}}").cost().mean()).isCloseTo(-32, within(1e-6));
        assertThat(first("{'plant': {'inputLimits': null, 'stateLimits': null}, 'design': {'R': 1}}")
                        .plan()
                        .v()
                        .get(0, 0))
                .isPositive()
                .isLessThan(3);
    }

    @Test
    void evenTheUsualPenaltyOutweighsThePrices() {
        ControllerResult result =
                first("{'controllers': [{'scheme': 'ms-smpc', 'terminal': 'none', 'exactPenalty': false}]}");

        assertThat(result.relaxedRuns()).isZero();
    }

    @Test
    void aRatioNeedsTwoPositiveMeans() {
        Result result =
                Study.run(Variations.of(STORE, "{'controllers': [{'scheme': 'ms-smpc'}, {'scheme': 'is-smpc'}]}"));

        assertThat(result.comparisons().getFirst().ratio()).isNull();
    }

    @Test
    void theExperimentOfAResultRunsAgainWithTheSameBits() {
        Result result = Study.run(Variations.of(
                STORE,
                "{'plant': {'noise': {'covariance': 0.04}}, 'simulation': {'runs': 20}, 'design': {'costUnit': '€'}}"));
        Result again = Study.run(ExperimentFile.read(ExperimentFile.tree(result.experiment())));

        assertThat(Variations.untimed(again)).isEqualTo(Variations.untimed(result));
    }

    @Test
    void weightsMayBeLeftOutOnlyWithPrices() {
        assertThatThrownBy(() -> Variations.of(STORE, "{'schedule': null}"))
                .hasMessageContaining("no prices, every input must cost something");
        assertThatThrownBy(() -> Variations.of(STORE, "{'schedule': {'statePrice': [{'from': 0, 'value': [1, 2]}]}}"))
                .hasMessageContaining("schedule.statePrice[0].value");
    }
}
