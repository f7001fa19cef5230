package smpclab.engine.control;

import java.util.stream.IntStream;
import smpclab.engine.algebra.Decompositions;
import smpclab.engine.algebra.Matrix;
import smpclab.engine.algebra.Vector;
import smpclab.engine.design.Design;
import smpclab.engine.design.PriceScales;
import smpclab.engine.model.ControllerSpec;
import smpclab.engine.model.ControllerSpec.Terminal;
import smpclab.engine.model.DesignSpec;
import smpclab.engine.model.Experiment;
import smpclab.engine.model.HalfSpaces;
import smpclab.engine.model.Limits;
import smpclab.engine.model.OperatingPoint;
import smpclab.engine.model.Side;

/**
 * A design in the coordinates that controllers and runs work in. States are deviations in which Wx is the identity and
 * the terminal radius is 1, and inputs are deviations in which R has a unit diagonal. So nothing depends on the user's
 * units, and ‖z‖_Wx costs no product. Where the last input joins a plan's state, inputs have the size that a state of
 * length 1 gives them.
 */
public final class ScaledModel {
    /** A value is within a limit if it passes it by no more than this share of the limit's distance from the centre. */
    public static final double INSIDE = 1e-6;

    /** The start, and the input before it. */
    final double[] x0;

    final double[] u0;

    private final Experiment experiment;
    private final Design design;
    private final OperatingPoint operatingPoint;
    private final int horizon;
    private final double unit;
    private final Matrix toState;
    private final Matrix fromState;
    private final Matrix toInput;
    private final Matrix fromInput;
    private final Matrix a;
    private final Matrix b;
    private final Matrix k;
    private final Matrix q;
    private final Matrix r;
    private final Matrix rateWeight;
    private final Timeline timeline;
    private final TightenedSets sets;
    private final SteadyStates steadyStates;
    private final int[] deadTimes;
    private final AutoTerminal autoTerminal;

    public ScaledModel(Experiment experiment, Design design) {
        this.experiment = experiment;
        this.design = design;
        DesignSpec spec = experiment.design();
        operatingPoint = experiment.plant().operatingPoint();
        horizon = spec.horizon();
        unit = Double.isFinite(design.rN()) ? design.rN() : 1;
        toState = design.stateFactor().times(1 / unit);
        // FᵀF = Wx⁻¹, so Wx·Fᵀ would do on paper, but it squares the condition number.
        fromState = Decompositions.inverse(toState);
        Vector inputScale = Vector.of(spec.r().rows(), this::inputScale);
        toInput = Matrix.diagonal(inputScale);
        fromInput = Matrix.diagonal(Vector.of(inputScale.size(), i -> 1 / inputScale.get(i)));
        a = toState.times(design.plant().a()).times(fromState);
        b = toState.times(design.plant().b()).times(fromInput);
        k = toInput.times(design.k()).times(fromState);
        q = fromState.transpose().congruence(spec.stateWeight(experiment.plant()));
        r = fromInput.congruence(spec.r());
        rateWeight = spec.rateWeight() == null ? r.times(0) : fromInput.congruence(spec.rateWeight());
        x0 = scaledState(experiment.simulation().x0()).toArray();
        u0 = toInput.times(inputBeforeStart().minus(operatingPoint.u())).toArray();
        deadTimes = DeadTimes.of(design);
        steadyStates = new SteadyStates(this);
        timeline = new Timeline(experiment, this);
        sets = new TightenedSets(this);
        autoTerminal = new AutoTerminal(this);
    }

    private double inputScale(int input) {
        double byCost = Math.sqrt(experiment.design().totalInputWeight().get(input, input)
                + regularisation(Side.INPUT).get(input, input));
        double feedback = design.k().times(fromState).row(input).norm();
        double effect = toState.times(design.plant().b()).column(input).norm();
        return experiment.usesRates() && effect > 0 ? 1 / Math.max(feedback, 1e-3 / effect) : byCost;
    }

    /** In the user's units; 0 unless the plan is a linear program, wholly or in part. */
    private Matrix regularisation(Side side) {
        int n = design.k().columns();
        Vector weights = design.prices() == null ? null : design.prices().regularisation();
        return Matrix.diagonal(Vector.of(
                side == Side.STATE ? n : design.k().rows(),
                i -> weights == null ? 0 : weights.get(side == Side.STATE ? i : n + i)));
    }

    /** A scaled weight as the solver takes it. No cost that is reported has the {@link PriceScales#regularisation}. */
    Matrix regularised(Side side, Matrix weight) {
        return weight.plus(fromScaled(side).transpose().congruence(regularisation(side)));
    }

