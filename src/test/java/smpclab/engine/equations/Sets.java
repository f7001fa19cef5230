package smpclab.engine.equations;

import java.util.List;

/** Equations to test with. */
final class Sets {
    private Sets() {}

    /** With the states angle and speed, the input torque, and the parameter mass = 2. */
    static ParsedEquations arm(String first) {
        return new ParsedEquations(new EquationSet(
                List.of("angle", "speed"),
                List.of("torque"),
                List.of(),
                List.of(new Parameter("mass", 2, null)),
                List.of(),
                List.of(first, "0")));
    }

    /** With numbered signals. */
    static EquationSystem system(String... lines) {
        return new ParsedEquations(
                        new EquationSet(List.of(), List.of(), List.of(), List.of(), List.of(), List.of(lines)))
                .compile();
    }
}
