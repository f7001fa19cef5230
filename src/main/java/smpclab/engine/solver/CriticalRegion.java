package smpclab.engine.solver;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The parameters at which one set of constraints is active. Its law and its neighbours are found when they are first
 * needed. Threads may race for them, since both depend on the pilot runs alone.
 */
final class CriticalRegion {
    private static final int STALE = 200;

    final RegionCensus.Entry entry;

    /** All regions of the same bounds, the most frequent first. */
    final List<CriticalRegion> partition;

    /** Its place in the partition. */
    final int rank;

    /** The region that the pilot runs most often went on to. */
    @Nullable
    CriticalRegion next;

    /** The mean of so many visits. */
    private final double[] centre;

    private final int visits;
    private @Nullable AffineLaw law;
    private boolean hasNoLaw;
    private @Nullable CriticalRegion @Nullable [] neighbours;

    /** The next region of a partition. It keeps the law of an earlier one for the same set, unless that had far fewer visits. */
    CriticalRegion(RegionCensus.Entry entry, List<CriticalRegion> partition) {
        this.entry = entry;
        this.partition = partition;
        rank = partition.size();
        CriticalRegion earlier = entry.region;
        if (earlier != null && entry.all.count < STALE * earlier.visits) {
            centre = earlier.centre;
            visits = earlier.visits;
            law = earlier.law;
            hasNoLaw = earlier.hasNoLaw;
        } else {
            centre = entry.all.mean();
            visits = entry.all.count;
        }
    }

    /** The same region, with its law about another point. */
    CriticalRegion(CriticalRegion shared, double[] centre) {
        this.centre = centre;
        entry = shared.entry;
        partition = shared.partition;
        rank = shared.rank;
        visits = shared.visits;
        next = shared.next;
    }

    /** Null where none can be made. */
    @Nullable
    AffineLaw law(ConeSolver solver, ParametricSolve solve, ParameterSpace space) {
        AffineLaw own = law;
        if (own == null && !hasNoLaw) {
            own = LawBuilder.build(solver, solve, entry.active, space.centreNear(centre), space);
            law = own;
            hasNoLaw = own == null;
        }
        return own;
    }

    /** Where to look if a condition of its law fails. It is this region where no other is known. */
    CriticalRegion neighbour(AffineLaw own, int condition) {
        @Nullable CriticalRegion[] known = neighbours;
        if (known == null) {
            known = new CriticalRegion[own.rows.length];
            neighbours = known;
        }
        CriticalRegion neighbour = known[condition];
        if (neighbour == null) {
            neighbour = nearestThatFlips(own.rows[condition]);
            known[condition] = neighbour;
        }
        return neighbour;
    }

    /** Of the regions that differ from this one in a row, the one that differs in the fewest. */
    private CriticalRegion nearestThatFlips(int row) {
        CriticalRegion nearest = this;
        int fewest = Integer.MAX_VALUE;
        boolean isHeld = holds(row);
        for (int i = 0; i < partition.size() && fewest > 1; i++) {
            CriticalRegion other = partition.get(i);
            // The signatures differ in no more bits than the sets do in rows.
            if (Long.bitCount(entry.signature ^ other.entry.signature) < fewest && other.holds(row) != isHeld) {
                int differences = differences(other);
                if (differences < fewest) {
                    fewest = differences;
                    nearest = other;
                }
            }
        }
        return nearest;
    }

    private int differences(CriticalRegion other) {
        int shared = 0;
        for (int row : entry.rows) {
            shared += other.holds(row) ? 1 : 0;
        }
        return entry.rows.length + other.entry.rows.length - 2 * shared;
    }

    private boolean holds(int row) {
        return Arrays.binarySearch(entry.rows, row) >= 0;
    }
}
