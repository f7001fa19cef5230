package smpclab.engine.model;

import io.soabase.recordbuilder.core.RecordBuilder;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import smpclab.engine.algebra.Matrix;
import smpclab.engine.algebra.Vector;

/**
 * The Monte Carlo of an experiment.
 *
 * @param x0 the start, in absolute values
 * @param noise the true noise, where it differs from the plant's
 * @param noiseScale multiplies the true noise's standard deviation
 * @param saturate whether inputs are clipped to their box
 * @param u0 the input before the start
 * @param a of the true plant, where it differs from the model's; likewise {@code b}
 * @param disturbance the true d, where it differs from the forecast
 * @param linearised whether the runs meet the model of a plant that has equations
 */
@RecordBuilder
public record SimulationSpec(
        Vector x0,
        int steps,
        int runs,
        long seed,
        @Nullable Noise noise,
        double noiseScale,
        boolean saturate,
        @Nullable Vector u0,
        @Nullable Matrix a,
        @Nullable Matrix b,
        @Nullable List<Schedule.Value> disturbance,
        boolean linearised,
        @Nullable Recorded recorded)
        implements SimulationSpecBuilder.With {

    /**
     * Noise that takes the place of the draws. Row i·steps + k is that of run i at step k, and row i of {@code
     * startError} and of {@code parameters} that of run i. A part that is null is drawn.
     */
    public record Recorded(
            @Nullable Matrix noise,
            @Nullable Matrix sensorNoise,
            @Nullable Matrix startError,
            @Nullable Matrix parameters) {
        public long numbers() {
            return Stream.of(noise, sensorNoise, startError, parameters)
                    .mapToLong(part -> part == null ? 0 : (long) part.rows() * part.columns())
                    .sum();
        }
    }

    public SimulationSpec {
        disturbance = disturbance == null ? null : List.copyOf(disturbance);
    }

    /** Runs that meet the plant's own noise. */
    public static SimulationSpec of(Vector x0, int steps, int runs) {
        return SimulationSpecBuilder.builder()
                .x0(x0)
                .steps(steps)
                .runs(runs)
                .seed(1)
                .noiseScale(1)
                .build();
    }
}
