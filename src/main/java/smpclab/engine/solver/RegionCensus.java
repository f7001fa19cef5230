package smpclab.engine.solver;

import java.nio.IntBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import smpclab.engine.algebra.Cholesky;
import smpclab.engine.algebra.Matrix;

/** Counts the active sets that pilot runs meet, and chooses those that are worth a law. */
public final class RegionCensus {
    /** For all the laws of one controller: 16 MB. */
    public static final int MOST_NUMBERS = 2_000_000;

    private static final int MOST_SETS = 20_000;

    /** After so many solves, sets that are nearly all different end the pilot runs. */
    private static final int FIRST_SOLVES = 5000;

    /** In products of a pass over the horizon and the factors: about a second of solving, which a replay has to wait too. */
    private static final double MOST_WORK = 1e8;

    /** A solve takes as long as some dozens of look-ups, so this share of new sets costs a few per cent. */
    private static final double RARE = 1e-3;

    /** The steps that may have a law of their own. */
    private static final int FIRST_STEPS = 100;

    /** Making a law takes about as long as this many solves, for each of its probes. */
    private static final double SOLVES_PER_PROBE = 2;

    /** The solves that had some active set, at any step or at one. */
    static final class Visits {
        final double[] sum;
        int count;

        Visits(int parameters) {
            sum = new double[parameters];
        }

        void add(double[] theta) {
            Dense.add(1, theta, sum, sum.length);
            count++;
        }

        double[] mean() {
            return Arrays.stream(sum).map(entry -> entry / count).toArray();
        }
    }

    /** One active set under one set of bounds. */
    static final class Entry {
        final int bounds;
        final int[] rows;

        /** Each row flips one bit. */
        final long signature;

        final Multipliers active;
        final Visits all;
        final Map<Integer, Visits> byStep = new HashMap<>();
        final Map<Entry, Integer> successors = new LinkedHashMap<>();

        /** Its latest region, whose law the next one takes over. */
        @Nullable
        CriticalRegion region;

        Entry(int bounds, int[] rows, Multipliers active, int parameters) {
            this.bounds = bounds;
            this.rows = rows;
            signature = Arrays.stream(rows).mapToLong(row -> 1L << (row % 61)).reduce(0, (a, b) -> a ^ b);
            this.active = active;
            all = new Visits(parameters);
        }
    }

    /** The entries of a buffer are the bounds' number and the rows. A buffer compares by its content. */
    private final Map<IntBuffer, Entry> entries = new LinkedHashMap<>();

    private final ConeProblem problem;
    private final int parameters;
    private final int steps;
    private final Visits[] byStep;
    /** Σ θθᵀ. */
    private final double[][] products;

    /** Fixed by the first regions, since their laws rest on it. */
    private @Nullable ParameterSpace space;

    /** By lane, the last set that was counted, and its step. */
    private final @Nullable Entry[] last = new Entry[Lanes.MOST];

    private final int[] lastStep = new int[Lanes.MOST];
    private int solves;
    private int setsBefore;
    private int solvesBefore;
    private double work;
    private double largestSquare;

    public RegionCensus(ConeProblem problem, int parameters, int steps) {
        this.problem = problem;
        this.parameters = parameters;
        this.steps = steps;
        byStep = new Visits[steps];
        Arrays.setAll(byStep, k -> new Visits(parameters));
        products = new double[parameters][parameters];
    }

    /**
     * Counts an optimum that the solver found.
     *
     * @param bounds a number that is the same for all steps whose solves differ only in θ
     */
    public void count(int k, int lane, int bounds, double[] theta, Multipliers optimum) {
        int[] key = new int[optimum.count + problem.slacks + 1];
        int size = optimum.count;
        System.arraycopy(optimum.rows, 0, key, 0, size);
        // The unconstrained optimum leaves each slack at its bound, without listing that.
        for (int slack = 0; optimum.isEmpty() && slack < problem.slacks; slack++) {
            key[size++] = problem.constraintCount + slack;
        }
        Arrays.sort(key, 0, size);
        key[size] = bounds;
        int rows = size;
        Entry entry = entries.computeIfAbsent(IntBuffer.wrap(key, 0, size + 1), absent -> {
            Multipliers active = new Multipliers(problem);
            active.set(optimum);
            return new Entry(bounds, Arrays.copyOf(key, rows), active, parameters);
        });
        work += factorNumbers(entry) + (long) problem.dynamics.pathLength * problem.dynamics.stride;
        count(k, lane, entry, theta);
    }

    /** Counts an optimum that a law gave. */
    public void count(int k, int lane, double[] theta, ExplicitSolver solved) {
        count(k, lane, Objects.requireNonNull(solved.region(k, lane)).entry, theta);
    }

    private void count(int k, int lane, Entry entry, double[] theta) {
        entry.all.add(theta);
        entry.byStep.computeIfAbsent(k, absent -> new Visits(parameters)).add(theta);
        Entry before = last[lane];
        if (before != null && lastStep[lane] == k - 1) {
            before.successors.merge(entry, 1, Integer::sum);
        }
        last[lane] = entry;
        lastStep[lane] = k;
        solves++;
        if (space == null) {
            byStep[k].add(theta);
            for (int i = 0; i < parameters; i++) {
                Dense.add(theta[i], theta, products[i], parameters);
            }
            largestSquare = Math.max(largestSquare, Dense.dot(theta, theta, parameters));
        }
    }

