package smpclab.engine.control;

import org.jspecify.annotations.Nullable;
import smpclab.engine.model.Scheme;
import smpclab.engine.solver.Lanes;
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
    private final PlanLayout layout;
    private final PackedMatrix gain;
    private final TargetFeedback feedback;
    private final @Nullable Previews previews;
    private final PlanSolver solver;

    // In lanes
    private final double[][] measured;

    /** x − z₀. */
    private final double[][] error;

    // Of one lane
    private final double[] bias;
    private final double[] xu;

    PredictiveController(ControlProblem problem, PlanSolver solver, int lanes) {
        this.problem = problem;
        this.solver = solver;
        rule = problem.spec.scheme().start();
        layout = problem.layout;
        gain = PackedMatrix.of(problem.model.k());
        feedback = new TargetFeedback(problem.model);
        previews = problem.newPreviews(lanes);
        measured = new double[layout.size()][];
        error = new double[layout.size()][lanes];
        bias = new double[layout.n()];
        xu = new double[layout.n() + layout.m()];
    }

    @Override
    public void start(int firstRun) {
        solver.startRuns(firstRun);
    }

    @Override
    public void step(int k, Estimate estimate, double[][] u, OutcomeListener outcomes) {
        solver.startStep(k);
        boolean fromMeasured = k == 0 || rule.triesMeasured();
        double[][] start = fromMeasured ? measured : solver.before.predicted;
        for (int i = 0; i < error.length; i++) {
            measured[i] = layout.measured(estimate, i);
            Lanes.combine(1, measured[i], -1, start[i], error[i]);
        }
        Preview shared = previews == null || problem.spec.offsetFree() != null ? null : previews.unbiased(k);
        solver.lookUp(k, fromMeasured ? 0 : k, start, error, shared);
        FirstStages plans = solver.now;
        for (int lane = 0; lane < plans.isByLaw.length; lane++) {
            if (plans.isByLaw[lane]) {
                continue;
            }
            if (estimate.hasEnded(lane)) {
                plans.deltaR[lane] = 0;
                continue;
            }
            Lanes.get(estimate.bias, lane, bias);
            Outcome outcome = solve(k, lane, shared != null || previews == null ? shared : previews.at(k, lane, bias));
            if (outcome != Outcome.PLANNED) {
                outcomes.hear(k, lane, outcome);
            }
        }
        gain.multiply(error, u, 0);
        for (int i = 0; i < u.length; i++) {
            Lanes.add(1, plans.input[i], u[i]);
        }
    }

    private Outcome solve(int k, int lane, @Nullable Preview preview) {
        Outcome outcome = Outcome.PLANNED;
        if (k == 0 || rule.triesMeasured()) {
            Status status = solver.solve(k, lane, 0, measured, error, preview);
            if (status == Status.OPTIMAL) {
                return outcome;
            }
            if (k == 0) {
                solver.now.set(lane, solver.followFeedback(lane, preview));
                return Outcome.FAILED;
            }
            outcome = status == Status.INFEASIBLE ? Outcome.FALLBACK : Outcome.FAILED;
        }
        return solveFromPrediction(k, lane, preview, outcome);
    }

    /** The outcome so far says what became of the measured state. */
    private Outcome solveFromPrediction(int k, int lane, @Nullable Preview preview, Outcome soFar) {
        Status status = Status.INFEASIBLE;
        if (rule.triesPredicted()) {
            double[][] predicted = solver.before.predicted;
            for (int i = 0; i < error.length; i++) {
                error[i][lane] = measured[i][lane] - predicted[i][lane];
            }
            status = solver.solve(k, lane, solver.lastAge(lane) + 1, predicted, error, preview);
        }
        if (status == Status.OPTIMAL) {
            return soFar;
        }
        followLastPlan(k, lane);
        return status == Status.INFEASIBLE && soFar != Outcome.FAILED ? Outcome.INFEASIBLE : Outcome.FAILED;
    }

    /** Past its end, a plan goes on with v = K·z + c, or where it has no c with v = ū + K·(z − x̄). */
    private void followLastPlan(int k, int lane) {
        int last = layout.horizon() - 1;
        Solution plan = solver.plan(solver.before, lane);
        plan.shift();
        System.arraycopy(plan.path, layout.stateAt(last), xu, 0, layout.n());
        Timeline.Segment segment = problem.model.timeline().foreseen(k, last);
        if (layout.continues()) {
            System.arraycopy(plan.path, layout.decisionAt(last + 1), xu, layout.n(), layout.m());
            gain.multiplyAdd(xu, 0, xu, layout.n());
        } else {
            feedback.input(segment, bias, xu, xu, layout.n());
        }
        feedback.step(segment, bias, xu, plan.path, layout.stateAt(last + 1));
        System.arraycopy(xu, layout.n(), plan.path, layout.inputAt(last), layout.m());
        for (int i = 0; i < error.length; i++) {
            error[i][lane] = measured[i][lane] - plan.path[i];
        }
        solver.now.set(lane, plan);
    }

    @Override
    public double[] deltaR() {
        return solver.now.deltaR;
    }

    @Override
    public NominalPath plan(int k, Estimate estimate) {
        double[] path = new double[layout.length()];
        Solution plan = solver.plan(solver.now, 0);
        plan.complete(path);
        return layout.plan(path, plan.age);
    }
}
