package smpclab.engine.control;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import smpclab.engine.solver.BoundShifts;
import smpclab.engine.solver.ConeSolver;
import smpclab.engine.solver.ExplicitSolver;
import smpclab.engine.solver.Lanes;
import smpclab.engine.solver.Multipliers;
import smpclab.engine.solver.ParametricSolve;
import smpclab.engine.solver.RegionCensus;
import smpclab.engine.solver.Status;

/**
 * Finds the plans of runs in {@link Lanes}, step after step, on one thread, in the quickest way that is open: by the law
 * of a known region, from the run without noise, or by the solver from the best warm start.
 */
final class PlanSolver implements ParametricSolve {
    /** From so many active constraints on, factoring them costs more than a warm start that is a step out of date. */
    static final int MANY_ACTIVE = 24;

    /** Of this step, and of the one before. */
    FirstStages now;

    FirstStages before;

    private final ControlProblem problem;
    private final PlanLayout layout;

    /** The solutions of the run with no noise, by step. Runs stay near it, so it is a good warm start. */
    private final List<Solution> noiseFree;

    private final ConeSolver solver;
    private final @Nullable ExplicitSolver explicit;
    private final @Nullable RegionCensus census;
    private final boolean measuredCost;

    /** Whether a solve may go on from the factors of the one before. That takes a single lane. */
    private final boolean goesOn;

    /** By lane, the last plan that no law gave. */
    private final Solution[] solutions;

    private final Multipliers shifted;
    private final ErrorPath errorPath;

    /** Of one lane: z₀ less the feedforward, and then the error x − z₀ of indirect feedback, or the {@link ScenarioBounds}. */
    private final double[] theta;

    /** Null in the run without noise. Its problem has the margins of its tightening, as the first plan does. */
    private @Nullable ScenarioBounds scenarios;

    private int firstRun;
    private @Nullable ConeSolver completing;
    private @Nullable Preview preview;
    private int age;
    private boolean solverHasLastPlan;

    PlanSolver(PredictiveControllers shared, int lanes, boolean goesOn) {
        problem = shared.problem();
        this.goesOn = goesOn && problem.mayKeepItsActiveSet();
        noiseFree = shared.noiseFree();
        census = shared.census();
        layout = problem.layout;
        solver = problem.newSolver();
        explicit = shared.regions() == null ? null : new ExplicitSolver(problem.newSolver(), shared.regions(), lanes);
        measuredCost = problem.hasMeasuredCost();
        now = new FirstStages(problem, lanes);
        before = new FirstStages(problem, lanes);
        solutions = new Solution[lanes];
        Arrays.setAll(solutions, lane -> new Solution(problem));
        shifted = new Multipliers(problem.problem);
        errorPath = new ErrorPath(problem);
        theta = new double[problem.parameters()];
    }

    void startRuns(int firstRun) {
        this.firstRun = firstRun;
        if (scenarios == null && problem.spec.scheme().drawsScenarios()) {
            scenarios = new ScenarioBounds(problem, solutions.length);
        }
        for (Solution solution : solutions) {
            solution.multipliers.clear();
        }
        solverHasLastPlan = false;
        if (explicit != null) {
            explicit.startRuns();
        }
    }

    void startStep(int k) {
        FirstStages free = before;
        before = now;
        now = free;
        Arrays.fill(now.isByLaw, false);
        if (scenarios != null) {
            scenarios.draw(firstRun, k, now.theta);
        }
    }

    /** Laws are for the solve that a scheme makes at every step, and not for a fallback. */
    private boolean isUsual() {
        return measuredCost == (age > 0);
    }

    /** Gives a plan from z₀ to each lane where a law holds. The error x − z₀ counts only where the age is above 0. */
    void lookUp(int k, int age, double[][] z0, double[][] error, @Nullable Preview preview) {
        this.age = age;
        this.preview = preview;
        if (explicit == null || !isUsual()) {
            return;
        }
        now.age = age;
        now.preview = preview;
        int size = z0.length;
        for (int i = 0; i < size; i++) {
            Lanes.shift(z0[i], -feedforward(i), now.theta[i]);
            if (measuredCost) {
                System.arraycopy(error[i], 0, now.theta[size + i], 0, solutions.length);
            }
        }
        explicit.solve(k, now.theta, this, now.isByLaw, now.entries, now.deltaR);
        for (int i = 0; preview != null && i < now.entries.length; i++) {
            Lanes.shift(now.entries[i], feedforward(size + i), now.entries[i]);
        }
        double[] deltaR = now.deltaR;
        for (int lane = 0; lane < deltaR.length; lane++) {
            deltaR[lane] = problem.deltaR(deltaR[lane]);
        }
        for (int lane = 0; census != null && lane < solutions.length; lane++) {
            if (now.isByLaw[lane]) {
                Lanes.get(now.theta, lane, theta);
                census.count(k, lane, theta, explicit);
            }
        }
    }

