package smpclab.engine.control;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import smpclab.engine.algebra.Vector;
import smpclab.engine.design.Cancellation;
import smpclab.engine.model.Scheme;
import smpclab.engine.solver.ConeSolver;
import smpclab.engine.solver.Multipliers;
import smpclab.engine.solver.PackedMatrix;
import smpclab.engine.solver.Status;

/**
 * Every scheme that solves a problem. They differ in where z₀ comes from, and all apply u = v₀ + K(x − z₀), the paper's
 * (10). IS-SMPC is that of Hewing and Zeilinger (CDC 2018), and indirect feedback that of Hewing, Wabersich and
 * Zeilinger (Automatica 119, 2020).
 */
final class PredictiveController implements Controller {
    private final ControlProblem problem;

    /** The solutions of the run with no noise, by step. Runs stay near it, so it is their best warm start. */
    private final List<Solution> warmStarts;

    private final Scheme.Start rule;
    private final boolean hasMeasuredCost;
    private final PlanLayout layout;
    private final PackedMatrix gain;
    private final PackedMatrix ab;
    private final TargetFeedback feedback;
    private final @Nullable Previews previews;
    private final ConeSolver solver;
    private final Solution current;
    private final Multipliers shifted;
    private final double[] start;
    private final double[] xu;

    /** The error x − z₀, and for indirect feedback its whole path under K. */
    private final double[] error;

    private @Nullable Preview preview;

    PredictiveController(ControlProblem problem, List<Solution> warmStarts) {
        this.problem = problem;
        this.warmStarts = warmStarts;
        rule = problem.spec.scheme().start();
        hasMeasuredCost = switch (rule) {
            case MEASURED, MEASURED_OR_PREDICTED, PREDICTED -> false;
            case PREDICTED_WITH_MEASURED_COST -> true;
            case NO_PLAN, PROGRAM -> throw new IllegalArgumentException("The scheme makes no plan.");
        };
        layout = problem.layout;
        gain = PackedMatrix.of(problem.model.k());
        ab = PackedMatrix.of(problem.model.ab());
        feedback = new TargetFeedback(problem.model);
        previews = problem.newPreviews();
        solver = problem.newSolver();
        current = new Solution(problem);
        shifted = new Multipliers(problem.problem);
        start = new double[layout.size()];
        xu = new double[layout.n() + layout.m()];
        error = new double[layout.length()];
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
            current.multipliers.clear();
        }
        preview = previews == null ? null : previews.at(k, estimate.bias, current.preview);
        layout.load(estimate, start);
        Outcome outcome = Outcome.PLANNED;
        if (k == 0 || rule.triesMeasured()) {
            Status status = solve(k, 0, false);
            if (status == Status.OPTIMAL) {
                writeFirstInput(u, at);
                return outcome;
            }
            if (k == 0) {
                return Outcome.FAILED;
            }
            outcome = status == Status.INFEASIBLE ? Outcome.FALLBACK : Outcome.FAILED;
        }

        layout.load(estimate, error);
        for (int i = 0; i < start.length; i++) {
            start[i] = current.at(layout.stateAt(1) + i);
            error[i] -= start[i];
        }
        Status status = rule.triesPredicted() ? solve(k, current.age + 1, hasMeasuredCost) : Status.INFEASIBLE;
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

    /** Solves from {@link #start}, and makes an optimum the current solution. */
    private Status solve(int k, int age, boolean measuredCost) {

        for (int i = 0; preview != null && i < start.length; i++) {
            start[i] -= preview.feedforward(i);
        }
        Solution known = k < warmStarts.size() ? warmStarts.get(k) : null;
        boolean sameProblem = !measuredCost
                && !problem.spec.scheme().drawsScenarios()
                && (k == 0 || problem.spec.offsetFree() == null);
        if (known != null && sameProblem && known.startsAt(start, age)) {
            current.set(known.path, known.stages, age, known.deltaR, known.multipliers, preview);
            return Status.OPTIMAL;
        }
        Multipliers guess = shifted;
        if (known != null && !known.multipliers.isEmpty()) {
            guess = known.multipliers;
        } else {
            shifted.setShifted(current.multipliers);
        }

        Status status = solver.solve(
                start, age, measuredCost ? errorPath() : null, preview == null ? null : preview.shifts, guess);
        if (status == Status.OPTIMAL) {
            current.set(
                    solver.path(), solver.writtenStages(), age, problem.deltaR(solver), solver.multipliers(), preview);
        }
        return status;
    }

    /** Indirect feedback takes its cost along z + A_K^ℓ·e and v + K·A_K^ℓ·e. */
    private double[] errorPath() {
        int n = layout.n();
        for (int stage = 0; stage < layout.horizon(); stage++) {
            int at = layout.stateAt(stage);
            System.arraycopy(error, at, xu, 0, n);
            gain.multiply(xu, 0, xu, n);
            ab.multiply(xu, 0, error, layout.stateAt(stage + 1));
            for (int i = 0; i < layout.m(); i++) {
                error[layout.decisionAt(stage) + i] = xu[n + i] - (layout.isVelocityForm() ? error[at + n + i] : 0);
                error[layout.inputAt(stage) + i] = xu[n + i];
            }
        }
        return error;
    }

    /** The solutions of the run in which all goes as planned. */
    static List<Solution> noiseFreeRun(ControlProblem problem, int steps) {
        List<Solution> solutions = new ArrayList<>();
        runWithoutNoise(
                problem, steps, controller -> solutions.add(controller.current.snapshot(controller.solver.keep())));
        return List.copyOf(solutions);
    }

    /** Whether every step of that run has a plan, and none relaxes by more than rounding. */
    static boolean keepsItsSetsWithoutNoise(ControlProblem problem) {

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

    /** Whether it reached its end, with a plan at every step that passed the test. */
    private static boolean runWithoutNoise(ControlProblem problem, int steps, Predicate<PredictiveController> test) {
        PredictiveController controller = new PredictiveController(problem, List.of());
        Estimate estimate = new Estimate(problem.model);
        double[] u = new double[problem.layout.m()];
        for (int k = 0; k < steps; k++) {
            Cancellation.check();
            if (!controller.step(k, estimate, u, 0).wasSolved() || !test.test(controller)) {
                return false;
            }
            Arrays.setAll(estimate.state, i -> controller.current.at(problem.layout.stateAt(1) + i));
            Arrays.setAll(estimate.lastInput, i -> u[i]);
        }
        return true;
    }

    @Override
    public double deltaR() {
        return current.deltaR;
    }

    @Override
    public NominalPath plan(int k, Estimate estimate) {
        double[] path = new double[layout.length()];
        current.complete(path);
        return layout.plan(path, current.age);
    }
}
