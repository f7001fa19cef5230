package smpclab.engine.equations;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToIntFunction;
import smpclab.engine.equations.Expression.Call;
import smpclab.engine.equations.Expression.Literal;
import smpclab.engine.equations.Expression.Name;

/**
 * Expressions as a list of operations on numbered values. What is constant is computed at once, and what occurs twice is
 * computed once.
 */
final class Tape {
    /** How often a value changes. */
    enum Changes {
        NEVER,
        EACH_RUN,
        EACH_SAMPLE,
        WITH_THE_STATE
    }

    /** values[target] = operation(values[first], values[second]). With one argument, both are the same. */
    record Step(Operation operation, int first, int second, int target) {}

    /** @param degree as a polynomial in the signals: 0, 1, or 2 for anything else */
    private record Node(double value, Changes changes, int degree) {}

    private final List<Node> nodes = new ArrayList<>();
    private final List<Step> steps = new ArrayList<>();
    private final Map<Double, Integer> constants = new HashMap<>();
    private final Map<Step, Integer> known = new HashMap<>();

    /** A value that is set from outside, and is this until then. */
    int variable(double value, Changes changes) {
        return add(new Node(value, changes, changes == Changes.EACH_RUN ? 0 : 1));
    }

    int constant(double value) {
        return constants.computeIfAbsent(value, absent -> add(new Node(value, Changes.NEVER, 0)));
    }

    int record(Expression expression, ToIntFunction<String> names) {
        return switch (expression) {
            case Literal(double value) -> constant(value);
            case Name name -> names.applyAsInt(name.name());
            case Call(Operation operation, List<Expression> arguments) -> {
                int first = record(arguments.getFirst(), names);
                yield apply(operation, first, operation.arity == 1 ? first : record(arguments.getLast(), names));
            }
        };
    }

    int apply(Operation operation, int first, int second) {
        Node a = nodes.get(first);
        Node b = nodes.get(second);
        Changes changes = a.changes.compareTo(b.changes) > 0 ? a.changes : b.changes;
        if (changes == Changes.NEVER) {
            return constant(operation.apply(a.value, b.value));
        }
        // A parameter of 0 switches its term off, with any kink that the term has.
        if (operation == Operation.MULTIPLY && (is(a, 0) || is(b, 0))) {
            return constant(0);
        }
        // A product is faster, and the reciprocal is computed once a sample.
        if (operation == Operation.DIVIDE && changes == Changes.WITH_THE_STATE && b.changes != changes) {
            return apply(Operation.MULTIPLY, first, apply(operation, constant(1), second));
        }
        // These powers are common, and many times as fast this way.
        if (operation == Operation.POWER && is(b, 0.5)) {
            return apply(Operation.SQRT, first, first);
        }
        if (operation == Operation.POWER && (is(b, 1) || is(b, 2) || is(b, 3) || is(b, 4))) {
            return is(b, 1) ? first : apply(Operation.MULTIPLY, apply(operation, first, constant(b.value - 1)), first);
        }
        return known.computeIfAbsent(new Step(operation, first, second, -1), absent -> {
            steps.add(new Step(operation, first, second, nodes.size()));
            return add(new Node(0, changes, degree(operation, a.degree, b.degree)));
        });
    }

    private static boolean is(Node node, double constant) {
        return node.changes == Changes.NEVER && node.value == constant;
    }

    private static int degree(Operation operation, int a, int b) {
        return switch (operation) {
            case ADD, SUBTRACT, NEGATE -> Math.max(a, b);
            case MULTIPLY -> Math.min(a + b, 2);
            case DIVIDE -> b == 0 ? a : 2;
            default -> a + b == 0 ? 0 : 2;
        };
    }

    private int add(Node node) {
        nodes.add(node);
        return nodes.size() - 1;
    }

    List<Step> steps() {
        return steps;
    }

    Changes changes(int node) {
        return nodes.get(node).changes;
    }

    boolean dependsOnSignals(int node) {
        return nodes.get(node).degree > 0;
    }

    boolean isAffine(int node) {
        return nodes.get(node).degree < 2;
    }

    /** The constants and the variables. The steps fill in the rest. */
    double[] newValues() {
        return nodes.stream().mapToDouble(Node::value).toArray();
    }

    static void run(Step[] steps, double[] values) {
        for (Step step : steps) {
            values[step.target] = step.operation.apply(values[step.first], values[step.second]);
        }
    }
}
