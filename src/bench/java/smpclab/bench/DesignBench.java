package smpclab.bench;

import java.lang.management.ManagementFactory;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Random;
import smpclab.bench.engine.Case;
import smpclab.engine.algebra.Matrix;
import smpclab.engine.control.ScaledModel;
import smpclab.engine.design.Design;
import smpclab.engine.design.Designer;
import smpclab.engine.design.RandomExperiments;
import smpclab.engine.model.ControllerSpec;
import smpclab.engine.model.ControllerSpec.Terminal;
import smpclab.engine.model.Experiment;
import smpclab.engine.model.Scheme;
import smpclab.engine.simulation.Simulation;
import smpclab.engine.text.Words;
import smpclab.formats.ExperimentFile;

/** The processor time of an automatic design, by the plant's size and by the tube that comes of it. */
public final class DesignBench {
    private static final double SECONDS_PER_CASE = 2;

    private DesignBench() {}

    public static void main(String[] args) {
        System.out.println("states inputs rows  tube         first (ms)  best (ms)");
        for (int[] size : new int[][] {{2, 1, 4}, {4, 2, 8}, {12, 4, 24}, {24, 8, 100}, {40, 20, 460}}) {
            // The contractive tube, which needs a search for λ, fits under the weaker noise only.
            for (double deviation : new double[] {0.1 / size[0], 0.003 / size[0] / size[0]}) {
                measure(chain(size[0], size[1], size[2], deviation));
            }
        }
        measureMaximalSet();
        measureSampledMargins();
    }

    /** The errors of a fast loop take thousands of steps to die out, and {@code steady} needs their widest margins. */
    private static void measureSampledMargins() {
        Experiment fast = ExperimentFile.read("""
                {"format": 1,
                 "plant": {"continuous": true, "sampleTime": 0.001, "A": [[0, 1], [0, 0]], "B": [[0], [1]],
                   "noise": {"covariance": [[1e-8, 0], [0, 1e-5]], "distribution": "laplace"},
                   "stateLimits": {"lower": [-1, -1], "upper": [1, 1]}, "inputLimits": {"lower": [-2], "upper": [2]}},
                 "design": {"Q": [[1, 0], [0, 1]], "R": 1, "horizon": 20, "epsilon": 0.001},
                 "controllers": [{"scheme": "ms-smpc", "tightening": "sampled", "terminal": "steady"}],
                 "simulation": {"x0": [0.2, 0], "steps": 20, "runs": 1}}""");
        double start = seconds();
        new Simulation(fast, Designer.design(fast), false);
        System.out.printf(Locale.ROOT, "sampled margins at 1 kHz, with the first plans: %.2f s%n", seconds() - start);
    }

    /** The terminal set of {@code each} with {@code maximal}, on the chain of masses. */
    private static void measureMaximalSet() {
        Experiment chain = Case.CHAIN.experiment();
        ControllerSpec spec = Scheme.MS_SMPC.named("MS-SMPC").withTerminal(Terminal.MAXIMAL);
        Design design = Designer.design(chain);
        for (String attempt : List.of("first", "second", "third")) {
            double start = seconds();
            Matrix rows = new ScaledModel(chain, design).sets().maximalSet(spec).rows();
            System.out.printf(
                    Locale.ROOT,
                    "maximal set at 12 states, %s time: %d rows in %.0f ms%n",
                    attempt,
                    Objects.requireNonNull(rows).rows(),
                    1000 * (seconds() - start));
        }
    }

    private static void measure(Experiment experiment) {
        double first = 0;
        double best = Double.POSITIVE_INFINITY;
        Design design;
        double total = 0;
        do {
            double start = seconds();
            design = Designer.design(experiment);
            double taken = seconds() - start;
            first = total == 0 ? taken : first;
            best = Math.min(best, taken);
            total += taken;
        } while (total < SECONDS_PER_CASE);
        System.out.printf(
                Locale.ROOT,
                "%6d %6d %4d  %-12s %10.1f %10.1f%n",
                experiment.plant().stateCount(),
                experiment.plant().inputCount(),
                design.plant().stateLimits().count()
                        + design.plant().inputLimits().count(),
                Words.keyword(design.tube().kind()),
                1000 * first,
                1000 * best);
    }

    /** Masses in a row, joined by springs, with forces on some of them and a random polytope around all. */
    private static Experiment chain(int n, int m, int rows, double deviation) {
        int masses = n / 2;
        Matrix flow = Matrix.of(n, n, (i, j) -> {
            if (i < masses) {
                return j == i + masses ? 1 : 0;
            }
            int apart = Math.abs(i - masses - j);
            return j >= masses || apart > 1 ? 0 : apart == 0 ? -2 : 1;
        });
        return RandomExperiments.of(
                Matrix.identity(n).plus(0.2, flow).plus(0.02, flow.times(flow)),
                Matrix.of(n, m, (i, j) -> i == masses + j * masses / m ? 0.2 : 0),
                Matrix.identity(n).times(deviation * deviation),
                RandomExperiments.polytope(new Random(1), rows, n),
                RandomExperiments.box(m, 1));
    }

    private static double seconds() {
        return ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime() / 1e9;
    }
}
