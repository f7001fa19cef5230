package smpclab.engine.solver;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Solves a {@link ConeProblem} from one start after another, on one thread, and allocates nothing once it has warmed up.
 * It tries the unconstrained optimum, then the active set, then the interior-point method. An answer depends on the
 * arguments of its own solve alone.
 */
public final class ConeSolver {
    private static final int INTERIOR_STEPS = 80;
    /** How often the interior-point method may start again with a better model of a price that is not linear. */
    private static final int PRICE_MODELS = 60;
    /**
     * The highest linear price, as a multiple of the cost's usual slope. It leaves the slack within cost/price of the
     * least one, and usually far closer. A higher price would drown the cost in rounding.
     */
    private static final double HIGHEST_PRICE = 1e8;

    private final ConeProblem problem;
    private final Dynamics dynamics;
    private final double mu;
    private final Candidate candidate;
    private final Multipliers multipliers;
    private final Kkt kkt;
    private final ActiveSet activeSet;
    private final boolean[] noRows;
    private final double[] gradient;
    private final double[] y;
    private @Nullable InteriorPoint interiorPoint;

    /** With an infinite μ the slack is the least that is feasible, and the cost the least at that slack. */
    public ConeSolver(ConeProblem problem, double mu, double beta) {
        this.problem = problem;
        this.mu = mu;
        dynamics = problem.dynamics;
        candidate = new Candidate(problem, new Price(beta));
        multipliers = new Multipliers(problem);
        kkt = new Kkt(candidate, multipliers.stride);
        activeSet = new ActiveSet(candidate, multipliers, kkt);
        noRows = new boolean[problem.rows.length];
        gradient = new double[dynamics.pathLength];
        y = new double[dynamics.horizon * dynamics.m];
    }

    /**
     * Solves from z₀.
     *
     * @param age moves the bounds on in time; 0 for a problem with slacks
     * @param offset where given, the cost is taken along the path plus this one
     * @param guess the warm start
     */
    public Status solve(double[] z0, int age, double @Nullable [] offset, Multipliers guess) {
        load(z0, age, offset);
        followUnconstrained(true);
        if (candidate.worstRow < 0) {
            multipliers.clear();
            return Double.isFinite(candidate.distance) ? Status.OPTIMAL : Status.UNDECIDED;
        }
        multipliers.set(guess);
        Status status = activeSet.solve(guess.linearisation);
        status = status == Status.UNDECIDED ? solveFromInterior() : status;
        return status;
    }

    /** The same by the interior-point method, so that tests can hold the two methods against each other. */
    Status solveCold(double[] z0, int age, double @Nullable [] offset) {
        load(z0, age, offset);
        return solveFromInterior();
    }

    private void load(double[] z0, int age, double @Nullable [] offset) {
        for (int i = 0; i < dynamics.n; i++) {
            candidate.path[i] = z0[i];
        }
        candidate.distance = Dense.norm(z0, 0, dynamics.n);
        candidate.age = age;
        candidate.shifted = offset != null;
        if (offset != null) {
            System.arraycopy(offset, 0, candidate.offset, 0, dynamics.pathLength);
            dynamics.gradient(offset, candidate.linearTerm);
        }
        double ample = HIGHEST_PRICE * problem.unitCost * (1 + candidate.distance);
        candidate.price.mu = candidate.price.isLinear() && ample < mu ? ample : mu;
    }

    /** The shortcut. Its multipliers are 0 and it is stationary by construction, so feasibility is its whole KKT test. */
    private void followUnconstrained(boolean untilExceeded) {
        candidate.slack[0] = problem.floors[0];
        candidate.slack[1] = problem.floors[1];
        int driven = 0;
        if (candidate.shifted) {
            driven = dynamics.horizon;
            for (int i = 0; i < gradient.length; i++) {
                gradient[i] = -candidate.linearTerm[i];
            }
            problem.policy.whiten(gradient, driven, y);
        }
        candidate.follow(problem.policy, y, driven, noRows, untilExceeded);
    }

    private Status solveFromInterior() {
        if (interiorPoint == null) {
            interiorPoint = new InteriorPoint(problem, multipliers.stride);
        }
        Arrays.fill(multipliers.slack, 1);
        int models = candidate.price.isLinear() ? 1 : PRICE_MODELS;
        Status status = Status.UNDECIDED;
        for (int model = 0; model < models && status == Status.UNDECIDED; model++) {
            followUnconstrained(false);
            problem.complete(candidate.path, candidate.written);
            System.arraycopy(multipliers.slack, 0, candidate.slack, 0, problem.slacks);
            interiorPoint.start(candidate);
            status = converge(interiorPoint);
        }
        return status;
    }

    /** Ends with the active set where it can, since that gives exact zeros and more digits. */
    private Status converge(InteriorPoint method) {
        Status status = Status.UNDECIDED;
        for (int i = 0; i < INTERIOR_STEPS && status == Status.UNDECIDED && method.advance(); i++) {
            status = judge(method);
        }
        if (status == Status.INFEASIBLE) {
            return status;
        }
        method.exportActive(multipliers);
        Status polished = activeSet.solve(null);
        if (polished != Status.UNDECIDED) {
            return polished;
        }
        status = judge(method);
        method.exportActive(multipliers);
        return status;
    }

    private Status judge(InteriorPoint method) {
        method.export(candidate, multipliers);
        candidate.inspect(noRows);
        if (kkt.isOptimal(multipliers)) {
            return Status.OPTIMAL;
        }
        return kkt.provesInfeasible(multipliers) ? Status.INFEASIBLE : Status.UNDECIDED;
    }

    /** The answer (z₀, v₀, z₁, …), valid up to z at {@link #writtenStages}. The next solve overwrites it. */
    public double[] path() {
        return candidate.path;
    }

    /** At least 1. The solver stops writing a path once it has shown that the rest meets all constraints. */
    public int writtenStages() {
        return candidate.written;
    }

    public double slack(int index) {
        double floor = problem.floors[index];
        return candidate.slack[index] <= floor + candidate.tolerance(0) ? floor : candidate.slack[index];
    }

    /** The last optimum as a warm start for many solves, which then share its factors. */
    public Multipliers keep() {
        Multipliers kept = multipliers.copy();
        kept.linearisation = kept.isEmpty() ? null : activeSet.keep();
        return kept;
    }

    /** The active constraints of an optimum, or those that conflict. The next solve overwrites them. */
    public Multipliers multipliers() {
        return multipliers;
    }
}
