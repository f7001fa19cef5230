package smpclab.engine.design;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import org.ojalgo.matrix.MatrixR064;
import org.ojalgo.matrix.store.RawStore;
import smpclab.engine.algebra.Decompositions;
import smpclab.engine.algebra.Matrix;
import smpclab.engine.algebra.Vector;
import smpclab.engine.model.DesignSpec;
import smpclab.engine.model.DesignSpec.TubeKind;
import smpclab.engine.model.Experiment;
import smpclab.engine.model.Scheme;
import smpclab.engine.result.ControllerResult;
import smpclab.engine.study.Study;
import smpclab.formats.ExperimentFile;
import smpclab.formats.PaperOptions;

class DesignPropertiesTest {
    private static final double ROUNDING = 1e-6;

    @Property(tries = 120, seed = "1", shrinking = ShrinkingMode.OFF)
    void anAutomaticDesignMeetsItsOwnInequalities(@ForAll Random random) {
        Experiment experiment = any(random);
        Design design = Designer.design(experiment);
        Matrix wx = design.wx();
        double lambda = design.lambda();

        assertWithin(design.closedLoop().congruence(wx), wx.times(lambda * lambda));
        assertThat(design.pinned().wu() == null).isEqualTo(Double.isInfinite(design.ru()));
        if (design.inputFactor().rows() > 0) {
            Matrix inputs = design.inputFactor().times(design.k()).congruence(wx);
            assertWithin(inputs, Matrix.identity(inputs.rows()));
        }
        // Whatever its kind, the tube must hold the error's true covariance, and the terminal cost must fall.
        Matrix error = Matrix.zeros(wx.rows(), wx.rows());
        for (int t = 1; t <= 150; t++) {
            error = design.closedLoop()
                    .congruence(error)
                    .plus(experiment.plant().noise().covariance());
            if (t < 4 || t % 50 == 0) {
                assertWithin(error, wx.times(Math.pow(design.tube().sigma(t), 2)));
                assertThat(design.tube().sigma(t)).isLessThan(1 + ROUNDING);
            }
        }
        Matrix stage = experiment
                .design()
                .q()
                .plus(design.k().transpose().congruence(experiment.design().r()));
        assertWithin(design.closedLoop().transpose().congruence(design.p()).plus(stage), design.p());
        assertThat(KnownDesigns.failed(design)).isSubsetOf("fit");
    }

    @Property(tries = 100, seed = "2", shrinking = ShrinkingMode.OFF)
    void theGainSolvesRiccatisEquation(@ForAll Random random) {
        Experiment experiment = any(random);
        Loop loop = Loop.of(DesignInput.of(experiment));
        Matrix bp = loop.plant().b().transpose().times(loop.costToGo());

        Matrix residual = experiment.design().r().times(loop.k()).plus(bp.times(loop.closed()));

        assertThat(loop.slowestPole()).isLessThan(1);
        assertThat(residual.largestMagnitude()).isLessThan(1e-9 * bp.largestMagnitude());
    }

    @Property(tries = 60, seed = "3", shrinking = ShrinkingMode.OFF)
    void thePinnedDesignGivesTheSameBitsFromAFile(@ForAll Random random) {
        Experiment experiment = any(random);
        Design design = Designer.design(experiment);

        Design again =
                Designer.design(ExperimentFile.read(ExperimentFile.write(experiment.withDesign(design.pinned()))));

        assertThat(again)
                .usingRecursiveComparison()
                .withComparatorForType(Double::compare, Double.class)
                .ignoringFields("tube")
                .isEqualTo(design);
        assertThat(again.tube().sigma(7)).isEqualTo(design.tube().sigma(7));
    }

