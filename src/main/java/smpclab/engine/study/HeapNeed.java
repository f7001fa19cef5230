package smpclab.engine.study;

import java.util.List;
import java.util.Locale;
import smpclab.engine.validation.InvalidInputException;

/**
 * The heap that a study takes, in bytes.
 *
 * @param shared what its threads share
 * @param review what the review of its first plans adds, before the runs
 */
public record HeapNeed(double shared, double review, double perThread) {
    private static final double MEGABYTE = 1 << 20;

    /** The rest is for the collector, and for all else that the process holds. */
    private static final double USABLE_SHARE = 0.8;

    /** The experiment's own preparation comes first, and then those of its sweep, of which a study keeps the latest. */
    static HeapNeed of(List<Preparation> all) {
        double point =
                all.stream().skip(1).mapToDouble(Preparation::sharedBytes).max().orElse(0);
        return new HeapNeed(
                all.getFirst().sharedBytes() + point * Math.min(all.size() - 1, LruCache.CAPACITY),
                all.getFirst().reviewBytes(),
                all.stream().mapToDouble(Preparation::threadBytes).max().orElseThrow());
    }

    /** What one study may take of this process's heap. */
    public static double usableHeap() {
        return USABLE_SHARE * Runtime.getRuntime().maxMemory();
    }

    /** As many of the wanted threads as have room, and at least one. */
    public int threadsWithin(double room, int wanted) {
        return (int) Math.clamp((room - shared) / Math.max(1, perThread), 1, wanted);
    }

    public void require(double room, int threads) {
        double needed = shared + Math.max(review, threads * perThread);
        if (needed > room) {
            throw new InvalidInputException(
                    "design.horizon",
                    String.format(
                            Locale.ROOT,
                            "This experiment would take about %,.0f MB of memory, but there is room for %,.0f MB. Use a"
                                    + " shorter design.horizon, or fewer controllers, limits or sweep points. Or give"
                                    + " Java more, with JDK_JAVA_OPTIONS=-Xmx%.0fg.",
                            needed / MEGABYTE,
                            room / MEGABYTE,
                            Math.ceil(1.1 * needed / room * Runtime.getRuntime().maxMemory() / MEGABYTE / 1024)));
        }
    }
}
