package smpclab.engine.equations;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import smpclab.engine.algebra.Matrix;
import smpclab.engine.algebra.Vector;
import smpclab.engine.equations.Tape.Step;
import smpclab.engine.text.Words;

/** f and its exact Jacobian at a point, for d = 0 and each parameter's value, by reverse automatic differentiation. */
public final class Derivatives {
    /** A value is 0 if it is within this share of the numbers that it was computed from. */
    static final double ROUNDING = 1e-13;

    /** A function that has no derivative at the point, and the equation that uses it. */
    public record Kink(int equation, String function) {}

    private final EquationSystem system;
    private final List<Step> steps;
    private final double[] values;

    /** By value, the bound on its rounding error, in units of the rounding. */
    private final double[] sizes;

    /** By value, its slopes in its two arguments; 0 in one that no signal changes. */
    private final double[] firstSlopes;

    private final double[] secondSlopes;

    /** The point is x and then u. */
    public Derivatives(EquationSystem system, Vector point) {
        this.system = system;
        steps = system.tape.steps();
        values = system.tape.newValues();
        System.arraycopy(point.toArray(), 0, values, 0, point.size());
        sizes = Arrays.stream(values).map(Math::abs).toArray();
        firstSlopes = new double[values.length];
        secondSlopes = new double[values.length];
        for (Step step : steps) {
            double a = values[step.first()];
            double b = values[step.second()];
            double y = step.operation().apply(a, b);
            double first = step.operation().slopeInFirst(a, b, y);
            double second = step.operation().slopeInSecond(a, b, y);
            int at = step.target();
            values[at] = y;
            sizes[at] = Math.abs(y) + passedOn(first, step.first()) + passedOn(second, step.second());
            firstSlopes[at] = system.tape.dependsOnSignals(step.first()) ? first : 0;
            secondSlopes[at] = system.tape.dependsOnSignals(step.second()) ? second : 0;
        }
    }

    private double passedOn(double slope, int argument) {
        double size = Math.abs(slope) * sizes[argument];
        return Double.isFinite(size) ? size : 0;
    }

    public double value(int equation) {
        return values[system.results[equation]];
    }

    double size(int equation) {
        return sizes[system.results[equation]];
    }

    /** [∂f/∂x ∂f/∂u ∂f/∂d]. */
    public Matrix jacobian() {
        double[][] rows = new double[system.stateCount()][];
        Arrays.setAll(rows, i -> Arrays.copyOf(adjoints(i), system.signalCount()));
        return Matrix.of(rows);
    }

    /** The derivative of an equation in each value. */
    private double[] adjoints(int equation) {
        double[] adjoints = new double[values.length];
        adjoints[system.results[equation]] = 1;
        for (Step step : steps.reversed()) {
            double adjoint = adjoints[step.target()];
            if (adjoint != 0) {
                adjoints[step.first()] += adjoint * firstSlopes[step.target()];
                adjoints[step.second()] += adjoint * secondSlopes[step.target()];
            }
        }
        return adjoints;
    }

    /**
     * The first place where f has no derivative. A corner does no harm where it has no effect of the first order, as in
     * v·|v| at 0. A jump or an infinite slope always does: v·sign(v) has a corner.
     */
    public Optional<Kink> kink() {
        for (int i = 0; i < system.stateCount(); i++) {
            double[] adjoints = adjoints(i);
            boolean[] used = new boolean[values.length];
            used[system.results[i]] = true;
            for (Step step : steps.reversed()) {
                if (used[step.target()] && system.tape.dependsOnSignals(step.target())) {
                    if (hasNoSlope(step) || (hasCorner(step) && adjoints[step.target()] != 0)) {
                        return Optional.of(new Kink(i, name(step.operation())));
                    }
                    used[step.first()] = true;
                    used[step.second()] = true;
                }
            }
        }
        return Optional.empty();
    }

    private boolean hasNoSlope(Step step) {
        return !Double.isFinite(firstSlopes[step.target()] + secondSlopes[step.target()])
                || ((step.operation() == Operation.SIGN || step.operation() == Operation.SQRT) && isZero(step.first()));
    }

    private boolean hasCorner(Step step) {
        int a = step.first();
        int b = step.second();
        return switch (step.operation()) {
            case ABS -> isZero(a);
            case MIN, MAX -> a != b && Math.abs(values[a] - values[b]) <= ROUNDING * (sizes[a] + sizes[b]);
            default -> false;
        };
    }

    private boolean isZero(int value) {
        return Math.abs(values[value]) <= ROUNDING * sizes[value];
    }

    private static String name(Operation operation) {
        return switch (operation) {
            case DIVIDE -> "a division";
            case POWER -> "a power";
            default -> Words.keyword(operation);
        };
    }
}
