package smpclab.engine.simulation;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;
import smpclab.engine.audit.Audits;
import smpclab.engine.audit.Risks;

/** How many runs were outside the sets of one side, by step. */
final class SideTally implements Audits.ViolationCounts {
    final int[] outsideEllipsoid;
    final int[] outsideLimits;

    /** By limit, as a share of the limit's distance from the centre. */
    final double[] excessSum;

    final double[] excessMax;
    int brokenRuns;

    /** By limit and step. Most limits are never broken, and keep an empty row. */
    private final int[][] byLimit;
    /** By limit: the runs that broke it, and the sum over them of their broken steps, squared. */
    private final int[] runsByLimit;

    private final long[] squaredSteps;

    /** By limit, the steps that were counted only because their run had diverged. They have no excess. */
    private final long[] divergedSteps;

    /** The start is given, so a state there breaks no promise. */
    final int firstCounted;

    SideTally(int limits, int steps, int firstCounted) {
        this.firstCounted = firstCounted;
        outsideEllipsoid = new int[steps];
        outsideLimits = new int[steps];
        runsByLimit = new int[limits];
        squaredSteps = new long[limits];
        divergedSteps = new long[limits];
        excessSum = new double[limits];
        excessMax = new double[limits];
        byLimit = new int[limits][0];
    }

    void addViolation(int k, int limit, double excess) {
        row(limit)[k]++;
        excessSum[limit] += excess;
        excessMax[limit] = Math.max(excessMax[limit], excess);
    }

    /** Counts a limit as broken from the step at which a run diverges, and returns how many steps that are. */
    int breakFrom(int k, int limit) {
        countFrom(k, row(limit));
        divergedSteps[limit] += outsideLimits.length - k;
        return outsideLimits.length - k;
    }

    /** @param beyond whether the run goes on breaking some limit */
    void diverge(int k, boolean beyond) {
        if (beyond) {
            countFrom(k, outsideLimits);
        }
        if (byLimit.length > 0) {
            countFrom(k, outsideEllipsoid);
        }
    }

    private static void countFrom(int k, int[] byStep) {
        for (int step = k; step < byStep.length; step++) {
            byStep[step]++;
        }
    }

    /** Counts a run that broke a limit at so many steps. */
    void addRun(int limit, int steps) {
        runsByLimit[limit] += steps > 0 ? 1 : 0;
        squaredSteps[limit] += (long) steps * steps;
    }

    private int[] row(int limit) {
        if (byLimit[limit].length == 0) {
            byLimit[limit] = new int[outsideLimits.length];
        }
        return byLimit[limit];
    }

    @Override
    public int together(int step) {
        return outsideLimits[step];
    }

    @Override
    public int ofLimit(int limit, int step) {
        return byLimit[limit].length == 0 ? 0 : byLimit[limit][step];
    }

    /** Before any divergence. */
    long brokenSteps(int limit) {
        return Arrays.stream(byLimit[limit]).asLongStream().sum() - divergedSteps[limit];
    }

    /** The steps at which any run broke a limit, the worst first. */
    int[] worstSteps(int limit) {
        int[] runs = byLimit[limit];
        return IntStream.range(0, runs.length)
                .filter(k -> runs[k] > 0)
                .boxed()
                .sorted(Comparator.comparingInt(k -> -runs[k]))
                .mapToInt(Integer::intValue)
                .toArray();
    }

    Risks.Counts counts(int limit, String label) {
        return new Risks.Counts(
                label,
                Arrays.stream(byLimit[limit]).max().orElse(0),
                runsByLimit[limit],
                brokenSteps(limit) + divergedSteps[limit],
                squaredSteps[limit]);
    }

    void write(DataOutput out) throws IOException {
        out.writeInt(brokenRuns);
        write(outsideEllipsoid, out);
        write(outsideLimits, out);
        for (int i = 0; i < byLimit.length; i++) {
            out.writeBoolean(byLimit[i].length > 0);
            if (byLimit[i].length > 0) {
                write(byLimit[i], out);
                out.writeDouble(excessSum[i]);
                out.writeDouble(excessMax[i]);
                out.writeInt(runsByLimit[i]);
                out.writeLong(squaredSteps[i]);
                out.writeLong(divergedSteps[i]);
            }
        }
    }

    void merge(DataInput in) throws IOException {
        brokenRuns += in.readInt();
        add(in, outsideEllipsoid);
        add(in, outsideLimits);
        for (int i = 0; i < byLimit.length; i++) {
            if (in.readBoolean()) {
                add(in, row(i));
                excessSum[i] += in.readDouble();
                excessMax[i] = Math.max(excessMax[i], in.readDouble());
                runsByLimit[i] += in.readInt();
                squaredSteps[i] += in.readLong();
                divergedSteps[i] += in.readLong();
            }
        }
    }

    private static void write(int[] counts, DataOutput out) throws IOException {
        for (int count : counts) {
            out.writeInt(count);
        }
    }

    private static void add(DataInput in, int[] counts) throws IOException {
        for (int i = 0; i < counts.length; i++) {
            counts[i] += in.readInt();
        }
    }
}
