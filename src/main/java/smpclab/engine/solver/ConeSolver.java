package smpclab.engine.solver;

import static smpclab.engine.solver.Tolerances.TOLERANCES;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Solves a {@link ConeProblem} from one start after another, on one thread, and allocates nothing once it has warmed
 * up. It tries the unconstrained optimum, then the active-set method, then the interior-point method. A solution
 * depends on the arguments of its own solve alone, unless it is asked to go on from the last one.
 */
public final class ConeSolver {
    private static final int MAX_INTERIOR_STEPS = 80;
    /** How often the interior-point method may start again with a better model of a penalty that is not linear. */
    private static final int MAX_PENALTY_MODELS = 60;
    /** How often it may start again with one more row of the tail. */
    private static final int MAX_TAIL_ROWS = 40;
    /**
     * The cap on a linear penalty, as a multiple of the cost's typical slope. It leaves the slack within cost/μ of the
     * least one, and usually far closer. With a higher μ the cost would be lost in rounding.
     */
    private static final double MAX_PENALTY = 1e8;
    /** The same for a linear cost, whose multipliers are large against a weak curvature to begin with. */
    private static final double MAX_LINEAR_PENALTY = 2e4;

    final ConeProblem problem;

    private final Dynamics dynamics;
    private final double mu;
    private final Candidate candidate;
    private final Multipliers multipliers;
    private final Kkt kkt;
    private final ActiveSet activeSet;
    private final WorkingSet noRows;
    private final double[] gradient;
    private final double[] y;
    private @Nullable InteriorPoint interiorPoint;

    /** With an infinite μ the slack is the least that is feasible, and the cost the least at that slack. */
    public ConeSolver(ConeProblem problem, double mu, double beta) {
        this.problem = problem;
        this.mu = mu;
        dynamics = problem.dynamics;
        candidate = new Candidate(problem, new Penalty(beta));
        multipliers = new Multipliers(problem);
        kkt = new Kkt(candidate);
        activeSet = new ActiveSet(candidate, multipliers, kkt);
        noRows = new WorkingSet(problem);
        gradient = new double[dynamics.pathLength];
        y = new double[dynamics.horizon * dynamics.m];
    }

    /**
     * Solves from z₀.
     *
     * @param age moves the bounds on in time; 0 for a problem with slacks
     * @param offset where given, the cost is taken along the path plus this one
     * @param shifts where given, they move the constraints
     * @param guess the warm start. With {@link #multipliers} themselves it goes on from the factors of the last optimum.
     */
    public Status solve(
            double[] z0, int age, double @Nullable [] offset, @Nullable BoundShifts shifts, Multipliers guess) {
        load(z0, age, offset, shifts);
        followUnconstrained(true, null);
        if (candidate.worstRow < 0) {
            multipliers.clear();
            activeSet.holdsOptimum = false;
            return Double.isFinite(candidate.scale) ? Status.OPTIMAL : Status.NUMERICAL_ERROR;
        }
        Status status = solveConstrained(guess);
        // A plan that starts where the last one led may pass the edge of the feasible set by rounding.
        while (status == Status.INFEASIBLE && age > 0) {
            candidate.allowance += 2 * kkt.shortfall + TOLERANCES.feasibility();
            if (!(candidate.allowance <= TOLERANCES.inherited())) {
                break;
            }
            status = solveConstrained(new Multipliers(problem));
        }
        return status;
    }

    private Status solveConstrained(Multipliers guess) {
        Status status = activeSet.solve(guess);
        return status.isDecided() ? status : solveFromInterior();
    }

    /** Whether the solution is piecewise affine in z₀: there is no cone, and any penalty is linear and finite. */
    public boolean hasAffineLaws() {
        return problem.isQuadraticProgram()
                && (problem.slacks == 0 || (candidate.penalty.isLinear() && Double.isFinite(mu)));
    }

    /** An active set with its factors, unless those are large. */
    Multipliers factor(ParametricSolve solve, double[] theta, Multipliers active) {
        load(theta, solve.age(), solve.offset(theta), solve.shifts(theta));
        multipliers.set(active);
        Multipliers kept = new Multipliers(problem);
        kept.set(active);
        System.arraycopy(problem.minSlack, 0, candidate.slack, 0, problem.slacks);
        kept.linearisation = activeSet.keep();
        return kept;
    }

