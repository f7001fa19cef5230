package smpclab.engine.solver;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The parameters at which one set of constraints is active. Its law and its neighbours are found when they are first
 * needed. Threads may race for them, since both depend on the pilot runs alone.
 */
final class CriticalRegion {
    /** The active rows, sorted. */
    final int[] rows;

    /** All regions of the same bounds, the most frequent first. */
    final List<CriticalRegion> partition;

    /** Its place in the partition. */
    final int rank;

    /** The region that the pilot runs most often went on to. */
    @Nullable
    CriticalRegion next;

    private final Multipliers active;
    private final double[] centre;
    private @Nullable AffineLaw law;
    private boolean hasNoLaw;
    private @Nullable CriticalRegion @Nullable [] neighbours;

    CriticalRegion(int[] rows, Multipliers active, double[] centre, List<CriticalRegion> partition, int rank) {
        this.rank = rank;
        this.rows = rows;
        this.active = active;
        this.centre = centre;
        this.partition = partition;
    }

    /** The same region, with its law about another point. */
    CriticalRegion about(double[] otherCentre) {
        CriticalRegion other = new CriticalRegion(rows, active, otherCentre, partition, rank);
        other.next = next;
        return other;
    }

    /** Null where none can be made. */
    @Nullable
    AffineLaw law(ConeSolver solver, ParametricSolve solve, ParameterSpace space) {
        AffineLaw own = law;
        if (own == null && !hasNoLaw) {
            own = LawBuilder.build(solver, solve, active, centre, space);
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
        for (CriticalRegion other : partition) {
            if (other.holds(row) != holds(row)) {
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
        for (int row : rows) {
            shared += other.holds(row) ? 1 : 0;
        }
        return rows.length + other.rows.length - 2 * shared;
    }

    private boolean holds(int row) {
        return Arrays.binarySearch(rows, row) >= 0;
    }
}
