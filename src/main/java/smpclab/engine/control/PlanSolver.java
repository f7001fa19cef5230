package smpclab.engine.control;

import java.util.List;
import org.jspecify.annotations.Nullable;
import smpclab.engine.solver.BoundShifts;
import smpclab.engine.solver.ConeSolver;
import smpclab.engine.solver.CriticalRegions;
import smpclab.engine.solver.ExplicitSolver;
import smpclab.engine.solver.Multipliers;
import smpclab.engine.solver.PackedMatrix;
import smpclab.engine.solver.ParametricSolve;
import smpclab.engine.solver.RegionCensus;
import smpclab.engine.solver.Status;

/**
 * Finds the plan of one step after another, on one thread, in the quickest way that is open: from the run without noise,
 * by the law of a known region, or by the solver from the best warm start.
 */
final class PlanSolver implements ParametricSolve {
    /** From so many active constraints on, factoring them costs more than a warm start that is a step out of date. */
    private static final int MANY_ACTIVE = 24;

    /** The last plan that was found. It may have only what a step needs, until {@link #completePlan}. */
    final Solution current;

    private final ControlProblem problem;
    private final PlanLayout layout;

    /** The solutions of the run with no noise, by step. Runs stay near it, so it is a good warm start. */
    private final List<Solution> noiseFree;

    private final ConeSolver solver;
    private final @Nullable ExplicitSolver explicit;
    private final @Nullable RegionCensus census;
    private final boolean measuredCost;

    /** What a step needs of (v₀, z₁): the input, and z₁ too where the next plan may start there. */
    private final int entriesByLaw;

    private final PackedMatrix gain;
    private final PackedMatrix ab;
    private final Multipliers shifted;
    private final double[] xu;
    private final double[] errorPath;

    /** z₀ less the feedforward, and then for indirect feedback the error x − z₀. */
    private double[] theta;

    /** That of the last plan that a law gave. */
    private double[] plannedTheta;

    private @Nullable ConeSolver completing;
    private @Nullable Preview preview;
    private int age;
    private boolean isFirstStageOnly;
    private boolean solverHasLastPlan;

    /** Pilot runs have a census. The regions are those that earlier pilot runs found. */
    PlanSolver(
            ControlProblem problem,
            List<Solution> noiseFree,
            @Nullable RegionCensus census,
            @Nullable CriticalRegions regions) {
        this.problem = problem;
        this.noiseFree = noiseFree;
        this.census = census;
        layout = problem.layout;
        solver = problem.newSolver();
        explicit = regions == null ? null : new ExplicitSolver(problem.newSolver(), regions);
        measuredCost = problem.hasMeasuredCost();
        entriesByLaw = problem.spec.scheme().start().triesPredicted()
                ? layout.stride()
                : layout.inputAt(0) + layout.m() - layout.size();
        gain = PackedMatrix.of(problem.model.k());
        ab = PackedMatrix.of(problem.model.ab());
        current = new Solution(problem);
        shifted = new Multipliers(problem.problem);
        xu = new double[layout.n() + layout.m()];
        errorPath = new double[layout.length()];
        theta = new double[problem.parameters()];
        plannedTheta = new double[theta.length];
    }

    void startRun() {
        current.multipliers.clear();
        solverHasLastPlan = false;
        if (explicit != null) {
            explicit.startRun();
        }
    }

    /** Solves from z₀, and makes an optimum the current solution. The error x − z₀ counts only where the age is above 0. */
    Status solve(int k, int age, double[] z0, double[] error, @Nullable Preview preview) {
        this.age = age;
        this.preview = preview;
        int size = z0.length;
        for (int i = 0; i < size; i++) {
            theta[i] = preview == null ? z0[i] : z0[i] - preview.feedforward(i);
        }
        for (int i = size; measuredCost && i < theta.length; i++) {
            theta[i] = age > 0 ? error[i - size] : 0;
        }
        // Laws are for the solve that a scheme makes at every step, and not for a fallback.
        boolean isUsual = measuredCost == (age > 0);
        if (explicit == null || !isUsual || !explicit.solve(k, theta, this)) {
            return solveWithoutLaw(k, isUsual);
        }
        current.setByLaw(age, problem.deltaR(explicit.slack(theta)), preview);
        explicit.writeFirstStage(theta, current.path, size, entriesByLaw);
        if (census != null) {
            census.count(k, theta, explicit);
        }
        double[] free = plannedTheta;
        plannedTheta = theta;
        theta = free;
        isFirstStageOnly = true;
        solverHasLastPlan = false;
        return Status.OPTIMAL;
    }

