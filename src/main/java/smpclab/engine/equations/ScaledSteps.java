package smpclab.engine.equations;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import smpclab.engine.equations.Tape.Step;

/**
 * Steps of a tape with each product taken into the step that uses it. About half of all steps are products, and to pass a
 * value on costs more than to multiply. The bits stay the same.
 */
final class ScaledSteps {
    /** values[target] = operation(values[a]·values[aFactor], values[b]·values[bFactor]). */
    private record Scaled(Operation operation, int a, int aFactor, int b, int bFactor, int target) {}

    private final Scaled[] steps;

    /** The results are the values that are read afterwards, and {@code one} is the number of a value of 1. */
    ScaledSteps(Step[] plain, int[] results, int one) {
        Map<Integer, Step> products = new HashMap<>();
        Arrays.stream(plain)
                .filter(step -> step.operation() == Operation.MULTIPLY)
                .forEach(step -> products.put(step.target(), step));
        Set<Integer> needed = Arrays.stream(results).boxed().collect(Collectors.toSet());
        Deque<Scaled> kept = new ArrayDeque<>();
        for (Step step : Arrays.asList(plain).reversed()) {
            if (needed.contains(step.target())) {
                Step a = products.getOrDefault(step.first(), new Step(Operation.MULTIPLY, step.first(), one, -1));
                Step b = products.getOrDefault(step.second(), new Step(Operation.MULTIPLY, step.second(), one, -1));
                kept.addFirst(
                        new Scaled(step.operation(), a.first(), a.second(), b.first(), b.second(), step.target()));
                needed.addAll(Arrays.asList(a.first(), a.second(), b.first(), b.second()));
            }
        }
        steps = kept.toArray(Scaled[]::new);
    }

    void run(double[] values) {
        for (Scaled step : steps) {
            values[step.target] =
                    step.operation.apply(values[step.a] * values[step.aFactor], values[step.b] * values[step.bFactor]);
        }
    }
}