    /** After {@link #factor}, solves with that set as equalities, whatever that violates. It is null where they miss by more than allowed. */
    LawBuilder.@Nullable Probe probe(ParametricSolve solve, double[] theta, Multipliers kept, double allowed) {
        // The cap on the penalty grows with θ, so a law keeps that of its centre.
        double ofCentre = candidate.penalty.mu;
        load(theta, solve.age(), solve.offset(theta), solve.shifts(theta));
        candidate.penalty.mu = ofCentre;
        double[] lambda = activeSet.solveEqualities(kept);
        problem.complete(candidate.path, candidate.correctedStages);
        for (Cut cut : Objects.requireNonNull(kept.linearisation).cuts) {
            if (!(Math.abs(candidate.room(problem.row(cut.row))) <= allowed)) {
                return null;
            }
        }
        double[] output = Arrays.copyOfRange(candidate.path, dynamics.n, dynamics.n + dynamics.stride + problem.slacks);
        System.arraycopy(candidate.slack, 0, output, dynamics.stride, problem.slacks);
        double[] rooms = new double[problem.rows.length];
        Arrays.setAll(rooms, j -> candidate.room(problem.rows[j]));
        double[] tailError = new double[dynamics.n];
        if (problem.tail != null) {
            problem.tail.writeError(candidate, tailError);
        }
        return new LawBuilder.Probe(output, rooms, lambda, tailError);
    }

    /** {@link #solve} by the interior-point method, so that tests can compare the two methods. */
    Status solveCold(double[] z0, int age, double @Nullable [] offset, @Nullable BoundShifts shifts) {
        load(z0, age, offset, shifts);
        return solveFromInterior();
    }

    private void load(double[] z0, int age, double @Nullable [] offset, @Nullable BoundShifts shifts) {
        for (int i = 0; i < dynamics.n; i++) {
            candidate.path[i] = z0[i];
        }
        candidate.shifts = shifts == null ? problem.noShifts : shifts;
        candidate.scale = Dense.norm(z0, 0, dynamics.n) + candidate.shifts.violation;
        candidate.age = age;
        candidate.allowance = 0;
        double[] slope = candidate.shifts.slope;
        candidate.hasOffset = offset != null || slope != null;
        if (offset != null) {
            System.arraycopy(offset, 0, candidate.offset, 0, dynamics.pathLength);
            dynamics.gradient(offset, candidate.linearTerm);
        } else if (slope != null) {
            Arrays.fill(candidate.offset, 0);
            Arrays.fill(candidate.linearTerm, 0);
        }
        if (slope != null) {
            Dense.add(1, slope, candidate.linearTerm, slope.length);
        }
        double cap = penaltyCap() * (1 + candidate.scale);
        candidate.penalty.mu = candidate.penalty.isLinear() && cap < mu ? cap : mu;
    }

    private double penaltyCap() {
        return MAX_PENALTY * problem.costScale + MAX_LINEAR_PENALTY * problem.linearScale;
    }

    /**
     * The shortcut. Its multipliers are 0 and it is stationary by construction, so feasibility is its whole KKT test.
     */
    private void followUnconstrained(boolean untilViolated, double @Nullable [] leftOut) {
        candidate.slack[0] = problem.minSlack[0];
        candidate.slack[1] = problem.minSlack[1];
        int correctedStages = 0;
        if (candidate.hasOffset) {
            correctedStages = dynamics.horizon;
            for (int i = 0; i < gradient.length; i++) {
                gradient[i] = -candidate.linearTerm[i];
            }
            if (leftOut != null) {
                Dense.add(1, leftOut, gradient, gradient.length);
            }
            problem.policy.whiten(gradient, correctedStages, y);
        }
        candidate.invalidate(correctedStages);
        candidate.rollOut(problem.policy, y);
        candidate.check(noRows, untilViolated);
    }