    /** Whether the runs since the last regions met so few new sets that more of them would gain little. */
    public boolean isComplete() {
        return entries.size() - setsBefore < RARE * (solves - solvesBefore) && solvesBefore > 0;
    }

    /** The share of the solves that had the most frequent set of their step. */
    public double shareOfLikeliest() {
        int[] most = new int[steps];
        entries.values()
                .forEach(entry -> entry.byStep.forEach((k, visits) -> most[k] = Math.max(most[k], visits.count)));
        return (double) Arrays.stream(most).sum() / solves;
    }

    /** Whether more pilot runs would be of use. */
    public boolean isPromising() {
        return work < MOST_WORK
                && entries.size() < MOST_SETS
                && (solves < FIRST_SOLVES || entries.size() < 0.8 * solves);
    }

    /**
     * The regions that save more than their laws cost; empty where they would serve less than half of the solves.
     *
     * @param reuse how many runs there are for each pilot run so far
     * @param isLast whether the pilot runs have ended
     */
    public Optional<CriticalRegions> regions(double reuse, boolean isLast) {
        setsBefore = entries.size();
        solvesBefore = solves;
        double fewestVisits = SOLVES_PER_PROBE * (parameters + 1) / reuse;
        List<Entry> chosen = withinMemory(fewestVisits);
        // By Good and Turing's estimate, a set that was seen once stands for less than one solve in as many again.
        if (chosen.stream().mapToDouble(entry -> entry.all.count - 0.7).sum() < 0.5 * solves || solves == 0) {
            return Optional.empty();
        }
        Map<Integer, List<CriticalRegion>> partitions = new HashMap<>();
        Map<Entry, CriticalRegion> regions = new LinkedHashMap<>();
        for (Entry entry : chosen) {
            List<CriticalRegion> partition = partitions.computeIfAbsent(entry.bounds, absent -> new ArrayList<>());
            entry.region = new CriticalRegion(entry, partition);
            partition.add(entry.region);
            regions.put(entry, entry.region);
        }
        regions.forEach((entry, region) -> region.next = entry.successors.entrySet().stream()
                .filter(successor -> regions.containsKey(successor.getKey()))
                .max(Map.Entry.comparingByValue())
                .map(successor -> regions.get(successor.getKey()))
                .orElse(null));
        space = space == null ? space() : space;
        return Optional.of(
                new CriticalRegions(space, likeliest(regions, isLast ? fewestVisits : Double.POSITIVE_INFINITY)));
    }

    /** The covariance is that about each step's mean. A little of I keeps its root well conditioned. */
    private ParameterSpace space() {
        Matrix scatter = Matrix.of(products);
        for (Visits step : byStep) {
            Matrix sum = Matrix.of(new double[][] {step.sum});
            scatter = scatter.minus(sum.transpose().times(sum).times(1.0 / Math.max(1, step.count)));
        }
        double floor = 1e-4 * scatter.largestMagnitude() + 1e-9 * solves * (1 + largestSquare);
        Cholesky root = Cholesky.of(
                        scatter.plus(Matrix.identity(parameters).times(floor)).times(1.0 / solves))
                .orElseThrow();
        return new ParameterSpace(2 * Math.sqrt(largestSquare) + 1e-3, root.lower(), root.whitening());
    }

    private List<Entry> withinMemory(double fewestVisits) {
        List<Entry> frequent = entries.values().stream()
                .filter(entry -> entry.all.count >= fewestVisits && factorNumbers(entry) <= Linearisation.MAX_SIZE / 2)
                .sorted(Comparator.comparingInt(entry -> -entry.all.count))
                .toList();
        long numbers = 0;
        int count = 0;
        while (count < frequent.size() && (numbers += numbers(frequent.get(count))) <= MOST_NUMBERS) {
            count++;
        }
        return frequent.subList(0, count);
    }

    /** Of the conditions and the factors. */
    private long numbers(Entry entry) {
        int conditions = problem.tail == null ? problem.rows.length : LawBuilder.MOST_CONDITIONS;
        return (long) Math.min(conditions, LawBuilder.MOST_CONDITIONS) * (parameters + 2) + factorNumbers(entry);
    }

    private long factorNumbers(Entry entry) {
        return (long) entry.rows.length * (problem.dynamics.horizon * problem.dynamics.m + entry.rows.length);
    }

    /** While the runs are on their way from the start, a law about the mean of one step has few conditions to test. */
    private @Nullable CriticalRegion[] likeliest(Map<Entry, CriticalRegion> regions, double fewestVisits) {
        @Nullable Entry[] entryByStep = new Entry[steps];
        int[] most = new int[steps];
        regions.keySet()
                .forEach(entry -> entry.byStep.forEach((k, visits) -> {
                    if (visits.count > most[k]) {
                        most[k] = visits.count;
                        entryByStep[k] = entry;
                    }
                }));
        @Nullable CriticalRegion[] likeliest = new CriticalRegion[steps];
        for (int k = 0; k < steps; k++) {
            Entry entry = entryByStep[k];
            if (entry != null) {
                CriticalRegion shared = Objects.requireNonNull(regions.get(entry));
                boolean own = k < FIRST_STEPS && entry.byStep.size() > 1 && most[k] >= 4 * fewestVisits;
                likeliest[k] = own
                        ? new CriticalRegion(
                                shared,
                                Objects.requireNonNull(entry.byStep.get(k)).mean())
                        : shared;
            }
        }
        return likeliest;
    }
}
