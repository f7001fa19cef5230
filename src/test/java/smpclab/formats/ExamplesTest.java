package smpclab.formats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import smpclab.engine.model.CalibrationSpec;
import smpclab.engine.model.ControllerSpec;
import smpclab.engine.model.DesignSpec;
import smpclab.engine.model.Experiment;
import smpclab.engine.model.Scheme;
import smpclab.engine.result.Audit;
import smpclab.engine.result.Audit.Verdict;
import smpclab.engine.result.ControllerResult;
import smpclab.engine.result.Result;
import smpclab.engine.result.Violations;
import smpclab.engine.review.Warnings;
import smpclab.reports.Conclusion;
import tools.jackson.databind.JsonNode;

/** Each example teaches what it says that it does. */
class ExamplesTest {
    @ParameterizedTest
    @ValueSource(strings = {"near-the-boundary", "first-input-rules", "far-from-the-limits"})
    void reproducesThePublishedFigures(String slug) {
        Result result = run(slug);
        JsonNode tree = ResultFile.of(result).tree();

        Example example = Examples.publishedFor(result).orElseThrow();
        assertThat(example.slug()).isEqualTo(slug);
        for (Example.Figure figure : example.published()) {
            double published = figure.value().doubleValue();
            // The paper prints probabilities to two digits, from 1,000 runs of its own.
            double tolerance = Math.abs(published) <= 1 ? 0.02 : 0.005 * Math.abs(published);
            assertThat(figure.ours(tree).orElseThrow()).as(figure.label()).isCloseTo(published, within(tolerance));
        }
    }

    @Test
    void aChangedExampleHasNoPublishedFigures() {
        Experiment example = experiment("near-the-boundary");
        Experiment fewerRuns =
                example.withSimulation(example.simulation().withRuns(3).withSeed(9));
        JsonNode shorter = ExperimentFile.tree(fewerRuns);
        FieldPath.parse("design.horizon").set(shorter, Json.number(9));

        assertThat(Examples.publishedFor(Samples.result(fewerRuns))).isPresent();
        assertThat(Examples.publishedFor(Samples.result(ExperimentFile.read(shorter))))
                .isEmpty();
        assertThat(Examples.publishedFor(run("fair-comparison"))).isEmpty();
    }

    @Test
    void thePapersGapComesFromTheRule() {
        Result unfair = run("near-the-boundary");

        assertThat(unfair.comparisons().getFirst().ratio()).isLessThan(0.8);
        assertThat(violations(unfair, 0).inputRuns()).isEqualTo(1);
        assertSameCost(run("fair-comparison"));
        assertSameCost(run("far-from-the-limits"));
    }

    @Test
    void aStricterRuleCostsMore() {
        Result result = run("first-input-rules");

        assertThat(List.of(cost(result, 0), cost(result, 2), cost(result, 1))).isSorted();
        assertThat(result.controllers().get(3).status()).isEqualTo(ControllerResult.Status.INFEASIBLE);
    }

    @Test
    void anEllipsoidReachesPastTheConvertersLimit() {
        Result result = run("dc-dc-converter");

        assertThat(violations(result, 0).stateRuns()).isEqualTo(1);
        assertThat(findings(result, 1)).allMatch(finding -> finding.verdict() == Verdict.HOLDS);
        assertThat(cost(result, 1)).isGreaterThan(cost(result, 0));
    }

    @Test
    void theSegwayNeedsTheCovarianceTube() {
        Result result = run("segway");

        assertThat(result.design().tube()).isEqualTo(DesignSpec.TubeKind.COVARIANCE);
        assertThat(result.design().certified()).isTrue();
        assertThat(findings(result, 0)).allMatch(finding -> finding.verdict() == Verdict.HOLDS);
    }

    @Test
    void lqrAsksForMoreThanThereIs() {
        Experiment example = experiment("quadcopter");
        Result result =
                Samples.result(example.withSimulation(example.simulation().withRuns(20)));

        int lqr = result.controllers().size() - 1;
        assertThat(violations(result, lqr).inputRuns()).isEqualTo(1);
        assertThat(violations(result, 0).cleanRuns()).isEqualTo(1);
        assertThat(cost(result, lqr)).isLessThan(cost(result, 0));
    }

