package smpclab.engine.equations;

import java.util.List;

/**
 * Equations as the user gave them, valid or not. A list of names may be empty: those signals are then numbered.
 *
 * @param lines for each state, its derivative or its next value
 */
public record EquationSet(
        List<String> states,
        List<String> inputs,
        List<String> disturbances,
        List<Parameter> parameters,
        List<Term> terms,
        List<String> lines) {

    public EquationSet {
        states = List.copyOf(states);
        inputs = List.copyOf(inputs);
        disturbances = List.copyOf(disturbances);
        parameters = List.copyOf(parameters);
        terms = List.copyOf(terms);
        lines = List.copyOf(lines);
    }
}
