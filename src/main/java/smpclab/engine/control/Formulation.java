package smpclab.engine.control;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import smpclab.engine.algebra.Matrix;
import smpclab.engine.algebra.Vector;
import smpclab.engine.control.PlanConstraint.Kind;
import smpclab.engine.design.Design;
import smpclab.engine.design.Tube;
import smpclab.engine.margins.Margins;
import smpclab.engine.model.ControllerSpec;
import smpclab.engine.model.ControllerSpec.FirstInput;
import smpclab.engine.model.ControllerSpec.Relax;
import smpclab.engine.model.ControllerSpec.Sets;
import smpclab.engine.model.ControllerSpec.Terminal;
import smpclab.engine.model.DesignSpec.TubeKind;
import smpclab.engine.model.Side;
import smpclab.engine.solver.Constraint;

/**
 * The constraints of a controller, after problem (77) of the paper. Each reads C·s or ‖C·s‖ ≤ 1 − margin(t) + a·Δ, with
 * its limit scaled to 1 and Δ in units of rN.
 */
final class Formulation {
    private static final String TERMINAL_SET = "the state in the terminal set";

    /**
     * One constraint, for all stages.
     *
     * @param margin by time; its last value repeats
     * @param radius the radius that Δ adds to
     * @param perRho the margin for each unit of ρ by time, where {@code relax: probability} takes Δ from ρ
     */
    private record Template(
            String name,
            Kind kind,
            Side side,
            int row,
            Matrix map,
            Vector margin,
            double radius,
            int slack,
            @Nullable IntToDoubleFunction perRho) {
        Template with(Matrix other) {
            return new Template(name, kind, side, row, other, margin, radius, slack, perRho);
        }
    }

    private final ScaledModel model;
    private final Design design;
    private final ControllerSpec spec;
    private final PlanLayout layout;

    /** The last t = age + ℓ that a solve can meet. */
    private final int latest;

    private final List<PlanConstraint> constraints = new ArrayList<>();

    private Formulation(ScaledModel model, ControllerSpec spec, PlanLayout layout) {
        this.model = model;
        this.spec = spec;
        this.layout = layout;
        design = model.design();
        latest = layout.horizon()
                + (spec.scheme().start().triesPredicted()
                        ? model.experiment().simulation().steps()
                        : 0);
    }

    /** In the solver's order. The terminal condition must not be {@code auto}. */
    static List<PlanConstraint> constraints(ScaledModel model, ControllerSpec spec, PlanLayout layout) {
        return new Formulation(model, spec, layout).build();
    }

    private List<PlanConstraint> build() {
        int horizon = layout.horizon();
        boolean relaxes = spec.scheme().relaxes();
        boolean polytopes = spec.sets() == Sets.POLYTOPE;
        boolean endsInASet = spec.terminal() != Terminal.NONE && spec.terminal() != Terminal.TARGET;
        int first = spec.firstInput() == FirstInput.FREE ? 1 : 0;
        IntPredicate inputRelaxes = step -> relaxes && (step > 0 || spec.firstInput() == FirstInput.SOFT);

        add(limits(Side.RATE), first, horizon - 1, inputRelaxes);
        add(limits(Side.INPUT), first, polytopes ? horizon - 1 : 0, inputRelaxes);
        add(polytopes ? List.of() : ellipsoid(Side.INPUT), 1, horizon - 1, inputRelaxes);
        add(
                polytopes ? limits(Side.STATE) : ellipsoid(Side.STATE),
                1,
                endsInASet ? horizon - 1 : horizon,
                step -> relaxes);
        add(terminal(), horizon, horizon, step -> relaxes && endsInASet);

        constraints.sort(Comparator.comparingInt(
                        (PlanConstraint each) -> each.constraint().stage())
                .thenComparing(each -> each.constraint().side() == Side.STATE));
        if (layout.continues()) {
            Stream.of(Side.values()).flatMap(side -> limits(side).stream()).forEach(this::addLasting);
        }
        return List.copyOf(constraints);
    }

