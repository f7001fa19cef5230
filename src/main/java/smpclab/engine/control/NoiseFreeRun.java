package smpclab.engine.control;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import smpclab.engine.algebra.Vector;
import smpclab.engine.design.Cancellation;
import smpclab.engine.solver.Lanes;

/** The run of a predictive controller in which all goes as planned. */
final class NoiseFreeRun implements Controller.OutcomeListener {
    private final ControlProblem problem;
    private final PlanSolver solver;
    private boolean hasPlan = true;

    private NoiseFreeRun(ControlProblem problem) {
        this.problem = problem;
        solver = new PlanSolver(new PredictiveControllers(problem, List.of(), null, null), 1, true);
    }

    static List<Solution> solutions(ControlProblem problem, int steps) {
        List<Solution> solutions = new ArrayList<>();
        NoiseFreeRun run = new NoiseFreeRun(problem);
        run.stepWhile(steps, plan -> solutions.add(run.solver.snapshot()));
        return List.copyOf(solutions);
    }

    /** For how many steps it has a plan that relaxes by no more than rounding. */
    static int unrelaxedSteps(ControlProblem problem) {
        return new NoiseFreeRun(problem).stepWhile(steps(problem), plan -> !problem.model.isRelaxed(plan.deltaR));
    }

    /** x₁, x₂, … */
    static List<Vector> states(ControlProblem problem) {
        List<Vector> states = new ArrayList<>();
        NoiseFreeRun run = new NoiseFreeRun(problem);
        run.stepWhile(steps(problem), plan -> states.add(run.nextState(plan)));
        return states;
    }

    private static int steps(ControlProblem problem) {
        return problem.model.experiment().simulation().steps();
    }

    /** Returns how many steps in a row had a plan that passed the test. */
    private int stepWhile(int steps, Predicate<Solution> test) {
        PredictiveController controller = new PredictiveController(problem, solver, 1);
        Estimate estimate = new Estimate(problem.model, 1);
        double[][] u = new double[problem.layout.m()][1];
        for (int k = 0; k < steps; k++) {
            Cancellation.check();
            controller.step(k, estimate, u, this);
            Solution plan = solver.plan(solver.now, 0);
            if (!hasPlan || !test.test(plan)) {
                return k;
            }
            Lanes.fill(estimate.state, nextState(plan).toArray());
            Lanes.copy(u, 0, estimate.lastInput);
        }
        return steps;
    }

    private Vector nextState(Solution plan) {
        return Vector.of(problem.layout.n(), i -> plan.at(problem.layout.stateAt(1) + i));
    }

    @Override
    public void hear(int k, int lane, Controller.Outcome outcome) {
        hasPlan = outcome.wasSolved();
    }
}
