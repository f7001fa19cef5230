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

    /** Null where no region is known for the bounds of this step. */
    @Nullable
    CriticalRegion likeliest(int k) {
        return likeliest[k];
    }
}
