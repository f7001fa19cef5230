package smpclab.bench.engine;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import smpclab.bench.engine.MonteCarlo.Visit;
import smpclab.bench.engine.ParametricQp.Row;
import smpclab.engine.algebra.Decompositions;
import smpclab.engine.algebra.Matrix;
import smpclab.engine.algebra.Vector;
import smpclab.engine.description.ControllerData;
import smpclab.engine.description.ProblemData;
import smpclab.engine.description.ProblemData.Sides;
import smpclab.engine.description.ScheduleEntry;
import smpclab.engine.description.ScheduleEntry.Prices;
import smpclab.engine.design.PriceScales;
import smpclab.engine.margins.Scenarios;
import smpclab.engine.model.ControllerSpec;
import smpclab.engine.model.Side;

/**
 * MS-SMPC on polytopes with a hard first input, as a quadratic program in the inputs U alone. It is written from what
 * the lab tells an external controller, and not from the lab's own formulation.
 *
 * <p>A signal is an affine map of (U, θ, e), in deviations from the operating point. θ is the state, and the last input
 * where rates count. e is a unit vector that picks the step, so the last columns hold what the schedule adds.
 */
final class CondensedPlan {
    /** Of Δ, as a share of μ/ρ. With much more, DAQP takes the rows that Δ relaxes for linearly dependent. */
    private static final double CURVATURE = 1e-4;

    /** H·s ≤ bound + relaxation·Δ. */
    private record Limit(Row row, double relaxation) {}

    private final MonteCarlo lab;
    private final ProblemData problem;
    private final ControllerData controller;
    private final List<ScheduleEntry> schedule = new ArrayList<>();
    private final int n;
    private final int m;
    private final int horizon;
    private final int variables;
    private final int parameters;
    private final int columns;

    /** A step of the schedule is an instance of the problem. With scenarios, each step of each run is. */
    private final int instances;

    /** The scenarios' margins by instance, as shares of a limit's distance from the centre. */
    private final List<Scenarios> draws = new ArrayList<>();

    private final List<Limit> limits = new ArrayList<>();

    /** Of the cost by U, as a signal. */
    private Matrix gradient;

    /** @param furtherSteps how many steps from the horizon on keep the limits under {@code steady} */
    CondensedPlan(MonteCarlo lab, ProblemData problem, int furtherSteps) {
        this.lab = lab;
        this.problem = problem;
        controller = problem.controllers().getFirst();
        n = problem.a().rows();
        m = problem.b().columns();
        horizon = problem.horizon();
        variables = (controller.steady() == null ? horizon : horizon + 1) * m;
        parameters = lab.experiment.usesRates() ? n + m : n;
        columns = variables + parameters + problem.steps();
        instances = controller.scenarios() == null ? problem.steps() : lab.visits.size();
        gradient = Matrix.zeros(variables, columns);
        for (int k = 0; k < problem.steps() + horizon; k++) {
            schedule.add(ScheduleEntry.at(lab.model, k));
        }
        if (controller.scenarios() != null) {
            lab.visits.forEach(this::drawScenarios);
        }
        addPlan(furtherSteps);
    }

    private void drawScenarios(Visit visit) {
        ControllerSpec spec = lab.controllers.getFirst();
        Scenarios scenarios = new Scenarios(lab.experiment, lab.model.design(), spec, horizon, 1);
        scenarios.draw(visit.run(), visit.step());
        draws.add(scenarios);
    }

    int instance(Visit visit) {
        return (visit.run() * problem.steps() + visit.step()) % instances;
    }

    double[] parameter(Visit visit) {
        return (parameters > n ? visit.x().followedBy(visit.lastInput()) : visit.x()).toArray();
    }

    ParametricQp hard() {
        return ParametricQp.of(
                part(gradient, 0, variables),
                part(gradient, variables, parameters),
                byInstance(gradient),
                limits.stream().map(Limit::row).toList());
    }

