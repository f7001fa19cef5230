package smpclab.engine.equations;

import java.util.concurrent.CancellationException;
import java.util.function.BooleanSupplier;
import smpclab.engine.validation.SizeLimits;

/**
 * Solves ẋ = f(x) over a sample, by Dormand and Prince's Runge-Kutta pair of orders 5 and 4. It runs on one thread,
 * allocates nothing, and keeps nothing from one sample to the next, so a step depends on its start alone.
 */
public final class Integrator {
    /** The relative error of a sample, which its steps share by their lengths. */
    public static final double TOLERANCE = 1e-8;

    /**
     * No step has a smaller share, or none could cross a jump of f. Short steps are far better than their estimate, which
     * is that of order 4 where the step has order 5.
     */
    private static final double LEAST_SHARE = 0.01;

    /** The share of its size at the start of the sample that a state's error is judged against, as it passes 0. */
    private static final double OF_START = 1e-2;

    /** As a share of the sample. A step this short has met a point beyond which there is no solution. */
    private static final double SHORTEST_STEP = 1e-15;

    private static final int FEW_STEPS = 8;
    private static final double SPED_UP = 3;
    private static final double STRICTER = 100;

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
    private final double[] start;
    private int equation;
    private int steps;

    /** By state, {@code negligible} is a positive size below which its error need not be relative. */
    public Integrator(Evaluator f, double[] negligible, BooleanSupplier cancelled) {
        this.f = f;
        this.negligible = negligible.clone();
        this.cancelled = cancelled;
        n = f.stateCount();
        slopes = new double[7][n];
        trial = new double[n];
        leastSize = new double[n];
        start = new double[n];
    }

    /** The equation at fault, where the last sample was not solved. */
    public int equation() {
        return equation;
    }

    /**
     * Moves x on by a time. Where the solution speeds up, as in an ignition, an early error grows with it. Such a
     * sample is solved again, more strictly.
     */
    public Outcome advance(double[] x, double time) {
        System.arraycopy(x, 0, start, 0, n);
        Outcome outcome = integrate(x, time, TOLERANCE);
        if (outcome == Outcome.SOLVED
                && steps > FEW_STEPS
                && hasSpedUp(x)
                && integrate(start, time, TOLERANCE / STRICTER) == Outcome.SOLVED) {
            System.arraycopy(start, 0, x, 0, n);
        }
        return outcome;
    }

    private boolean hasSpedUp(double[] end) {
        f.evaluate(start, slopes[1]);
        return speed(slopes[0], end) > SPED_UP * speed(slopes[1], end);
    }

    private double speed(double[] slope, double[] end) {
        double fastest = 0;
        for (int i = 0; i < n; i++) {
            fastest = Math.max(fastest, Math.abs(slope[i]) / (leastSize[i] + Math.abs(start[i]) + Math.abs(end[i])));
        }
        return fastest;
    }

    private Outcome integrate(double[] x, double time, double tolerance) {
        equation = f.evaluate(x, slopes[0]);
        if (equation != Evaluator.NONE) {
            return Outcome.NOT_FINITE;
        }
        for (int i = 0; i < n; i++) {
            leastSize[i] = negligible[i] + OF_START * Math.abs(x[i]);
        }
        double left = time;
        double wanted = time;
        for (steps = 1; steps <= SizeLimits.INTEGRATOR_STEPS; steps++) {
            if (steps % 128 == 0 && cancelled.getAsBoolean()) {
                throw new CancellationException();
            }
            double h = wanted >= left ? left : left / Math.ceil(left / wanted);
            double error = tryStep(x, h) / (tolerance * Math.max(h / time, LEAST_SHARE));
            if (error <= 1) {
                accept(x);
                if (h == left) {
                    return Outcome.SOLVED;
                }
                left -= h;
            }
            // The error goes with h⁵. The fourth root is near enough to the fifth, and far cheaper.
            wanted = h * Math.clamp(0.9 / Math.sqrt(Math.sqrt(error)), 0.1, 5);
            if (wanted < SHORTEST_STEP * time) {
                return Outcome.NOT_FINITE;
            }
        }
        return Outcome.TOO_MANY_STEPS;
    }

    /** Returns the largest relative error; infinite where a stage leaves the domain of f. */
    private double tryStep(double[] x, double h) {
        double[] k1 = slopes[0];
        double[] k2 = slopes[1];
        double[] k3 = slopes[2];
        double[] k4 = slopes[3];
        double[] k5 = slopes[4];
        double[] k6 = slopes[5];
        double[] k7 = slopes[6];
        for (int stage = 1; stage < slopes.length; stage++) {
            for (int i = 0; i < n; i++) {
                // Loops over a table of these weights are slower.
                double slope = switch (stage) {
                    case 1 -> 1.0 / 5 * k1[i];
                    case 2 -> 3.0 / 40 * k1[i] + 9.0 / 40 * k2[i];
                    case 3 -> 44.0 / 45 * k1[i] - 56.0 / 15 * k2[i] + 32.0 / 9 * k3[i];
                    case 4 ->
                        19372.0 / 6561 * k1[i] - 25360.0 / 2187 * k2[i] + 64448.0 / 6561 * k3[i] - 212.0 / 729 * k4[i];
                    case 5 ->
                        9017.0 / 3168 * k1[i]
                                - 355.0 / 33 * k2[i]
                                + 46732.0 / 5247 * k3[i]
                                + 49.0 / 176 * k4[i]
                                - 5103.0 / 18656 * k5[i];
                    default ->
                        35.0 / 384 * k1[i]
                                + 500.0 / 1113 * k3[i]
                                + 125.0 / 192 * k4[i]
                                - 2187.0 / 6784 * k5[i]
                                + 11.0 / 84 * k6[i];
                };
                trial[i] = x[i] + h * slope;
            }
            equation = f.evaluate(trial, slopes[stage]);
            if (equation != Evaluator.NONE) {
                return Double.POSITIVE_INFINITY;
            }
        }
        double largest = -1;
        for (int i = 0; i < n; i++) {
            double gap = 71.0 / 57600 * k1[i]
                    - 71.0 / 16695 * k3[i]
                    + 71.0 / 1920 * k4[i]
                    - 17253.0 / 339200 * k5[i]
                    + 22.0 / 525 * k6[i]
                    - 1.0 / 40 * k7[i];
            double error = Math.abs(h * gap) / (leastSize[i] + Math.abs(trial[i]));
            if (!(error <= largest)) {
                largest = Double.isNaN(error) ? Double.POSITIVE_INFINITY : error;
                equation = i;
            }
        }
        return largest;
    }

    /** The last stage was at the solution, so it is the first of the next step. */
    private void accept(double[] x) {
        for (int i = 0; i < n; i++) {
            x[i] = trial[i];
            slopes[0][i] = slopes[6][i];
        }
    }
}
