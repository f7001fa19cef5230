package smpclab.engine.simulation;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import smpclab.engine.algebra.Matrix;
import smpclab.engine.algebra.Vector;
import smpclab.engine.control.Controller;
import smpclab.engine.control.Estimate;
import smpclab.engine.control.ScaledModel;
import smpclab.engine.model.Experiment;
import smpclab.engine.model.Side;
import smpclab.engine.result.Trajectories;
import smpclab.engine.solver.Lanes;
import smpclab.engine.solver.PackedMatrix;

/** One controller's signals in the sampled runs: by kept step, the deviations x and y, then u, its change and Δr. NaN is no value. */
final class Traces {
    private static final int DRAWN_RUNS = 25;
    /** How many states the drawn runs may have together. */
    private static final int DRAWN_BUDGET = 30_000;

    private static final MathContext FLOAT_DIGITS = new MathContext(7);

    private final ScaledModel model;
    private final Sampling sampling;
    private final int n;
    private final int m;
    private final int inputsAt;
    private final int ratesAt;
    private final int width;
    private final PackedMatrix fromState;
    private final PackedMatrix fromInput;
    private final List<float[]> runs = new ArrayList<>();

    Traces(ScaledModel model, Sampling sampling) {
        this.model = model;
        this.sampling = sampling;
        n = model.n();
        m = model.m();
        Experiment experiment = model.experiment();
        inputsAt = n + outputCount(experiment);
        ratesAt = inputsAt + m;
        width = ratesAt + rateCount(experiment) + 1;
        Matrix states = model.fromScaled(Side.STATE);
        fromState = PackedMatrix.of(
                inputsAt > n ? states.above(experiment.plant().outputMatrix().times(states)) : states);
        fromInput = PackedMatrix.of(model.fromScaled(Side.INPUT));
    }

    static int outputCount(Experiment experiment) {
        return experiment.plant().c() == null ? 0 : experiment.plant().c().rows();
    }

    static int rateCount(Experiment experiment) {
        return experiment.usesRates() ? experiment.plant().inputCount() : 0;
    }

    /** Makes room for the runs in the first lanes of a loop, and listens to them. */
    StepListener nextRuns(int count, int lanes) {
        float[][] next = new float[count][sampling.points() * width];
        for (float[] run : next) {
            Arrays.fill(run, Float.NaN);
            runs.add(run);
        }
        return new Listener(next, new double[width][lanes]);
    }

    private final class Listener implements StepListener {
        private final float[][] traced;
        private final double[][] values;

        Listener(float[][] traced, double[][] values) {
            this.traced = traced;
            this.values = values;
        }

        @Override
        public void states(int k, TruePlant plant, Estimate estimate) {
            fromState.multiply(plant.x, values, 0);
            keep(k, plant, 0, inputsAt);
        }

        @Override
        public void inputs(int k, TruePlant plant, Estimate estimate, Controller controller) {
            fromInput.multiply(plant.u, values, inputsAt);
            for (int i = 0; ratesAt + i < width - 1; i++) {
                double[] rate = values[ratesAt + i];
                fromInput.multiplyRow(i, estimate.lastInput, rate);
                Lanes.combine(1, values[inputsAt + i], -1, rate, rate);
            }
            values[width - 1] = controller.deltaR();
            keep(k, plant, inputsAt, width);
        }

        private void keep(int k, TruePlant plant, int from, int to) {
            int point = sampling.point(k);
            for (int lane = 0; point >= 0 && lane < traced.length; lane++) {
                for (int i = from; i < to && !Double.isNaN(plant.x[0][lane]); i++) {
                    traced[lane][point * width + i] =
                            (float) Math.clamp(values[i][lane], -Float.MAX_VALUE, Float.MAX_VALUE);
                }
            }
        }
    }

    void write(DataOutput out) throws IOException {
        out.writeInt(runs.size());
        ByteBuffer bytes = ByteBuffer.allocate(Float.BYTES * sampling.points() * width);
        for (float[] run : runs) {
            bytes.asFloatBuffer().put(run);
            out.write(bytes.array());
        }
    }

    void merge(DataInput in) throws IOException {
        byte[] bytes = new byte[Float.BYTES * sampling.points() * width];
        for (int left = in.readInt(); left > 0; left--) {
            in.readFully(bytes);
            float[] run = new float[sampling.points() * width];
            ByteBuffer.wrap(bytes).asFloatBuffer().get(run);
            runs.add(run);
        }
    }

    Trajectories summary(String controller) {
        int drawn = Math.clamp(DRAWN_BUDGET / ((long) sampling.points() * n), 1, DRAWN_RUNS);
        return new Trajectories(
                controller,
                runs.size(),
                IntStream.range(0, sampling.points())
                        .map(sampling::step)
                        .boxed()
                        .toList(),
                bands(0, model.origin(Side.STATE)),
                bands(inputsAt, model.origin(Side.INPUT)),
                band(width - 1, 0),
                percentile(columns(width - 1), 0, 100),
                runs.stream().limit(drawn).map(this::states).toList(),
                inputsAt == n
                        ? null
                        : bands(n, model.experiment().plant().outputMatrix().times(model.origin(Side.STATE))),
                ratesAt == width - 1 ? null : bands(ratesAt, model.origin(Side.RATE)));
    }

    private List<Trajectories.Band> bands(int first, Vector origin) {
        return IntStream.range(0, origin.size())
                .mapToObj(i -> band(first + i, origin.get(i)))
                .toList();
    }

    private Trajectories.Band band(int signal, double origin) {
        List<float[]> columns = columns(signal);
        return new Trajectories.Band(
                percentile(columns, origin, 5),
                percentile(columns, origin, 25),
                percentile(columns, origin, 50),
                percentile(columns, origin, 75),
                percentile(columns, origin, 95));
    }

    /** A signal's sorted values at each kept step that has any. */
    private List<float[]> columns(int signal) {
        return IntStream.range(0, sampling.points())
                .mapToObj(point -> sorted(point * width + signal))
                .filter(column -> column.length > 0)
                .toList();
    }

    private static Vector percentile(List<float[]> columns, double origin, int percent) {
        return Vector.of(columns.size(), i -> absolute(origin, quantile(columns.get(i), percent / 100.0)));
    }

    private float[] sorted(int at) {
        float[] column = new float[runs.size()];
        int count = 0;
        for (float[] run : runs) {
            if (!Float.isNaN(run[at])) {
                column[count++] = run[at];
            }
        }
        Arrays.sort(column, 0, count);
        return Arrays.copyOf(column, count);
    }

    private static double quantile(float[] sorted, double probability) {
        double rank = probability * (sorted.length - 1);
        double below = sorted[(int) Math.floor(rank)];
        return below + (rank - Math.floor(rank)) * (sorted[(int) Math.ceil(rank)] - below);
    }

    private Matrix states(float[] run) {
        int points = (int) IntStream.range(0, sampling.points())
                .filter(point -> !Float.isNaN(run[point * width]))
                .count();
        Vector origin = model.origin(Side.STATE);
        return Matrix.of(points, n, (point, i) -> absolute(origin.get(i), run[point * width + i]));
    }

    /** Keeps only the digits that a float has, so that files do not carry its binary noise. */
    private static double absolute(double origin, double deviation) {
        return BigDecimal.valueOf(deviation)
                .round(FLOAT_DIGITS)
                .add(BigDecimal.valueOf(origin))
                .doubleValue();
    }
}
