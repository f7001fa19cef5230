package smpclab.engine.solver;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** The terms of all cones that have had a multiplier since the Hessian was factored. */
final class ConeTerms {
    final ConeTerm[] terms;
    int size;

    private final Candidate candidate;
    private final Dynamics dynamics;
    private final CutProblem cuts;
    private final Policy policy;
    private final @Nullable ConeTerm[] byRow;
    private final double[] gradient;
    private final double[] change;

    ConeTerms(Candidate candidate, CutProblem cuts, Policy policy) {
        this.candidate = candidate;
        this.cuts = cuts;
        this.policy = policy;
        dynamics = candidate.problem.dynamics;
        Row[] rows = candidate.problem.rows;
        byRow = new ConeTerm[rows.length];
        terms = new ConeTerm[(int) Arrays.stream(rows).filter(row -> row.cone).count()];
        gradient = new double[dynamics.pathLength];
        change = new double[cuts.y.length];
    }

    void clear() {
        for (int i = 0; i < size; i++) {
            terms[i].inUse = false;
        }
        size = 0;
    }

    /** A cone that had no term gets the term 0. */
    ConeTerm of(Row row) {
        ConeTerm term = byRow[row.index];
        if (term == null) {
            term = new ConeTerm(row);
            byRow[row.index] = term;
        }
        if (!term.inUse) {
            term.inUse = true;
            term.reset();
            terms[size++] = term;
        }
        return term;
    }

    /** Writes the multipliers of the programme's solution, and returns the cones' largest error, in tolerances. */
    double update(Multipliers multipliers) {
        multipliers.clear();
        multipliers.slack[0] = candidate.slack[0];
        multipliers.slack[1] = candidate.slack[1];
        for (int i = 0; i < size; i++) {
            terms[i].cut = null;
        }
        double error = 0;
        for (int i = 0; i < cuts.set.size; i++) {
            Cut cut = cuts.set.cuts[i];
            Row row = candidate.problem.row(cut.row);
            if (cut.lambda > 0 && row.cone) {
                error = Math.max(error, withImage(of(row)).updateActive(cut, candidate, multipliers));
            } else if (cut.lambda > 0) {
                int at = multipliers.append(cut.row, cut.lambda);
                multipliers.u[at] = cut.lambda;
            }
        }
        for (int i = 0; i < size; i++) {
            if (terms[i].cut == null) {
                error = Math.max(error, withImage(terms[i]).updateInactive(candidate));
            }
        }
        return error;
    }

    private ConeTerm withImage(ConeTerm term) {
        if (term.map == null) {
            candidate.rollOut(policy, cuts.y);
            candidate.image(term.row, term.image);
        } else {
            term.map.multiply(term.freeImage, cuts.y, term.image);
        }
        return term;
    }

    /** The Hessian curves about the origin, so a cone with another centre also has a linear term. */
    void addCentres() {
        for (int i = 0; i < size; i++) {
            terms[i].stepToCentre(candidate.shifts.coneOffsets[terms[i].row.index]);
        }
        takeChordStep();
    }

    boolean allowChordStep() {
        for (int i = 0; i < size; i++) {
            if (terms[i].cut != null && !terms[i].nearModel) {
                return false;
            }
        }
        return true;
    }

    /** Changes the programme as the last update found. */
    void takeChordStep() {
        int depth = 0;
        int unmappedDepth = 0;
        for (int i = 0; i < size; i++) {
            terms[i].takeChordStep(cuts);
            depth = Math.max(depth, terms[i].row.depth());
            unmappedDepth = Math.max(unmappedDepth, terms[i].map == null ? terms[i].row.depth() : 0);
        }
        Arrays.fill(change, 0, depth * dynamics.m, 0);
        if (unmappedDepth > 0) {
            Arrays.fill(gradient, 0, unmappedDepth * dynamics.stride + dynamics.n, 0);
            for (int i = 0; i < size; i++) {
                if (terms[i].map == null) {
                    terms[i].row.addTransposed(terms[i].step, 0, gradient);
                }
            }
            policy.whiten(gradient, unmappedDepth, change);
        }
        for (int i = 0; i < size; i++) {
            WhitenedMap map = terms[i].map;
            if (map != null) {
                map.addTransposed(terms[i].step, change);
            }
        }
        cuts.correct(-1, change, depth * dynamics.m);
    }
}