    @Property(tries = 60, seed = "4", shrinking = ShrinkingMode.OFF)
    void aChangeOfUnitsLeavesTheDesignEquivalent(@ForAll Random random) {
        Experiment experiment = any(random);
        Vector states = units(random, experiment.plant().stateCount());
        Design design = Designer.design(experiment);

        Design other = Designer.design(RandomExperiments.inUnits(
                experiment, states, units(random, experiment.plant().inputCount())));

        assertThat(other.tube().kind()).isEqualTo(design.tube().kind());
        assertThat(other.lambda()).isCloseTo(design.lambda(), within(1e-9));
        assertThat(1 / other.rN()).isCloseTo(1 / design.rN(), within(1e-5 / design.rN()));
        assertThat(other.defaultMu(PaperOptions.of(Scheme.MS_SMPC, "MS-SMPC")))
                .isCloseTo(design.defaultMu(PaperOptions.of(Scheme.MS_SMPC, "MS-SMPC")), withinPercentage(0.01));
        for (int i = 0; i < states.size(); i++) {
            assertThat(other.wx().get(i, i) / states.get(i) / states.get(i))
                    .isCloseTo(design.wx().get(i, i), withinPercentage(0.01));
        }
    }

    @Property(tries = 30, seed = "5", shrinking = ShrinkingMode.OFF)
    void aChangeOfUnitsLeavesTheCostsAsTheyWere(@ForAll Random random) {
        assertCostsIgnoreUnits(any(random), random);
    }

    @Property(tries = 60, seed = "7", shrinking = ShrinkingMode.OFF)
    void soItDoesWhereStatesHaveNoNoiseWeightOrLimit(@ForAll Random random) {
        assertCostsIgnoreUnits(withAnyTube(RandomExperiments.withIdleStates(random), random), random);
    }

    private static void assertCostsIgnoreUnits(Experiment experiment, Random random) {
        Experiment changed = RandomExperiments.inUnits(
                experiment,
                units(random, experiment.plant().stateCount()),
                units(random, experiment.plant().inputCount()));

        List<ControllerResult> before = Study.run(experiment).controllers();
        List<ControllerResult> after = Study.run(changed).controllers();

        assertThat(before.getFirst().cost()).isNotNull();
        for (int i = 0; i < before.size(); i++) {
            assertThat(after.get(i).status()).isEqualTo(before.get(i).status());
            if (before.get(i).cost() != null) {
                assertThat(after.get(i).cost().mean())
                        .isCloseTo(before.get(i).cost().mean(), withinPercentage(0.001));
            }
        }
    }

    @Property(tries = 60, seed = "6", shrinking = ShrinkingMode.OFF)
    void anyPartOfACertifiedDesignLeadsToACertifiedOne(@ForAll Random random) {
        Experiment experiment = any(random);
        Design whole = Designer.design(experiment);
        DesignSpec all = whole.pinned();
        DesignSpec part = all.withK(random.nextBoolean() ? all.k() : null)
                .withTube(
                        all.tube(),
                        random.nextBoolean() ? all.lambda() : null,
                        random.nextBoolean() ? all.wx() : null,
                        random.nextBoolean() && all.wu() != null ? all.wu().times(1.02) : null);

        Design design = Designer.design(experiment.withDesign(part));

        assertThat(KnownDesigns.failed(design))
                .isSubsetOf(whole.rN() < 1.02 * whole.rho() ? List.of("fit") : List.of());
        assertThat(design.pinned())
                .usingRecursiveComparison()
                .ignoringExpectedNullFields()
                .isEqualTo(part);
    }

    private static Experiment any(Random random) {
        return withAnyTube(RandomExperiments.any(random, 1 + random.nextInt(6), 1 + random.nextInt(3)), random);
    }

    private static Experiment withAnyTube(Experiment experiment, Random random) {
        TubeKind kind = List.of(TubeKind.values()).get(random.nextInt(3));
        return experiment.withDesign(experiment.design().withTube(kind, null, null, null));
    }

    private static Vector units(Random random, int size) {
        return Vector.of(size, i -> Math.pow(10, 12 * random.nextDouble() - 6));
    }

    /** Inner ⪯ outer, by other means than the design's checks: the eigenvalues of outer⁻¹·inner. */
    private static void assertWithin(Matrix inner, Matrix outer) {
        MatrixR064 ratio =
                MatrixR064.FACTORY.copy(RawStore.wrap(outer.toArray())).solve(RawStore.wrap(inner.toArray()));
        assertThat(Decompositions.spectralRadius(Matrix.of(ratio.toRawCopy2D())))
                .isLessThan(1 + ROUNDING);
    }
}