    /** The experiment's u0, or else the operating point's input, brought within the limits. It is absolute. */
    public Vector inputBeforeStart() {
        Vector given = experiment.simulation().u0();
        Vector u = operatingPoint.u();
        if (given != null) {
            return given;
        }
        if (experiment.plant().inputLimits() instanceof Limits.Box(Vector lower, Vector upper)) {
            return Vector.of(u.size(), i -> Math.clamp(u.get(i), lower.get(i), upper.get(i)));
        }
        // Beyond a polytope, it moves straight towards the centre until it is within.
        Vector outwards = u.minus(design.centre().u());
        double beyond = limits(Side.INPUT).unitNormals().times(outwards).max(1);
        return beyond > 1 ? design.centre().u().plus(outwards.times(1 / beyond)) : u;
    }

    public Experiment experiment() {
        return experiment;
    }

    public Timeline timeline() {
        return timeline;
    }

    public TightenedSets sets() {
        return sets;
    }

    /** The terminal condition that {@code auto} stands for. */
    public Terminal autoTerminal(ControllerSpec controller) {
        return autoTerminal.of(controller);
    }

    SteadyStates steadyStates() {
        return steadyStates;
    }

    /** The first step of a plan by which the inputs have reached every state limit that they ever reach. */
    public int longestDeadTime() {
        return IntStream.range(0, limits(Side.STATE).count())
                .map(row -> firstReached(Side.STATE, row))
                .filter(step -> step != DeadTimes.NEVER)
                .max()
                .orElse(0);
    }

    /** The first step of a plan at which an input reaches a limit, or more than n where none does. */
    public int firstReached(Side side, int row) {
        return side == Side.STATE ? deadTimes[row] : 0;
    }

    public Design design() {
        return design;
    }

    public int n() {
        return a.rows();
    }

    public int m() {
        return b.columns();
    }

    public int horizon() {
        return horizon;
    }

    /** The Wx-radius of a scaled state of length 1. */
    double unit() {
        return unit;
    }

    /** Whether a Δr is more than the solver's rounding. */
    boolean isRelaxed(double deltaR) {
        return deltaR > INSIDE * unit;
    }

    public Matrix a() {
        return a;
    }

    public Matrix b() {
        return b;
    }

    /** A + BK. */
    Matrix closedLoop() {
        return a.plus(b.times(k));
    }

    /** [A B]. */
    public Matrix ab() {
        return a.beside(b);
    }

    public Matrix k() {
        return k;
    }

    public Matrix q() {
        return q;
    }

    public Matrix r() {
        return r;
    }

    public Matrix rateWeight() {
        return rateWeight;
    }

    Matrix p(ControllerSpec controller) {
        return fromState.transpose().congruence(design.terminalCost(controller));
    }

    /** The length up to which a scaled state is within E_Wx(rx). */
    public double stateRadius() {
        return design.rx() / unit;
    }

    /** C such that E_Wu(ru) is ‖C·u‖ ≤ 1. */
    public Matrix inputEllipsoid() {
        return design.inputFactor().times(fromInput).times(1 / design.ru());
    }

    /** The real limits in the user's units, measured from the centre. */
    public HalfSpaces limits(Side side) {
        return design.plant().limits(side);
    }

    /** C such that the real limits are C·s ≤ b, row by row, for the b of the {@link Timeline}. */
    public Matrix limitRows(Side side) {
        HalfSpaces limits = limits(side);
        Matrix rows = limits.normals().times(fromScaled(side));
        return Matrix.of(
                rows.rows(),
                rows.columns(),
                (i, j) -> rows.get(i, j) / limits.bounds().get(i));
    }

    /** Takes a change of the state, such as noise, to these coordinates. */
    public Matrix toState() {
        return toState;
    }

    public Matrix toInput() {
        return toInput;
    }

    /** Takes a scaled signal to its deviation in the user's units. */
    public Matrix fromScaled(Side side) {
        return side == Side.STATE ? fromState : fromInput;
    }

    public Vector scaledState(Vector absolute) {
        return toState.times(absolute.minus(operatingPoint.x()));
    }

    /** Scales absolute inputs into lanes. Those of lane l start at from + l·spacing. */
    public void scaleInputs(double[] absolute, int from, int spacing, double[][] u) {
        for (int i = 0; i < m(); i++) {
            for (int lane = 0; lane < u[i].length; lane++) {
                u[i][lane] = toInput.get(i, i)
                        * (absolute[from + lane * spacing + i]
                                - operatingPoint.u().get(i));
            }
        }
    }

    /** The absolute values of scaled states or inputs, given one a row. */
    public Matrix absolute(Side side, Matrix scaled) {
        Matrix deviations = scaled.times(fromScaled(side).transpose());
        Vector origin = origin(side);
        return Matrix.of(scaled.rows(), scaled.columns(), (i, j) -> deviations.get(i, j) + origin.get(j));
    }

    public Vector origin(Side side) {
        return side == Side.STATE ? operatingPoint.x() : side == Side.INPUT ? operatingPoint.u() : Vector.zeros(m());
    }
}
