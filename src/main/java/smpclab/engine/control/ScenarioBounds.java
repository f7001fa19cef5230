package smpclab.engine.control;

import java.util.stream.IntStream;
import smpclab.engine.margins.Scenarios;
import smpclab.engine.solver.BoundShifts;
import smpclab.engine.solver.Lanes;

/**
 * Replaces the margins of a problem by those of each step's scenarios. The shifts of its limits are then the last
 * entries of θ, since the plan is piecewise affine in them too. One thread uses it.
 */
final class ScenarioBounds {
    private final ControlProblem problem;
    private final int[] limits;
    private final Scenarios scenarios;
    private final BoundShifts shifts;

    ScenarioBounds(ControlProblem problem, int lanes) {
        this.problem = problem;
        limits = limits(problem);
        scenarios = new Scenarios(
                problem.model.experiment(), problem.model.design(), problem.spec, problem.layout.horizon(), lanes);
        shifts = new BoundShifts(problem.problem);
    }

    /** The constraints that scenarios move. */
    static int[] limits(ControlProblem problem) {
        return IntStream.range(0, problem.spec.scheme().drawsScenarios() ? problem.constraints.size() : 0)
                .filter(j -> problem.constraints.get(j).kind() == PlanConstraint.Kind.LIMIT)
                .toArray();
    }

    /** Writes those entries in {@link Lanes}. */
    void draw(int firstRun, int k, double[][] theta) {
        scenarios.draw(firstRun, k);
        for (int i = 0; i < limits.length; i++) {
            PlanConstraint limit = problem.constraints.get(limits[i]);
            double[] margins = scenarios.margins(limit.side(), limit.row(), limit.step());
            double[] shift = theta[theta.length - limits.length + i];
            double own = 1 - limit.freshBound();
            for (int lane = 0; lane < shift.length; lane++) {
                shift[lane] = own - margins[lane];
            }
        }
    }

    /** Adds them to the shifts of the schedule. The next call overwrites the sum. */
    BoundShifts add(BoundShifts scheduled, double[] theta) {
        shifts.copy(scheduled);
        for (int i = 0; i < limits.length; i++) {
            shifts.values[limits[i]] += theta[theta.length - limits.length + i];
        }
        shifts.update();
        return shifts;
    }
}
