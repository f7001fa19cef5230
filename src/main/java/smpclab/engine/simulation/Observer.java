package smpclab.engine.simulation;

import java.util.Arrays;
import java.util.stream.Stream;
import smpclab.engine.algebra.Matrix;
import smpclab.engine.control.Estimate;
import smpclab.engine.control.ScaledModel;
import smpclab.engine.design.KalmanFilter;
import smpclab.engine.model.Side;
import smpclab.engine.solver.Lanes;
import smpclab.engine.solver.PackedMatrix;

/**
 * What a controller learns of the true plant, in {@link Lanes}. After each step:
 *
 * <pre>
 * p  = A·x̂ + B·u + E·d + b̂
 * x̂⁺ = p + L·(M·x⁺ + ν − M·p),   or x⁺ itself without a sensor
 * b̂⁺ = b̂ + α·(x̂⁺ − p)
 * </pre>
 */
final class Observer {
    final Estimate estimate;

    private final ScaledModel model;
    private final int n;
    private final double alpha;
    private final PackedMatrix ab;
    private final PackedMatrix sensor;
    private final PackedMatrix gain;
    private final double[][] innovation;
    private final double[][] predicted;
    private final double[][] gap;
    private final double[] work;

    /** The estimate's (x̂, u). */
    private final double[][] xu;

    /** @param alpha 0 for no estimate of a constant disturbance */
    Observer(ScaledModel model, double alpha, int lanes) {
        this.model = model;
        this.alpha = alpha;
        KalmanFilter filter = model.design().filter();
        n = model.n();
        estimate = new Estimate(model, lanes);
        ab = PackedMatrix.of(model.ab());
        sensor = PackedMatrix.of(
                filter == null ? Matrix.zeros(0, n) : filter.sensor().times(model.fromScaled(Side.STATE)));
        gain = PackedMatrix.of(
                filter == null ? Matrix.zeros(n, 0) : model.toState().times(filter.gain()));
        innovation = new double[sensor.rows()][lanes];
        predicted = new double[filter == null && alpha == 0 ? 0 : n][lanes];
        gap = new double[predicted.length][lanes];
        work = new double[lanes];
        xu = Stream.concat(Arrays.stream(estimate.state), Arrays.stream(estimate.lastInput))
                .toArray(double[][]::new);
    }

    void start() {
        estimate.reset(model);
    }

    /** Follows the plant, which has just moved on from step k. */
    void update(int k, TruePlant plant, RunNoise noise) {
        double[][] state = estimate.state;
        Lanes.copy(plant.u, estimate.lastInput);
        if (predicted.length > 0) {
            predict(k);
        }
        if (innovation.length > 0) {
            correct(plant, noise);
        } else {
            Lanes.copy(plant.x, state);
        }
        for (int i = 0; alpha > 0 && i < n; i++) {
            Lanes.combine(1, state[i], -1, predicted[i], work);
            Lanes.add(alpha, work, estimate.bias[i]);
        }
    }

    private void predict(int k) {
        ab.multiply(xu, predicted, 0);
        double[] drift = model.timeline().at(k).drift;
        for (int i = 0; i < n; i++) {
            Lanes.shift(estimate.bias[i], drift[i], work);
            Lanes.add(1, work, predicted[i]);
        }
    }

    private void correct(TruePlant plant, RunNoise noise) {
        for (int i = 0; i < n; i++) {
            Lanes.combine(1, plant.x[i], -1, predicted[i], gap[i]);
        }
        Lanes.copy(noise.sensor, innovation);
        sensor.multiplyAdd(gap, innovation, work);
        Lanes.copy(predicted, estimate.state);
        gain.multiplyAdd(innovation, estimate.state, work);
    }
}