    /**
     * A row that no input reaches yet could only raise Δ, which would then loosen all others for free. So a scheme that
     * relaxes leaves it out. The others keep it with the limits' tolerance, since a fallback meets it with no slack.
     */
    private void add(List<Template> templates, int firstStep, int lastStep, IntPredicate relaxed) {
        for (Template template : templates) {
            // The stages share these two, which is how the solver knows them for one constraint.
            Matrix map = layout.widened(template.side(), template.map());
            int delay = layout.delay(template.side());
            Vector margin = template.margin();
            Vector bound = Vector.of(margin.size() + delay, t -> 1 - margin.get(Math.max(0, t - delay)));
            int reached = template.kind() == Kind.LIMIT ? model.firstReached(template.side(), template.row()) : 0;
            Vector tolerant =
                    reached > firstStep ? Vector.of(bound.size(), t -> bound.get(t) + ScaledModel.INSIDE) : bound;
            for (int step = spec.scheme().relaxes() ? Math.max(firstStep, reached) : firstStep;
                    step <= lastStep;
                    step++) {
                double slackCoefficient = relaxed.test(step) ? perDelta(template, step) * model.unit() : 0;
                Constraint constraint = new Constraint(
                        step + delay,
                        layout.solverSide(template.side()),
                        map,
                        step < reached ? tolerant : bound,
                        template.slack(),
                        slackCoefficient);
                constraints.add(new PlanConstraint(
                        constraint, template.name(), step, template.kind(), template.side(), template.row()));
            }
        }
    }

    /** A limit at its widest margin, at every step from N on and in the steady state that those tend to. */
    private void addLasting(Template limit) {
        Side side = limit.side();
        boolean relaxes = spec.scheme().relaxes();
        int reached = model.firstReached(side, limit.row());
        boolean never = reached == DeadTimes.NEVER;
        if (never && relaxes) {
            return;
        }
        // An input that is part of the solver's state is at first v_(N−1), which has its own constraint.
        int delay = layout.delay(side);
        Constraint.Lasting lasting = new Constraint.Lasting(
                SteadyStates.reserve(side),
                never ? 0 : Math.max(delay, reached - layout.horizon()),
                relaxes || delay > 0 ? Double.POSITIVE_INFINITY : ScaledModel.INSIDE);
        Constraint constraint = new Constraint(
                layout.horizon(),
                layout.solverSide(side),
                layout.widened(side, limit.map()),
                Vector.of(1 - model.sets().margins(spec).widest(side, limit.row()) + (never ? ScaledModel.INSIDE : 0)),
                limit.slack(),
                relaxes ? perDelta(limit, Tube.LATEST) * model.unit() : 0,
                lasting);
        constraints.add(
                new PlanConstraint(constraint, limit.name(), layout.horizon(), Kind.LASTING_LIMIT, side, limit.row()));
    }

    /** Δ adds to a radius, or by the paper's Remark 8 is taken from ρ. */
    private double perDelta(Template template, int step) {
        IntToDoubleFunction perRho = template.perRho();
        return spec.relax() == Relax.PROBABILITY && perRho != null ? perRho.applyAsDouble(step) : 1 / template.radius();
    }

    /** H·s ≤ h − margin(t) + Δ·h/r, the paper's (15). */
    private List<Template> limits(Side side) {
        Matrix rows = model.limitRows(side);
        List<String> labels = model.experiment().limitLabels(side);
        Margins margins = model.sets().margins(spec);
        Margins whole = model.sets().margins(spec.withMarginScale(1));
        return IntStream.range(0, rows.rows())
                .mapToObj(i -> new Template(
                        labels.get(i),
                        Kind.LIMIT,
                        side,
                        i,
                        row(rows, i),
                        margins.upTo(side, i, latest),
                        design.radius(side),
                        slackOf(side),
                        t -> whole.at(side, i, t) / design.risk().radius(side, t)))
                .toList();
    }

    /** ‖s‖ ≤ r − ρ·σ(t) + Δ, the paper's Propositions 1 and 2. */
    private List<Template> ellipsoid(Side side) {
        double radius = design.radius(side);
        if (Double.isInfinite(radius)) {
            return List.of();
        }
        IntToDoubleFunction rho = t -> design.risk().radius(side, t);
        IntToDoubleFunction margin = t -> rho.applyAsDouble(t) * (design.tube().sigma(t) / radius);
        String name = side == Side.STATE ? "the state in its ellipsoid" : "the input in its ellipsoid";
        Matrix map = side == Side.STATE ? stateBall(radius) : model.inputEllipsoid();
        return norm(new Template(
                name,
                Kind.ELLIPSOID,
                side,
                -1,
                map,
                tubeMargin(margin),
                radius,
                slackOf(side),
                t -> margin.applyAsDouble(t) / rho.applyAsDouble(t)));
    }