    private double feedforward(int index) {
        return preview == null ? 0 : preview.feedforward(index);
    }

    /** Solves in a lane where no law holds, and makes an optimum its plan. */
    Status solve(int k, int lane, int age, double[][] z0, double[][] error, @Nullable Preview preview) {
        this.age = age;
        this.preview = preview;
        int size = z0.length;
        for (int i = 0; i < size; i++) {
            theta[i] = z0[i][lane] - feedforward(i);
        }
        for (int i = size; i < theta.length; i++) {
            theta[i] = !measuredCost ? now.theta[i][lane] : age > 0 ? error[i - size][lane] : 0;
        }
        Solution solution = solutions[lane];
        Solution known = k < noiseFree.size() ? noiseFree.get(k) : null;
        boolean sameProblem = !problem.spec.scheme().drawsScenarios()
                && (k == 0 || (!measuredCost && problem.spec.offsetFree() == null));
        if (known != null && sameProblem && known.startsAt(theta, age)) {
            solution.set(known.path, known.stages, age, known.deltaR, known.multipliers, preview);
            solverHasLastPlan = false;
        } else {
            Status status = solver.solve(theta, age, offset(theta), shifts(theta), warmStart(k, lane, known));
            solverHasLastPlan = goesOn && status == Status.OPTIMAL;
            if (status != Status.OPTIMAL) {
                return status;
            }
            solution.set(
                    solver.path(), solver.writtenStages(), age, problem.deltaR(solver), solver.multipliers(), preview);
        }
        now.set(lane, solution);
        if (census != null && isUsual()) {
            census.count(k, lane, measuredCost ? k : problem.previewNumber(k), theta, solution.multipliers);
        }
        return Status.OPTIMAL;
    }

    private Multipliers warmStart(int k, int lane, @Nullable Solution known) {
        // Where limits move, the active set changes more from step to step than from run to run.
        boolean followsTheSchedule = known != null
                && known.multipliers.hasFactors()
                && problem.previewNumber(k) != problem.previewNumber(Math.max(0, k - 1));
        if (!followsTheSchedule
                && solverHasLastPlan
                && solver.canGoOn()
                && solver.multipliers().size() >= MANY_ACTIVE) {
            return solver.multipliers();
        }
        Multipliers nearby = explicit != null && isUsual() ? explicit.warmStart(lane) : null;
        if (nearby != null) {
            return nearby;
        }
        if (known != null && !known.multipliers.isEmpty()) {
            return known.multipliers;
        }
        shifted.setShifted(solutions[lane].multipliers);
        return shifted;
    }

    /** In place of a first plan that the last solve did not find: the unconstrained optimum from its start. */
    Solution followFeedback(int lane, @Nullable Preview preview) {
        Solution plan = solutions[lane];
        plan.setPlan(theta, 0, 0, 0, preview);
        problem.problem.complete(plan.path, 0);
        plan.stages = layout.stages();
        return plan;
    }

    /** Of a lane's plan at the step before. */
    int lastAge(int lane) {
        return before.isByLaw[lane] ? before.age : solutions[lane].age;
    }

    /** A lane's latest plan, which is of {@link #now} or of {@link #before}. Where a law gave that, this solves for the rest. */
    Solution plan(FirstStages step, int lane) {
        if (step.isByLaw[lane]) {
            if (completing == null) {
                completing = problem.newSolver();
            }
            Lanes.get(step.theta, lane, theta);
            Status status = completing.solve(
                    theta,
                    step.age,
                    offset(theta, step.age),
                    shifts(theta, step.preview),
                    new Multipliers(problem.problem));
            int stages = status == Status.OPTIMAL ? completing.writtenStages() : 0;
            solutions[lane].setPlan(completing.path(), stages, step.age, step.deltaR[lane], step.preview);
        }
        return solutions[lane];
    }

    /** The solution of a single lane as a warm start for other runs. It must be the solver's last. */
    Solution snapshot() {
        return solutions[0].snapshot(solver.keep());
    }

    @Override
    public int age() {
        return age;
    }

    @Override
    public @Nullable BoundShifts shifts(double[] parameter) {
        return shifts(parameter, preview);
    }

    private @Nullable BoundShifts shifts(double[] parameter, @Nullable Preview of) {
        if (of == null) {
            return null;
        }
        return scenarios == null ? of.shifts : scenarios.add(of.shifts, parameter);
    }

    @Override
    public double @Nullable [] offset(double[] parameter) {
        return offset(parameter, age);
    }

    private double @Nullable [] offset(double[] parameter, int planAge) {
        return measuredCost && planAge > 0 ? errorPath.of(parameter) : null;
    }
}