    /**
     * With Δ as the last variable. It gets a little curvature, which spares DAQP its proximal steps. The penalty is exact, so
     * the plan stays the same.
     */
    ParametricQp relaxed() {
        double mu = requireNonNull(controller.mu());
        List<Row> rows = new ArrayList<>();
        for (Limit limit : limits) {
            Row row = limit.row();
            rows.add(Row.atMost(row.a().followedBy(Vector.of(-limit.relaxation())), row.b(), row.upper()));
        }
        rows.add(Row.atMost(
                Vector.zeros(variables).followedBy(Vector.of(-1)), Vector.zeros(parameters), Vector.zeros(instances)));
        return ParametricQp.of(
                part(gradient, 0, variables)
                        .diagonalWith(Matrix.identity(1)
                                .times(CURVATURE * mu / lab.model.design().rho())),
                part(gradient, variables, parameters).above(Matrix.zeros(1, parameters)),
                byInstance(gradient).above(Matrix.of(1, instances, (i, j) -> mu)),
                rows);
    }

    private void addPlan(int furtherSteps) {
        Matrix z = unknown(variables, n);
        Matrix last = parameters > n ? unknown(variables + n, m) : Matrix.zeros(m, columns);
        for (int stage = 0; stage < horizon; stage++) {
            Matrix v = unknown(stage * m, m);
            addCost(z.minus(stateTarget(stage)), regularised(problem.q(), 0));
            addCost(v.minus(inputTarget(stage)), regularised(problem.r(), n));
            addPrice(z, stage, Prices::x);
            addPrice(v, stage, Prices::u);
            addCost(v.minus(last), problem.rateWeight());
            if (stage > 0) {
                addPlanned(Side.STATE, z, stage);
            }
            addPlanned(Side.INPUT, v, stage);
            addPlanned(Side.RATE, v.minus(last), stage);
            z = successor(z, v, stage);
            last = v;
        }
        addCost(z.minus(stateTarget(horizon)), regularised(requireNonNull(controller.p()), 0));
        addPrice(z, horizon, Prices::end);
        if (controller.steady() != null) {
            addContinuation(controller.steady(), z, last, furtherSteps);
        } else if (controller.terminalSet() != null) {
            addTerminalSet(controller.terminalSet(), z);
        } else {
            addPlanned(Side.STATE, z, horizon);
        }
    }

    /** From its end, the plan follows v = K·z + c to a steady state. */
    private void addContinuation(ControllerData.Steady steady, Matrix end, Matrix lastPlanned, int steps) {
        Matrix c = unknown(horizon * m, m);
        Matrix restingState = Decompositions.solve(
                Matrix.identity(n).minus(problem.a()).minus(problem.b().times(problem.k())),
                successor(Matrix.zeros(n, columns), c, horizon));
        Matrix restingInput = problem.k().times(restingState).plus(c);
        addCost(restingState.minus(stateTarget(horizon)), regularised(problem.q(), 0));
        addCost(
                restingInput.minus(inputTarget(horizon)),
                regularised(problem.r().plus(problem.rateWeight()), n));
        Function<Side, Vector> widest = side -> of(steady.margins(), side);
        for (Side side : List.of(Side.STATE, Side.INPUT)) {
            Matrix resting = side == Side.STATE ? restingState : restingInput;
            addLimits(side, resting, Integer.MAX_VALUE, widest.apply(side).plus(of(steady.reserve(), side)));
        }
        Matrix z = end;
        Matrix last = lastPlanned;
        for (int stage = horizon; stage < horizon + steps; stage++) {
            Matrix v = problem.k().times(z).plus(c);
            addLimits(Side.STATE, z, stage, widest.apply(Side.STATE));
            addLimits(Side.INPUT, v, stage, widest.apply(Side.INPUT));
            addLimits(Side.RATE, v.minus(last), stage, widest.apply(Side.RATE));
            z = successor(z, v, horizon);
            last = v;
        }
    }

    private void addTerminalSet(ControllerData.PlanSet set, Matrix z) {
        Matrix normals = requireNonNull(set.normals());
        Vector bounds = requireNonNull(set.bounds()).minus(normals.times(lab.model.origin(Side.STATE)));
        Matrix values = normals.times(z);
        for (int row = 0; row < bounds.size(); row++) {
            double bound = bounds.get(row);
            addLimit(
                    values.row(row),
                    instance -> bound,
                    requireNonNull(set.relaxation()).get(row));
        }
    }

    private void addPlanned(Side side, Matrix signal, int stage) {
        Matrix margins = of(requireNonNull(controller.margins()), side);
        if (draws.isEmpty()) {
            addLimits(side, signal, stage, margins.row(Math.min(stage, margins.rows() - 1)));
        } else {
            Vector distances = lab.model.limits(side).bounds();
            addLimits(
                    side,
                    signal,
                    stage,
                    (i, row) -> distances.get(row) * draws.get(i).margins(side, row, stage)[0]);
        }
    }