    private List<Template> terminal() {
        return switch (spec.terminal()) {
            case TIGHT, CLASSICAL -> forEachSlack(this::terminalEllipsoid);
            case MAXIMAL -> forEachSlack(this::maximalSet);
            case TARGET ->
                halfSpaces(
                        "the state at its target",
                        Kind.TARGET,
                        Matrix.identity(model.n())
                                .above(Matrix.identity(model.n()).times(-1)),
                        1,
                        1,
                        0);
            case STEADY, NONE -> List.of();
            case MAXIMAL_OR_NONE, AUTO ->
                throw new IllegalArgumentException("The terminal condition has not been chosen.");
        };
    }

    /** A terminal set is measured against rN. With a Δ for each side, it must hold under each, against that side's radius. */
    private List<Template> forEachSlack(BiFunction<Double, Integer, List<Template>> set) {
        if (spec.beta() == null) {
            return Double.isFinite(design.rN()) ? set.apply(design.rN(), 0) : List.of();
        }
        return Stream.of(Side.STATE, Side.INPUT)
                .filter(side -> Double.isFinite(design.radius(side)))
                .flatMap(side -> set.apply(design.radius(side), slackOf(side)).stream())
                .toList();
    }

    /** The paper's (45) where it is tight, and else its (63). */
    private List<Template> terminalEllipsoid(double radius, int slack) {
        boolean tight = spec.terminal() == Terminal.TIGHT && design.tube().kind() == TubeKind.CONTRACTIVE;
        IntToDoubleFunction margin = t -> design.rho() * ((tight ? design.tube().sigma(t) : 1) / radius);
        return norm(new Template(
                TERMINAL_SET,
                Kind.TERMINAL_SET,
                Side.STATE,
                -1,
                stateBall(radius),
                tubeMargin(margin),
                radius,
                slack,
                t -> margin.applyAsDouble(t) / design.rho()));
    }

    /** F·z ≤ 1 + Δ/r. Where there is no such set, 0 ≤ −1 stands for it. */
    private List<Template> maximalSet(double radius, int slack) {
        Matrix rows = model.sets().maximalSet(spec, layout.horizon()).rows();
        return rows == null
                ? halfSpaces(
                        TERMINAL_SET, Kind.TERMINAL_SET, Matrix.zeros(1, model.n()), 2, Double.POSITIVE_INFINITY, slack)
                : halfSpaces(TERMINAL_SET, Kind.TERMINAL_SET, rows, 0, radius, slack);
    }

    private static List<Template> halfSpaces(
            String name, Kind kind, Matrix rows, double margin, double radius, int slack) {
        return IntStream.range(0, rows.rows())
                .mapToObj(i ->
                        new Template(name, kind, Side.STATE, -1, row(rows, i), Vector.of(margin), radius, slack, null))
                .toList();
    }

    /** A norm of one number is two half-spaces. */
    private static List<Template> norm(Template cone) {
        return cone.map().rows() > 1
                ? List.of(cone)
                : List.of(cone, cone.with(cone.map().times(-1)));
    }

    private Vector tubeMargin(IntToDoubleFunction margin) {
        int settled = Math.max(design.tube().settledAt(), design.risk().settledAt());
        return spec.scheme().isStochastic()
                ? Vector.of(Math.min(settled, latest) + 1, margin).times(spec.marginScale())
                : Vector.of(0);
    }

    private Matrix stateBall(double radius) {
        return Matrix.identity(model.n()).times(model.unit() / radius);
    }

    private static Matrix row(Matrix rows, int i) {
        return Matrix.ofRows(List.of(rows.row(i)), rows.columns());
    }

    private int slackOf(Side side) {
        return spec.beta() != null && side != Side.STATE ? 1 : 0;
    }
}
