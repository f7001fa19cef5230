package smpclab.engine.control;

import java.util.Arrays;
import java.util.Comparator;
import java.util.Objects;
import java.util.stream.IntStream;
import smpclab.engine.algebra.Matrix;
import smpclab.engine.algebra.Vector;
import smpclab.engine.design.Cancellation;
import smpclab.engine.design.PriceScales;
import smpclab.engine.model.ControllerSpec;
import smpclab.engine.model.ControllerSpec.FirstInput;
import smpclab.engine.model.Limits;
import smpclab.engine.model.Side;
import smpclab.engine.solver.BoundShifts;
import smpclab.engine.solver.ConeSolver;
import smpclab.engine.solver.Constraint;
import smpclab.engine.solver.Dense;
import smpclab.engine.solver.Multipliers;
import smpclab.engine.solver.Status;
import smpclab.engine.text.Numbers;
import smpclab.engine.validation.InvalidInputException;

/**
 * Refuses a controller whose linear program has no optimum at some step. That depends on the prices alone, and not on the
 * state or the margins. So it solves each step's problem from 0 with all bounds next to 0, which leaves only the rays
 * of the feasible set. Along a ray that gains, nothing but the regularisation stops the plan.
 */
final class UnboundedPlans {
    /** Enough for a steady state to keep its reserve. */
    private static final double BOUND = 2 * SteadyStates.RESERVE;
    /** At this multiple of the default μ, no relaxation of bounded inputs can pay. */
    private static final double SAFE_PENALTY = 1e3;

    private final ScaledModel model;
    private final PriceScales scales;
    private final ControlProblem problem;
    private final PlanLayout layout;
    private final ConeSolver solver;

    private UnboundedPlans(ScaledModel model, PriceScales scales, ControllerSpec spec) {
        this.model = model;
        this.scales = scales;
        problem = new ControlProblem(model, spec, model.horizon());
        layout = problem.layout;
        solver = problem.newSolver();
    }

    /** For a controller with its terminal condition and its μ chosen. */
    static void refuse(ScaledModel model, ControllerSpec spec) {
        PriceScales scales = model.design().prices();
        if (scales != null && scales.regularisation() != null && spec.scheme().plans() && !isBounded(model, spec)) {
            new UnboundedPlans(model, scales, spec).check();
        }
    }

    private static boolean isBounded(ScaledModel model, ControllerSpec spec) {
        Double mu = spec.mu();
        return model.experiment().plant().inputLimits() instanceof Limits.Box(Vector lower, Vector upper)
                && Double.isFinite(upper.minus(lower).max(0))
                && spec.firstInput() != FirstInput.FREE
                && (!spec.scheme().isPenalised()
                        || (mu != null && mu >= SAFE_PENALTY * model.design().defaultMu(spec)));
    }

    private void check() {
        Previews previews = Objects.requireNonNull(problem.newPreviews(1));
        BoundShifts shifts = new BoundShifts(problem.problem);
        Multipliers guess = new Multipliers(problem.problem);
        int steps = Math.min(
                model.experiment().simulation().steps(), model.timeline().lastChange() + 1);
        for (int k = 0; k < steps; k++) {
            Cancellation.check();
            BoundShifts own = previews.unbiased(k).shifts;
            Arrays.setAll(shifts.values, j -> Double.isInfinite(own.values[j]) ? own.values[j] : BOUND - bound(j));
            System.arraycopy(own.linearCost, 0, shifts.linearCost, 0, layout.length());
            shifts.update();
            if (solver.solve(new double[layout.size()], 0, null, shifts, guess) == Status.OPTIMAL) {
                guess.setShifted(solver.multipliers());
                double[] path = solver.path().clone();
                problem.problem.complete(path, solver.writtenStages());
                refuseRay(k, layout.plan(path, 0), -Dense.dot(path, 0, shifts.linearCost, 0, path.length));
            }
        }
    }

    private double bound(int index) {
        Constraint constraint = problem.constraints.get(index).constraint();
        return constraint
                .bound()
                .get(Math.min(constraint.stage(), constraint.bound().size() - 1));
    }

    /** On a ray, the regularisation takes half of what the prices and the penalty leave. Elsewhere it takes next to none. */
    private void refuseRay(int k, NominalPath plan, double gain) {
        Vector weights = Objects.requireNonNull(scales.regularisation());
        Matrix inputs = plan.v().times(model.fromScaled(Side.INPUT));
        Matrix states = plan.z().times(model.fromScaled(Side.STATE).transpose());
        double regularisation = states.transpose()
                .times(states)
                .diagonalEntries()
                .followedBy(inputs.transpose().times(inputs).diagonalEntries())
                .dot(weights);
        int m = model.m();
        Vector relative = Vector.of(
                inputs.rows() * m,
                i -> Math.abs(inputs.get(i / m, i % m)) / scales.sizes().get(model.n() + i % m));
        if (relative.max(0) <= 1 || 4 * regularisation <= gain - problem.penalty(solver)) {
            return;
        }
        int largest = IntStream.range(0, relative.size())
                .boxed()
                .max(Comparator.comparingDouble(relative::get))
                .orElseThrow();
        throw refusal(k, plan, largest % m, inputs.get(largest / m, largest % m) > 0);
    }

    private InvalidInputException refusal(int k, NominalPath plan, int input, boolean rises) {
        ControllerSpec spec = problem.spec;
        String controller = "controllers["
                + model.experiment().controllers().stream()
                        .map(ControllerSpec::name)
                        .toList()
                        .indexOf(spec.name())
                + "]";
        String name = model.experiment().plant().inputs().get(input).name();
        String fault = "The plan of step " + k + " is unbounded: under its prices, its cost falls without end as "
                + name + (rises ? " rises" : " falls") + ". ";
        if (spec.scheme().isPenalised() && problem.deltaR(solver) > model.unit()) {
            return new InvalidInputException(
                    controller + ".mu",
                    fault + "It pays to relax every limit, since " + controller + ".mu is only "
                            + Numbers.significant(Objects.requireNonNullElse(
                                    spec.mu(), model.design().defaultMu(spec)))
                            + ". Raise it, or leave it out under exactPenalty.");
        }
        if (model.limitRows(Side.INPUT).times(plan.v().row(0)).max(0) > 1) {
            return new InvalidInputException(
                    controller + ".firstInput",
                    fault + "No limit holds the first input, since " + controller
                            + ".firstInput is free. Choose hard.");
        }
        return new InvalidInputException(
                "plant.inputLimits",
                fault + "Give " + name + (rises ? " an upper" : " a lower")
                        + " limit in plant.inputLimits, or a weight in design.R.");
    }
}