    /** The method needs a list of rows. So it starts with a few steps of a tail, and takes in those that it violates. */
    private Status solveFromInterior() {
        activeSet.holdsOptimum = false;
        if (interiorPoint == null) {
            interiorPoint = interiorPoint(List.of());
        }
        Status status = solveFromInterior(interiorPoint);
        List<Integer> violated = new ArrayList<>();
        while (!status.isDecided()
                && candidate.worstRow >= problem.rows.length
                && !violated.contains(candidate.worstRow)
                && violated.size() < MAX_TAIL_ROWS) {
            violated.add(candidate.worstRow);
            status = solveFromInterior(interiorPoint(violated));
        }
        return status;
    }

    private InteriorPoint interiorPoint(List<Integer> moreRows) {
        IntStream ofTail = problem.tail == null
                ? IntStream.empty()
                : IntStream.concat(problem.tail.samples(), moreRows.stream().mapToInt(row -> row));
        return new InteriorPoint(
                problem,
                IntStream.concat(IntStream.range(0, problem.rows.length), ofTail)
                        .distinct()
                        .mapToObj(problem::row)
                        .toArray(Row[]::new));
    }

    private Status solveFromInterior(InteriorPoint method) {
        Arrays.fill(multipliers.slack, 1);
        int models = candidate.penalty.isLinear() ? 1 : MAX_PENALTY_MODELS;
        Status status = Status.MAX_ITERATIONS;
        for (int model = 0; model < models && !status.isDecided(); model++) {
            // A linear cost would put the centre so far away that rounding hides the limits.
            followUnconstrained(false, candidate.shifts.slope);
            problem.complete(candidate.path, candidate.written);
            System.arraycopy(multipliers.slack, 0, candidate.slack, 0, problem.slacks);
            method.start(candidate);
            status = converge(method);
        }
        return status;
    }

    /** Ends with a crossover to the active-set method, since that gives exact zeros and more digits. */
    private Status converge(InteriorPoint method) {
        Status status = Status.MAX_ITERATIONS;
        for (int i = 0; i < MAX_INTERIOR_STEPS && status == Status.MAX_ITERATIONS; i++) {
            status = method.advance() ? certify(method, status) : Status.INSUFFICIENT_PROGRESS;
        }
        if (status == Status.INFEASIBLE) {
            return status;
        }
        method.exportActive(multipliers);
        Status polished = activeSet.solve(multipliers);
        if (polished.isDecided()) {
            return polished;
        }
        status = certify(method, status);
        method.exportActive(multipliers);
        return !status.isDecided() && polished == Status.WORKING_SET_FULL ? polished : status;
    }

    private Status certify(InteriorPoint method, Status otherwise) {
        method.export(candidate, multipliers);
        candidate.correctedStages = dynamics.horizon;
        candidate.check(noRows, false);
        if (kkt.isOptimal(multipliers)) {
            return Status.OPTIMAL;
        }
        // The two halves of an equality have large multipliers that cancel, and could pass for a certificate.
        return method.tendsToInfeasibility() && kkt.provesInfeasible(multipliers) ? Status.INFEASIBLE : otherwise;
    }

    /** The solution (z₀, v₀, z₁, …), valid up to z at {@link #writtenStages}. The next solve overwrites it. */
    public double[] path() {
        return candidate.path;
    }

    /** At least 1. The solver stops writing a path once it has shown that the rest meets all constraints. */
    public int writtenStages() {
        return candidate.written;
    }

    public double slack(int index) {
        double lowerBound = problem.minSlack[index];
        return candidate.slack[index] <= lowerBound + candidate.tolerance(0) ? lowerBound : candidate.slack[index];
    }

    /** Whether the last solve left factors that the next one can go on from. */
    public boolean canGoOn() {
        return activeSet.holdsOptimum;
    }

    /** The last optimum as a warm start for many solves, which then share its factors. */
    public Multipliers keep() {
        Multipliers kept = new Multipliers(problem);
        kept.set(multipliers);
        kept.linearisation = kept.isEmpty() ? null : activeSet.keep();
        return kept;
    }

    /** The active constraints of an optimum, or those that conflict. The next solve overwrites them. */
    public Multipliers multipliers() {
        return multipliers;
    }
}
