package smpclab.engine.solver;

import static smpclab.engine.solver.Tolerances.TOLERANCES;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Looks the optima of runs in {@link Lanes} up among the regions that the pilot runs met, on one thread. It tests the
 * step's likeliest region on all runs at once. Each of the others goes on at the region that is likeliest after its last
 * one, and crosses to a neighbour for as long as a condition fails. From a dead end it goes on at the most frequent
 * region that it has not tried.
 */
public final class ExplicitSolver {
    private static final int MOST_TRIED = 32;

    private final ConeSolver solver;
    private final CriticalRegions regions;
    private final PackedMatrix whitening;
    private final double squaredRadius;

    /** The regions of one search. */
    private final int[] visited;

    // In lanes
    private final double[][] ts;
    private final double[][] steps;
    private final double[] squares;
    private final double[] failures;
    private final double[] work;

    private final int[] searched;

    /** By lane: the step of its last search, the region that this found, and the nearest law that it met. */
    private final int[] searchedAt;

    private final @Nullable CriticalRegion[] found;
    private final @Nullable AffineLaw[] nearest;

    // Of one lane
    private final double[] theta;
    private final double[] t;
    private final double[] step;

    /** The solver is for making laws alone, so that no result depends on which thread made one. */
    public ExplicitSolver(ConeSolver solver, CriticalRegions regions, int lanes) {
        this.solver = solver;
        this.regions = regions;
        whitening = PackedMatrix.of(regions.space.whitening());
        squaredRadius = regions.space.radius() * regions.space.radius();
        int size = whitening.rows();
        // In products. A search that tests more would take longer than a solve.
        Dynamics dynamics = solver.problem.dynamics;
        int ofASolve = 3000 + 20 * dynamics.pathLength * dynamics.stride;
        int ofATest = size * Math.clamp(solver.problem.rows.length, 1, LawBuilder.MOST_CONDITIONS);
        visited = new int[Math.clamp(ofASolve / ofATest, 1, MOST_TRIED)];
        ts = new double[size][lanes];
        steps = new double[size][lanes];
        squares = new double[lanes];
        failures = new double[lanes];
        work = new double[lanes];
        searched = new int[lanes];
        searchedAt = new int[lanes];
        found = new CriticalRegion[lanes];
        nearest = new AffineLaw[lanes];
        theta = new double[size];
        t = new double[size];
        step = new double[size];
        startRuns();
    }

    /** Forgets the last regions, so that no run depends on the one before it in its lane. */
    public void startRuns() {
        Arrays.fill(searchedAt, -1);
        Arrays.fill(found, null);
    }

    /**
     * Says by lane whether a law is the optimum at this step. Where one is, it writes the first entries of (v₀, z₁), and
     * the greatest slack.
     */
    public void solve(
            int k, double[][] thetas, ParametricSolve solve, boolean[] holds, double[][] entries, double[] slack) {
        CriticalRegion likeliest = regions.likeliest(k);
        AffineLaw law = likeliest == null ? null : likeliest.law(solver, solve, regions.space);
        Lanes.squares(thetas, thetas.length, squares);
        whitening.multiply(thetas, ts, 0);
        if (law == null) {
            Arrays.fill(failures, 1);
        } else {
            law.test(ts, steps, work, failures);
            write(law, thetas, entries, slack);
        }
        int count = listFailures();
        Arrays.fill(holds, true);
        for (int i = 0; i < count; i++) {
            int lane = searched[i];
            CriticalRegion last = region(k - 1, lane);
            searchedAt[lane] = k;
            found[lane] = null;
            nearest[lane] = null;
            AffineLaw own =
                    likeliest != null && squares[lane] <= squaredRadius ? search(lane, likeliest, last, solve) : null;
            holds[lane] = own != null;
            if (own != null) {
                Lanes.get(thetas, lane, theta);
                write(own, lane, entries, slack);
            }
        }
    }

    /** Writes the lanes that need a search, and returns their number. */
    private int listFailures() {
        int count = 0;
        for (int lane = 0; lane < searched.length; lane++) {
            double failure = squares[lane] <= squaredRadius ? Math.abs(failures[lane]) : 1;
            searched[count] = lane;
            // Adds 1 unless it is 0, without a branch, which could not be predicted.
            count += (int) (-Double.doubleToRawLongBits(failure) >>> 63);
        }
        return count;
    }

    /** That of a lane's optimum at the last step or this one; null where no law gave it. */
    @Nullable
    CriticalRegion region(int k, int lane) {
        return k < 0 || searchedAt[lane] == k ? found[lane] : regions.likeliest(k);
    }

    /** The law that holds, in a lane where that of the likeliest region does not. */
    private @Nullable AffineLaw search(
            int lane, CriticalRegion likeliest, @Nullable CriticalRegion last, ParametricSolve solve) {
        Lanes.get(ts, lane, t);
        CriticalRegion next = last == null ? null : last.next;
        CriticalRegion region =
                next != null && next.partition == likeliest.partition && next.rank != likeliest.rank ? next : likeliest;
        int frequent = 0;
        for (int tried = 1; tried <= visited.length; tried++) {
            AffineLaw law = region.law(solver, solve, regions.space);
            int failed = law == null ? AffineLaw.OUT_OF_RANGE : law.test(t, step);
            if (failed == AffineLaw.HOLDS) {
                found[lane] = region;
                return law;
            }
            // Until the first dead end, each region is nearer than the last.
            if (frequent == 0 && law != null) {
                nearest[lane] = law;
            }
            visited[tried - 1] = region.rank;
            region = law == null || failed == AffineLaw.OUT_OF_RANGE ? region : region.neighbour(law, failed);
            while (isVisited(region, tried)) {
                if (frequent == likeliest.partition.size()) {
                    return null;
                }
                region = likeliest.partition.get(frequent++);
            }
        }
        return null;
    }

    private boolean isVisited(CriticalRegion region, int tried) {
        for (int i = 0; i < tried; i++) {
            if (visited[i] == region.rank) {
                return true;
            }
        }
        return false;
    }

    private void write(AffineLaw law, double[][] thetas, double[][] entries, double[] slack) {
        for (int i = 0; i < entries.length; i++) {
            law.output(i, thetas, entries[i]);
        }
        Arrays.fill(slack, 0);
        for (int lane = 0; law.relaxes && lane < slack.length; lane++) {
            Lanes.get(thetas, lane, theta);
            slack[lane] = slack(law);
        }
    }

    private void write(AffineLaw law, int lane, double[][] entries, double[] slack) {
        for (int i = 0; i < entries.length; i++) {
            entries[i][lane] = law.output(i, theta);
        }
        slack[lane] = law.relaxes ? slack(law) : 0;
    }

    private double slack(AffineLaw law) {
        double greatest = 0;
        for (int i = 0; i < solver.problem.slacks; i++) {
            double slack = law.output(solver.problem.dynamics.stride + i, theta);
            greatest = slack > greatest ? slack : greatest;
        }
        return greatest > TOLERANCES.feasibility() ? greatest : 0;
    }

    /** An active set near the optimum of a lane where no law held; null where none is known. */
    public @Nullable Multipliers warmStart(int lane) {
        AffineLaw law = nearest[lane];
        return law == null ? null : law.warmStart;
    }
}
