package smpclab.engine.equations;

import java.util.concurrent.CancellationException;
import java.util.function.BooleanSupplier;
import smpclab.engine.validation.SizeLimits;

/**
 * Solves ẋ = f(x) over a sample, by Dormand and Prince's Runge-Kutta pair of orders 5 and 4. It runs on one thread,
 * allocates nothing, and keeps nothing from one sample to the next, so a step depends on its start alone.
 */
public final class Integrator {
    /** Of each step's estimated error. That is the error of order 4, and the step is taken with order 5. */
    public static final double TOLERANCE = 1e-9;

    /** The share of its size at the start of the sample that a state's error is judged against, as it passes 0. */
    private static final double OF_START = 1e-2;

    /** As a share of the sample. A step this short has met a point beyond which there is no solution. */
    private static final double SHORTEST_STEP = 1e-15;

    /** The last row gives the solution, so the last stage is the first of the next step. */
    private static final double[][] STAGES = {
        {1.0 / 5},
        {3.0 / 40, 9.0 / 40},
        {44.0 / 45, -56.0 / 15, 32.0 / 9},
        {19372.0 / 6561, -25360.0 / 2187, 64448.0 / 6561, -212.0 / 729},
        {9017.0 / 3168, -355.0 / 33, 46732.0 / 5247, 49.0 / 176, -5103.0 / 18656},
        {35.0 / 384, 0, 500.0 / 1113, 125.0 / 192, -2187.0 / 6784, 11.0 / 84}
    };

    private static final double[] ERROR = {
        71.0 / 57600, 0, -71.0 / 16695, 71.0 / 1920, -17253.0 / 339200, 22.0 / 525, -1.0 / 40
    };

    /** How a sample ended. */
    public enum Outcome {
        SOLVED,
        NOT_FINITE,
        TOO_MANY_STEPS
    }

    private final Evaluator f;
    private final int n;
    private final double[] negligible;
    private final BooleanSupplier cancelled;
    private final double[][] slopes;
    private final double[] trial;
    private final double[] leastSize;
    private int equation;

    /** By state, {@code negligible} is a positive size below which its error need not be relative. */
    public Integrator(Evaluator f, double[] negligible, BooleanSupplier cancelled) {
        this.f = f;
        this.negligible = negligible.clone();
        this.cancelled = cancelled;
        n = f.stateCount();
        slopes = new double[ERROR.length][n];
        trial = new double[n];
        leastSize = new double[n];
    }

    /** The equation at fault, where the last sample was not solved. */
    public int equation() {
        return equation;
    }

    /** Moves x on by a time. */
    public Outcome advance(double[] x, double time) {
        equation = f.evaluate(x, slopes[0]);
        if (equation != Evaluator.NONE) {
            return Outcome.NOT_FINITE;
        }
        for (int i = 0; i < n; i++) {
            leastSize[i] = negligible[i] + OF_START * Math.abs(x[i]);
        }
        double left = time;
        double wanted = time;
        for (int steps = 1; steps <= SizeLimits.INTEGRATOR_STEPS; steps++) {
            if (steps % 128 == 0 && cancelled.getAsBoolean()) {
                throw new CancellationException();
            }
            double h = wanted >= left ? left : left / Math.ceil(left / wanted);
            double error = tryStep(x, h);
            if (error <= 1) {
                accept(x);
                if (h == left) {
                    return Outcome.SOLVED;
                }
                left -= h;
            }
            // The error goes with h⁵. The fourth root is near enough to the fifth, and far cheaper.
            wanted = h * Math.clamp(0.9 / Math.sqrt(Math.sqrt(error)), 0.1, 5);
            if (error > 1 && wanted < SHORTEST_STEP * time) {
                return Outcome.NOT_FINITE;
            }
        }
        return Outcome.TOO_MANY_STEPS;
    }

    /** Returns the largest error as a share of its tolerance; infinite where a stage leaves the domain of f. */
    private double tryStep(double[] x, double h) {
        for (int stage = 0; stage < STAGES.length; stage++) {
            for (int i = 0; i < n; i++) {
                trial[i] = x[i] + h * weighted(STAGES[stage], i);
            }
            equation = f.evaluate(trial, slopes[stage + 1]);
            if (equation != Evaluator.NONE) {
                return Double.POSITIVE_INFINITY;
            }
        }
        double largest = -1;
        for (int i = 0; i < n; i++) {
            double error = Math.abs(h * weighted(ERROR, i)) / (TOLERANCE * (leastSize[i] + Math.abs(trial[i])));
            if (!(error <= largest)) {
                largest = Double.isNaN(error) ? Double.POSITIVE_INFINITY : error;
                equation = i;
            }
        }
        return largest;
    }

    private double weighted(double[] weights, int state) {
        double sum = 0;
        for (int stage = 0; stage < weights.length; stage++) {
            sum += weights[stage] * slopes[stage][state];
        }
        return sum;
    }

    private void accept(double[] x) {
        for (int i = 0; i < n; i++) {
            x[i] = trial[i];
            slopes[0][i] = slopes[STAGES.length][i];
        }
    }
}
