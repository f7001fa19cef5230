package smpclab.engine.solver;

import org.jspecify.annotations.Nullable;

/** The regions that the pilot runs of a closed loop met often. None is added later, so every thread finds the same. */
public final class CriticalRegions {
    final ParameterSpace space;

    /** By step, the likeliest region, with a law about that step's own mean. */
    private final @Nullable CriticalRegion[] likeliest;

    CriticalRegions(ParameterSpace space, @Nullable CriticalRegion[] likeliest) {
        this.space = space;
        this.likeliest = likeliest;
    }

    /** A region with the bounds of this step; null where none is known. */
    @Nullable
    CriticalRegion guess(int k, @Nullable CriticalRegion last) {
        CriticalRegion usual = likeliest[k];
        CriticalRegion next = last == null ? null : last.next;
        return usual != null && next != null && next.rank != usual.rank && next.partition == usual.partition
                ? next
                : usual;
    }
}