    private void addLimits(Side side, Matrix signal, int stage, Vector margins) {
        addLimits(side, signal, stage, (instance, row) -> margins.get(row));
    }

    /** @param margins by instance and row */
    private void addLimits(Side side, Matrix signal, int stage, Matrix.Entry margins) {
        ProblemData.LimitRows rows = of(problem.limits(), side);
        Matrix values = rows.normals().times(signal);
        Vector atOrigin = rows.normals().times(lab.model.origin(side));
        Vector relaxation = of(requireNonNull(controller.relaxation()), side);
        ControllerData.Unreached unreached = side == Side.STATE ? controller.unreached() : null;
        for (int each = 0; each < values.rows(); each++) {
            int row = each;
            if (unreached == null || stage >= unreached.until().get(row)) {
                addLimit(
                        values.row(row),
                        i -> (side == Side.STATE ? ahead(i, stage).stateBounds() : rows.bounds()).get(row)
                                - atOrigin.get(row)
                                - margins.at(i, row),
                        stage == 0 ? 0 : relaxation.get(row));
            }
        }
    }

    private void addLimit(Vector value, IntToDoubleFunction bound, double relaxation) {
        Row row = Row.atMost(
                Vector.of(variables, value::get),
                Vector.of(parameters, i -> value.get(variables + i)),
                Vector.of(instances, i -> bound.applyAsDouble(i) - value.get(column(i))));
        limits.add(new Limit(row, relaxation));
    }

    private void addCost(Matrix signal, Matrix weight) {
        gradient = gradient.plus(
                2, part(signal, 0, variables).transpose().times(weight).times(signal));
    }

    private void addPrice(Matrix signal, int stage, Function<Prices, Vector> price) {
        if (lab.experiment.schedule().hasPrices()) {
            Matrix prices = scheduled(stage, entry -> price.apply(requireNonNull(entry.price())));
            gradient = gradient.plus(part(signal, 0, variables).transpose().times(prices));
        }
    }

    /**
     * A linear program gets the lab's small weights. Then both have the same one optimum, and DAQP needs no proximal steps.
     *
     * @param first the signal's place in (x, u)
     */
    private Matrix regularised(Matrix weight, int first) {
        PriceScales prices = lab.model.design().prices();
        Vector added = prices == null ? null : prices.regularisation();
        return added == null
                ? weight
                : weight.plus(Matrix.diagonal(Vector.of(weight.rows(), i -> added.get(first + i))));
    }

    private Matrix successor(Matrix z, Matrix v, int stage) {
        return problem.a()
                .times(z)
                .plus(problem.b().times(v))
                .plus(scheduled(stage, entry -> problem.e().times(entry.disturbance())));
    }

    private Matrix stateTarget(int stage) {
        return scheduled(
                stage,
                entry -> entry.target().x().minus(problem.operatingPoint().x()));
    }

    private Matrix inputTarget(int stage) {
        return scheduled(
                stage,
                entry -> entry.target().u().minus(problem.operatingPoint().u()));
    }

    /** The signal that is a value of the schedule, so many steps ahead. */
    private Matrix scheduled(int stage, Function<ScheduleEntry, Vector> value) {
        List<Vector> byStep = schedule.subList(stage, stage + problem.steps()).stream()
                .map(value)
                .toList();
        int size = byStep.getFirst().size();
        return Matrix.zeros(size, variables + parameters)
                .beside(Matrix.ofRows(byStep, size).transpose());
    }

    private ScheduleEntry ahead(int instance, int stage) {
        return schedule.get(instance % problem.steps() + Math.min(stage, horizon));
    }

    private Matrix unknown(int first, int size) {
        return Matrix.of(size, columns, (i, j) -> j == first + i ? 1 : 0);
    }

    private int column(int instance) {
        return variables + parameters + instance % problem.steps();
    }

    private Matrix byInstance(Matrix signal) {
        return Matrix.of(signal.rows(), instances, (row, i) -> signal.get(row, column(i)));
    }

    private static Matrix part(Matrix signal, int first, int count) {
        return Matrix.of(signal.rows(), count, (i, j) -> signal.get(i, first + j));
    }

    private static <T> T of(Sides<T> sides, Side side) {
        return switch (side) {
            case STATE -> sides.state();
            case INPUT -> sides.input();
            case RATE -> sides.rate();
        };
    }
}
