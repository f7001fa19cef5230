package smpclab.engine.solver;

import static smpclab.engine.solver.Tolerances.TOLERANCES;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The fast path: Newton's method on the dual, in the space of the few constraints that are active.
 *
 * <p>An active cone has C·s = r·u/‖u‖. Linearised in u, that is the cut nᵀC·s ≤ r at the normal n = u/‖u‖, and the
 * curvature (λ/r)·Cᵀ(I − nnᵀ)C in the Hessian. Each iteration factors that Hessian, solves the quadratic programme over
 * the cuts while it adds the violated rows, and takes the new u, as in sequential quadratic programming. Cuts are outer
 * approximations, so where they are infeasible the problem is.
 *
 * <p>Near the solution, factoring again gains little. Then the iteration is a chord step (simplified Newton): it keeps
 * all factors and normals, and corrects only the gradient and the cuts' offsets.
 */
final class ActiveSet {
    private static final int MAX_ITERATIONS = 60;
    /** The iterations that a feasible problem usually takes. */
    private static final int TYPICAL_ITERATIONS = 3;

    /** From so many cuts on, a step takes long enough that several violated rows should share it. */
    private static final int LARGE_SET = 24;

    private final ConeProblem problem;
    private final Dynamics dynamics;
    private final Candidate candidate;
    private final Multipliers multipliers;
    private final Kkt kkt;
    private final Curvature hessian;
    private final CutProblem cuts;
    private final WorkingSet set;
    private final ConeTerms cones;
    private final double[] gradient;
    private final double[] linearPart;

    /** The stages that have gains of their own, or a correction. */
    private int correctedStages;

    private final int mostAdded;
    private boolean chordDiverged;

    /** Whether the working set is that of the multipliers, in a problem without cones, whose factors stay valid. */
    boolean holdsOptimum;

    ActiveSet(Candidate candidate, Multipliers multipliers, Kkt kkt) {
        this.candidate = candidate;
        this.multipliers = multipliers;
        this.kkt = kkt;
        problem = candidate.problem;
        dynamics = problem.dynamics;
        hessian = new Curvature(problem);
        cuts = new CutProblem(candidate);
        set = cuts.set;
        // The active step of a tail is found as by bisection, which adds several rows for one.
        mostAdded = (problem.tail == null ? 4 : 20) * set.cuts.length;
        cones = new ConeTerms(candidate, cuts, hessian.policy);
        gradient = new double[dynamics.pathLength];
        linearPart = new double[cuts.y.length];
    }

    /** Starts from a guess, and leaves the certificate of its result in the multipliers, which may be that guess. */
    Status solve(Multipliers guess) {
        boolean resumes = guess == multipliers && holdsOptimum;
        holdsOptimum = false;
        for (int k = 0; k < problem.slacks; k++) {
            candidate.slack[k] = Math.max(problem.minSlack[k], guess.isEmpty() ? 0 : guess.slack[k]);
        }
        boolean hasNoCurvature = problem.isQuadraticProgram() && candidate.penalty.isLinear();
        boolean chord = false;
        boolean refine = true;
        double error = 0;
        chordDiverged = false;
        for (int iteration = 0; iteration < MAX_ITERATIONS; iteration++) {
            // Model the active cones, and solve the quadratic programme
            if (chord) {
                cones.takeChordStep();
            } else {
                refine = iteration > 0 || (guess.linearisation == null && !resumes);
                // Without curvature the factors stay right, and a second iteration is mostly a refinement.
                if (iteration == 0 ? resumes : iteration == 1 && hasNoCurvature) {
                    resume();
                } else {
                    linearise(iteration == 0 ? guess : multipliers);
                }
                if (candidate.shifts.movesCones) {
                    cones.addCentres();
                }
            }
            Status status = solveCuts(0, refine && !chord);

            // Chord steps hardly move the path, so the other rows can wait for the last one.
            if (status == Status.OPTIMAL) {
                double lastError = chord ? error : 0;
                error = cones.update(multipliers);
                chord = chordIsFaster(error, lastError);
                if (chord) {
                    continue;
                }
            }

            // Add the violated rows
            int added = 0;
            while (status == Status.OPTIMAL && isViolated()) {
                if (++added > mostAdded) {
                    return Status.MAX_ITERATIONS;
                }
                if (set.isFull()) {
                    return Status.WORKING_SET_FULL;
                }
                int held = set.size;
                addViolatedRow();
                if (hasNoCurvature && held >= LARGE_SET) {
                    addOtherViolatedRows();
                }
                status = solveCuts(held, refine);
            }
            if (status != Status.OPTIMAL) {
                return status == Status.INFEASIBLE && kkt.provesInfeasible(multipliers)
                        ? status
                        : Status.NUMERICAL_ERROR;
            }
            boolean released = releaseSlacks();
            if (added > 0 || released) {
                error = cones.update(multipliers);
                chord = chordIsFaster(error, 0);
            }

            // Test the KKT conditions. Where cones conflict, the multipliers grow until they are a certificate.
            if (error <= 1 && !released && kkt.isOptimal(multipliers)) {
                holdsOptimum = problem.isQuadraticProgram();
                return Status.OPTIMAL;
            }
            if (iteration >= TYPICAL_ITERATIONS && !chord && problem.slacks == 0 && kkt.provesInfeasible(multipliers)) {
                return Status.INFEASIBLE;
            }
        }
        return Status.MAX_ITERATIONS;
    }

