package smpclab.engine.noise;

import org.apache.commons.rng.core.source64.XoShiRo256PlusPlus;

/** The random numbers of run i, which depend on (seed, i) alone. Moving to another run allocates nothing. */
final class RunStream extends XoShiRo256PlusPlus {
    private static final long GOLDEN_GAMMA = 0x9e3779b97f4a7c15L;

    private final long key;

    RunStream(long seed) {
        super(1, 0, 0, 0);
        key = mix(seed);
    }

    /** The state of run i is outputs 4i + 1 to 4i + 4 of SplitMix64, which is how xoshiro's authors advise seeding. */
    void start(long run) {
        state0 = splitMix(4L * run + 1);
        state1 = splitMix(4L * run + 2);
        state2 = splitMix(4L * run + 3);
        state3 = splitMix(4L * run + 4);
        resetCachedState();
    }

    private long splitMix(long index) {
        return mix(key + index * GOLDEN_GAMMA);
    }

    private static long mix(long value) {
        long z = (value ^ (value >>> 30)) * 0xbf58476d1ce4e5b9L;
        z = (z ^ (z >>> 27)) * 0x94d049bb133111ebL;
        return z ^ (z >>> 31);
    }
}
