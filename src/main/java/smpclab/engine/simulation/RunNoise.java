package smpclab.engine.simulation;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;
import smpclab.engine.algebra.Matrix;
import smpclab.engine.control.ScaledModel;
import smpclab.engine.design.KalmanFilter;
import smpclab.engine.equations.EquationSystem;
import smpclab.engine.model.Noise;
import smpclab.engine.model.SimulationSpec;
import smpclab.engine.noise.NoiseModel;
import smpclab.engine.noise.NoiseSource;
import smpclab.engine.noise.ParameterSource;

/**
 * All that is random in one run: w, the sensor's ν, the error of the start and the uncertain parameters. One thread uses
 * it, run after run.
 */
final class RunNoise {
    /** Each part has a stream of its own, so that it leaves the others as they are. */
    private static final long SENSOR_STREAM = 0x73656e736f72L << 16;

    private static final long START_STREAM = 0x7374617274L << 24;
    private static final long PARAMETER_STREAM = 0x706172616dL << 24;

    /** Scaled, step after step. */
    final double[] w;

    /** In the readings' units, step after step; empty without a sensor. */
    final double[] sensor;

    /** Scaled. */
    final double[] startError;

    /** Those that have a range; empty unless the runs meet the equations. */
    final double[] parameters;

    private final Part[] parts;

    /** Until the first draw there is no noise, and the parameters are the model's. It is long enough for a run, and for a plan that is followed. */
    RunNoise(ScaledModel model, NoiseModel noise) {
        SimulationSpec spec = model.experiment().simulation();
        SimulationSpec.Recorded recorded =
                Objects.requireNonNullElse(spec.recorded(), new SimulationSpec.Recorded(null, null, null, null));
        int steps = Math.max(spec.steps(), model.horizon());
        List<Part> drawn = new ArrayList<>();
        NoiseSource process = new NoiseSource(noise, spec.seed(), steps);
        drawn.add(new Part(
                process::of, recorded.noise(), spec.steps(), model.toState().times(spec.noiseScale())));
        w = process.values();

        KalmanFilter filter = model.design().filter();
        if (filter == null) {
            sensor = new double[0];
            startError = new double[model.n()];
        } else {
            Matrix same = Matrix.identity(filter.sensor().rows());
            NoiseModel ofReadings = NoiseModel.of(Noise.gaussian(filter.sensorCovariance()), same);
            NoiseModel ofStart = NoiseModel.of(Noise.gaussian(filter.errorCovariance()), model.toState());
            NoiseSource readings = new NoiseSource(ofReadings, spec.seed() ^ SENSOR_STREAM, steps);
            NoiseSource start = new NoiseSource(ofStart, spec.seed() ^ START_STREAM, 1);
            drawn.add(new Part(readings::of, recorded.sensorNoise(), spec.steps(), same));
            drawn.add(new Part(start::of, recorded.startError(), 1, model.toState()));
            sensor = readings.values();
            startError = start.values();
        }

        EquationSystem equations = model.experiment().trueEquations();
        if (equations == null) {
            parameters = new double[0];
        } else {
            ParameterSource source = new ParameterSource(equations.uncertain(), spec.seed() ^ PARAMETER_STREAM);
            parameters = source.values();
            drawn.add(new Part(source::of, recorded.parameters(), 1, Matrix.identity(parameters.length)));
        }
        parts = drawn.toArray(Part[]::new);
    }

    void draw(int run) {
        for (Part part : parts) {
            double[] values = part.source.apply(run);
            System.arraycopy(part.recorded, run * part.recordedLength, values, 0, part.recordedLength);
        }
    }

    /** It is drawn, and then overwritten as far as it is recorded. */
    private static final class Part {
        final IntFunction<double[]> source;
        final double[] recorded;
        final int recordedLength;

        Part(IntFunction<double[]> source, @Nullable Matrix rows, int rowsPerRun, Matrix scaling) {
            this.source = source;
            recorded = rows == null
                    ? new double[0]
                    : rows.times(scaling.transpose()).toFlatArray();
            recordedLength = rows == null ? 0 : rowsPerRun * rows.columns();
        }
    }
}
