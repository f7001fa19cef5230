package smpclab.engine.control;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import smpclab.engine.algebra.Vector;
import smpclab.engine.design.Cancellation;
import smpclab.engine.model.ControllerSpec;
import smpclab.engine.model.Scheme;
import smpclab.engine.solver.BoundShifts;
import smpclab.engine.solver.ConeProblem;
import smpclab.engine.solver.ConeSolver;
import smpclab.engine.solver.Constraint;
import smpclab.engine.solver.Multipliers;
import smpclab.engine.solver.Status;

/** Solves the problem of step 0, on one thread: from the experiment's start, or from one start after another. */
public final class FirstSolve {

    final ControlProblem problem;

    private final ConeSolver solver;
    private final Multipliers last;
    private final @Nullable Preview preview;
    private final double[] start;
    private Status status = Status.MAX_ITERATIONS;

    public FirstSolve(ControlProblem problem) {
        this.problem = problem;
        Previews previews = problem.newPreviews(1);
        solver = problem.newSolver();
        last = new Multipliers(problem.problem);
        preview = previews == null ? null : previews.unbiased(0);
        start = new double[problem.layout.size()];
        Arrays.setAll(
                start, i -> (i < problem.model.n() ? 0 : problem.model.u0[i - problem.model.n()]) - feedforward(i));
    }

    /** The solve from the experiment's start. */
    public static FirstSolve of(ScaledModel model, ControllerSpec spec, int horizon) {
        Cancellation.check();
        FirstSolve solve = new FirstSolve(new ControlProblem(model, spec, horizon));
        solve.from(model.experiment().simulation().x0());
        return solve;
    }

    /** The same for a scheme that has the controller's sets and cannot relax, and so keeps all their rows. */
    public static FirstSolve strict(ScaledModel model, ControllerSpec spec, int horizon) {
        return of(model, spec.withMarginScale(spec.marginFactor()).withScheme(Scheme.IS_SMPC), horizon);
    }

    /** Whether there is a plan from this absolute state. A start near the one before is solved fastest. */
    public boolean from(Vector x0) {
        Vector scaled = problem.model.scaledState(x0);
        for (int i = 0; i < scaled.size(); i++) {
            start[i] = scaled.get(i) - feedforward(i);
        }
        status = solver.solve(start, 0, null, preview == null ? null : preview.shifts, last);
        if (hasPlan()) {
            last.set(solver.multipliers());
        }
        return hasPlan();
    }

    private double feedforward(int index) {
        return preview == null ? 0 : preview.feedforward(index);
    }

    public boolean hasPlan() {
        return status == Status.OPTIMAL;
    }

    Status status() {
        return status;
    }

    public double deltaR() {
        return problem.deltaR(solver);
    }

    double penalty() {
        return problem.penalty(solver);
    }

    NominalPath plan() {
        return problem.layout.plan(wholePath(), 0);
    }

    private double[] wholePath() {
        double[] path = solver.path().clone();
        problem.problem.complete(path, solver.writtenStages());
        Arrays.setAll(path, i -> path[i] + feedforward(i));
        return path;
    }

    /** Whether some plan needs no relaxation. */
    boolean hasUnrelaxedPlan() {
        if (!hasPlan() || deltaR() == 0) {
            return hasPlan();
        }
        return attempt(problem.constraints.stream()
                                .map(PlanConstraint::unrelaxed)
                                .toList())
                        .status()
                == Status.OPTIMAL;
    }

    /**
     * Whether the plan relaxes only to save cost. For β > 1 the penalty has no slope at 0, so some of that is by design.
     */
    public boolean relaxesNeedlessly() {
        Double beta = problem.spec.beta();
        return problem.spec.scheme().isPenalised()
                && (beta == null || beta == 1)
                && hasPlan()
                && deltaR() > 0
                && hasUnrelaxedPlan();
    }

    private double shift(int constraint) {
        return preview == null ? 0 : preview.shifts.values[constraint];
    }

    /** The outcome of a solve with the least relaxation, under the first of the problem's constraints. */
    record Attempt(Status status, Multipliers multipliers) {}

    Attempt attempt(List<Constraint> first) {
        ConeProblem part = problem.subjectTo(first);
        BoundShifts shifts = new BoundShifts(part);
        Arrays.setAll(shifts.values, this::shift);
        Arrays.setAll(shifts.conePath, this::feedforward);
        Arrays.setAll(shifts.tailDrift, i -> preview == null ? 0 : preview.shifts.tailDrift[i]);
        shifts.update();
        ConeSolver partSolver = new ConeSolver(part, Double.POSITIVE_INFINITY, 1);
        return new Attempt(partSolver.solve(start, 0, null, shifts, new Multipliers(part)), partSolver.multipliers());
    }
}
