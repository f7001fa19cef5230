package smpclab.engine.control;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import smpclab.engine.algebra.Vector;
import smpclab.engine.design.Cancellation;
import smpclab.engine.model.Scheme;
import smpclab.engine.solver.PackedMatrix;
import smpclab.engine.solver.Status;

/**
 * Every scheme that solves a problem. They differ in where z₀ comes from, and all apply u = v₀ + K(x − z₀), the paper's
 * (10). IS-SMPC is that of Hewing and Zeilinger (CDC 2018), and indirect feedback that of Hewing, Wabersich and
 * Zeilinger (Automatica 119, 2020).
 */
final class PredictiveController implements Controller {
    private final ControlProblem problem;
    private final Scheme.Start rule;
    private final boolean triesMeasured;
    private final PlanLayout layout;
    private final PackedMatrix gain;
    private final TargetFeedback feedback;
    private final @Nullable Previews previews;
    private final PlanSolver solver;
    private final Solution current;
    private final double[] start;
    private final double[] xu;

    /** x − z₀. */
    private final double[] error;

    PredictiveController(ControlProblem problem, PlanSolver solver) {
        this.problem = problem;
        this.solver = solver;
        rule = problem.spec.scheme().start();
        triesMeasured = rule.triesMeasured();
        layout = problem.layout;
        gain = PackedMatrix.of(problem.model.k());
        feedback = new TargetFeedback(problem.model);
        previews = problem.newPreviews();
        current = solver.current;
        start = new double[layout.size()];
        xu = new double[layout.n() + layout.m()];
        error = new double[layout.size()];
    }

    @Override
    public void startRun(int run) {
        if (previews != null) {
            previews.startRun(run);
        }
    }

    @Override
    public Outcome step(int k, Estimate estimate, double[] u, int at) {
        if (k == 0) {
            solver.startRun();
        }
        Preview preview = previews == null ? null : previews.at(k, estimate.bias, current.preview);
        layout.load(estimate, start);
        Outcome outcome = Outcome.PLANNED;
        if (k == 0 || triesMeasured) {
            Status status = solver.solve(k, 0, start, error, preview);
            if (status == Status.OPTIMAL) {
                writeFirstInput(u, at);
                return outcome;
            }
            if (k == 0) {
                return Outcome.FAILED;
            }
            outcome = status == Status.INFEASIBLE ? Outcome.FALLBACK : Outcome.FAILED;
        }
        return stepFromPrediction(k, estimate, preview, outcome, u, at);
    }

    /** The outcome so far says what became of the measured state. */
    private Outcome stepFromPrediction(
            int k, Estimate estimate, @Nullable Preview preview, Outcome soFar, double[] u, int at) {
        Outcome outcome = soFar;
        if (!rule.triesPredicted()) {
            solver.completePlan();
        }
        for (int i = 0; i < start.length; i++) {
            double predicted = current.at(layout.stateAt(1) + i);
            error[i] = start[i] - predicted;
            start[i] = predicted;
        }
        Status status =
                rule.triesPredicted() ? solver.solve(k, current.age + 1, start, error, preview) : Status.INFEASIBLE;
        if (status != Status.OPTIMAL) {
            followLastPlan(k, estimate.bias);
            outcome = status == Status.INFEASIBLE && outcome != Outcome.FAILED ? Outcome.INFEASIBLE : Outcome.FAILED;
        }
        writeFirstInput(u, at);
        gain.multiplyAdd(error, 0, u, at);
        return outcome;
    }

    private void writeFirstInput(double[] u, int at) {
        int first = layout.inputAt(0);
        for (int i = 0; i < layout.m(); i++) {
            u[at + i] = current.at(first + i);
        }
    }

    /** Past its end, a plan goes on with v = K·z + c, or where it has no c with v = ū + K·(z − x̄). */
    private void followLastPlan(int k, double[] bias) {
        int last = layout.horizon() - 1;
        solver.completePlan();
        current.shift();
        System.arraycopy(current.path, layout.stateAt(last), xu, 0, layout.n());
        Timeline.Segment segment = problem.model.timeline().foreseen(k, last);
        if (layout.continues()) {
            System.arraycopy(current.path, layout.decisionAt(last + 1), xu, layout.n(), layout.m());
            gain.multiplyAdd(xu, 0, xu, layout.n());
        } else {
            feedback.input(segment, bias, xu, xu, layout.n());
        }
        feedback.step(segment, bias, xu, current.path, layout.stateAt(last + 1));
        System.arraycopy(xu, layout.n(), current.path, layout.inputAt(last), layout.m());
    }

    /** The solutions of the run in which all goes as planned. */
    static List<Solution> noiseFreeRun(ControlProblem problem, int steps) {
        List<Solution> solutions = new ArrayList<>();
        runWithoutNoise(problem, steps, controller -> solutions.add(controller.solver.snapshot()));
        return List.copyOf(solutions);
    }

    /** For how many steps that run has a plan that relaxes by no more than rounding. */
    static int unrelaxedSteps(ControlProblem problem) {
        return runWithoutNoise(
                problem,
                problem.model.experiment().simulation().steps(),
                controller -> !problem.model.isRelaxed(controller.deltaR()));
    }

    /** The states x₁, x₂, … of that run. */
    static List<Vector> statesWithoutNoise(ControlProblem problem) {
        List<Vector> states = new ArrayList<>();
        runWithoutNoise(
                problem,
                problem.model.experiment().simulation().steps(),
                controller -> states.add(
                        Vector.of(problem.layout.n(), i -> controller.current.at(problem.layout.stateAt(1) + i))));
        return states;
    }

    /** Returns how many steps in a row had a plan that passed the test. */
    private static int runWithoutNoise(ControlProblem problem, int steps, Predicate<PredictiveController> test) {
        PredictiveController controller =
                new PredictiveController(problem, new PlanSolver(problem, List.of(), null, null));
        Estimate estimate = new Estimate(problem.model);
        double[] u = new double[problem.layout.m()];
        for (int k = 0; k < steps; k++) {
            Cancellation.check();
            if (!controller.step(k, estimate, u, 0).wasSolved() || !test.test(controller)) {
                return k;
            }
            Arrays.setAll(estimate.state, i -> controller.current.at(problem.layout.stateAt(1) + i));
            Arrays.setAll(estimate.lastInput, i -> u[i]);
        }
        return steps;
    }

    @Override
    public double deltaR() {
        return current.deltaR;
    }

    @Override
    public NominalPath plan(int k, Estimate estimate) {
        double[] path = new double[layout.length()];
        solver.completePlan();
        current.complete(path);
        return layout.plan(path, current.age);
    }
}
