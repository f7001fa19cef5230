package smpclab.engine.model;

/** Has the lab find, for each controller with margins, the least scale of them that keeps a measure at most at a risk. */
public record CalibrationSpec(double risk, RiskMeasure measure) {
    public static final double LEAST_RISK = 1e-4;

    /** What the lab offers where nothing suggests another. */
    public static final CalibrationSpec USUAL = new CalibrationSpec(0.05, RiskMeasure.RUN);

    /** So many events measure a risk to a tenth, 95 times in 100, and leave some room for the search's own tolerance. */
    private static final double SEARCH_EVENTS = 450;

    /** The greatest of many estimates lies two or three of their deviations too high, so those must be smaller. */
    private static final double SEARCH_EVENTS_OF_A_STEP = 3 * SEARCH_EVENTS;

    private static final double FEWEST_EVENTS = 20;

    /** A fine evaluation of the search has this many times the runs of a coarse one. */
    public static final int FINE_TO_COARSE = 4;

    /** The runs of a coarse evaluation of the search. They are the first ones of a fine evaluation. */
    public int coarseRuns() {
        double events = measure == RiskMeasure.STEP ? SEARCH_EVENTS_OF_A_STEP : SEARCH_EVENTS;
        return (int) Math.ceil(events / FINE_TO_COARSE / risk);
    }

    public int fineRuns() {
        return FINE_TO_COARSE * coarseRuns();
    }

    public int runs(boolean fine) {
        return fine ? fineRuns() : coarseRuns();
    }

    /** The fewest runs of an experiment that measure this risk well enough to compare costs at it. */
    public int fewestRuns() {
        return (int) Math.ceil(FEWEST_EVENTS / risk);
    }
}
