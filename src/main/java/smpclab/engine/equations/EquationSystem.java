package smpclab.engine.equations;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import smpclab.engine.equations.Tape.Changes;
import smpclab.engine.equations.Tape.Step;

/** f(x, u, d) of valid equations. Threads share it. */
public final class EquationSystem {
    /** Its first values are x, u, d and the parameters that have a range. */
    final Tape tape = new Tape();

    /** By equation, the value that is its result. */
    final int[] results;

    private final EquationSet source;
    private final int inputCount;
    private final int disturbanceCount;

    EquationSystem(ParsedEquations parsed, EquationSet source, Names names) {
        this.source = source;
        int n = parsed.stateCount();
        inputCount = parsed.inputCount();
        disturbanceCount = parsed.disturbanceCount();
        for (int i = 0; i < signalCount(); i++) {
            tape.variable(0, i < n ? Changes.WITH_THE_STATE : Changes.EACH_SAMPLE);
        }
        uncertain().forEach(parameter -> tape.variable(parameter.value(), Changes.EACH_RUN));

        List<Integer> byNumber = new ArrayList<>();
        IntStream.range(0, signalCount()).forEach(byNumber::add);
        int next = signalCount();
        for (Parameter parameter : source.parameters()) {
            byNumber.add(parameter.range() == null ? tape.constant(parameter.value()) : next++);
        }
        ToIntFunction<String> value =
                name -> names.knows(name) ? byNumber.get(names.number(name)) : tape.constant(Math.PI);
        for (int i = 0; i < source.terms().size(); i++) {
            byNumber.add(tape.record(parsed.parsed(ParsedEquations.termPath(i)), value));
        }
        results = new int[n];
        for (int i = 0; i < n; i++) {
            results[i] = tape.record(parsed.parsed(ParsedEquations.path(i)), value);
        }
    }

    public EquationSet source() {
        return source;
    }

    public int stateCount() {
        return source.lines().size();
    }

    public int inputCount() {
        return inputCount;
    }

    /** 0 where the equations have none. */
    public int disturbanceCount() {
        return disturbanceCount;
    }

    int signalCount() {
        return stateCount() + inputCount + disturbanceCount;
    }

    /** The parameters that have a range. */
    public List<Parameter> uncertain() {
        return source.parameters().stream()
                .filter(parameter -> parameter.range() != null)
                .toList();
    }

    /** Whether f is linear in x, u and d, but for a constant. This is told from its form, so sin(x) − sin(x) is not. */
    public boolean isAffine() {
        return Arrays.stream(results).allMatch(tape::isAffine);
    }

    /** How many one evaluation takes. */
    public int operationCount() {
        return tape.steps().size();
    }

    /** The steps that depend on the state, or else the others. */
    Step[] steps(boolean ofState) {
        return tape.steps().stream()
                .filter(step -> (tape.changes(step.target()) == Changes.WITH_THE_STATE) == ofState)
                .toArray(Step[]::new);
    }

    /** The names of the signals are the plant's, which compares them itself. */
    private List<Object> identity() {
        return List.of(source.parameters(), source.terms(), source.lines());
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof EquationSystem system && identity().equals(system.identity());
    }

    @Override
    public int hashCode() {
        return identity().hashCode();
    }

    @Override
    public String toString() {
        return identity().toString();
    }
}