    /** Writes the path at which kept half-spaces are all equalities, and gives their multipliers, which may be negative. */
    double[] solveEqualities(Multipliers kept) {
        System.arraycopy(problem.minSlack, 0, candidate.slack, 0, problem.slacks);
        linearise(kept);
        cuts.solveEqualities();
        candidate.invalidate(correctedStages);
        candidate.rollOut(hessian.policy, cuts.y);
        double[] lambda = new double[set.size];
        Arrays.setAll(lambda, i -> set.cuts[i].lambda);
        return lambda;
    }

    /**
     * Whether chord steps will converge for less work than a new factorisation. Errors are in tolerances. Newton's step
     * squares the distance from the linearisation, and that distance is about the rate of the chord steps after it.
     *
     * @param lastError 0 where the last step was not a chord step
     */
    private boolean chordIsFaster(double error, double lastError) {
        // A chord step that diverges can undo the progress of Newton's, so the two could cycle.
        chordDiverged |= lastError > 0 && !(error < lastError);
        if (!(error > 1) || chordDiverged || !candidate.penalty.isLinear() || !cones.allowChordStep()) {
            return false;
        }
        double rate = lastError > 0 ? error / lastError : Math.sqrt(error * candidate.tolerance(1));
        int stepsPerFactorisation = 1 + (3 * dynamics.stride + set.size) / 4;
        double left = error;
        for (int step = 0; step < stepsPerFactorisation && left > 1; step++) {
            left *= rate;
        }
        return left <= 1;
    }

    /** Linearises at some multipliers, or takes what was kept of that. */
    private void linearise(Multipliers at) {
        Linearisation kept = at.linearisation;
        holdsOptimum = false;
        cones.clear();
        for (int i = 0; i < at.count; i++) {
            Row row = problem.row(at.rows[i]);
            if (row.cone) {
                ConeTerm term = cones.of(row);
                term.linearise(at.u, i * at.stride, at.lambda[i], candidate.radius(row));
                if (kept == null) {
                    hessian.add(row, term.curvature, -term.curvature, term.normal, 0);
                }
            }
        }
        if (kept != null) {
            restore(kept);
            return;
        }
        cuts.reset();
        startIteration(hessian.factor());
        for (int i = 0; i < at.count && !set.isFull(); i++) {
            addCutOf(at, i);
        }
        for (int k = 0; k < problem.slacks; k++) {
            boundSlack(k);
        }
    }

    /** The linearisation at the multipliers of the last solution, unless it is large. */
    @Nullable
    Linearisation keep() {
        if (!holdsOptimum) {
            linearise(multipliers);
        }
        long numbers = (long) set.size * (correctedStages * dynamics.m + set.size)
                + 2L * correctedStages * dynamics.m * dynamics.stride;
        int most = problem.linearScale > 0 ? Linearisation.MAX_PRICED_SIZE : Linearisation.MAX_SIZE;
        return numbers <= most ? new Linearisation(dynamics, hessian, set, cones) : null;
    }

    private void restore(Linearisation kept) {
        hessian.restore(kept.gains);
        cuts.reset();
        startIteration(kept.gains.length);
        for (int i = 0; i < cones.size; i++) {
            ConeTerm term = cones.terms[i];
            term.curvature = kept.curvatures[i];
            if (kept.maps.length > 0) {
                term.map = kept.maps[i];
                kept.maps[i].s.multiply(candidate.path, 0, term.freeImage, 0);
                candidate.addOffset(term.row, term.freeImage);
            }
        }
        set.restore(kept);
        for (int i = 0; i < set.size; i++) {
            place(set.cuts[i]);
        }
        cuts.correct(1, kept.y, kept.y.length);
    }

    /** Goes on from the working set of the last optimum. */
    private void resume() {
        cuts.restart();
        startIteration(0);
        for (int i = 0; i < set.size; i++) {
            Cut cut = set.cuts[i];
            place(cut);
            cuts.correct(-cut.lambda, cut.arrays.w, cut.length);
        }
    }

    private void startIteration(int curvedStages) {
        correctedStages = curvedStages;
        if (candidate.hasOffset) {
            correctedStages = dynamics.horizon;
            System.arraycopy(candidate.linearTerm, 0, gradient, 0, gradient.length);
            hessian.policy.whiten(gradient, correctedStages, linearPart);
            cuts.correct(-1, linearPart, linearPart.length);
        }
    }

