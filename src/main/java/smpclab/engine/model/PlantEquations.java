package smpclab.engine.model;

import smpclab.engine.equations.EquationSystem;

/**
 * The equations that a plant's matrices and operating point come from.
 *
 * @param givenPoint the operating point as the user gave it, with NaN for what the lab solves for
 */
public record PlantEquations(EquationSystem system, OperatingPoint givenPoint) {
    /** Whether the linear model is exact in every run. */
    public boolean equalTheirModel() {
        return system.isAffine() && system.uncertain().isEmpty();
    }
}
