package smpclab.engine.solver;

import static smpclab.engine.solver.Tolerances.TOLERANCES;

import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Looks a closed loop's optimum up among the regions that its pilot runs met, on one thread. It starts at the region
 * that is likeliest after the last step's, and crosses to a neighbour for as long as a condition fails. From a
 * dead end it goes on at the most frequent region that it has not tried.
 */
public final class ExplicitSolver {
    private static final int MOST_TRIED = 32;

    private final ConeSolver solver;
    private final CriticalRegions regions;
    private final double[] step;
    private final PackedMatrix whitening;
    private final double squaredRadius;
    private final double[] t;
    private final int[] visited = new int[MOST_TRIED];
    private final int stride;

    /** The region of the last optimum. */
    @Nullable
    CriticalRegion last;

    private @Nullable AffineLaw nearest;

    /** The solver is for making laws alone, so that no result depends on which thread made one. */
    public ExplicitSolver(ConeSolver solver, CriticalRegions regions) {
        this.solver = solver;
        this.regions = regions;
        whitening = PackedMatrix.of(regions.space.whitening());
        squaredRadius = regions.space.radius() * regions.space.radius();
        t = new double[whitening.rows()];
        step = new double[t.length];
        stride = solver.problem.dynamics.stride;
    }

    /** Forgets the last region, so that no run depends on the one before. */
    public void startRun() {
        last = null;
    }

    /** Whether a law is the optimum at this step of a run. */
    public boolean solve(int k, double[] theta, ParametricSolve solve) {
        CriticalRegion region = regions.guess(k, last);
        last = null;
        nearest = null;
        if (!(Dense.dot(theta, 0, theta, 0, t.length) <= squaredRadius)) {
            return false;
        }
        whitening.multiply(theta, 0, t, 0);
        AffineLaw law = region == null ? null : region.law(solver, solve, regions.space);
        int failed = law == null ? AffineLaw.OUT_OF_RANGE : law.test(t, step);
        if (failed == AffineLaw.HOLDS) {
            nearest = law;
            last = region;
            return true;
        }
        return region != null && search(region, law, failed, solve);
    }

    /** Goes on from a region whose law has failed. */
    private boolean search(CriticalRegion first, @Nullable AffineLaw firstLaw, int firstFailed, ParametricSolve solve) {
        CriticalRegion region = first;
        AffineLaw law = firstLaw;
        int failed = firstFailed;
        int frequent = 0;
        for (int tried = 1; tried < MOST_TRIED; tried++) {
            // Until the first dead end, each region is nearer than the last.
            nearest = frequent == 0 && law != null ? law : nearest;
            visited[tried - 1] = region.rank;
            region = law == null || failed == AffineLaw.OUT_OF_RANGE ? region : region.neighbour(law, failed);
            while (isVisited(region, tried)) {
                if (frequent == first.partition.size()) {
                    return false;
                }
                region = first.partition.get(frequent++);
            }
            law = region.law(solver, solve, regions.space);
            failed = law == null ? AffineLaw.OUT_OF_RANGE : law.test(t, step);
            if (failed == AffineLaw.HOLDS) {
                nearest = law;
                last = region;
                return true;
            }
        }
        return false;
    }

    private boolean isVisited(CriticalRegion region, int tried) {
        for (int i = 0; i < tried; i++) {
            if (visited[i] == region.rank) {
                return true;
            }
        }
        return false;
    }

    /** Writes the first entries of the optimum's (v₀, z₁). */
    public void writeFirstStage(double[] theta, double[] path, int at, int entries) {
        AffineLaw law = Objects.requireNonNull(nearest);
        for (int i = 0; i < entries; i++) {
            path[at + i] = law.output(i, theta);
        }
    }

    /** The greatest slack of the optimum. */
    public double slack(double[] theta) {
        AffineLaw law = Objects.requireNonNull(nearest);
        double greatest = 0;
        for (int i = 0; law.relaxes && i < solver.problem.slacks; i++) {
            double slack = law.output(stride + i, theta);
            greatest = slack > greatest ? slack : greatest;
        }
        return greatest > TOLERANCES.feasibility() ? greatest : 0;
    }

    /** An active set near that of the last look-up; null where none is known. */
    public @Nullable Multipliers warmStart() {
        return nearest == null ? null : nearest.warmStart;
    }
}
