package smpclab.engine.audit;

import smpclab.engine.algebra.Interval;

/**
 * Intervals for a proportion. Commons Statistics' beta distribution goes through {@code Math.exp} and
 * {@code Math.log}, whose last bit differs between processors, and these intervals are part of a result.
 */
final class Binomial {
    private static final int BISECTIONS = 52;

    private Binomial() {}

    /** Clopper and Pearson's interval, which misses on each side with a probability of at most {@code tail}. */
    static Interval interval(int successes, int trials, double tail) {
        return new Interval(1 - upperLimit(trials - successes, trials, tail), upperLimit(successes, trials, tail));
    }

    /** Wilson's score interval, which needs no whole counts. The quantile is that of its tail. */
    static Interval wilson(double share, double trials, double quantile) {
        double weight = quantile * quantile / trials;
        double centre = (share + weight / 2) / (1 + weight);
        double half = Math.sqrt(weight * (share * (1 - share) + weight / 4)) / (1 + weight);
        return new Interval(Math.clamp(centre - half, 0, share), Math.clamp(centre + half, share, 1));
    }

    /**
     * The trials after which a frequency would lie beyond the proportion, at this tail. It is Chernoff's bound,
     * n·KL(f‖p) ≥ ln(1/tail), which leaves a little to spare for the frequency to move.
     */
    static double trialsToTell(double frequency, double proportion, double tail) {
        return -StrictMath.log(tail)
                / (divergenceTerm(frequency, proportion) + divergenceTerm(1 - frequency, 1 - proportion));
    }

    private static double divergenceTerm(double seen, double expected) {
        return seen <= 0 ? 0 : seen * StrictMath.log(seen / expected);
    }

    /** The p at which P(X ≤ k) is the tail. */
    private static double upperLimit(int k, int n, double tail) {
        if (k == n || k == 0) {
            return k == n ? 1 : -StrictMath.expm1(StrictMath.log(tail) / n);
        }
        double logChoices = logFactorial(n) - logFactorial(k) - logFactorial(n - k);
        double low = (double) k / n;
        double high = 1;
        for (int i = 0; i < BISECTIONS; i++) {
            double p = (low + high) / 2;
            // Above k/n the terms fall from the kth downwards, so the sum can stop early.
            double term = StrictMath.exp(logChoices + k * StrictMath.log(p) + (n - k) * StrictMath.log1p(-p));
            double sum = 0;
            for (int j = k; sum + term > sum; j--) {
                sum += term;
                term *= j * (1 - p) / ((n - j + 1) * p);
            }
            if (sum > tail) {
                low = p;
            } else {
                high = p;
            }
        }
        return high;
    }

    private static double logFactorial(int n) {
        if (n < 50) {
            double product = 1;
            for (int i = 2; i <= n; i++) {
                product *= i;
            }
            return StrictMath.log(product);
        }
        // Stirling's series.
        double x = n;
        return x * StrictMath.log(x) - x + StrictMath.log(2 * Math.PI * x) / 2 + (1 - 1 / (30 * x * x)) / (12 * x);
    }
}
