package smpclab.engine.simulation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import smpclab.engine.algebra.Matrix;
import smpclab.engine.control.ScaledModel;
import smpclab.engine.design.KalmanFilter;
import smpclab.engine.equations.EquationSystem;
import smpclab.engine.equations.Parameter;
import smpclab.engine.model.Noise;
import smpclab.engine.model.SimulationSpec;
import smpclab.engine.noise.NoiseModel;
import smpclab.engine.noise.NoiseSource;
import smpclab.engine.noise.ParameterSource;
import smpclab.engine.solver.Lanes;

/**
 * All that is random in consecutive runs in {@link Lanes}: w, the sensor's ν, the error of the start and the uncertain
 * parameters. Until it is started there is no noise, and the parameters are the model's. One thread uses it.
 */
final class RunNoise {
    /** Each part has a stream of its own, so that it leaves the others as they are. */
    private static final long SENSOR_STREAM = 0x73656e736f72L << 16;

    private static final long START_STREAM = 0x7374617274L << 24;
    private static final long PARAMETER_STREAM = 0x706172616dL << 24;

    /** Of the present step, scaled. */
    final double[][] w;

    /** Of the present step, in the readings' units; empty without a sensor. */
    final double[][] sensor;

    /** Scaled. */
    final double[][] startError;

    /** By lane, those that have a range; empty unless the runs meet the equations. */
    final double[][] parameters;

    private final List<Part> everyStep = new ArrayList<>();
    private final @Nullable Part start;
    private final ParameterSource parameterSource;
    private final @Nullable Matrix recordedParameters;
    private final int lanes;

    /** The last step that needs noise, in a run or in a plan that is followed. */
    private final int lastStep;

    private int firstRun = -1;

    RunNoise(ScaledModel model, NoiseModel noise, int lanes) {
        this.lanes = lanes;
        SimulationSpec spec = model.experiment().simulation();
        SimulationSpec.Recorded recorded =
                Objects.requireNonNullElse(spec.recorded(), new SimulationSpec.Recorded(null, null, null, null));
        lastStep = Math.max(spec.steps(), model.horizon()) - 1;
        Matrix scaling = model.toState().times(spec.noiseScale());
        everyStep.add(new Part(noise, spec.seed(), recorded.noise(), spec.steps(), scaling));
        w = everyStep.getLast().values;

        KalmanFilter filter = model.design().filter();
        if (filter == null) {
            sensor = new double[0][];
            start = null;
            startError = new double[model.n()][lanes];
        } else {
            Matrix same = Matrix.identity(filter.sensor().rows());
            NoiseModel ofReadings = NoiseModel.of(Noise.gaussian(filter.sensorCovariance()), same);
            NoiseModel ofStart = NoiseModel.of(Noise.gaussian(filter.errorCovariance()), model.toState());
            everyStep.add(
                    new Part(ofReadings, spec.seed() ^ SENSOR_STREAM, recorded.sensorNoise(), spec.steps(), same));
            sensor = everyStep.getLast().values;
            start = new Part(ofStart, spec.seed() ^ START_STREAM, recorded.startError(), 1, model.toState());
            startError = start.values;
        }

        EquationSystem equations = model.experiment().trueEquations();
        List<Parameter> uncertain = equations == null ? List.of() : equations.uncertain();
        parameterSource = new ParameterSource(uncertain, spec.seed() ^ PARAMETER_STREAM);
        recordedParameters = recorded.parameters();
        parameters = new double[lanes][];
        Arrays.setAll(
                parameters,
                lane -> uncertain.stream().mapToDouble(Parameter::value).toArray());
    }

    /** Draws what is fixed at the start, with this run in lane 0. */
    void start(int firstRun) {
        this.firstRun = firstRun;
        everyStep.forEach(part -> part.source.start(firstRun, 1));
        if (start != null) {
            start.source.start(firstRun, 1);
            start.draw(0);
        }
        for (int lane = 0; lane < lanes && parameters[lane].length > 0; lane++) {
            if (recordedParameters == null) {
                parameterSource.draw(firstRun + lane, parameters[lane]);
            } else {
                parameters[lane] = recordedParameters.row(firstRun + lane).toArray();
            }
        }
    }

    /** Draws the noise of step k. The steps must come in order. */
    void draw(int k) {
        for (int i = 0; firstRun >= 0 && k <= lastStep && i < everyStep.size(); i++) {
            everyStep.get(i).draw(k);
        }
    }

    /** It is drawn, and then replaced as far as it is recorded. */
    private final class Part {
        final NoiseSource source;
        final double[][] values;

        private final @Nullable Matrix recorded;
        private final int rowsPerRun;

        Part(NoiseModel model, long seed, @Nullable Matrix recorded, int rowsPerRun, Matrix scaling) {
            this.recorded = recorded == null ? null : recorded.times(scaling.transpose());
            this.rowsPerRun = rowsPerRun;
            source = new NoiseSource(model, seed, lanes, 1);
            values = recorded == null ? source.values() : new double[source.values().length][lanes];
        }

        void draw(int k) {
            double[][] drawn = source.next();
            if (recorded != null && k >= rowsPerRun) {
                Lanes.copy(drawn, values);
            } else if (recorded != null) {
                for (int i = 0; i < values.length; i++) {
                    for (int lane = 0; lane < lanes; lane++) {
                        values[i][lane] = recorded.get((firstRun + lane) * rowsPerRun + k, i);
                    }
                }
            }
        }
    }
}