    @Test
    void theCheapestSchemesBreakTheLimits() {
        Result result = run("every-scheme");

        assertThat(result.experiment().controllers())
                .extracting(ControllerSpec::scheme)
                .containsExactlyElementsOf(Scheme.builtIn());
        for (int i = 0; i < Scheme.builtIn().size(); i++) {
            assertThat(violations(result, i).stateRuns() > 0.9)
                    .isEqualTo(!Scheme.builtIn().get(i).isStochastic());
            assertThat(violations(result, i).stateRuns() > 0.2).isEqualTo(cost(result, i) < 0.999 * cost(result, 0));
        }
    }

    /** Of 50,000 steps, within 4.5 standard errors. */
    @Test
    void nineScenariosBreakEachLimitAtOneStepInTen() {
        Result result = run("scenarios");

        assertThat(violations(result, 0).limits().subList(0, 2))
                .allSatisfy(limit -> assertThat(limit.steps()).isBetween(4700L, 5300L));
    }

    @Test
    void safetyCostsTwoPerCent() {
        Result result = run("price-of-safety");

        assertThat(violations(result, 1).stateRuns()).isGreaterThan(0.95);
        assertThat(violations(result, 0).stateRuns()).isLessThan(0.1);
        assertThat(result.comparisons().getFirst().ratio()).isCloseTo(1.02, within(0.005));
        assertThat(result.sweep())
                .map(point -> point.controllers().getFirst().cost().mean())
                .hasSize(6)
                .isSorted();
    }

    @Test
    void theLeadingExampleIsCertifiedAndItsSchemesPart() {
        Result result =
                Samples.result(Examples.in(Example.Group.SCHEMES).getFirst().experiment());

        assertThat(result.warnings()).isEmpty();
        assertThat(result.controllers()).allMatch(ControllerResult::certified);
        assertThat(result.comparisons().getFirst().differentRuns()).isGreaterThan(200);
        assertThat(violations(result, 0).inputRuns()).isZero();
        assertThat(violations(result, 1).inputRuns()).isGreaterThan(0.2);
        assertThat(violations(result, 1).stateRuns())
                .isLessThan(violations(result, 0).stateRuns() / 2);
    }

    @Test
    void theCheaperSchemeAtEqualEpsilonIsTheDearerOneAtEqualRisk() {
        Result atEqualEpsilon = Samples.result(experiment("equal-risk").withCalibration(null));
        Result atEqualRisk = run("equal-risk");

        assertThat(atEqualEpsilon.comparisons().getFirst().ci95().low()).isPositive();
        assertThat(atEqualRisk.comparisons().getFirst().atEqualRisk().ci95().high())
                .isNegative();
        assertThat(atEqualRisk.warnings()).isEmpty();
    }

    @Test
    void onlyTheStochasticControllerKeepsTheRoomsWarmEnough() {
        Result result = run("two-rooms");

        assertThat(result.warnings()).isEmpty();
        assertThat(result.trajectories())
                .allSatisfy(runs -> assertThat(runs.states().getFirst().median().get(12))
                        .as("heated ahead")
                        .isGreaterThan(17.5));
        assertThat(findings(result, 0)).noneMatch(finding -> finding.verdict() == Verdict.BROKEN);
        assertThat(findings(result, 1).get(2).frequency()).isBetween(0.4, 0.55);
    }

    @Test
    void theLqrHitsTheWallAndTheRateLimit() {
        Result result = run("cart-at-the-wall");

        assertThat(result.warnings()).isEmpty();
        assertThat(violations(result, 0).cleanRuns()).isGreaterThan(0.98);
        assertThat(result.trajectories()
                        .getFirst()
                        .outputs()
                        .getFirst()
                        .median()
                        .get(80))
                .isCloseTo(0.99, within(0.002));
        assertThat(List.of(
                        violations(result, 1).stateRuns(), violations(result, 1).rateRuns()))
                .containsOnly(1.0);
    }

    @Test
    void theMarginsCoverTheEstimatesError() {
        Result result = run("segway-with-a-sensor");

        assertThat(result.warnings()).isEmpty();
        assertThat(findings(result, 0))
                .extracting(Audit.Finding::verdict)
                .contains(Verdict.AT_THE_PROMISE)
                .doesNotContain(Verdict.BROKEN);
        assertThat(findings(result, 1).getFirst().frequency()).isLessThan(0.6);
    }

    @Test
    void inAGustOnlyTheFallbackPassesTheInputLimit() {
        Result result = run("gust");

        assertThat(result.controllers().getFirst().relaxedRuns())
                .isEqualTo(result.controllers().getLast().fallbackRuns())
                .isEqualTo(1000);
        assertThat(violations(result, 0).inputRuns()).isZero();
        assertThat(violations(result, 1).inputRuns()).isEqualTo(1);
    }

