package smpclab.engine.audit;

import java.math.BigDecimal;
import java.math.MathContext;
import org.apache.commons.statistics.distribution.TDistribution;

/** Student's t distribution, with the same bits on every machine. */
public final class Student {
    /** The quantile's last bits may differ by machine, so it is rounded well above them. */
    private static final MathContext PORTABLE = new MathContext(9);

    private Student() {}

    /** The value that is exceeded with the probability {@code tail}. */
    public static double quantile(int degreesOfFreedom, double tail) {
        double quantile = TDistribution.of(degreesOfFreedom).inverseCumulativeProbability(1 - tail);
        return BigDecimal.valueOf(quantile).round(PORTABLE).doubleValue();
    }
}