    private Status solveWithoutLaw(int k, boolean isUsual) {
        Solution known = k < noiseFree.size() ? noiseFree.get(k) : null;
        boolean sameProblem = !problem.spec.scheme().drawsScenarios()
                && (k == 0 || (!measuredCost && problem.spec.offsetFree() == null));
        Status status = Status.OPTIMAL;
        if (known != null && sameProblem && known.startsAt(theta, age)) {
            current.set(known.path, known.stages, age, known.deltaR, known.multipliers, preview);
            solverHasLastPlan = false;
        } else {
            status = solver.solve(theta, age, offset(theta), shifts(), warmStart(k, known, isUsual));
            solverHasLastPlan = status == Status.OPTIMAL;
            if (status != Status.OPTIMAL) {
                return status;
            }
            current.set(
                    solver.path(), solver.writtenStages(), age, problem.deltaR(solver), solver.multipliers(), preview);
        }
        isFirstStageOnly = false;
        if (census != null && isUsual) {
            census.count(k, measuredCost ? k : problem.previewNumber(k), theta, current.multipliers);
        }
        return status;
    }

    private Multipliers warmStart(int k, @Nullable Solution known, boolean isUsual) {
        // Where limits or prices move, the active set changes more from step to step than from run to run.
        boolean followsTheSchedule = known != null
                && known.multipliers.hasFactors()
                && (problem.model.design().prices() != null
                        || problem.previewNumber(k) != problem.previewNumber(Math.max(0, k - 1)));
        if (!followsTheSchedule
                && solverHasLastPlan
                && solver.canGoOn()
                && solver.multipliers().size() >= MANY_ACTIVE) {
            return solver.multipliers();
        }
        Multipliers nearby = explicit != null && isUsual ? explicit.warmStart() : null;
        if (nearby != null) {
            return nearby;
        }
        if (known != null && !known.multipliers.isEmpty()) {
            return known.multipliers;
        }
        shifted.setShifted(current.multipliers);
        return shifted;
    }

    /** A law gives only the start of a plan, as the rest is seldom needed. This solves for the rest. */
    void completePlan() {
        if (!isFirstStageOnly) {
            return;
        }
        if (completing == null) {
            completing = problem.newSolver();
        }
        System.arraycopy(plannedTheta, 0, current.path, 0, layout.size());
        Preview planned = current.preview;
        Status status = completing.solve(
                plannedTheta,
                current.age,
                offset(plannedTheta, current.age),
                planned == null ? null : planned.shifts,
                new Multipliers(problem.problem));
        if (status == Status.OPTIMAL) {
            current.setPath(completing.path(), layout.size() + entriesByLaw, completing.writtenStages());
        }
        isFirstStageOnly = false;
    }

    /** The current solution as a warm start for other runs. It must be the solver's last. */
    Solution snapshot() {
        return current.snapshot(solver.keep());
    }

    @Override
    public int age() {
        return age;
    }

    @Override
    public @Nullable BoundShifts shifts() {
        return preview == null ? null : preview.shifts;
    }

    @Override
    public double @Nullable [] offset(double[] parameter) {
        return offset(parameter, age);
    }

    /** Indirect feedback takes its cost along z + A_K^ℓ·e and v + K·A_K^ℓ·e. */
    private double @Nullable [] offset(double[] parameter, int planAge) {
        if (!measuredCost || planAge == 0) {
            return null;
        }
        int n = layout.n();
        double[] error = errorPath;
        System.arraycopy(parameter, layout.size(), error, 0, layout.size());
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
}
