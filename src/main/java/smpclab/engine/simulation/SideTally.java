package smpclab.engine.simulation;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;
import smpclab.engine.audit.Audits;
import smpclab.engine.audit.Risks;
import smpclab.engine.control.ScaledModel;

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

    /** By limit, for the present run: how many steps broke it, and the step after the last that did. */
    private final int[] stepsInRun;

    private final int[] brokenUntil;

    /** The start is given, so a state there breaks no promise. */
    private final int firstCounted;

    SideTally(int limits, int steps, int firstCounted) {
        this.firstCounted = firstCounted;
        outsideEllipsoid = new int[steps];
        outsideLimits = new int[steps];
        runsByLimit = new int[limits];
        squaredSteps = new long[limits];
        divergedSteps = new long[limits];
        stepsInRun = new int[limits];
        brokenUntil = new int[limits];
        excessSum = new double[limits];
        excessMax = new double[limits];
        byLimit = new int[limits][0];
    }

    /** Counts a signal that is outside its ellipsoid, and returns whether it breaks a limit. */
    boolean outside(int k, Regions.Rows limits, double[] bounds, double[] signal, int at) {
        outsideEllipsoid[k]++;
        boolean beyond = false;
        for (int i = 0; i < limits.count; i++) {
            double excess = limits.times(i, signal, at) - bounds[i];
            if (excess > ScaledModel.INSIDE) {
                beyond = true;
                if (k >= firstCounted) {
                    row(i)[k]++;
                    stepsInRun[i]++;
                    brokenUntil[i] = k + 1;
                    excessSum[i] += excess;
                    excessMax[i] = Math.max(excessMax[i], excess);
                }
            }
        }
        if (beyond) {
            outsideLimits[k]++;
        }
        return beyond && k >= firstCounted;
    }

    /** A run that diverges at step k goes on breaking the limits that it broke at the step before, and no others. */
    void diverge(int k) {
        int left = outsideLimits.length - k;
        boolean beyond = false;
        for (int i = 0; i < byLimit.length; i++) {
            if (stepsInRun[i] > 0 && brokenUntil[i] == k) {
                beyond = true;
                stepsInRun[i] += left;
                divergedSteps[i] += left;
                countFrom(k, row(i));
            }
        }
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

    /** Ends a run that broke a limit of this side, and returns its violations. One that broke none leaves nothing to count. */
    int endBrokenRun() {
        brokenRuns++;
        int violations = 0;
        for (int i = 0; i < byLimit.length; i++) {
            runsByLimit[i] += stepsInRun[i] > 0 ? 1 : 0;
            squaredSteps[i] += (long) stepsInRun[i] * stepsInRun[i];
            violations += stepsInRun[i];
            stepsInRun[i] = 0;
        }
        return violations;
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