    @Test
    void onlyOffsetFreeControlReachesTheSetPoint() {
        Result result = run("weak-actuator");

        assertThat(result.trajectories()
                        .getFirst()
                        .outputs()
                        .getFirst()
                        .median()
                        .get(160))
                .isLessThan(92);
        assertThat(result.trajectories().getLast().outputs().getFirst().median().get(160))
                .isCloseTo(100, within(0.2));
        assertThat(cost(result, 1)).isLessThan(cost(result, 0));
    }

    @Test
    void theReactorIsFineOnItsModelAndRunsAwayOnItsEquations() {
        Result onEquations = run("reactor");
        Result onModel = runOnModel("reactor");

        assertThat(onModel.warnings()).isEmpty();
        assertThat(onModel.controllers().getFirst().certified()).isTrue();
        assertThat(violations(onModel, 0).limits().getFirst().maxExcess()).isLessThan(1);
        assertThat(violations(onEquations, 0).limits().getFirst().maxExcess()).isGreaterThan(100);
        assertThat(violations(onEquations, 0).stateRuns()).isGreaterThan(0.95);
        assertThat(cost(onEquations, 0)).isGreaterThan(5 * cost(onModel, 0));
    }

    @Test
    void theRemedyKeepsTheReactorFromRunningAway() {
        Result before = run("reactor");
        Experiment remedy = before.warnings().stream()
                .flatMap(warning -> Warnings.remedies(experiment("reactor"), before.controllers(), warning).stream())
                .findFirst()
                .orElseThrow()
                .experiment();
        // The runaway comes within these steps, and a higher risk takes fewer runs to find.
        Result after = Samples.result(remedy.withSimulation(remedy.simulation().withSteps(20))
                .withCalibration(new CalibrationSpec(0.1, remedy.calibration().measure())));

        assertThat(violations(after, 0).stateRuns()).isBetween(0.05, 0.15);
        assertThat(after.trajectories().getFirst().states().getLast().median().max(0))
                .isLessThan(355);
    }

    @Test
    void onlyOffsetFreeControlKeepsTheTankFromOverflowing() {
        Result result = run("four-tanks");

        assertThat(violations(result, 0).stateRuns()).isBetween(0.28, 0.4);
        assertThat(violations(result, 1).stateRuns()).isZero();
        assertThat(violations(runOnModel("four-tanks"), 0).stateRuns()).isZero();
    }

    @Test
    void theCartHitsTheWallMoreOftenOnItsEquations() {
        Result onEquations = run("pendulum");
        Result onModel = runOnModel("pendulum");

        for (int c = 0; c < 2; c++) {
            assertThat(violations(onEquations, c).stateRuns())
                    .isGreaterThan(violations(onModel, c).stateRuns() + 0.05);
        }
    }

    @ParameterizedTest
    @CsvSource({"battery, -3.72, 0.055", "night-tariff, 4.17, 0.048"})
    void calibrationSaysWhatALowerRiskCostsInMoney(String slug, double bill, double more) {
        Result result = run(slug);

        assertThat(result.warnings()).isEmpty();
        assertThat(result.controllers()).allMatch(controller -> controller.failedSolves() == 0);
        assertThat(cost(result, 0)).isCloseTo(bill, within(0.01)).isGreaterThan(cost(result, 1));
        assertThat(1 - violations(result, 0).cleanRuns()).isBetween(0.07, 0.13);
        assertThat(Conclusion.of(result).detail()).contains("would cost MS-SMPC about " + more + " € more.");
    }

    private static Result runOnModel(String slug) {
        Experiment example = experiment(slug);
        return Samples.result(example.withSimulation(example.simulation().withLinearised(true)));
    }

    private static void assertSameCost(Result result) {
        assertThat(result.controllers())
                .allSatisfy(controller ->
                        assertThat(controller.cost().mean()).isCloseTo(cost(result, 0), withinPercentage(1e-4)));
    }

    private static Experiment experiment(String slug) {
        return Examples.find(slug).orElseThrow().experiment();
    }

    private static Result run(String slug) {
        return Samples.result(experiment(slug));
    }

    private static double cost(Result result, int controller) {
        return result.controllers().get(controller).cost().mean();
    }

    private static Violations violations(Result result, int controller) {
        return result.controllers().get(controller).violations();
    }

    private static List<Audit.Finding> findings(Result result, int controller) {
        return result.controllers().get(controller).audit().findings();
    }
}
