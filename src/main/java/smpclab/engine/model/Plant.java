package smpclab.engine.model;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** x⁺ = Ax + Bu + w, or ẋ = Ax + Bu where it is continuous, as the user gave it. */
public record Plant(
        String name,
        Matrix a,
        Matrix b,
        boolean continuous,
        @Nullable Double sampleTime,
        List<Signal> states,
        List<Signal> inputs,
        OperatingPoint operatingPoint,
        Noise noise,
        Limits stateLimits,
        Limits inputLimits) {

    public Plant {
        states = List.copyOf(states);
        inputs = List.copyOf(inputs);
    }

    public int stateCount() {
        return a.rows();
    }

    public int inputCount() {
        return b.columns();
    }
}
