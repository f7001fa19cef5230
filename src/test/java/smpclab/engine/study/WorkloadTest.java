package smpclab.engine.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import smpclab.engine.algebra.Matrix;
import smpclab.engine.algebra.Vector;
import smpclab.engine.design.RandomExperiments;
import smpclab.engine.model.ControllerSpec;
import smpclab.engine.model.ControllerSpec.Sets;
import smpclab.engine.model.ControllerSpec.Terminal;
import smpclab.engine.model.ControllerSpec.Tightening;
import smpclab.engine.model.DesignSpec;
import smpclab.engine.model.Experiment;
import smpclab.engine.model.Limits;
import smpclab.engine.model.Scheme;
import smpclab.engine.model.SweepAxis;
import smpclab.engine.validation.InvalidInputException;
import smpclab.formats.Examples;
import smpclab.formats.Sweeps;

/** The estimates, against times and heaps that were measured. */
class WorkloadTest {
    private static final double GIGABYTE = 1 << 30;

    @Test
    void sampledMarginsTakeLongestWhereTheyMustSettleAndASlowLoopIsCutShort() {
        ControllerSpec sampled = Scheme.MS_SMPC.named("MS").withTightening(Tightening.SAMPLED);

        assertThat(of(doubleIntegrator(0.001, sampled)).designSeconds()).isBetween(0.2, 0.8);
        assertThat(of(doubleIntegrator(0.1, sampled)).designSeconds()).isBetween(0.3, 1.3);
        assertThat(of(doubleIntegrator(0.001, sampled.withTerminal(Terminal.NONE)))
                        .designSeconds())
                .isBetween(0.08, 0.4);
    }

    @Test
    void aSweepDesignsAgainOnlyWhereTheDesignChanges() {
        Experiment large = fortyStates(80, 10, 1);
        Vector values = Vector.of(400, i -> 0.01 + i / 2000.0);

        assertThat(of(large.withSweep(List.of(new SweepAxis("design.epsilon", values))))
                        .estimatedSeconds())
                .isBetween(600.0, 3600.0);
        assertThat(of(large.withSweep(List.of(new SweepAxis("simulation.x0[1]", values))))
                        .designSeconds())
                .isLessThan(60);
    }

    /** The µs were measured on plants of these sizes, with limits that were sometimes active, and nearly always. */
    @ParameterizedTest
    @CsvSource({"2, 1, 100, 10, 2.5, 20", "2, 1, 460, 30, 31, 550", "4, 2, 460, 20, 56, 810", "12, 4, 460, 30, 31, 2800"
    })
    void aStepTakesLongerWithEachRowOfAPolytope(int n, int m, int rows, int horizon, double least, double most) {
        Experiment experiment = withRows(n, m, rows, horizon, 1);
        Workload work = of(experiment);

        assertThat(1e6 * work.runSeconds() / work.steps()).isBetween(Math.max(least, most / 10), most);
    }

    @Test
    void rowsShortenTheChunksOnlyWhereThePlansTestMoreThanABoxHas() {
        Experiment many = withRows(4, 2, 460, 20, 1);
        many = many.withSimulation(many.simulation().withRuns(1_000_000));
        Experiment box = many.withPlant(many.plant().withStateLimits(RandomExperiments.box(4, 1)));
        Experiment free = many.withPlant(many.plant().withStateLimits(Limits.none(4)));
        Experiment ellipsoids = many.withEachController(
                each -> each.withTightening(Tightening.JOINT).withSets(Sets.ELLIPSOID));

        assertThat(Chunks.of(box)).isEqualTo(Chunks.of(free));
        assertThat(Chunks.of(many).size()).isLessThan(Chunks.of(box).size() / 30);
        assertThat(Chunks.of(ellipsoids).size()).isGreaterThan(Chunks.of(box).size() / 3);
    }

    @Test
    void refusesWhatDoesNotFitTheHeapAndUsesFewerThreadsWhereThatHelps() {
        HeapNeed heap = of(fortyStates(460, 200, 12)).heap();

        assertThatThrownBy(() -> heap.require(GIGABYTE, 1))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContainingAll("room for 1,024 MB", "shorter design.horizon", "-Xmx");
        int threads = heap.threadsWithin(2 * GIGABYTE, 64);
        assertThat(threads).isBetween(2, 16);
        heap.require(2 * GIGABYTE, threads);
        assertThatThrownBy(() -> heap.require(2 * GIGABYTE, threads + 1)).isInstanceOf(InvalidInputException.class);
    }

    @Test
    void everyExampleFitsASmallLab() {
        assertThat(Examples.all())
                .allSatisfy(example -> of(example.experiment()).heap().require(GIGABYTE / 8, 8));
    }

    private static Workload of(Experiment experiment) {
        return Workload.of(experiment, Sweeps.points(experiment));
    }

    private static Experiment doubleIntegrator(double sampleTime, ControllerSpec controller) {
        return RandomExperiments.of(
                        Matrix.of(new double[][] {{1, sampleTime}, {0, 1}}),
                        Matrix.of(new double[][] {{sampleTime * sampleTime / 2}, {sampleTime}}),
                        Matrix.identity(2).times(1e-5 * sampleTime),
                        RandomExperiments.box(2, 5),
                        RandomExperiments.box(1, 5))
                .withControllers(List.of(controller))
                .withDesign(DesignSpec.of(Matrix.identity(2), Matrix.identity(1), 10, 0.001));
    }

    private static Experiment fortyStates(int rows, int horizon, int controllers) {
        return withRows(40, 20, rows, horizon, controllers);
    }

    private static Experiment withRows(int n, int m, int rows, int horizon, int controllers) {
        Random random = new Random(1);
        Experiment plain = RandomExperiments.of(
                Matrix.identity(n).times(0.9),
                RandomExperiments.gaussian(random, n, m),
                Matrix.identity(n).times(1e-6),
                RandomExperiments.polytope(random, rows, n),
                RandomExperiments.box(m, 1));
        return plain.withDesign(plain.design().withHorizon(horizon))
                .withControllers(IntStream.range(0, controllers)
                        .mapToObj(i -> Scheme.MS_SMPC.named("MS " + i).withTerminal(Terminal.NONE))
                        .toList());
    }
}
