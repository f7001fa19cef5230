package smpclab.engine.control;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import smpclab.engine.algebra.Vector;
import smpclab.engine.design.Cancellation;
import smpclab.engine.solver.Lanes;

/** The run of a predictive controller in which all goes as planned. It goes only as far as it is asked about. */
final class NoiseFreeRun implements Controller.OutcomeListener {
    private final ControlProblem problem;
    private final int steps;
    private final int warmStartSteps;
    private final PlanSolver solver;
    private final PredictiveController controller;
    private final Estimate estimate;
    private final double[][] u;

    /** x₁, x₂, … */
    private final List<Vector> states = new ArrayList<>();

    private final List<Solution> warmStarts = new ArrayList<>();
    private boolean hasPlan = true;

    /** The first step whose plan relaxes by more than rounding. */
    private @Nullable Integer firstRelaxed;

    /** @param warmStartSteps how many of its solutions are to be kept */
    NoiseFreeRun(ControlProblem problem, int warmStartSteps) {
        this.problem = problem;
        steps = problem.model.experiment().simulation().steps();
        this.warmStartSteps = Math.min(warmStartSteps, steps);
        solver = new PlanSolver(new PredictiveControllers(problem, List.of(), null, null), 1, true);
        controller = new PredictiveController(problem, solver, 1);
        estimate = new Estimate(problem.model, 1);
        u = new double[problem.layout.m()][1];
    }

    List<Solution> warmStarts() {
        while (hasPlan && states.size() < warmStartSteps) {
            advance();
        }
        return List.copyOf(warmStarts);
    }

    /** For how many steps it has a plan that does not relax. */
    int unrelaxedSteps() {
        while (hasPlan && states.size() < steps && firstRelaxed == null) {
            advance();
        }
        return firstRelaxed == null ? states.size() : firstRelaxed;
    }

    List<Vector> states() {
        while (hasPlan && states.size() < steps) {
            advance();
        }
        return states;
    }

    private void advance() {
        Cancellation.check();
        int k = states.size();
        controller.step(k, estimate, u, this);
        if (!hasPlan) {
            return;
        }
        Solution plan = solver.plan(solver.now, 0);
        if (firstRelaxed == null && problem.model.isRelaxed(plan.deltaR)) {
            firstRelaxed = k;
        }
        if (k < warmStartSteps) {
            warmStarts.add(solver.snapshot());
        }
        states.add(Vector.of(problem.layout.n(), i -> plan.at(problem.layout.stateAt(1) + i)));
        Lanes.fill(estimate.state, states.getLast().toArray());
        Lanes.copy(u, estimate.lastInput);
    }

    @Override
    public void hear(int k, int lane, Controller.Outcome outcome) {
        hasPlan = outcome.wasSolved();
    }
}
