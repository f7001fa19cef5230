package smpclab.engine.simulation;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.Arrays;
import java.util.LongSummaryStatistics;
import java.util.stream.IntStream;

/**
 * The distribution of costs in bounded memory. A cost's key is its bits, ordered as the costs are, and a bucket is a run
 * of leading bits. As few trailing bits are dropped as keep the occupied buckets within a capacity. That is exact for
 * few runs, follows narrow and long-tailed distributions alike, and does not depend on the order of the runs.
 */
final class CostSketch {
    static final int CAPACITY = 2048;

    private int dropped;
    private int size;
    private long[] keys = new long[0];
    private int[] counts = new int[0];

    /** The sketch of these costs, of which NaN is none. */
    static CostSketch of(double[] costs) {
        long[] keys = new long[costs.length];
        int size = 0;
        for (double cost : costs) {
            if (!Double.isNaN(cost)) {
                keys[size++] = inOrder(Double.doubleToRawLongBits(cost + 0.0));
            }
        }
        // All costs need at least as many bits dropped as their first ones, and then few keys are left to count.
        CostSketch first = bySorting(Arrays.copyOf(keys, Math.min(size, 2 * CAPACITY)));
        if (size <= 2 * CAPACITY) {
            return first;
        }
        LongSummaryStatistics range = Arrays.stream(keys, 0, size).summaryStatistics();
        long least = range.getMin() >> first.dropped;
        long span = (range.getMax() >> first.dropped) - least + 1;
        if (span <= 0 || span > 4L * size) {
            return bySorting(Arrays.copyOf(keys, size));
        }
        int[] byKey = new int[(int) span];
        for (int i = 0; i < size; i++) {
            byKey[(int) ((keys[i] >> first.dropped) - least)]++;
        }
        CostSketch sketch = new CostSketch();
        sketch.dropped = first.dropped;
        sketch.keys = IntStream.range(0, byKey.length)
                .filter(i -> byKey[i] > 0)
                .mapToLong(i -> least + i)
                .toArray();
        sketch.counts = Arrays.stream(byKey).filter(count -> count > 0).toArray();
        sketch.size = sketch.keys.length;
        sketch.fit();
        return sketch;
    }

    /** Reverses the bit patterns of the negative doubles, which run the wrong way. It is its own inverse. */
    private static long inOrder(long bits) {
        return bits < 0 ? bits ^ Long.MAX_VALUE : bits;
    }

    private static CostSketch bySorting(long[] keys) {
        CostSketch sketch = new CostSketch();
        Arrays.sort(keys);
        sketch.keys = keys;
        sketch.size = keys.length;
        sketch.counts = new int[sketch.size];
        Arrays.fill(sketch.counts, 1);
        sketch.fit();
        return sketch;
    }

    void write(DataOutput out) throws IOException {
        out.writeInt(dropped);
        out.writeInt(size);
        for (int i = 0; i < size; i++) {
            out.writeLong(keys[i]);
            out.writeInt(counts[i]);
        }
    }

    void merge(DataInput in) throws IOException {
        int otherDropped = in.readInt();
        int otherSize = in.readInt();
        drop(Math.max(0, otherDropped - dropped));
        long[] mergedKeys = new long[size + otherSize];
        int[] mergedCounts = new int[mergedKeys.length];
        int own = 0;
        int merged = 0;
        for (int other = 0; other <= otherSize; other++) {
            long key = other < otherSize ? in.readLong() >> (dropped - otherDropped) : Long.MAX_VALUE;
            for (; own < size && keys[own] <= key; own++) {
                mergedKeys[merged] = keys[own];
                mergedCounts[merged++] = counts[own];
            }
            if (other < otherSize) {
                mergedKeys[merged] = key;
                mergedCounts[merged++] = in.readInt();
            }
        }
        keys = mergedKeys;
        counts = mergedCounts;
        size = merged;
        fit();
    }

    private void fit() {
        // Two neighbours share a bucket once the highest bit in which they differ is dropped.
        int[] joinedAt = new int[Long.SIZE + 1];
        for (int i = 1; i < size; i++) {
            joinedAt[Long.SIZE - Long.numberOfLeadingZeros(keys[i] ^ keys[i - 1])]++;
        }
        int bits = 0;
        for (int buckets = size - joinedAt[0]; buckets > CAPACITY; buckets -= joinedAt[bits]) {
            bits++;
        }
        drop(bits);
    }

    /** Drops more bits, and joins the buckets that then have one key. */
    private void drop(int bits) {
        dropped += bits;
        int kept = 0;
        for (int i = 0; i < size; i++) {
            long key = keys[i] >> bits;
            if (kept > 0 && keys[kept - 1] == key) {
                counts[kept - 1] += counts[i];
            } else {
                keys[kept] = key;
                counts[kept++] = counts[i];
            }
        }
        size = kept;
    }

    private double low(int bucket) {
        return Double.longBitsToDouble(inOrder(keys[bucket] << dropped));
    }

    private double width(int bucket) {
        return Double.longBitsToDouble(inOrder(((keys[bucket] + 1) << dropped) - 1)) - low(bucket);
    }

    int total() {
        return Arrays.stream(counts, 0, size).sum();
    }

    /** Interpolates between order statistics, as NumPy and R do by default. */
    double quantile(double probability) {
        double rank = probability * (total() - 1);
        double below = ordered((int) Math.floor(rank));
        return below + (rank - Math.floor(rank)) * (ordered((int) Math.ceil(rank)) - below);
    }

    /** The costs within a bucket are taken as evenly spread. */
    private double ordered(int rank) {
        int bucket = 0;
        int within = rank;
        while (within >= counts[bucket]) {
            within -= counts[bucket++];
        }
        return low(bucket) + width(bucket) * (within + 0.5) / counts[bucket];
    }

    /** The mean of the costliest share of the runs. */
    double tailMean(double share) {
        double wanted = share * total();
        double left = wanted;
        double sum = 0;
        for (int bucket = size - 1; bucket >= 0 && left > 0; bucket--) {
            double taken = Math.min(left, counts[bucket]);
            sum += taken * (low(bucket) + width(bucket) * (1 - taken / counts[bucket] / 2));
            left -= taken;
        }
        return sum / wanted;
    }

    /** How many costs are below a value. */
    int below(double value) {
        int count = 0;
        for (int bucket = 0; bucket < size && low(bucket) < value; bucket++) {
            count += (int) Math.round(counts[bucket] * Math.min(1, (value - low(bucket)) / width(bucket)));
        }
        return count;
    }
}