    /** Adds the cut of a multiplier, unless it depends on those before it. */
    private void addCutOf(Multipliers at, int i) {
        int j = at.rows[i];
        Row row = problem.row(j);
        double lambda = at.lambda[i];
        Cut cut = set.next();
        for (int d = 0; d < row.size; d++) {
            cut.arrays.normal[d] = row.cone ? at.u[i * at.stride + d] / lambda : 1;
        }
        push(cut, j);
        if (set.dependent) {
            set.remove(set.size - 1);
            return;
        }
        cut.lambda = lambda;

        cuts.correct(-lambda, cut.arrays.w, cut.length);
    }

    /** A slack with a linear penalty is unbounded unless it appears in some cut. */
    private void boundSlack(int slack) {
        if (!set.hasSlack(slack) && !set.isFull()) {
            Cut cut = set.next();
            cut.arrays.normal[0] = 1;
            push(cut, problem.constraintCount + slack);
        }
    }

    /** Newton's method on Δ^β converges slowly to the lower bound, where a slack that is in no cut belongs. */
    private boolean releaseSlacks() {
        boolean released = false;
        for (int k = 0; k < problem.slacks; k++) {
            if (!set.hasSlack(k) && candidate.slack[k] > problem.minSlack[k] + candidate.tolerance(0)) {
                candidate.slack[k] = problem.minSlack[k];
                released = true;
            }
        }
        return released;
    }

    private Status solveCuts(int firstViolated, boolean refine) {
        Status status = cuts.solve(firstViolated, refine);
        candidate.invalidate(correctedStages);
        if (status != Status.OPTIMAL) {
            takeCertificate();
        }
        return status;
    }

    private boolean isViolated() {
        candidate.rollOut(hessian.policy, cuts.y);
        candidate.check(set, false);
        return candidate.worstRow >= 0;
    }

    private void addViolatedRow() {
        Row row = problem.row(candidate.worstRow);
        Cut cut = set.next();
        cut.arrays.normal[0] = 1;
        if (row.cone) {
            writeNormal(row, cut.arrays.normal);
            // A cone that returns had its curvature at another normal, which would mislead the next iteration.
            cones.of(row).reset();
        }
        push(cut, row.index);
    }

    /** Each must be independent of the set. Those that were added in vain leave it again at the next step. */
    private void addOtherViolatedRows() {
        for (int i = 0; i < candidate.violatedCount && !set.dependent && !set.isFull(); i++) {
            int j = candidate.violated[i];
            if (!set.contains[j]) {
                Cut cut = set.next();
                cut.arrays.normal[0] = 1;
                push(cut, j);
                if (set.dependent) {
                    set.remove(set.size - 1);
                }
            }
        }
    }

    /** A cone with a negative radius is cut at the normal 0, which no path meets. */
    private void writeNormal(Row row, double[] normal) {
        candidate.image(row, normal);
        double inverse = candidate.radius(row) < -candidate.tolerance(0) ? 0 : 1 / Dense.norm(normal, 0, row.size);
        for (int d = 0; d < row.size; d++) {
            normal[d] *= inverse;
        }
    }

    private void push(Cut cut, int j) {
        Row row = problem.row(j);
        int depth = row.depth();
        Arrays.fill(gradient, 0, depth * dynamics.stride + dynamics.n, 0);
        row.addTransposed(cut.arrays.normal, 0, gradient);
        hessian.policy.whiten(gradient, depth, cut.arrays.w);
        cut.row = j;
        cut.length = depth * dynamics.m;
        System.arraycopy(gradient, 0, cut.arrays.start, 0, dynamics.n);
        cut.slack = row.slack;
        cut.slackCoefficient = row.slackCoefficient;
        cut.roundingError = TOLERANCES.rounding() * row.sensitivity;
        cut.lambda = 0;

        set.push();
        place(cut);
    }

    /** Fits a cut to this solve's start and age. */
    private void place(Cut cut) {
        Row row = problem.row(cut.row);
        cut.offset = Dense.dot(cut.arrays.start, 0, candidate.path, 0, dynamics.n)
                + candidate.alongOffset(row, cut.arrays.normal, 0)
                - candidate.bound(row);
        cut.gap = 0;

        correctedStages = Math.max(correctedStages, row.depth());
    }

    private void takeCertificate() {
        multipliers.clear();
        for (int i = 0; i < set.size; i++) {
            Cut cut = set.cuts[i];
            double weight = cuts.direction[i];
            if (weight > 0) {
                int at = multipliers.append(cut.row, weight);
                for (int d = 0; d < problem.row(cut.row).size; d++) {
                    multipliers.u[at + d] = weight * cut.arrays.normal[d];
                }
            }
        }
    }
}
