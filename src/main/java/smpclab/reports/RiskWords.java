package smpclab.reports;

import smpclab.engine.model.CalibrationSpec;
import smpclab.engine.model.RiskMeasure;
import smpclab.engine.text.Numbers;

/** The one name and wording of each measure of risk, in tables, charts and sentences. */
public final class RiskWords {
    public static final String INTERVALS = "Intervals have 95 % confidence.";

    private RiskWords() {}

    public static String title(RiskMeasure measure) {
        return switch (measure) {
            case STEP -> "Worst-step violation rate";
            case AVERAGE -> "Steps past a limit";
            case RUN -> "Runs past a limit";
        };
    }

    public static String meaning(RiskMeasure measure) {
        return switch (measure) {
            case STEP ->
                "The share of runs that break one limit at one step, for the worst limit and step. The risk ε bounds this. As the largest of many estimates it lies too high, so read its interval.";
            case AVERAGE -> "The share of all steps at which one limit is broken, for the worst limit.";
            case RUN ->
                "The share of runs that break any limit at any step. It grows with the length of a run, so it may be well above the risk ε.";
        };
    }

    /** What follows "breaks a limit", such as "in 5 % of the runs". */
    public static String when(RiskMeasure measure, double share) {
        String runs = share == 0 ? "in no run" : share == 1 ? "in every run" : "in " + percent(share) + " of the runs";
        return switch (measure) {
            case STEP -> runs + " at the worst step";
            case AVERAGE ->
                share == 0 ? "at no step" : share == 1 ? "at every step" : "at " + percent(share) + " of the steps";
            case RUN -> runs;
        };
    }

    /** What a calibration asks for, such as "5 % of the runs". */
    public static String amount(CalibrationSpec spec) {
        return when(spec.measure(), spec.risk()).replaceFirst("^(in|at) ", "");
    }

    /** A small risk keeps two digits. */
    public static String percent(double share) {
        return share > 0 && share < 0.01
                ? Numbers.significant(100 * share, share < 1e-4 ? 1 : 2) + " %"
                : Numbers.percent(share);
    }
}
