package smpclab.engine.review;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import smpclab.engine.design.Designer;
import smpclab.engine.model.Experiment;
import smpclab.engine.result.ControllerResult;
import smpclab.engine.result.ControllerResultBuilder;
import smpclab.engine.result.Result;
import smpclab.engine.result.Warning;
import smpclab.engine.study.Study;
import smpclab.formats.Samples;

class WarningsTest {
    private static final String SAME_SETTINGS =
            "controllers[0].sets = \"polytope\"; controllers[0].terminal = \"classical\"; ";

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '~', textBlock = """
            different-input-rules | controllers[0].firstInput = "free"                      | free for MS-SMPC; hard for IS-SMPC
            uncertified-design    | design.Wu = 0.2237                                      | fails the input check
            uncertified-design    | plant.inputLimits.upper = [0.6]; simulation.x0 = [0, 0] | fails the fit check
            mu-too-small          | controllers[0].mu = 0.01; controllers[0].sets = "polytope"    | too small for MS-SMPC
        different-settings    | simulation.runs = 1                                     | sets (ellipsoid against polytope)
        different-settings    | controllers[1].tightening = "each"                      | tightening (joint against each)
        terminal-out-of-reach | design.horizon = 2                                      | leaves IS-SMPC with no plan
        terminal-out-of-reach | design.horizon = 3; controllers = {"scheme": "nominal-mpc"}; simulation.x0 = [-39, 0]; plant.stateLimits.upper = [40, 3] | loosens the real limits
        target-out-of-reach   | schedule.reference = {"from": 3, "value": [35, null]}; controllers[1].terminal = "classical" | The target from step 3
        uncertified-design    | simulation.B = [0.4, 0.8]                               | differs from the model
            """)
    void aWarningsRemedyFixesIt(String code, String changes, String words) {
        assertFixed(Study.run(Samples.experiment(changes)), code, words);
    }

    @Test
    void theHorizonThatIsOfferedIsTheShortest() {
        String shortened = "controllers = {\"scheme\": \"is-smpc\"}; design.horizon = ";
        Result result = Study.run(Samples.experiment(shortened + 1));

        List<Remedy> remedies = Warnings.remedies(
                result.experiment(), result.controllers(), result.warnings().getFirst());

        int horizon = remedies.getFirst().experiment().design().horizon();
        assertThat(remedies)
                .hasSize(2)
                .allSatisfy(remedy -> assertThat(Study.run(remedy.experiment())
                                .controllers()
                                .getFirst()
                                .plan())
                        .isNotNull());
        assertThat(result.warnings().getFirst().message()).contains("has a plan is " + horizon);
        assertThat(Study.run(Samples.experiment(shortened + (horizon - 1)))
                        .controllers()
                        .getFirst()
                        .plan())
                .isNull();
    }

    @ParameterizedTest
    @CsvSource({"null, maximal with a horizon of 10", "1, steady"})
    void stepsWithNoPlanGetATerminalConditionThatTheExperimentAllows(String rateWeight, String terminal) {
        Result result = Study.run(Samples.experiment("""
                controllers = [{"scheme": "ms-smpc", "terminal": "none"}, {"scheme": "is-smpc", "terminal": "none"}]; \
                design.horizon = 2; simulation.x0 = [-35, 9]; simulation.noiseScale = 0.3; \
                plant.inputLimits = {"lower": -1.5, "upper": 1.5}; plant.stateLimits.upper = [8, 40]; \
                design.rateWeight = %s""".formatted(rateWeight)));

        assertFixed(result, Warnings.FAILED_SOLVES, "Try the terminal condition " + terminal);
    }

    @Test
    void stepsWithNoPlanAreTracedToAMissingPreview() {
        Result result = Study.run(Samples.experiment("""
                controllers = null; simulation.x0 = [0, 0]; \
                schedule = {"preview": false, "stateLimits": {"from": 5, "lower": [15, -40]}}"""));

        assertFixed(result, Warnings.FAILED_SOLVES, "Try it with preview");
    }

    @Test
    void theOperatingPointIsNoTargetBeforeTheFirstReference() {
        Result result = Study.run(Samples.experiment("""
                controllers = null; simulation.x0 = [0, 0]; plant.A = [[0.9, 0.1], [0, 0.8]]; plant.C = [1, 0]; \
                plant.inputLimits = {"lower": 0, "upper": 10}; schedule.reference = {"from": 2, "value": 45}"""));

        assertThat(result.warnings())
                .singleElement()
                .satisfies(warning -> assertThat(warning.message()).contains("from step 2", "x1 ≤ 40"));
    }

    @Test
    void aDefaultMuThatIsTooSmallGetsOneThatWorks() {
        Result result = Study.run(Samples.experiment("""
                plant.A = [[0.9, 0.35], [-0.35, 0.9]]; plant.B = [0, 0.5]; plant.inputLimits = {"lower": -0.2, "upper": 0.2}; \
                plant.noise.covariance = [[1e-6, 0], [0, 1e-6]]; design.R = 1; design.horizon = 25; \
                controllers = {"scheme": "nominal-mpc"}; simulation.x0 = [2.5, 0]"""));

        assertFixed(result, Warnings.MU_TOO_SMALL, "With μ = ");
    }

    @Test
    void aCheckCountsOnlyAgainstTheControllersThatRestOnIt() {
        Result result = Study.run(Samples.experiment("""
                design.Wu = 0.2237; simulation.x0 = [0, 0]; \
                controllers = [{"scheme": "ms-smpc"}, {"scheme": "is-smpc", "tightening": "each"}, {"scheme": "lqr"}]"""));

        assertThat(result.controllers()).extracting(ControllerResult::certified).containsExactly(false, true, false);
        assertThat(result.warnings())
                .anySatisfy(warning -> assertThat(warning.message()).contains("the promises of MS-SMPC may not hold"));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '~', textBlock = """
            no-room             | plant.noise.covariance = [[4000, 0], [0, 4000]]; simulation.x0 = [0, 0] | x1 ≤ 40 needs a margin of
            limits-out-of-reach | simulation.x0 = [-40, 60]    | The start lies outside the limit x2 ≤ 40. No plan from this start keeps x2 ≤ 40 at step 1
            limits-out-of-reach | simulation.x0 = [28, 16]   | No plan from this start keeps x1 ≤ 40 at step 2
            limits-out-of-reach | simulation.x0 = [34.9, 10]   | The limits can be kept, but not the tightened sets
            limits-out-of-reach | simulation.x0 = [39, 2]; plant.B = [0, 1] | x1 ≤ 40 at step 1
            """)
    void whoCannotKeepItsLimitsIsNotCertifiedUntilTheRemedy(String code, String changes, String words) {
        Result result = Study.run(Samples.experiment("controllers = null; " + changes));

        assertThat(result.controllers()).extracting(ControllerResult::certified).containsOnly(false);
        assertThat(result.warnings()).extracting(Warning::code).containsExactly(code);
        assertThat(assertFixed(result, code, words).controllers())
                .extracting(ControllerResult::certified)
                .containsOnly(true);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "design.R = 0.001",
                "design.Q = null; design.R = null; schedule.inputPrice = {\"from\": 0, \"value\": 1}; design.K = [-1, -1.5]"
            })
    void aGainThatUsesUpTheRateLimitsIsSoftenedWithNoChangeOfTheCost(String changes) {
        Result result = Study.run(Samples.experiment("""
                controllers = null; simulation.x0 = [0, 0]; plant.rateLimits = {"lower": -0.5, "upper": 0.5}; \
                """ + changes));

        Result mended = assertFixed(result, Warnings.NO_ROOM, "the gain K answers the noise so strongly");

        assertThat(mended.experiment().design().r())
                .isEqualTo(result.experiment().design().r());
        assertThat(mended.experiment().design().epsilon())
                .isEqualTo(result.experiment().design().epsilon());
        assertThat(mended.experiment().plant()).isEqualTo(result.experiment().plant());
        assertThat(mended.controllers()).extracting(ControllerResult::certified).containsOnly(true);
    }

    /** A heater with a dead time of three steps, whose set point is above its limit. */
    private static final String DEAD_TIME = """
            plant = {"A": [[0.9, 1, 0], [0, 0, 1], [0, 0, 0]], "B": [0, 0, 0.1], "C": [1, 0, 0], \
            "noise": {"covariance": [[1e-4, 0, 0], [0, 0, 0], [0, 0, 0]]}, "outputLimits": {"upper": 1}, \
            "inputLimits": {"lower": 0, "upper": 2}}; design = {"outputWeight": 1, "R": 0.1, "horizon": 2, "epsilon": 0.1}; \
            schedule.reference = {"from": 0, "value": 1.5}; simulation.x0 = [0, 0, 0]; simulation.steps = 80; \
            """;

    @Test
    void aPlanThatEndsWithinTheDeadTimeIsNotCertified() {
        Result result = Study.run(Samples.experiment(DEAD_TIME
                + "controllers = {\"scheme\": \"ms-smpc\", \"tightening\": \"each\", \"terminal\": \"none\"}"));

        assertThat(result.controllers().getFirst().certified()).isFalse();
        assertThat(result.controllers().getFirst().risk().average().value()).isGreaterThan(0.5);
        ControllerResult mended = assertFixed(result, Warnings.HORIZON_TOO_SHORT, "takes 3 steps to reach y1 ≤ 1")
                .controllers()
                .getFirst();
        assertThat(mended.risk().average().value()).isLessThan(0.12);
    }

    @Test
    void autoDoesNotPassItsProbeByOverlookingALimit() {
        // The limit drops with too little notice, so the probe must relax under steady.
        Result result = Study.run(Samples.experiment(DEAD_TIME + """
                controllers = {"scheme": "ms-smpc", "tightening": "each", "terminal": "auto", "exactPenalty": true}; \
                schedule.outputLimits = {"from": 30, "upper": 0.7}"""));

        assertThat(result.controllers().getFirst().risk().average().value()).isLessThan(0.15);
    }

    @Test
    void noLongerHorizonIsAdvisedWhereNoInputHoldsThePlant() {
        Result result = Study.run(Samples.experiment("""
                controllers = null; plant.A = [[1.5, 0], [0, 0.5]]; plant.B = [1, 1]; design.horizon = 1; \
                simulation.x0 = [21, 0]; simulation.steps = 100"""));

        assertThat(result.warnings())
                .extracting(Warning::code)
                .containsExactly("terminal-out-of-reach", "diverged-runs");
        assertThat(result.warnings().getLast().message()).endsWith("so a longer horizon will not help.");
        assertThat(assertFixed(result, "terminal-out-of-reach", "No horizon up to 200")
                        .warnings())
                .isEmpty();
    }

    @Test
    void aTargetThatTheRunsReachIsNotOutOfReach() {
        String task =
                "controllers = {\"scheme\": \"nominal-mpc\"}; simulation.x0 = [0, 0]; simulation.steps = 40; schedule.reference = {\"from\": 0, \"value\": [%s, null]}";

        assertThat(Study.run(Samples.experiment(task.formatted(40.01))).warnings())
                .isEmpty();
        assertThat(Study.run(Samples.experiment(task.formatted(45))).warnings())
                .extracting(Warning::code)
                .containsExactly("target-out-of-reach");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "",
                "controllers[1] = {\"name\": \"LQR\", \"scheme\": \"lqr\"}",
                "controllers[0].firstInput = \"free\"; plant.inputLimits = {\"upper\": [null]}"
            })
    void nothingIsSaidWhereNothingCanBeFixed(String changes) {
        assertThat(Study.run(Samples.experiment(SAME_SETTINGS + changes)).warnings())
                .isEmpty();
    }

    @Test
    void divergedRunsAndFailedSolvesAreCounted() {
        Experiment experiment = Samples.experiment("");
        ControllerResult troubled = ControllerResultBuilder.builder()
                .name("MS-SMPC")
                .status(ControllerResult.Status.OK)
                .failedSolves(1200)
                .diverged(1)
                .build();

        List<Warning> warnings =
                Warnings.of(experiment, Designer.design(experiment), List.of(troubled), null, List.of());

        assertThat(warnings).extracting(Warning::code).containsExactly("diverged-runs", "failed-solves");
        assertThat(warnings.get(0).message()).contains("1 run of MS-SMPC");
        assertThat(warnings.get(1).message()).contains("1,200 steps of MS-SMPC");
    }

    private static Result assertFixed(Result result, String code, String words) {
        Warning warning = result.warnings().stream()
                .filter(each -> each.code().equals(code))
                .findFirst()
                .orElseThrow();
        assertThat(warning.message()).contains(words);

        Remedy remedy = Warnings.remedies(result.experiment(), result.controllers(), warning)
                .getFirst();

        Result after = Study.run(remedy.experiment());
        assertThat(after.warnings()).extracting(Warning::code).doesNotContain(code);
        return after;
    }
}
