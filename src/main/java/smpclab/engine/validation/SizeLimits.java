package smpclab.engine.validation;

/** The largest experiment that the lab takes. */
public final class SizeLimits {
    public static final int STATES = 40;
    public static final int INPUTS = 20;
    /** For the states, and again for the inputs. */
    public static final int LIMIT_ROWS = 500;

    /** For the outputs, and again for the disturbances and for the sensor's readings. */
    public static final int SIGNALS = 40;

    /** For each list of a schedule. */
    public static final int SCHEDULE_ENTRIES = 10_000;

    /** For all parts of recorded noise together. */
    public static final int RECORDED_NUMBERS = 500_000;

    /** The inputs of all external controllers together, and again the states of one of their steps. */
    public static final int EXTERNAL_NUMBERS = 1_000_000;

    /** The error paths of the tightening {@code sampled}. */
    public static final int ERROR_SAMPLES = 200_000;

    /** For the parameters of equations, and again for their terms. */
    public static final int PARAMETERS = 100;

    /** Characters of one equation or term. */
    public static final int EQUATION_LENGTH = 1_000;

    public static final int ALL_EQUATIONS_LENGTH = 20_000;
    public static final int EQUATION_NESTING = 50;

    /** Within one sample, with those that are tried and not taken. */
    public static final int INTEGRATOR_STEPS = 10_000;

    /** The sample time over the shortest time constant. The integrator needs about a third as many steps. */
    public static final int STIFFNESS = 10_000;

    public static final int HORIZON = 200;
    public static final int SCENARIOS = 10_000;
    public static final int CONTROLLERS = 12;
    public static final int STEPS = 10_000;
    public static final int RUNS = 10_000_000;
    public static final int SWEEP_AXES = 2;
    public static final int SWEEP_POINTS = 400;
    public static final int TAGS = 50;
    /** Characters of a name, a unit or a tag. */
    public static final int NAME_LENGTH = 200;
    /** Products of three such numbers still fit a double. */
    public static final double MAGNITUDE = 1e100;

    private SizeLimits() {}
}
